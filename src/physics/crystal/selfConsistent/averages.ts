import { linearSpace, sum } from '../../../numerics/arrays';
import { condensedRule } from '../../../numerics/condensedRule';
import { addScaled } from '../../../numerics/gmres';
import { memoize } from '../../../numerics/memoize';
import { termCurvature } from '../constants/analytic';
import type { Term } from '../forces/terms';
import type { Work } from './frame';
import type { Gaussian, System } from './gaussian';
import { dot, realEigenOf } from './matrices';
import { symmetrised } from './orbits';

/** The Gaussian as one term sees it. */
export class Spread {
  readonly width: number;
  /** Its principal axes, each one standard deviation long. Those along which the term cannot move are left out. */
  readonly axes: Float64Array[] = [];
  readonly inverse: Float64Array;

  constructor(
    readonly centre: Float64Array,
    readonly covariance: Float64Array,
  ) {
    const width = (this.width = centre.length);
    const { values, vectors } = realEigenOf(covariance, width);
    this.inverse = new Float64Array(width * width);
    values.forEach((value, n) => {
      if (!(value > 1e-10 * values[width - 1] + 1e-16)) return;
      const axis = vectors.subarray(n * width, (n + 1) * width);
      this.axes.push(axis.map((part) => part * Math.sqrt(value)));
      for (let at = 0; at < width * width; at++)
        this.inverse[at] += (axis[Math.floor(at / width)] * axis[at % width]) / value;
    });
  }
}

/** A term's energy and gradient at many places. Each run of `group` places has one of the weights, which sum to 1. */
export interface Cloud {
  places: Float64Array;
  energies: Float64Array;
  gradients: Float64Array;
  weights: Float64Array;
  group: number;
}

/** ⟨V⟩ of a cell's terms, and ⟨V′⟩ and ⟨V″⟩ of each. */
export interface Averages {
  energy: number;
  gradients: Float64Array[];
  stiffnesses: Float64Array[];
}

export interface Estimate {
  mean: Averages;
  /** Other estimates. Any result's error is √Σ [weight·(its value there − its value in the mean)]². */
  others: { weight: number; averages: Averages }[];
  /** By term. Those that symmetry gives may be missing. */
  clouds: (Cloud | undefined)[];
  /** Of sampling: the population's number, from 1, and its effective size as a share of it. */
  sample?: { population: number; share: number };
}

/** One way to average over a Gaussian. `guess` is an earlier result, which only lessens the noise; `anew` asks for new samples. */
export type Averager = (
  gaussian: Gaussian,
  spreads: readonly Spread[],
  guess: Averages,
  anew: boolean,
) => Work<Estimate>;

export const centreOf = ({ frame, rests }: System, t: number, shift: Float64Array): Float64Array =>
  frame.localOf(t, shift).map((move, a) => move + rests[t][a]);

/** With the atoms still. */
export function staticAverages(system: System, shift: Float64Array): Averages {
  const { terms } = system.frame;
  const centres = terms.map((_, t) => centreOf(system, t, shift));
  const gradients = centres.map(({ length }) => new Float64Array(length));
  return {
    energy: sum(terms.map(({ energy }, t) => energy(centres[t], gradients[t]))),
    gradients,
    stiffnesses: terms.map((term, t) => termCurvature(term, centres[t])),
  };
}

export function cloudAt({ energy }: Term, places: Float64Array, weights: Float64Array, group: number): Cloud {
  const energies = new Float64Array(weights.length * group);
  const width = places.length / energies.length;
  const gradients = new Float64Array(places.length);
  const [place, gradient] = [new Float64Array(width), new Float64Array(width)];
  for (let n = 0; n < energies.length; n++) {
    for (let a = 0; a < width; a++) {
      place[a] = places[n * width + a];
      gradient[a] = 0;
    }
    energies[n] = energy(place, gradient);
    for (let a = 0; a < width; a++) gradients[n * width + a] = gradient[a];
  }
  return { places, energies, gradients, weights, group };
}

/**
 * Averages only what the guessed springs miss, and adds their exact mean. Integrating by parts gives ⟨V″⟩ = ⟨V′·(C⁻¹y)ᵀ⟩,
 * with y the offset from the centre and C its covariance. The groups `from` … `to` are used.
 */
