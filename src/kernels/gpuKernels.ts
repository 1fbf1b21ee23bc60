import type { IGPUKernelSettings, IKernelRunShortcut, KernelVariable, Texture } from 'gpu.js';
import type { GpuDevice } from './gpuDevice';

const COPY = 'function (values) { return values[this.thread.y][this.thread.x]; }';

/**
 * Compiles kernels whose outputs are rows of `width` values that stay on the GPU. Kernels are texts, because a minifier
 * rewrites functions into forms that gpu.js cannot compile.
 */
export class GpuKernels {
  private readonly compiled: IKernelRunShortcut[] = [];

  /** @param constants whole numbers; no loop runs longer than the largest */
  constructor(
    private readonly device: GpuDevice,
    protected readonly width: number,
    private readonly constants: Record<string, number>,
  ) {}

  compile(code: string, height: number, width = this.width): (...inputs: unknown[]) => Texture {
    return this.compileShaped(code, [width, height]);
  }

  protected compileShaped(code: string, output: number[]): (...inputs: unknown[]) => Texture {
    const { constants } = this;
    const settings = {
      output,
      pipeline: true,
      precision: 'single',
      tactic: 'precision',
      constants,
      constantTypes: Object.fromEntries(Object.keys(constants).map((name) => [name, 'Integer'])),
      loopMaxIterations: Math.max(...Object.values(constants)) + 1,
    };
    const kernel = this.device.gpu.createKernel(code, settings as IGPUKernelSettings);
    this.compiled.push(kernel);
    return (...inputs) => kernel(...(inputs as KernelVariable[])) as Texture;
  }

  /** A function that puts `height` rows of values into a texture. Each call reuses that texture. */
  uploader(height: number, width = this.width): (values: Float64Array) => Texture {
    const copy = this.compile(COPY, height, width);
    return (values) =>
      copy(
        Array.from({ length: height }, (_, row) =>
          Float32Array.from(values.subarray(row * width, (row + 1) * width)),
        ),
      );
  }

  /** Reads textures, one after another, into `out`. */
  download(textures: readonly Texture[], out: Float64Array): Float64Array {
    out.fill(0);
    textures
      .flatMap((texture) => texture.toArray() as Float32Array[])
      .forEach((values, row) => out.set(values, row * this.width));
    return out;
  }

  dispose(): void {
    for (const kernel of this.compiled) kernel.destroy();
  }
}
