import type { Vector } from '../../../numerics/vectors';
import type { CrystalCase } from '../schema';
import type { PointScattering } from './scatterer';

/** Another worker, which takes some of a mesh's irreducible points. */
export interface ScatteringMate {
  begin(subject: CrystalCase, index: number): Promise<void>;
  scatter(divisions: Vector, point: number): Promise<PointScattering>;
}

/**
 * A job's mates. They take points from the end of the list while the job works from its start, and the job does every point
 * that it finds undone. So it never waits, and a mate that is slow or lost costs nothing.
 */
export class Crew {
  /** Those that have delivered a point. */
  readonly helping = new Set<ScatteringMate>();
  private ready?: Promise<Promise<ScatteringMate>[]>;
  private dismissed = false;

  constructor(
    private readonly subject: CrystalCase,
    private readonly index: number,
    private readonly enlist: () => Promise<ScatteringMate[]>,
  ) {}

  /** @param reached the point that the job itself is at */
  help(divisions: Vector, found: (PointScattering | undefined)[], reached: () => number): void {
    this.ready ??= this.enlist().then((mates) =>
      mates.map((mate) => mate.begin(this.subject, this.index).then(() => mate)),
    );
    let next = found.length;
    const work = async (mate: ScatteringMate) => {
      while (!this.dismissed && --next > reached()) {
        const point = next;
        if (found[point]) continue;
        found[point] = await mate.scatter(divisions, point);
        this.helping.add(mate);
      }
    };
    this.ready
      .then((mates) => Promise.allSettled(mates.map((mate) => mate.then(work))))
      .catch(() => undefined);
  }

  dismiss(): void {
    this.dismissed = true;
  }
}