function termAverages(
  { places, energies, gradients, weights, group }: Cloud,
  { width, centre, covariance, inverse }: Spread,
  [slope, springs]: Float64Array[],
  [from, to]: readonly number[],
) {
  const [offset, gradient, moment] = [width, width, width * width].map((size) => new Float64Array(size));
  const total = weights.subarray(from, to).reduce((a, b) => a + b, 0) * group || 1;
  let energy = 0;
  for (let n = from * group; n < to * group; n++) {
    const weight = weights[Math.floor(n / group)] / total;
    for (let a = 0; a < width; a++) offset[a] = places[n * width + a] - centre[a];
    let missed = energies[n];
    for (let a = 0; a < width; a++) {
      let pull = 0;
      for (let b = 0; b < width; b++) pull += springs[a * width + b] * offset[b];
      missed -= offset[a] * (slope[a] + pull / 2);
      const excess = weight * (gradients[n * width + a] - slope[a] - pull);
      gradient[a] += excess;
      for (let b = 0; b < width; b++) moment[a * width + b] += excess * offset[b];
    }
    energy += weight * missed;
  }
  const stiffness = springs.slice();
  for (let a = 0; a < width; a++)
    for (let b = 0; b < width; b++) {
      let change = 0;
      for (let c = 0; c < width; c++) change += moment[a * width + c] * inverse[c * width + b];
      stiffness[a * width + b] += change / 2;
      stiffness[b * width + a] += change / 2;
    }
  addScaled(gradient, 1, slope);
  return { energy: energy + dot(springs, covariance) / 2, gradient, stiffness };
}

/** @param groups the first, and one past the last, that are used; all if not given */
export function averagesOf(
  { orbits }: System,
  clouds: Estimate['clouds'],
  spreads: readonly Spread[],
  { gradients, stiffnesses }: Averages,
  groups?: readonly number[],
): Averages {
  const own = clouds.map(
    (cloud, t) =>
      cloud &&
      termAverages(cloud, spreads[t], [gradients[t], stiffnesses[t]], groups ?? [0, cloud.weights.length]),
  );
  const energies = orbits.map((orbit) => {
    const members = [...new Set(orbit.map(({ term }) => term))];
    const known = members.flatMap((term) => own[term]?.energy ?? []);
    return (sum(known) * members.length) / known.length;
  });
  const part = (name: 'gradient' | 'stiffness') => own.map((term) => term?.[name]);
  return {
    energy: sum(energies),
    gradients: symmetrised(orbits, 1, part('gradient')),
    stiffnesses: symmetrised(orbits, 2, part('stiffness')),
  };
}

/** Gauss and Hermite's rule for the unit normal density. */
const hermiteRule = memoize((count: number) => {
  const places = linearSpace(-12, 12, 120);
  const masses = places.map((place) => Math.exp((-place * place) / 2));
  const { nodes, weights } = condensedRule(places, masses, count);
  return { nodes, weights: weights.map((weight) => weight / sum(masses)) };
});

function hermiteCloud(term: Term, { width, centre, axes }: Spread, order: number): Cloud {
  const rule = hermiteRule(order);
  const weights = new Float64Array(order ** axes.length).fill(1);
  const places = new Float64Array(weights.length * width);
  for (let n = 0; n < weights.length; n++) {
    for (let a = 0; a < width; a++) places[n * width + a] = centre[a];
    for (let k = 0, rest = n; k < axes.length; k++, rest = Math.floor(rest / order)) {
      weights[n] *= rule.weights[rest % order];
      for (let a = 0; a < width; a++) places[n * width + a] += rule.nodes[rest % order] * axes[k][a];
    }
  }
  return cloudAt(term, places, weights, 1);
}

/** Points along each axis: exact for the teaching models' polynomials. */
export const HERMITE_ORDER = 8;

/** Noise-free averages, for terms with few coordinates. One term stands for all that symmetry makes equal to it. */
export function byQuadrature(
  system: System,
  spreads: readonly Spread[],
  guess: Averages,
  order = HERMITE_ORDER,
): Estimate {
  const firsts = new Set(system.orbits.map(([{ term }]) => term));
  const clouds = system.frame.terms.map((term, t) =>
    firsts.has(t) ? hermiteCloud(term, spreads[t], order) : undefined,
  );
  return { mean: averagesOf(system, clouds, spreads, guess), others: [], clouds };
}
