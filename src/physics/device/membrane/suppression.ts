import { logSpace, thinned } from '../../../numerics/arrays';
import type { Suppression } from '../method';
import type { Compass } from './binning';
import { spectrumModes, type Mode, type Modes } from './modes';
import type { PathGrid } from './pathGrid';

/** More bands or rows than this are gathered by their free path along the flow, so many bins to a decade. */
const MOST_SHARES = 60;
const BINS_PER_DECADE = 6;
/** Directions nearer than this cosine to square with the flow carry none of it, so their suppression is 0/0. */
const LEAST_COSINE = 0.1;
const MOST_ANGLES = 200;
const PATHS_BY_ANGLE = [0.1, 1, 10];

/** The solution on the grid of directions and paths, from which any mode's flux is interpolated. */
export class Responses {
  /**
   * @param rows as in Fields
   * @param flow the angle of the mean gradient
   */
  constructor(
    private readonly rows: readonly Float64Array[],
    private readonly compass: Compass,
    private readonly grid: PathGrid,
    private readonly flow: number,
  ) {}

  /** What each band or row conducts along the flow, in bulk and here, W/(m K). */
  *conductivities(modes: Modes): Generator<void, Record<'bulk' | 'effective', Float64Array>, void> {
    const { rows, compass, grid, flow } = this;
    const [bulk, effective] = [0, 1].map(() => new Float64Array(modes.sources));
    const cosines = compass.sectors.map(({ angle }) => Math.cos(angle - flow));
    const along = (direction: number) => cosines[direction] * grid.readFrom(rows[direction]);
    yield* modes.visit(compass.sectors, ({ source, angle, heatCapacity, speed, path, span }: Mode) => {
      if (speed === 0) return;
      grid.fit(path, span);
      compass.point(angle);
      const { before, after, share } = compass;
      bulk[source] += heatCapacity * speed * path * Math.cos(angle - flow) ** 2;
      effective[source] +=
        ((heatCapacity * speed) / 2) * (share * along(after) + (1 - share) * along(before));
    });
    return { bulk, effective };
  }

  /**
   * The curves are those of isotropic modes, and of modes in the plane, that are too few to disturb the temperatures.
   * @param size of the cell
   */
  *suppression(
    modes: Modes,
    { bulk, effective }: Record<'bulk' | 'effective', Float64Array>,
    size: number,
    thickness: number | undefined,
  ): Generator<void, Suppression, void> {
    const { rows, compass, grid, flow } = this;
    const paths = logSpace(size / 100, size * 100, 6);
    const bands = paths.map((meanFreePath) => ({ heatCapacity: 1, groupVelocity: 1, meanFreePath }));
    const probes = yield* this.conductivities(spectrumModes(bands, { x: 1, y: 1 }, thickness));
    const shown = thinned([...compass.sectors.entries()], MOST_ANGLES);
    const byAngle = PATHS_BY_ANGLE.map((share) => {
      const path = share * size;
      grid.fit(path, Infinity);
      const values = shown.map(([k, { angle }]) => {
        const cosine = Math.cos(angle - flow);
        return Math.abs(cosine) < LEAST_COSINE ? NaN : grid.readFrom(rows[k]) / (2 * path * cosine);
      });
      return { path, values: [...values, ...values] };
    });

    const shares = new Map<number, Suppression['shares'][number]>();
    for (let source = 0; source < modes.sources; source++) {
      const path = modes.pathAlong(source, flow);
      if (!(bulk[source] > 0 && path > 1e-9 * size)) continue;
      const bin = Math.round(BINS_PER_DECADE * Math.log10(path));
      const few = modes.sources <= MOST_SHARES;
      let share = shares.get(few ? source : bin);
      if (!share)
        shares.set(
          few ? source : bin,
          (share = { path: few ? path : 10 ** (bin / BINS_PER_DECADE), bulk: 0, effective: 0 }),
        );
      share.bulk += bulk[source];
      share.effective += effective[source];
    }
    return {
      paths,
      byPath: paths.map((_, i) => probes.effective[i] / probes.bulk[i]),
      angles: [0, Math.PI].flatMap((turn) => shown.map(([, { angle }]) => angle + turn)),
      byAngle,
      shares: [...shares.values()].toSorted((a, b) => a.path - b.path),
    };
  }
}
