import { clamp, countBelow } from '../../../numerics/arrays';

/** ln τ against the frequency in Hz. */
export type Law = (frequency: number) => number;

/** The power law of one segment, continued past its ends. */
function segmentOf(knots: readonly number[], logs: readonly number[], j: number) {
  const slope = (logs[j + 1] - logs[j]) / Math.log(knots[j + 1] / knots[j]);
  return { slope, at: (frequency: number) => logs[j] + slope * Math.log(frequency / knots[j]) };
}

/**
 * Straight between knots in ln τ against ln ν. Within `smoothing` of an inner knot it is the cubic in ln ν that matches
 * value and slope at both ends.
 * @param knots Hz, ascending @param logs ln τ at each
 */
export function brokenLaw(knots: readonly number[], logs: readonly number[], smoothing = 0): Law {
  const segments = knots.slice(1).map((_, j) => segmentOf(knots, logs, j));
  return (frequency) => {
    const corner = knots.findIndex(
      (knot, j) => j > 0 && j < segments.length && Math.abs(frequency - knot) < smoothing,
    );
    if (corner < 0)
      return segments[clamp(countBelow(knots, frequency) - 1, 0, segments.length - 1)].at(frequency);
    const [below, above] = [segments[corner - 1], segments[corner]];
    const [from, to] = [knots[corner] - smoothing, knots[corner] + smoothing];
    const width = Math.log(to / from);
    const x = Math.log(frequency / from) / width;
    return (
      (1 - x) ** 2 * ((1 + 2 * x) * below.at(from) + x * width * below.slope) +
      x ** 2 * ((3 - 2 * x) * above.at(to) - (1 - x) * width * above.slope)
    );
  };
}

/** The logit of a corner's place stays within this. */
export const FURTHEST_CORNER = 6;

/**
 * The laws of so many segments over one range of frequencies. Their 2M variables are ln τ at the M + 1 knots, and for
 * each corner the logit of its share of the room that is left. So any values give corners in order that never overlap.
 */
export class LawFamily {
  readonly size: number;
  private readonly smoothing: number;
  /** What the corners' widths leave of the range. */
  private readonly room: number;

  constructor(
    readonly range: readonly [number, number],
    readonly segments: number,
    smoothing: number,
  ) {
    const span = range[1] - range[0];
    this.size = 2 * segments;
    this.smoothing = Math.min(smoothing, span / (2 * segments));
    this.room = span - 2 * this.smoothing * (segments - 1);
  }

  knots(variables: ArrayLike<number>): number[] {
    let used = 0;
    const corners = Array.from({ length: this.segments - 1 }, (_, j) => {
      used += (1 - used) / (1 + Math.exp(-variables[this.segments + 1 + j]));
      return this.lowestCorner(j) + used * this.room;
    });
    return [this.range[0], ...corners, this.range[1]];
  }

  law(variables: ArrayLike<number>): Law {
    return brokenLaw(this.knots(variables), Array.from(variables), this.smoothing);
  }

  /**
   * The variables that follow a law.
   * @param corners kept if they all fit; otherwise the corners are spread evenly
   * @param shift of evenly spread corners, in their logits
   */
  following(law: Law, corners: readonly number[] = [], shift = 0): number[] {
    const shares = corners.map((corner, j) => (corner - this.lowestCorner(j)) / this.room);
    const given = shares.map((share, j) => Math.log((share - (shares[j - 1] ?? 0)) / (1 - share)));
    const logits =
      given.length === this.segments - 1 && shares.every((share) => share < 1) && given.every(Number.isFinite)
        ? given.map((logit) => clamp(logit, -FURTHEST_CORNER, FURTHEST_CORNER))
        : Array.from({ length: this.segments - 1 }, (_, j) => shift - Math.log(this.segments - 1 - j));
    return [...this.knots([...Array<number>(this.segments + 1).fill(0), ...logits]).map(law), ...logits];
  }

  private lowestCorner(j: number): number {
    return this.range[0] + (2 * j + 1) * this.smoothing;
  }
}
