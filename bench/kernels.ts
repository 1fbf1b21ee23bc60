import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseWith } from '../src/case/fields';
import { finish } from '../src/case/job';
import { largest, linearSpace, smallest } from '../src/numerics/arrays';
import { BENCHMARK_KERNELS, UNFORCED, type BenchmarkKernel } from '../src/physics/device/benchmark';
import { device, PERIODIC } from '../src/physics/device/presets/parts';
import { deviceSchema } from '../src/physics/device/schema';
import { DeviceJob } from '../src/physics/device/solve';
import { report } from './report';

/** The rates of baselines/kernels.c, in millions a second. */
function baseline(): Record<'latticeCells' | 'ordinateCellDirections', number> | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'filmheat-'));
  try {
    const program = join(folder, 'kernels');
    const built = spawnSync('cc', [
      '-O3',
      '-march=native',
      'bench/baselines/kernels.c',
      '-lm',
      '-o',
      program,
    ]);
    return built.status === 0 ? JSON.parse(spawnSync(program, { encoding: 'utf8' }).stdout) : undefined;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function cpuSeconds(action: () => unknown): number {
  const before = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** As the baseline measures: millions of updates in a second of CPU time, the best of eight runs. */
function rateOf({ layOut, updates }: BenchmarkKernel, steps: number): number {
  const laying = layOut();
  let next = laying.next();
  while (!next.done) next = laying.next();
  const { pair } = next.value;
  const kernel = pair.cpu();
  kernel.advance(0, 4, () => pair.trialSource);
  const runs = Array.from({ length: 8 }, () => cpuSeconds(() => kernel.advance(0, steps, () => UNFORCED)));
  return (updates * steps) / smallest(runs) / 1e6;
}

/** A whole job, its coarser pass included, with a step and a map of 256² pixels for each frame. */
function framesPerSecond(): number {
  const [frames, pixels] = [120, linearSpace(0, 1, 255)];
  const spot = parseWith(deviceSchema, {
    ...device,
    ...PERIODIC,
    width: 1,
    height: 1,
    properties: { heatCapacity: 1, groupVelocity: 1, meanFreePath: 0.1 },
    shapes: [{ kind: 'hot-spot', rise: 1, outline: { kind: 'circle', x: 0.5, y: 0.5, radius: 0.05 } }],
    duration: (1.5 * frames) / 256,
    models: [{ kind: 'lattice', cells: 256 }],
  });
  const points = { x: pixels, y: pixels, t: linearSpace(0, spot.duration, frames - 1) };
  return frames / cpuSeconds(() => finish(new DeviceJob(spot, 0, points, { picture: true })));
}

export function kernels(): void {
  const { lattice, upwind, dugks } = BENCHMARK_KERNELS;
  // The two take turns, so that a busy spell of the machine does not fall on one alone.
  const rounds = [1, 2, 3].map(() => ({
    inC: baseline(),
    latticeCells: rateOf(lattice, 128),
    ordinateCellDirections: rateOf(upwind, 100),
  }));
  if (!rounds[0].inC)
    console.log('skip the kernels’ ratios to baselines/kernels.c: it needs a C compiler, as cc');
  for (const [kernel, key, least] of [
    [lattice, 'latticeCells', 0.6],
    [upwind, 'ordinateCellDirections', 0.45],
  ] as const) {
    const rate = largest(rounds.map((round) => round[key]));
    const reference = largest(rounds.map(({ inC }) => inC?.[key] ?? 0));
    const what = `${kernel.name}: ${rate.toFixed(0)} million a second`;
    if (reference) report(`${what}, C ${reference}`, rate / reference, 'of C', { least });
    else console.log(`     ${what}`);
  }
  report(dugks.name, rateOf(dugks, 20), 'million/s', { least: 50 });
  report('D2Q9 lattice, 256² nodes: maps solved and recorded', framesPerSecond(), 'frames/s', { least: 30 });
}
