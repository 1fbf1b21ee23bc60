import type { Processor, Stepper } from '../../kernels/choose';
import { sortedUnique } from '../../numerics/arrays';
import type { ModelEntry } from '../modelEntry';
import { LEDGER, type Snapshot } from './model';
import type { FilmProblem } from './problem';
import { timeOfStep } from './schemes/nodes';

export const processorOf = ({ processor }: ModelEntry): Processor =>
  processor === 'gpu' || processor === 'cpu' ? processor : 'auto';

/** Updates of one value between two reads, so that a long run can report progress and be stopped. */
const UPDATES_PER_READ = 1e6;

export interface ExplicitRun {
  kernel: Stepper<Float64Array>;
  /** The kernel's state at the start, if not rest. */
  initial?: Float64Array;
  steps: number;
  /** Values that a step updates. */
  updates: number;
  /** By beam: what a unit of fluence gives each slot of the kernel's source. */
  loads: readonly (readonly number[])[];
  slots: number;
  /** Adds to a step's source what is not light. @returns the energy that formulas add, J/m² */
  drive?(from: number, to: number, source: Float64Array): number;
  snapshotSize: number;
  observe(state: Float64Array, out: Float64Array): void;
}

/** Runs a kernel through a problem's pulses, exactly integrated, and reads it on both sides of each wanted time. */
export function* explicitSnapshots(
  { duration, light }: FilmProblem,
  run: ExplicitRun,
  times: readonly number[],
): Generator<Snapshot> {
  const { kernel, steps, loads } = run;
  const heating = new Float64Array(run.slots);
  let [added, counted] = [0, 0];
  const heatingAt = (step: number) => {
    const from = timeOfStep(duration, steps, step);
    const to = timeOfStep(duration, steps, step + 1);
    heating.fill(0);
    for (let beam = 0; beam < loads.length; beam++) {
      const { schedule } = light.beams[beam];
      const fluence = schedule.fluence(to) - schedule.fluence(from);
      for (let i = 0; fluence !== 0 && i < heating.length; i++) heating[i] += fluence * loads[beam][i];
    }
    const energy = run.drive?.(from, to, heating) ?? 0;
    // Steps that are redone after the GPU is lost count once.
    if (step === counted) {
      added += energy;
      counted++;
    }
    return heating;
  };
  const values = new Float64Array(run.snapshotSize);
  const stride = Math.ceil(UPDATES_PER_READ / run.updates);
  const around = times.flatMap((time) =>
    [Math.floor, Math.ceil].map((round) => round((time / duration) * steps)),
  );
  let done = 0;
  try {
    if (run.initial) {
      kernel.load(run.initial);
      run.observe(run.initial, values);
      yield { time: 0, values, smooth: false, steps: 0 };
    }
    for (const target of sortedUnique([...around, steps])) {
      while (done < target) {
        const next = Math.min(target, done + stride);
        run.observe(kernel.advanceTo(next, heatingAt), values);
        values[LEDGER.source] = added;
        yield { time: timeOfStep(duration, steps, next), values, smooth: false, steps: next - done };
        done = next;
      }
    }
  } finally {
    kernel.dispose();
  }
}
