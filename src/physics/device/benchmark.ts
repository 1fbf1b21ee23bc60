import { parseWith } from '../../case/fields';
import { abandon, type Job, type Update } from '../../case/job';
import type { Kernel, KernelPair } from '../../kernels/choose';
import type { Forcing } from '../../kernels/gates/gates';
import type { GpuDevice, GpuProvider } from '../../kernels/gpuDevice';
import { extent } from '../../numerics/arrays';
import { TRIAL_STEPS } from './explicit/march';
import { layOutOrdinates, type Discretisation } from './explicit/ordinateGrid';
import { latticeOf } from './lattices/entry';
import { layOutLattice } from './lattices/grid';
import type { Pause } from './method';
import { poseProblem, type DeviceProblem } from './problem';
import { deviceSchema } from './schema';

export interface BenchmarkRow {
  name: string;
  /** What the rates count, each second. */
  unit: string;
  cpuRate: number;
  gpuRate?: number;
  /** The largest difference between the two after a few steps, as a share of the largest value. */
  difference?: number;
  /** False for a software rasterizer, whose rate says nothing of a GPU. Absent where there is no adapter. */
  realAdapter?: boolean;
  /** Why an adapter gave no rate. */
  note?: string;
}

export interface BenchmarkKernel {
  name: string;
  unit: string;
  /** Of that unit, in a step. */
  updates: number;
  layOut: () => Generator<Pause, { pair: KernelPair<Forcing> }, void>;
}

/** The periodic unit square of bench/baselines/kernels.c. */
function square(): DeviceProblem {
  const periodic = { kind: 'periodic' };
  return poseProblem(
    parseWith(deviceSchema, {
      version: 1,
      lab: 'device',
      width: 1,
      height: 1,
      properties: { heatCapacity: 1, groupVelocity: 1, meanFreePath: 0.035 },
      left: periodic,
      right: periodic,
      bottom: periodic,
      top: periodic,
      duration: 1,
      models: [{ kind: 'lattice' }],
    }),
  );
}

const ordinates = (name: string, scheme: Discretisation['scheme']): BenchmarkKernel => ({
  name: `${name}, 128² cells × 32 directions`,
  unit: 'cell-directions',
  updates: 128 ** 2 * 32,
  layOut: () => layOutOrdinates(square(), { columns: 128, rows: 128, perQuadrant: 8, steps: 284, scheme }),
});

export const BENCHMARK_KERNELS = {
  lattice: {
    name: 'D2Q9 lattice, 256² nodes',
    unit: 'nodes',
    updates: 256 ** 2,
    layOut: () =>
      layOutLattice(square(), latticeOf(square(), { kind: 'lattice' }), { columns: 256, rows: 256 }),
  },
  upwind: ordinates('Upwind ordinates', 'upwind'),
  dugks: ordinates('DUGKS', 'van-leer'),
} satisfies Record<string, BenchmarkKernel>;

export const UNFORCED: Forcing = { sides: [0, 0, 0, 0] };

const TIMED_MILLISECONDS = 300;
const SLICE_MILLISECONDS = 20;

/** Stirs a kernel from rest, and then times it. It yields between slices, and that time does not count. */
function* measure(
  kernel: Kernel<Forcing>,
  stirring: Forcing,
): Generator<void, { stirred: Float64Array; stepsPerSecond: number }, void> {
  try {
    for (let step = 0; step < TRIAL_STEPS; step++) {
      kernel.advance(step, step + 1, () => stirring);
      kernel.settle?.();
      yield;
    }
    const stirred = kernel.read().slice();
    let [steps, milliseconds] = [0, 0];
    for (let slice = 1; milliseconds < TIMED_MILLISECONDS;) {
      const started = performance.now();
      kernel.advance(0, slice, () => UNFORCED);
      kernel.settle?.();
      const took = performance.now() - started;
      steps += slice;
      milliseconds += took;
      if (took < SLICE_MILLISECONDS / 2) slice *= 2;
      yield;
    }
    return { stirred, stepsPerSecond: (1000 * steps) / milliseconds };
  } finally {
    kernel.dispose();
  }
}

function* rowOf(
  { name, unit, updates, layOut }: BenchmarkKernel,
  device: GpuDevice | undefined,
): Generator<unknown, BenchmarkRow, void> {
  const { pair } = yield* layOut();
  const cpu = yield* measure(pair.cpu(), pair.trialSource);
  const row = { name, unit, cpuRate: updates * cpu.stepsPerSecond, realAdapter: device?.real };
  if (!device) return row;
  try {
    const gpu = yield* measure(pair.gpu(device), pair.trialSource);
    if (device.isLost()) return { ...row, note: 'The GPU was lost during the test.' };
    const [, largest] = extent(cpu.stirred.map(Math.abs));
    const difference = cpu.stirred.reduce(
      (most, value, n) => Math.max(most, Math.abs(value - gpu.stirred[n])),
      0,
    );
    return { ...row, gpuRate: updates * gpu.stepsPerSecond, difference: difference / largest };
  } catch (error) {
    return {
      ...row,
      note: `The GPU could not run it (${error instanceof Error ? error.message.slice(0, 120) : 'no reason given'}).`,
    };
  }
}

/** Times the kernels that the device lab steps with, on the CPU and, where there is one, the GPU. */
export const benchmarkJob = (gpu?: GpuProvider): Job<BenchmarkRow[]> => ({
  cost: { seconds: 3, bytes: 1.5e8 },
  *updates(): Generator<Update<BenchmarkRow[]>, BenchmarkRow[], void> {
    const kernels = Object.values(BENCHMARK_KERNELS);
    const rows: BenchmarkRow[] = [];
    for (const kernel of kernels) {
      const work = rowOf(kernel, gpu?.());
      try {
        let next = work.next();
        for (; !next.done; next = work.next()) yield { progress: rows.length / kernels.length };
        rows.push(next.value);
      } finally {
        abandon(work);
      }
      yield { progress: rows.length / kernels.length, milestone: true, result: () => [...rows] };
    }
    return rows;
  },
});
