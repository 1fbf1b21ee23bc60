import { countBelow } from '../../../numerics/arrays';
import type { Sector } from './directions';
import type { Mode, Modes } from './modes';
import { PathGrid, reachOf, STENCIL } from './pathGrid';

/** What the modes of one direction add up to: K(u) = Σ weights·exp(−u/paths). */
export interface Kernel {
  paths: Float64Array;
  weights: Float64Array;
}

/** Shares a mode between the directions on either side of it. */
export class Compass {
  /** After `point`: the two directions, and the second one's share. */
  before = 0;
  after = 0;
  share = 0.5;
  private readonly angles: Float64Array;
  private pointed = NaN;

  constructor(readonly sectors: readonly Sector[]) {
    this.angles = Float64Array.from(sectors, ({ angle }) => angle);
  }

  point(angle: number): void {
    if (angle === this.pointed) return;
    this.pointed = angle;
    const { angles } = this;
    const next = countBelow(angles, angle);
    this.before = (next === 0 ? angles.length : next) - 1;
    this.after = next % angles.length;
    const low = angles[this.before] - (next === 0 ? Math.PI : 0);
    const high = angles[this.after] + (next === angles.length ? Math.PI : 0);
    this.share = (angle - low) / (high - low);
  }
}

/** All modes on the grid of directions and paths, as a row of paths for each direction. */
export interface Binned {
  /** C·v/2, W/(m² K). */
  conductances: Float64Array[];
  /** J/(m³ K), and their total over all modes. */
  capacities: Float64Array[];
  capacity: number;
}

/** The one step whose cost grows with the number of modes, besides reading each one's share back. */
export function* binModes(modes: Modes, compass: Compass, grid: PathGrid): Generator<void, Binned, void> {
  const rows = () => compass.sectors.map(() => new Float64Array(grid.paths.length));
  const binned = { conductances: rows(), capacities: rows(), capacity: 0 };
  const add = (direction: number, heatCapacity: number, speed: number) => {
    grid.addTo(binned.conductances[direction], (heatCapacity * speed) / 2);
    grid.addTo(binned.capacities[direction], heatCapacity);
  };
  yield* modes.visit(compass.sectors, ({ angle, heatCapacity, speed, path, span }) => {
    binned.capacity += heatCapacity;
    if (speed === 0) return;
    grid.fit(path, span);
    compass.point(angle);
    add(compass.after, heatCapacity * compass.share, speed);
    if (compass.share < 1) add(compass.before, heatCapacity * (1 - compass.share), speed);
  });
  return binned;
}

/** Without the paths that no mode uses. */
export const kernelOf = (paths: Float64Array, weights: Float64Array): Kernel => ({
  paths: paths.filter((_, m) => weights[m] !== 0),
  weights: weights.filter((weight) => weight !== 0),
});

/**
 * Each mode with its own path, in the direction that `directionOf` gives it. Between the faces of a membrane it takes
 * a stencil of paths about its own reach.
 * @param shortest a mode of a shorter reach only diffuses, and is given this one with the same conductivity
 */
export function* resolveModes(
  modes: Modes,
  sectors: readonly Sector[],
  directionOf: (mode: Mode) => number,
  shortest: number,
): Generator<void, Kernel[], void> {
  const lists = sectors.map(() => ({ paths: [] as number[], weights: [] as number[] }));
  const stencil = new PathGrid(1 / 5, 2 ** (STENCIL - 1) / 5, STENCIL);
  yield* modes.visit(sectors, (mode) => {
    const { heatCapacity, speed, path, span } = mode;
    if (speed === 0) return;
    const { paths, weights } = lists[directionOf(mode)];
    const reach = reachOf(path, span);
    if (span === Infinity || reach < shortest) {
      paths.push(Math.max(reach, shortest));
      weights.push(((heatCapacity * speed) / 2) * Math.min(1, reach / shortest));
      return;
    }
    stencil.fit(path / reach, span / reach);
    paths.push(...stencil.paths.map((unit) => unit * reach));
    weights.push(...stencil.shares.map((share) => (share * heatCapacity * speed) / 2));
  });
  return lists.map(({ paths, weights }) => kernelOf(Float64Array.from(paths), Float64Array.from(weights)));
}
