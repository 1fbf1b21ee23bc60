import { meanRise } from '../../phonons/inPlane';
import type { Kernel } from './binning';
import type { Chord, Line } from './lines';
import type { Mesh } from './mesh';

export const readWall = (values: Float64Array, place: number): number => {
  const index = Math.floor(place);
  return values[index] + (place - index) * (values[index + 1] - values[index]);
};

export function spreadOnWall(values: Float64Array, place: number, amount: number): void {
  const index = Math.floor(place);
  values[index] += amount * (index + 1 - place);
  values[index + 1] += amount * (place - index);
}

/**
 * Solves F·∇T_F + T_F = T_L along one chord, both ways at once. With T_L linear in each step, the flux is exactly
 * q(s) = −∫ K(|s − s′|) dT_L(s′), where dT_L includes the jumps to the two walls' temperatures. Only differences of T_L
 * appear, so nothing cancels when the paths are short, and the limit is the finite-element form of Fourier's law.
 */
export class Sweep {
  /** For each step: the rise of T_L, and the mean over it of ∫ K dT_L from behind it and from ahead of it. */
  readonly rises: Float64Array;
  readonly behind: Float64Array;
  readonly ahead: Float64Array;
  /** The part of that integral from within a step, for a unit rise. */
  own = 0.5;
  /** The integral at the two walls. */
  atStart = 0.5;
  atEnd = 0.5;
  private startJump = 0.5;
  private endJump = 0.5;

  constructor(
    private readonly mesh: Mesh,
    lines: readonly Line[],
  ) {
    const longest = lines.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    [this.rises, this.behind, this.ahead] = [0, 1, 2].map(() => new Float64Array(longest));
  }

  /** @param fall of the temperature's linear part, per length along the line */
  load(
    values: Float64Array,
    { cells, across, up }: Line,
    { first, steps, step, from, to }: Chord,
    fall: number,
  ): void {
    const { mesh, rises } = this;
    let before = mesh.read(values, cells[first], across[first], up[first]);
    this.startJump = from >= 0 ? before - readWall(values, from) : 0;
    for (let i = 0, n = first + 1; i < steps; i++, n++) {
      const here = mesh.read(values, cells[n], across[n], up[n]);
      rises[i] = here - before - fall * step;
      before = here;
    }
    this.endJump = to >= 0 ? readWall(values, to) - before : 0;
  }

  /** @param totals if given, each path adds its own ∫∫ exp(−|s − s′|/Λ) dT_L ds here, unweighted */
  integrate({ steps, step, from }: Chord, { paths, weights }: Kernel, totals?: Float64Array): void {
    const { rises, behind, ahead, startJump, endJump } = this;
    behind.fill(0, 0, steps);
    ahead.fill(0, 0, steps);
    this.own = this.atStart = this.atEnd = 0;
    for (let m = 0; m < paths.length; m++) {
      const depth = step / paths[m];
      const lag = meanRise(depth);
      const mean = 1 - lag;
      const kept = 1 - mean * depth;
      const own = (2 * lag) / depth;
      const weight = weights[m] * mean;
      let forward = startJump;
      let backward = endJump;
      if (!(from >= 0)) {
        // On an endless chord, what arrives at the start is what left the end.
        for (let i = 0, j = steps - 1; j >= 0; i++, j--) {
          forward = kept * forward + mean * rises[i];
          backward = kept * backward + mean * rises[j];
        }
        forward /= -Math.expm1(-depth * steps);
        backward /= -Math.expm1(-depth * steps);
      }
      let total = 0;
      for (let i = 0, j = steps - 1; j >= 0; i++, j--) {
        behind[i] += weight * forward;
        ahead[j] += weight * backward;
        if (totals) total += mean * (forward + backward) + own * rises[i];
        forward = kept * forward + mean * rises[i];
        backward = kept * backward + mean * rises[j];
      }
      if (totals) totals[m] += total * step;
      this.own += weights[m] * own;
      this.atStart += weights[m] * (startJump + backward);
      this.atEnd += weights[m] * (endJump + forward);
    }
  }

  /** After `integrate`: the mean flux along the line in one step. */
  flux(i: number): number {
    return -(this.behind[i] + this.ahead[i] + this.own * this.rises[i]);
  }

  /**
   * After `integrate`: adds to each unknown the heat that the chord brings it, per volume of the cell.
   * @returns the chord's part in the cell's mean flux along the line
   */
  deposit(
    gains: Float64Array,
    { cells, across, up, weight }: Line,
    { first, steps, step, from, to }: Chord,
  ): number {
    const { mesh } = this;
    let arriving = from >= 0 ? -this.atStart : 0;
    if (from >= 0) spreadOnWall(gains, from, -weight * arriving);
    let total = 0;
    for (let i = 0, n = first; i <= steps; i++, n++) {
      const leaving = i < steps ? this.flux(i) : to >= 0 ? -this.atEnd : 0;
      mesh.spread(gains, cells[n], across[n], up[n], weight * (arriving - leaving));
      if (i < steps) total += leaving;
      arriving = leaving;
    }
    if (to >= 0) spreadOnWall(gains, to, weight * arriving);
    return weight * step * total;
  }
}
