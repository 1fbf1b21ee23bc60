import type { Texture } from 'gpu.js';
import { GpuKernels } from './gpuKernels';

/** Indices are held as single-precision numbers, which count exactly up to here. */
const LONGEST_PLANE = 2 ** 24;

/** In a kernel's text, `a{plane, node}` reads the argument `a`. */
const expand = (code: string): string => code.replaceAll(/(\w)\{([^{},]+), ([^{},]+)\}/g, '$1[$2][0][$3]');

const COPY = 'function (values) { return values{this.thread.z, this.thread.x}; }';

/**
 * Kernels whose outputs are planes of nodes: `this.thread.z` is the plane and `this.thread.x` the node. A plane may be
 * longer than a texture is wide, because gpu.js folds an output of three dimensions into a square.
 */
export class GpuPlanes extends GpuKernels {
  planes(code: string, count: number, length = this.width): (...inputs: unknown[]) => Texture {
    if (length > LONGEST_PLANE) throw new Error('it has too many nodes');
    return this.compileShaped(expand(code), [length, 1, count]);
  }

  /** A function that puts planes into a texture. Each call reuses that texture. */
  planeUploader(count: number, length = this.width): (planes: readonly ArrayLike<number>[]) => Texture {
    const copy = this.planes(COPY, count, length);
    return (planes) =>
      copy(
        planes.map((values) => {
          const padded = new Float32Array(length);
          padded.set(values);
          return [padded];
        }),
      );
  }

  /** A texture that never changes. */
  table(planes: readonly ArrayLike<number>[]): Texture {
    return this.planeUploader(planes.length, Math.max(1, planes[0].length))(planes);
  }

  /** Reads a texture's planes, one after another, into `out`. */
  fetch(texture: Texture, out: Float64Array): void {
    // Without WebGL, gpu.js hands out plain arrays in place of textures.
    ((Array.isArray(texture) ? texture : texture.toArray()) as Float32Array[][]).forEach(([values], plane) =>
      out.set(values, plane * values.length),
    );
  }
}
