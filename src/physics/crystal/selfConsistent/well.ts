import { linearSpace, sum } from '../../../numerics/arrays';
import type { DoubleWell } from '../toys';
import type { State } from './equilibrium';
import { realEigenOf } from './matrices';
import type { Scalars, SelfConsistentParts, WellAnswer } from './results';
import { wellCurvature, wellEnergy } from './toys';

const [FEWEST_POINTS, MOST_POINTS] = [110, 320];

const bell = (places: readonly number[], centre: number, variance: number): number[] =>
  places.map((x) => Math.exp(-((x - centre) ** 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance));

/** Schrödinger's equation on an even grid of sinc functions (Colbert and Miller), whose error falls exponentially. */
function exactly(well: DoubleWell, places: readonly number[]): WellAnswer & { gap: number } {
  const size = places.length;
  const step = places[1] - places[0];
  const hamiltonian = new Float64Array(size * size).map((_, at) => {
    const apart = Math.floor(at / size) - (at % size);
    const kinetic = (apart === 0 ? Math.PI ** 2 / 6 : (-1) ** apart / apart ** 2) / (well.mass * step * step);
    return kinetic + (apart === 0 ? wellEnergy(well, places[at % size]) : 0);
  });
  const { values, vectors } = realEigenOf(hamiltonian, size);
  const weights = Array.from(values, (level, n) =>
    n === 0 ? 1 : Math.exp((values[0] - level) / well.temperature) || 0,
  );
  const total = sum(weights);
  const density = places.map(
    (_, i) => sum(weights.map((weight, n) => weight * vectors[n * size + i] ** 2)) / (total * step),
  );
  return {
    freeEnergy: values[0] - well.temperature * Math.log(total),
    position: step * sum(density.map((value, i) => value * places[i])),
    density,
    gap: values[1] - values[0],
  };
}

/** The lowest Ω with Ω² = ω² + Π(Ω), where Π = ½·V‴²·χ/(1 − ½·V⁗·χ) and χ = 2⟨Q²⟩/(Ω² − 4ω²): a quadratic in Ω². */
function lowestPole(well: DoubleWell, state: State): number {
  const [frequency] = state.gaussian.waves[0].frequencies;
  const variance = state.bath.variance(frequency);
  const third = (6 * well.cubic + 24 * well.quartic * state.gaussian.shift[0]) / well.mass ** 1.5;
  const [one, two] = [frequency ** 2, 4 * frequency ** 2 + (24 * well.quartic * variance) / well.mass ** 2];
  return Math.sqrt((one + two - Math.sqrt((two - one) ** 2 + 4 * third * third * variance)) / 2);
}

/** The harmonic, variational and exact answers side by side. The exact one is left out where its grid would be too large. */
export function wellResults(
  well: DoubleWell,
  minima: readonly number[],
  state: State,
): { well: NonNullable<SelfConsistentParts['well']>; scalars: Scalars } {
  const { mass, temperature } = well;
  const [deepest] = minima;
  const { bath, gaussian } = state;
  const [auxiliary] = gaussian.waves[0].frequencies;
  const frequency = Math.sqrt(wellCurvature(well, deepest) / mass);
  const height = 18 * temperature + 14 * Math.max(frequency, auxiliary);
  const top = wellEnergy(well, deepest) + height;
  const [left, right] = [-1, 1].map((side) => {
    const from = side * Math.max(...minima.filter((x) => wellEnergy(well, x) < top).map((x) => side * x));
    let reach = 1e-6;
    while (wellEnergy(well, from + side * reach) < top) reach *= 1.03;
    return from + side * reach;
  });
  const needed = Math.ceil((1.3 * (right - left) * Math.sqrt(2 * mass * height)) / Math.PI);
  const places = linearSpace(left, right, Math.min(MOST_POINTS, Math.max(FEWEST_POINTS, needed)));
  const exact = needed <= MOST_POINTS && exactly(well, places);
  const harmonic = frequency > 0 && {
    freeEnergy:
      wellEnergy(well, deepest) +
      bath.freeOfSprings(frequency) +
      (frequency ** 2 * bath.variance(frequency)) / 2,
    position: deepest,
    density: bell(places, deepest, bath.variance(frequency) / mass),
  };
  const [position] = gaussian.shift;
  return {
    well: {
      places,
      potential: places.map((x) => wellEnergy(well, x)),
      variational: {
        freeEnergy: state.freeEnergy,
        position,
        density: bell(places, position, bath.variance(auxiliary) / mass),
      },
      ...(harmonic && { harmonic }),
      ...(exact && { exact }),
    },
    scalars: {
      poleFrequency: lowestPole(well, state),
      ...(harmonic && { harmonicFreeEnergy: harmonic.freeEnergy, harmonicPosition: deepest }),
      ...(exact && { exactFreeEnergy: exact.freeEnergy, exactPosition: exact.position, exactGap: exact.gap }),
    },
  };
}
