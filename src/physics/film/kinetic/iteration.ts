import { formatNumber, formatPercent } from '../../../case/display';
import { extent } from '../../../numerics/arrays';
import { numberOption, type Iteration, type ModelEntry } from '../../modelEntry';
import { decayRate, stalledNote } from '../../phonons/iterating';
import { LEDGER, type Pause, type Snapshot } from '../model';
import { MODES } from './block';
import type { Scheme } from './schemes';
import type { KineticStack } from './stack';
import type { Sweeper } from './sweeper';
import type { KineticView } from './view';

const MOST_SWEEPS = 20000;
/** An iteration whose change has grown so much is given up. */
const DIVERGED = 100;
/** A change this small cannot be told from rounding. */
const ROUNDING = 1e-14;

export const mostSweeps = (entry: ModelEntry): number => numberOption(entry, 'mostSweeps') ?? MOST_SWEEPS;

/** The largest root-mean-square change of any moment, and the span of the temperatures. */
function sizeOf(
  { parts, walls, problem }: KineticStack,
  change: Float64Array,
  x: Float64Array,
): [size: number, span: number] {
  const squares = [0, 0];
  const faces = problem.faces.flatMap(({ kind }, side) =>
    kind === 'temperature' ? x[walls[side * (walls.length - 1)][side][0]] : [],
  );
  let [low, high] = extent(faces);
  let length = 0;
  for (const { block, at } of parts) {
    const { widths, second } = block.data;
    for (let e = 0; e < widths.length; e++) {
      const rise = x[at + block.at(0, e)];
      [low, high, length] = [Math.min(low, rise), Math.max(high, rise), length + widths[e]];
      for (let moment = 0; moment < (second ? 2 : 1); moment++)
        for (let i = 0, k = at + block.at(moment, e); i < MODES; i++, k++)
          squares[moment] += (widths[e] * change[k] ** 2) / (2 * i + 1);
    }
  }
  return [Math.sqrt(Math.max(...squares) / length), high - low];
}

/** After a sweep: the heat that appears or vanishes in all the elements, over the flux through the faces. */
function imbalanceOf(stack: KineticStack, x: Float64Array, result: Float64Array): number {
  let lost = 0;
  for (const { block, at } of stack.parts)
    for (let carrier = 0; carrier < (block.data.second === 'electrons' ? 2 : 1); carrier++)
      for (let e = 0; e < block.elements; e++) lost += Math.abs(result[at + block.at(carrier, e)]);
  const through = Math.max(Math.abs(stack.inflow(0, x, result)), Math.abs(stack.inflow(1, x, result)));
  return through > 0 ? lost / through : 0;
}

/** Sweeps a stack to its steady state, and keeps the record of how that went. */
export class SteadyIteration {
  readonly record: Iteration = { changes: [], end: 'running' };
  /** That of the final sweep. */
  imbalance = 0;
  private readonly stopAt: number;

  /** @param power what formulas put in, W/m² */
  constructor(
    private readonly stack: KineticStack,
    private readonly entry: ModelEntry,
    private readonly power: number,
  ) {
    this.stopAt =
      numberOption(entry, 'stopAt') ?? Math.max(1e-12, 1e-3 * Math.min(stack.problem.tolerance, 1e-3));
  }

  *run(scheme: Scheme, sweeper: Sweeper, view: KineticView): Generator<Snapshot | Pause> {
    const { stack, record } = this;
    const x = stack.firstGuess();
    const change = new Float64Array(x.length);
    const correct = scheme.correction(stack, this.entry);
    const insists = scheme.balances === true && this.entry.stopAt === undefined;
    let best = { size: Infinity, sweep: 0 };
    let first: number | undefined;
    try {
      while (record.end === 'running') {
        yield { steps: 1, waitFor: sweeper.sweep(x, change) };
        // In a thick layer the flux is a small difference of large ones, and settles well after the temperature.
        const balanced = !insists || imbalanceOf(stack, x, change) <= 10 * this.stopAt;
        stack.closeWalls(x, change);
        correct(change, x);
        const next = x.map((value, i) => value - change[i]);
        const [kelvin, span] = sizeOf(stack, change, next);
        const size = kelvin === 0 ? 0 : kelvin / span;
        const sweep = record.changes.push(size);
        first ??= kelvin;
        const diverges = !(kelvin <= DIVERGED * first);
        if (!diverges) x.set(next);
        if (size < 0.99 * best.size) best = { size, sweep };
        if (size <= this.stopAt && (balanced || size < ROUNDING)) record.end = 'converged';
        else if (diverges || sweep >= mostSweeps(this.entry) || sweep > 200 + 2 * best.sweep)
          record.end = 'stalled';
      }
    } finally {
      sweeper.dispose();
    }
    const state = new Float64Array(stack.size + stack.unknowns);
    const values = new Float64Array(view.size);
    stack.sweep(x, change);
    this.imbalance = imbalanceOf(stack, x, change);
    stack.sweep(x, change, undefined, state);
    stack.keepEmissions(x, state);
    view.observe(state, values);
    values[LEDGER.front] = stack.inflow(0, x, change);
    values[LEDGER.back] = stack.inflow(1, x, change);
    values[LEDGER.source] = this.power;
    yield { time: 0, values, smooth: false };
  }

  /** What a reader must know of how it ended. */
  notes(): string[] {
    const { changes, end } = this.record;
    const [last, rate] = [changes[changes.length - 1], decayRate(this.record)];
    if (end === 'stalled') return [stalledNote(this.record, this.stopAt)];
    const left = (last * rate) / (1 - rate);
    return end === 'converged' && left > this.stack.problem.tolerance
      ? [
          `It stopped too soon: the change is only ${formatNumber(last, 2)}, but falls so slowly that about ${formatPercent(left, 2)} is still to come.`,
        ]
      : [];
  }
}
