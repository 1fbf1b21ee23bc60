import { extent } from '../../../numerics/arrays';
import { SLOT } from '../method';
import type { Reconstruction } from './reconstruction';
import { FIELDS } from './tally';

/** Errors are stated as so many standard errors. */
export const CONFIDENCE = 2;

/** The means of independent batches and their standard errors, by Welford's updates. */
export class BatchMeans {
  readonly means: Float64Array;
  protected readonly squares: Float64Array;
  protected count = 0;

  constructor(size: number) {
    this.means = new Float64Array(size);
    this.squares = new Float64Array(size);
  }

  add(values: ArrayLike<number>): void {
    const { means, squares } = this;
    this.count++;
    for (let i = 0; i < means.length; i++) {
      const off = values[i] - means[i];
      means[i] += off / this.count;
      squares[i] += off * (values[i] - means[i]);
    }
  }

  errorOf(i: number): number {
    return Math.sqrt(this.squares[i] / (this.count * (this.count - 1)));
  }
}

/** The means of successive iterations, each of which is correlated with the one before. */
export class SeriesMeans extends BatchMeans {
  private readonly last: Float64Array;
  /** The sums of the squared steps from one to the next. */
  private readonly steps: Float64Array;

  constructor(size: number) {
    super(size);
    this.last = new Float64Array(size);
    this.steps = new Float64Array(size);
  }

  override add(values: ArrayLike<number>): void {
    const { last, steps } = this;
    for (let i = 0; this.count > 0 && i < last.length; i++) steps[i] += (values[i] - last[i]) ** 2;
    last.set(values);
    super.add(values);
  }

  /** Widened by √(1 + 2ρ), with the correlation ρ of neighbours from von Neumann's ratio. It is never narrowed. */
  override errorOf(i: number): number {
    const correlation = 1 - this.steps[i] / (2 * this.squares[i]);
    return super.errorOf(i) * (correlation > 0 ? Math.sqrt(1 + 2 * correlation) : 1);
  }
}

/** From [node][field] to [node][SLOT]. */
export function slotsOf(fields: BatchMeans): Float64Array {
  const slots = new Float64Array((fields.means.length / FIELDS) * SLOT.count);
  fields.means.forEach((mean, i) => {
    const at = Math.floor(i / FIELDS) * SLOT.count + (i % FIELDS);
    slots[at] = mean;
    slots[at + SLOT.temperatureError] = fields.errorOf(i);
  });
  return slots;
}

/** The root mean square over the places where an error is felt, so that a small hot spot is not averaged away. */
export function typical(errors: readonly number[]): number {
  const [, most] = extent(errors);
  const felt = errors.filter((error) => error >= 0.05 * most);
  return Math.sqrt(felt.reduce((total, error) => total + error ** 2, 0) / felt.length) || 0;
}

/**
 * The errors of the maps in the worst frame: noise and the grid's bias in the temperature, as a share of its range,
 * and noise in the flux, as a share of its largest size.
 * @param fromZero the range includes a rise of zero, as it does in time
 */
export function mapErrors(
  frames: readonly BatchMeans[],
  reconstruction: Reconstruction,
  fromZero: boolean,
): { temperature: number; flux: number } {
  const nodes = reconstruction.solidNodes;
  let [low, high] = fromZero ? [0, 0] : [Infinity, -Infinity];
  let [strongest, temperature, flux] = [0, 0, 0];
  for (const frame of frames) {
    const { means } = frame;
    const riseAt = (node: number) => means[FIELDS * node];
    for (const node of nodes) {
      [low, high] = [Math.min(low, riseAt(node)), Math.max(high, riseAt(node))];
      strongest = Math.max(strongest, Math.hypot(means[FIELDS * node + 1], means[FIELDS * node + 2]));
    }
    temperature = Math.max(
      temperature,
      typical(
        nodes.map((node) =>
          Math.hypot(CONFIDENCE * frame.errorOf(FIELDS * node), reconstruction.biasAt(node, riseAt)),
        ),
      ),
    );
    flux = Math.max(
      flux,
      CONFIDENCE *
        typical(
          nodes.map((node) => Math.hypot(frame.errorOf(FIELDS * node + 1), frame.errorOf(FIELDS * node + 2))),
        ),
    );
  }
  return {
    temperature: temperature / Math.max(high - low, 1e-9 * Math.abs(high)) || 0,
    flux: flux / strongest || 0,
  };
}
