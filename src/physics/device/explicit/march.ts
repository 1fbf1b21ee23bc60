import { ChosenKernel, type KernelPair, type Processor } from '../../../kernels/choose';
import type { Forcing } from '../../../kernels/gates/gates';
import type { GpuProvider } from '../../../kernels/gpuDevice';
import { choiceOption, type Choice, type ModelEntry } from '../../modelEntry';
import type { Frame, Pause, Report } from '../method';
import type { DeviceProblem } from '../problem';
import { PROCESSOR } from './entry';
import { CellFields } from './fields';
import { Drives, type Layout } from './layout';
import { areaWeighted } from './mesh';

/** A pass that is over sooner than the GPU's kernels compile is not offered to it. */
const WORTH_A_TRIAL_SECONDS = 0.3;

/** A step of a two-dimensional grid is long, and a software adapter must not stall in the trial. */
export const TRIAL_STEPS = 4;

/** @param seconds what the pass costs on the CPU */
export function processorFor(entry: ModelEntry, seconds: number): Processor {
  const wanted = choiceOption(entry, 'processor', PROCESSOR as Choice) as Processor;
  return wanted === 'auto' && seconds < WORTH_A_TRIAL_SECONDS ? 'cpu' : wanted;
}

/** What does not grow with the steps: laying out the cells, the heaters and the hot spots, and reading frames. */
export function layoutCost({ geometry, heaters, hotSpots }: DeviceProblem, cells: number, frames: number) {
  const groups = new Set(heaters.map(({ until }) => until)).size;
  const shapes = geometry.patches.length + 5 * (heaters.length + hotSpots.length);
  return {
    seconds: 0.005 + cells * (1.5e-6 + 1e-8 * shapes + 2e-8 * frames),
    bytes: cells * (160 + 8 * groups),
  };
}

function* startingRises(
  problem: DeviceProblem,
  { mesh, nodes, nodeOf }: Layout,
): Generator<Pause, Float64Array, void> {
  const rises = new Float64Array(nodes);
  if (!problem.initialRise) return rises;
  const byCell = yield* areaWeighted(problem, mesh, problem.hotSpots, problem.initialRise);
  nodeOf.forEach((node, cell) => node >= 0 && (rises[node] = byCell[cell]));
  return rises;
}

/** Steps a kernel through the times. A frame between two steps is interpolated. */
export function* march(
  problem: DeviceProblem,
  layout: Layout,
  kernels: { pair: KernelPair<Forcing>; processor: Processor; gpu?: GpuProvider },
  times: readonly number[],
): Generator<Frame | Pause, Pick<Report, 'processor' | 'notes'>, void> {
  const drives = yield* Drives.of(problem, layout);
  const start = yield* startingRises(problem, layout);
  const initial = drives.audit(start).held;
  const fields = new CellFields(problem, layout.mesh, layout.media);
  const lastStep = Math.max(1, times[times.length - 1] / layout.step);
  let [before, after] = [0, 1].map(() => ({ step: -1, values: new Float64Array(fields.values.length) }));
  let balance = { imbalance: 0, turnover: 0 };
  const kernel = new ChosenKernel(kernels.pair, kernels.processor, kernels.gpu);

  function* reach(step: number): Generator<Pause, void, void> {
    if (step <= after.step) return;
    const marching = kernel.march(step, drives.at);
    let next = marching.next();
    for (; !next.done; next = marching.next()) yield { progress: Math.min(1, next.value / lastStep) };
    [before, after] = [after, before];
    after.step = step;
    drives.toFields(next.value, step, after.values);
    const { held, entered } = drives.audit(next.value);
    const heat = drives.heat(0, step - (layout.isLattice ? 0.5 : 0));
    balance = {
      imbalance: held.net - initial.net - entered.net - heat.net,
      turnover: Math.max(held.gross, initial.gross, entered.gross, heat.gross),
    };
  }

  try {
    kernel.load(start);
    for (const time of times) {
      // A time within rounding of a step is that step.
      const step = Math.max(0, Math.ceil(time / layout.step - 1e-6));
      const early = step - time / layout.step;
      if (early > 1e-6) yield* reach(step - 1);
      yield* reach(step);
      const [{ values }, old, fresh] = [fields, before.values, after.values];
      if (early > 1e-6)
        for (let n = 0; n < values.length; n++) values[n] = fresh[n] + early * (old[n] - fresh[n]);
      else values.set(fresh);
      yield fields.frame(balance, layout.showsNodes);
    }
    return { processor: kernel.processor, notes: kernel.note ? [kernel.note] : [] };
  } finally {
    kernel.dispose();
  }
}
