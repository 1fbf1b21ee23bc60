import { largest, smallest, sum } from '../../../numerics/arrays';
import { numberOption } from '../../modelEntry';
import { grayEquivalent } from '../../phonons/spectrum';
import { allBut } from '../features';
import { FIXED_PASSES } from '../mesh/ladder';
import type { Method } from '../method';
import { grayPhonons, spectralPhonons, type Phonons, type PhononsOf } from '../ordinates/carriers';
import { costOf, fixesGrid, gridAt } from '../ordinates/grids';
import { synthetic } from '../ordinates/schemes';
import { USUAL_SEED } from '../particles/entry';
import type { DeviceProblem } from '../problem';
import { HybridPass, noExperience, WARM_UP } from './pass';
import { ENDS, lengthAlong, linesWith, tallyGrid, zonesOf, type Zones } from './zones';

const LEVELS = 8;
/** The passes that lead to a given number of particles. */
const PASSES_TO_A_COUNT = 3;
/** Those that are averaged: in the first pass, and in the others. */
const EXCHANGES = [4, 12];
/** The sweeps after an exchange, as a share of those from a cold start. */
const WARM_SWEEPS = 0.8;
/** Nominal seconds: of the first pass's particles, a particle's start and end, a straight run, and a tally's cell. */
const SECONDS = { firstPass: 0.04, particle: 2e-7, run: 1.5e-7, cell: 5e-5 };
const PARTICLE_GROWTH = 3;
const FEWEST_PARTICLES = 50;

/** Of one particle in each band. */
function secondsToFly(problem: DeviceProblem, { spectra }: Phonons, { along, spans }: Zones): number {
  const collisions = largest(
    spectra.map(
      ({ bands }) =>
        sum(bands.map((band) => (band.heatCapacity * band.groupVelocity) / band.meanFreePath)) /
        sum(bands.map((band) => band.heatCapacity * band.groupVelocity)),
    ),
  );
  const crossings = (problem.geometry.breaks(along).length - 1) / lengthAlong(problem, along);
  const startsInside =
    problem.heaters.length > 0 ||
    ENDS[along]
      .map((name) => problem.sides[name])
      .some((side) => side.kind === 'flux' || ('shift' in side && side.shift !== 0));
  return sum(
    spans.map(([low, high]) => {
      // From an edge a particle flies twice the band's width on average. From inside, it must diffuse out.
      const runs = 2 + (high - low) * (2 * collisions + crossings);
      return SECONDS.particle + SECONDS.run * (runs + (startsInside ? runs ** 2 / 16 : 0));
    }),
  );
}

const hybrid = (phononsOf: PhononsOf): Method => ({
  accepts: allBut('transient', 'thickness', 'pores'),
  plan(problem, given, { times }) {
    const { kind, cells, directions, frequencies } = given;
    const entry = { kind, cells, directions, frequencies };
    const particles = numberOption(given, 'particles');
    const seed = numberOption(given, 'seed') ?? USUAL_SEED;
    const { media } = phononsOf(problem, { detail: 1, separate: false });
    const freePath = smallest(media.map(({ bands }) => grayEquivalent(bands).meanFreePath));
    const zones = zonesOf(problem, numberOption(given, 'band'), freePath);
    const seams = { axis: zones.across, at: zones.spans.flat() };
    const passes = fixesGrid(problem, entry) ? FIXED_PASSES : particles ? PASSES_TO_A_COUNT : LEVELS;
    const experience = noExperience();
    return {
      fixed: passes < LEVELS,
      pass(level) {
        if (level >= passes) return undefined;
        const plain = gridAt(problem, entry, phononsOf, level, times);
        const grid = { ...plain, lines: linesWith(problem, plain.lines, zones) };
        const exchanges = EXCHANGES[Math.min(level, 1)];
        const flights = sum(WARM_UP) + exchanges;
        const once = costOf(problem, entry, grid, synthetic);
        const sweeping = once.seconds * (1 + WARM_SWEEPS * (WARM_UP.length + exchanges - 1));
        const perCount = flights * secondsToFly(problem, grid.phonons, zones);
        const count = Math.max(
          FEWEST_PARTICLES,
          particles
            ? (particles / (flights * zones.spans.length)) * PARTICLE_GROWTH ** (2 * (level + 1 - passes))
            : Math.max(SECONDS.firstPass * PARTICLE_GROWTH ** level, sweeping / 4) / perCount,
        );
        const tallies = zones.spans.map((span) => tallyGrid(problem, zones, span, 8 * 1.25 ** level));
        const tallied = sum(tallies.map(({ x, y }) => x.cells * y.cells));
        const ordinates = { problem, entry, grid, scheme: synthetic, seams };
        return new HybridPass({ level, seed, ordinates, zones, tallies, exchanges, count }, experience, {
          seconds: sweeping + count * perCount + tallied * SECONDS.cell,
          bytes: 2 * once.bytes + 2000 * tallied,
        });
      },
    };
  },
});

export const GRAY_HYBRID = { hybrid: hybrid(grayPhonons) };
export const SPECTRAL_HYBRID = { hybrid: hybrid(spectralPhonons) };
