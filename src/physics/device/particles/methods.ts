import { clamp, smallest } from '../../../numerics/arrays';
import { numberOption } from '../../modelEntry';
import { grayBand, spectraOf } from '../../phonons/ofMedium';
import { graySpectrum, type Spectrum } from '../../phonons/spectrum';
import { allBut } from '../features';
import { boundsOf, type Piece } from '../geometry';
import type { Method } from '../method';
import type { DeviceProblem } from '../problem';
import { gridOf, type Grid } from '../tracing/grid';
import { USUAL_SEED } from './entry';
import { flightsPerWalker } from './equilibrium';
import { BATCHES, FRAME_BYTES, ParticlePass } from './pass';
import { noExperience, settingOf, type Setting } from './setting';
import { SAMPLES_PER_CELL } from './tally';

/** Nominal seconds: of the first pass, a straight run, its search among shapes, a sample in the tally, a particle's start, and a cell in a pass and in a frame. */
const SECONDS = {
  firstPass: 0.11,
  run: 1.1e-7,
  search: 5e-8,
  sample: 1.5e-8,
  start: 1e-7,
  cell: 3e-5,
  frame: 4e-6,
};
/** From pass to pass. Noise goes as 1/√(particles) over a cell's size, and the bias as that size squared. */
const PARTICLE_GROWTH = 3;
const CELL_GROWTH = PARTICLE_GROWTH ** (1 / 6);
const MOST_PASSES = 12;
/** In a batch, so that even a slow case has error bars that mean something. */
const FEWEST_PARTICLES = 8;

const heatedPieces = ({ hotSpots, heaters }: DeviceProblem): Piece[] => [
  ...hotSpots,
  ...heaters.flatMap(({ pieces }) => pieces),
];

/** The first grid has a cell or two across the smallest heater or hot spot, within limits. */
function firstCells(problem: DeviceProblem): number {
  const extents = heatedPieces(problem)
    .map(boundsOf)
    .map(({ left, right, bottom, top }) => Math.max(right - left, top - bottom));
  const size = Math.max(problem.width, problem.height);
  return clamp((3 * size) / smallest([size, ...extents]), 14, 40);
}

function secondsPerParticle(setting: Setting, grid: Grid, times: readonly number[]): number {
  const { problem, scales, sources, fall } = setting;
  const samplesPerLength =
    (SAMPLES_PER_CELL / 2) * (grid.x.cells / problem.width + grid.y.cells / problem.height);
  const secondsRate =
    scales.runRate * (SECONDS.run + (problem.geometry.patches.length > 0 ? SECONDS.search : 0)) +
    (problem.steady ? scales.distanceRate * samplesPerLength * SECONDS.sample : 0);
  if (fall)
    return SECONDS.start + (flightsPerWalker(noExperience(setting).memory) * secondsRate) / sources.strength;
  const life = scales.lifeOf(sources.all);
  const frames = problem.steady ? 0 : (times.length * life) / problem.duration;
  return SECONDS.start + SECONDS.run + (life * secondsRate) / scales.capacity + 2 * frames * SECONDS.sample;
}

const monteCarlo = (spectraIn: (problem: DeviceProblem) => Spectrum[]): Method => ({
  accepts: allBut(),
  plan(problem, entry, { times }) {
    const setting = settingOf(problem, spectraIn(problem), numberOption(entry, 'seed') ?? USUAL_SEED);
    const experience = noExperience(setting);
    const particles = numberOption(entry, 'particles');
    const gridAt = (growth: number) =>
      gridOf(
        problem.geometry,
        entry.cells ?? Math.round(firstCells(problem) * growth),
        2,
        heatedPieces(problem),
      );
    const first = Math.max(
      setting.fall ? 1 : FEWEST_PARTICLES,
      SECONDS.firstPass / secondsPerParticle(setting, gridAt(1), times) / BATCHES,
    );
    // A given number is reached by passes that grow as usual, so that there is soon something to see.
    const last = particles
      ? Math.max(0, Math.round(Math.log(particles / BATCHES / first) / Math.log(PARTICLE_GROWTH)))
      : MOST_PASSES;
    return {
      fixed: particles !== undefined,
      pass(level) {
        if (level > last) return undefined;
        const grid = gridAt(CELL_GROWTH ** level);
        const cells = grid.x.cells * grid.y.cells;
        const frameBytes = 100 * cells * times.length;
        const count = Math.ceil(
          particles
            ? (particles / BATCHES) * PARTICLE_GROWTH ** (level - last)
            : first * PARTICLE_GROWTH ** level,
        );
        const flying =
          setting.sources.strength > 0 ? BATCHES * count * secondsPerParticle(setting, grid, times) : 0;
        return new ParticlePass(setting, experience, level, grid, count, {
          seconds:
            flying * Math.ceil(frameBytes / FRAME_BYTES) +
            cells * (SECONDS.cell + times.length * SECONDS.frame),
          bytes: cells * (1200 + 8 * problem.media.length) + Math.min(frameBytes, FRAME_BYTES),
        });
      },
    };
  },
});

export const GRAY_PARTICLES = {
  'monte-carlo': monteCarlo(({ media }) => media.map((medium) => graySpectrum(grayBand(medium)))),
};

export const SPECTRAL_PARTICLES = {
  'monte-carlo': monteCarlo(({ media, initialTemperature }) => spectraOf(media, initialTemperature)),
};
