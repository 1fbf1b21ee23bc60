import { ChosenKernel, type Kernel, type Processor } from '../../../kernels/choose';
import type { GpuDevice, GpuProvider } from '../../../kernels/gpuDevice';
import { sweepOnGpu, TRACK_ROWS, type SweepTables } from '../../../kernels/sweep/gpu';
import { extent, largest } from '../../../numerics/arrays';
import { MODES, type Block } from './block';
import type { KineticStack } from './stack';
import type { Sweeper } from './sweeper';

interface Track {
  block: Block;
  band: number;
  /** Where its block's unknowns begin. */
  at: number;
}

function tablesOf(list: readonly Track[]): SweepTables {
  const elements = largest(list.map(({ block }) => block.elements));
  const directions = largest(list.map(({ block }) => block.directions));
  const pivots = new Float64Array(list.length * directions * MODES * elements);
  const rays = new Float64Array(list.length * 2 * directions);
  list.forEach(({ block, band }, track) => {
    rays.set(block.rule.nodes, 2 * track * directions);
    rays.set(block.rule.weights, (2 * track + 1) * directions);
    for (let e = 0, from = band * block.elements * block.directions * MODES; e < block.elements; e++)
      for (let row = 0; row < block.directions * MODES; row++)
        pivots[(track * directions * MODES + row) * elements + e] = block.pivots[from++];
  });
  return { tracks: list.length, elements, directions, pivots, rays };
}

/** A kernel with no state, whose every step applies a linear map to its source. */
function applying(
  size: number,
  apply: (x: Float64Array, result: Float64Array) => void,
  dispose = () => {},
): Kernel<Float64Array> {
  const result = new Float64Array(size);
  return {
    advance(from, to, sourceAt) {
      for (let step = from; step < to; step++) apply(sourceAt(step), result);
    },
    read: () => result,
    load() {},
    dispose,
  };
}

const unheated = ({ elements }: Block) => ({ level: 0, heating: new Float64Array(elements * MODES) });

const onCpu = ({ parts, unknowns }: KineticStack) =>
  applying(unknowns, (x, result) => {
    for (const { block, at } of parts)
      block.sweep(x.subarray(at), unheated(block), result.subarray(at, at + block.unknowns));
  });

function onGpu({ parts, unknowns }: KineticStack, device: GpuDevice): Kernel<Float64Array> {
  if (parts.some(({ block }) => block.data.specularities.some((share) => share > 0)))
    throw new Error('it has no mirror faces');
  const tracks = parts.flatMap(({ block, at }) => block.data.bands.map((_, band) => ({ block, band, at })));
  const tables = tablesOf(tracks);
  const kernel = sweepOnGpu(tables, device);
  const width = tables.elements + 1;
  const rows = new Float64Array(tracks.length * TRACK_ROWS.count * width);

  /** Visits each of a track's values: its place in `rows`, those of its moments, and its element. */
  const eachMode = (
    { block, band, at }: Track,
    track: number,
    visit: (even: number, own: number, other: number, e: number) => void,
  ) => {
    const { moment } = block.data.bands[band];
    for (let e = 0; e < block.elements; e++)
      for (let i = 0; i < MODES; i++)
        visit(
          (track * TRACK_ROWS.count + i) * width + e,
          at + block.at(moment, e) + i,
          at + block.at(block.data.second ? 1 - moment : moment, e) + i,
          e,
        );
  };
  const drifting = TRACK_ROWS.drifting * width;
  const wallsOf = (track: number) => (track * TRACK_ROWS.count + TRACK_ROWS.walls) * width;

  function apply(x: Float64Array, result: Float64Array): void {
    rows.fill(0);
    tracks.forEach((given, track) => {
      const { block, band, at } = given;
      const { port, exchange } = block.data.bands[band];
      for (const side of [0, 1]) rows[wallsOf(track) + side] = x[at + side * block.data.ports + port];
      eachMode(given, track, (even, own, other, e) => {
        const flight = block.flight[band * block.elements + e];
        rows[even] = x[own] + flight * exchange[e] * (x[other] - x[own]);
        rows[even + drifting] = 3 * flight * block.data.normal[e] * x[other];
      });
    });
    kernel.sweep(rows);
    result.fill(0);
    tracks.forEach((given, track) => {
      const { block, band, at } = given;
      const { port, share, heatCapacity, velocity } = block.data.bands[band];
      for (const side of [0, 1])
        result[at + side * block.data.ports + port] += share * rows[wallsOf(track) + side];
      eachMode(given, track, (even, own, other) => {
        result[own] += heatCapacity * velocity * rows[even];
        if (block.data.second === 'drift')
          result[other] += 3 * heatCapacity * velocity * rows[even + drifting];
      });
      block.addLocalTerms(band, x.subarray(at), unheated(block), result.subarray(at));
    });
  }
  return applying(unknowns, apply, kernel.dispose);
}

/** Once the changes have shrunk by this factor, the rounding of the earlier ones would show. */
const REFRESH = 1e-3;

/**
 * A sweep is affine, so the GPU need only sweep the change since the last one. That keeps single precision from
 * limiting the answer; the CPU does the first sweep, and one more for every three digits gained.
 */
export function gpuSweeper(stack: KineticStack, wanted: Processor, gpu: GpuProvider | undefined): Sweeper {
  const [last, swept] = [0, 1].map(() => new Float64Array(stack.unknowns));
  const kernel = new ChosenKernel(
    {
      cpu: () => onCpu(stack),
      gpu: (device) => onGpu(stack, device),
      trialSource: last.map((_, i) => Math.sin(i / 3)),
    },
    wanted,
    gpu,
  );
  let sweeps = 0;
  let largestChange = Infinity;
  return {
    sweep(x, result) {
      const change = x.map((value, i) => value - last[i]);
      const size = largest(extent(change).map(Math.abs));
      if (kernel.processor === 'cpu' || size <= REFRESH * largestChange) {
        stack.sweep(x, swept);
        largestChange = 0;
      } else {
        const added = kernel.advanceTo(++sweeps, () => change.map((value) => value / size));
        for (let i = 0; i < swept.length; i++) swept[i] += size * added[i];
        largestChange = Math.max(largestChange, size);
      }
      last.set(x);
      result.set(swept);
      return undefined;
    },
    report: () => ({ processor: kernel.processor, notes: kernel.note ? [kernel.note] : [], workers: 1 }),
    dispose: () => kernel.dispose(),
  };
}
