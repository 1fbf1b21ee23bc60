import { SolverError } from '../../numerics/esdirk';
import { LEDGER, type Snapshot } from './model';
import type { FilmProblem } from './problem';

/** Compares what the stack holds with what went in, at every step. */
export class EnergyAudit {
  private imbalance = 0;
  private putIn = 0;
  private atStart = 0;

  constructor(private readonly problem: FilmProblem) {}

  push({ time, values, steps }: Snapshot): void {
    if (steps === 0 && time > 0) return;
    const absorbed = this.problem.light.absorbedFluence(time);
    const held = values[LEDGER.lattice] + values[LEDGER.electrons];
    const front = values[LEDGER.front];
    const back = values[LEDGER.back];
    const source = values[LEDGER.source];
    if (time === 0) this.atStart = held;
    this.imbalance = Math.max(
      this.imbalance,
      Math.abs(held - this.atStart - absorbed - front - back - source),
    );
    const gross =
      Math.abs(this.atStart) + absorbed + Math.max(0, front) + Math.max(0, back) + Math.max(0, source);
    this.putIn = Math.max(this.putIn, gross, -front, -back, -source);
    if (!Number.isFinite(this.imbalance))
      throw new SolverError(`the solution is not finite at t = ${time.toPrecision(3)} s`);
  }

  /** @param moved a least measure of the energy that moved, for a start whose ups and downs sum to nothing */
  error(moved: number): number {
    const scale = this.putIn > 1e-6 * moved ? this.putIn : moved;
    return scale > 0 ? this.imbalance / scale : 0;
  }
}
