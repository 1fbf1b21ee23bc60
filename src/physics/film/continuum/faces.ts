import { InputError } from '../../../case/inputError';
import { SIDES } from '../problem';
import { conductivityAt, type SquareLaw } from './carriers';
import { LagLaw } from './lagLaw';
import type { FaceTerm } from './network';

export const drainedFace = (side: number): InputError =>
  new InputError(
    [SIDES[side], 'value'],
    'draws heat out until that face reaches absolute zero; weaken it, or shorten the duration',
  );

/** A held node is tied to its face by a conductance so large that it cannot move; the tie's flow is the face's flux. */
const TIE = 1e100;

/** What the faces do to a stage. Its part of the state: the energy in through each side; each term's flux; their memories. */
export class Faces {
  readonly size: number;
  /** Each term's value at the stage's time. */
  readonly values: Float64Array;
  private readonly lags: LagLaw[];
  /** As in the factored matrix, −∂gain/∂θ; and the gain itself. */
  private readonly stiffness: Float64Array;
  private readonly gains: Float64Array;

  constructor(
    readonly terms: readonly FaceTerm[],
    private readonly law: SquareLaw,
    readonly at: number,
  ) {
    this.lags = terms.map(({ carrier }) => new LagLaw(carrier));
    this.size = 2 + terms.length * (1 + Math.max(1, ...this.lags.map(({ memories }) => memories)));
    [this.values, this.stiffness, this.gains] = [0, 1, 2].map(() => new Float64Array(terms.length));
  }

  fluxAt(term: number): number {
    return this.at + 2 + term;
  }

  memoryAt(term: number): number {
    return this.at + 2 + this.terms.length + term;
  }

  /** Reads the faces' values for a stage, and puts held nodes at theirs. @returns whether any is held */
  hold(time: number, rise: Float64Array): boolean {
    let holds = false;
    for (let f = 0; f < this.terms.length; f++) {
      const { kind, node, valueAt } = this.terms[f];
      this.values[f] = valueAt(time);
      if (kind === 'held') rise[node] = this.values[f];
      holds ||= kind === 'held';
    }
    return holds;
  }

  /** A jump face fixes the gradient, so its flux follows the face layer's own conductivity and lags. */
  fourierFlux(f: number, rise: Float64Array): number {
    return this.conductance(f, rise) * (this.values[f] - rise[this.terms[f].node]);
  }

  stiffen(h: number, rise: Float64Array, columnSums: Float64Array): void {
    this.terms.forEach(({ kind, node, area }, f) => {
      this.stiffness[f] =
        kind === 'held'
          ? TIE
          : kind === 'jump'
            ? h * area * this.lags[f].prepare(h).gain * this.conductance(f, rise)
            : 0;
      columnSums[node] += this.stiffness[f];
    });
  }

  deliver(h: number, known: Float64Array, rise: Float64Array, gain: Float64Array): void {
    for (let f = 0; f < this.terms.length; f++) {
      const { kind, node, area } = this.terms[f];
      const lag = this.lags[f].prepare(h);
      const flux =
        kind === 'jump'
          ? lag.remembered(known, this.memoryAt(f), this.terms.length) + lag.gain * this.fourierFlux(f, rise)
          : kind === 'flux'
            ? this.values[f]
            : 0;
      this.gains[f] = h * area * flux;
      gain[node] += this.gains[f];
    }
  }

  /** Takes in the Newton step, so that the gains are exactly what the nodes received. */
  settle(change: Float64Array): void {
    for (let f = 0; f < this.terms.length; f++)
      this.gains[f] -= this.stiffness[f] * change[this.terms[f].node];
  }

  finish(h: number, rise: Float64Array, known: Float64Array, out: Float64Array): void {
    out[this.at] = known[this.at];
    out[this.at + 1] = known[this.at + 1];
    for (let f = 0; f < this.terms.length; f++) {
      const { kind, side, area } = this.terms[f];
      out[this.at + side] += this.gains[f];
      out[this.fluxAt(f)] = this.gains[f] / (h * area);
      if (kind === 'jump')
        this.lags[f].advance(known, this.memoryAt(f), this.terms.length, this.fourierFlux(f, rise), out);
    }
  }

  /** Laws that depend on the absolute temperature mean nothing once a face has drawn out all the heat. */
  requireAboveZero(rise: Float64Array): void {
    const frozen = this.terms.find(
      ({ kind, node }, f) => kind === 'flux' && this.values[f] < 0 && rise[node] < -0.97 * this.law.start,
    );
    if (frozen) throw drainedFace(frozen.side);
  }

  private conductance(f: number, rise: Float64Array): number {
    const { carrier, node, latticeNode, length } = this.terms[f];
    return conductivityAt(carrier, this.law.slope(rise[node]), this.law.slope(rise[latticeNode])) / length;
  }
}
