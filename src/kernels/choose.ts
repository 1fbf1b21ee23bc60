import type { GpuDevice, GpuProvider } from './gpuDevice';

export type Processor = 'auto' | 'cpu' | 'gpu';

/** Explicit time stepping on one kind of processor. */
export interface Kernel<Source> {
  /** Takes steps `from` … `to` − 1, each with its source. */
  advance(from: number, to: number, sourceAt: (step: number) => Source): void;
  /** The state, followed by whatever else the kernel reports. The array is reused. */
  read(): Float64Array;
  /** Goes on from what `read` gave, of this kernel or of its twin. */
  load(state: Float64Array): void;
  /** Waits until the steps so far are done, where they are only queued. */
  settle?(): void;
  dispose(): void;
}

export interface KernelPair<Source> {
  cpu(): Kernel<Source>;
  gpu(device: GpuDevice): Kernel<Source>;
  /** A source that excites the whole grid, for the check and the trial. */
  trialSource: Source;
  /** Fewer than usual, where a step is long. */
  trialSteps?: number;
}

const TRIAL_STEPS = 24;
/** Single precision stays well within this over a trial. */
const AGREEMENT = 1e-4;
/** How long `march` works between two yields. */
const SLICE_MILLISECONDS = 20;

/** Runs a kernel from rest, and puts it back to rest. The first steps, which compile it, are not timed. */
function trial<Source>(
  kernel: Kernel<Source>,
  { trialSource: source, trialSteps = TRIAL_STEPS }: KernelPair<Source>,
): { result: Float64Array; milliseconds: number } {
  kernel.advance(0, 2, () => source);
  kernel.read();
  const started = performance.now();
  kernel.advance(2, trialSteps, () => source);
  const result = kernel.read().slice();
  const milliseconds = performance.now() - started;
  kernel.load(new Float64Array(result.length));
  return { result, milliseconds };
}

function agrees(tested: Float64Array, reference: Float64Array): boolean {
  const size = reference.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return reference.every((value, i) => Math.abs(tested[i] - value) <= AGREEMENT * size);
}

/**
 * Steps on the GPU if the user asks for it, or if a real adapter agrees with the CPU and beats it in a short trial.
 * If the context is lost, the CPU redoes the steps since the last read and finishes the run.
 */
export class ChosenKernel<Source> {
  /** Why the GPU is not in use, where the user would want to know. */
  note: string | undefined;
  private onGpu: { kernel: Kernel<Source>; device: GpuDevice } | undefined;
  private readonly onCpu: Kernel<Source>;
  private step = 0;
  private stepsInSlice = 1;

  constructor(pair: KernelPair<Source>, wanted: Processor, provider: GpuProvider | undefined) {
    this.onCpu = pair.cpu();
    const refusal = wanted === 'cpu' ? undefined : this.tryGpu(pair, wanted === 'gpu', provider);
    if (wanted === 'gpu' && refusal)
      this.note = `The GPU was asked for, but ${refusal}, so the CPU ran this.`;
  }

  get processor(): 'cpu' | 'gpu' {
    return this.onGpu ? 'gpu' : 'cpu';
  }

  /** Before the first step: a state to start from, other than rest. */
  load(state: Float64Array): void {
    this.onCpu.load(state);
    this.onGpu?.kernel.load(state);
  }

  advanceTo(step: number, sourceAt: (step: number) => Source): Float64Array {
    const from = this.step;
    this.step = step;
    if (this.onGpu) {
      const state = this.unlessLost((kernel) => {
        kernel.advance(from, step, sourceAt);
        return kernel.read();
      });
      if (state) {
        this.onCpu.load(state);
        return state;
      }
    }
    this.onCpu.advance(from, step, sourceAt);
    return this.onCpu.read();
  }

  /**
   * In place of `advanceTo`, for a state too large to fetch: the kernel's `read` gives only what a frame needs, and if
   * the context is lost the CPU starts again from what was loaded. It yields the step reached, now and then.
   */
  *march(step: number, sourceAt: (step: number) => Source): Generator<number, Float64Array, void> {
    for (;;) {
      const from = this.step;
      const to = Math.min(step, from + this.stepsInSlice);
      const started = performance.now();
      const done = this.unlessLost((kernel) => {
        kernel.advance(from, to, sourceAt);
        if (to === step) return { state: kernel.read() };
        kernel.settle?.();
        return {};
      });
      this.step = done ? to : 0;
      if (done?.state) return done.state;
      const fitting = (this.stepsInSlice * SLICE_MILLISECONDS) / (performance.now() - started);
      this.stepsInSlice = done ? Math.ceil(Math.min(4 * this.stepsInSlice, fitting)) : 1;
      yield this.step;
    }
  }

  /** Works on the processor in use. Undefined if that was the GPU, and it is lost. */
  private unlessLost<Result>(work: (kernel: Kernel<Source>) => Result): Result | undefined {
    if (!this.onGpu) return work(this.onCpu);
    const { kernel, device } = this.onGpu;
    try {
      const result = work(kernel);
      if (!device.isLost()) return result;
    } catch (error) {
      if (!device.isLost()) throw error;
    }
    this.onGpu = undefined;
    this.note = 'The GPU was lost during the run, so the CPU finished it.';
    return undefined;
  }

  dispose(): void {
    if (this.onGpu && !this.onGpu.device.isLost()) this.onGpu.kernel.dispose();
  }

  private tryGpu(
    pair: KernelPair<Source>,
    forced: boolean,
    provider: GpuProvider | undefined,
  ): string | undefined {
    try {
      const device = provider?.();
      if (!device || !(device.real || forced)) return 'WebGL 2 is not available here';
      const kernel = pair.gpu(device);
      const [gpu, cpu] = [kernel, this.onCpu].map((candidate) => trial(candidate, pair));
      const sound = !device.isLost() && agrees(gpu.result, cpu.result);
      if (sound && (forced || gpu.milliseconds < cpu.milliseconds)) this.onGpu = { kernel, device };
      else kernel.dispose();
      return sound ? undefined : 'it failed a check against the CPU';
    } catch (error) {
      return `it could not run this grid (${error instanceof Error ? error.message.slice(0, 120) : 'no reason given'})`;
    }
  }
}

/** What a run needs of its kernel. */
export type Stepper<Source> = Pick<ChosenKernel<Source>, 'load' | 'advanceTo' | 'dispose'>;

/** For a kernel that has no twin on the GPU. */
export function onCpuAlone<Source>(kernel: Kernel<Source>): Stepper<Source> {
  let done = 0;
  return {
    load: (state) => kernel.load(state),
    advanceTo(step, sourceAt) {
      kernel.advance(done, step, sourceAt);
      done = step;
      return kernel.read();
    },
    dispose: () => kernel.dispose(),
  };
}
