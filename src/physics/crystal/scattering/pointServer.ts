import type { Vector } from '../../../numerics/vectors';
import { Crystal } from '../crystal';
import type { CrystalCase } from '../schema';
import { recipeOf, Scatterer, type PointScattering } from './scatterer';
import type { ScatteringMate } from './sharing';

/** A mate's own end. It takes its orders one after another. */
export class PointServer implements ScatteringMate {
  private scatterer?: Scatterer;
  private queue: Promise<unknown> = Promise.resolve();

  /** @param inTurns does work without holding up the worker's other jobs */
  constructor(private readonly inTurns: <Result>(work: Generator<void, Result, void>) => Promise<Result>) {}

  async begin(subject: CrystalCase, index: number): Promise<void> {
    this.scatterer = await this.inTurns(Scatterer.of(new Crystal(subject), recipeOf(subject, index)));
  }

  scatter(divisions: Vector, point: number): Promise<PointScattering> {
    const { scatterer } = this;
    if (!scatterer) return Promise.reject(new Error('a mate must begin before it scatters'));
    const found = this.queue.then(() => this.inTurns(scatterer.scatter(divisions, point)));
    this.queue = found;
    return found;
  }
}
