import { deltaWeights, sortCorners } from '../../../numerics/tetrahedron';
import { BOLTZMANN, modeCapacity, PLANCK, thermalFrequency } from '../../phonons/statistics';
import type { Dynamics } from '../dynamics';
import type { Mesh } from '../structure/mesh';
import { TERAHERTZ } from '../units';
import { isCentre, STILL } from './slopes';

/** The modes at a mesh's irreducible points, as [point × bands + band]. */
export interface MeshModes {
  mesh: Mesh;
  bands: number;
  /** THz. The three translations at Γ are exactly zero. */
  frequencies: Float64Array;
  /** If there are several elements: each one's share of each mode. */
  shares: Map<string, Float64Array>;
}

export function* meshModesOf(dynamics: Dynamics, mesh: Mesh): Generator<void, MeshModes, void> {
  const { size: bands, cell } = dynamics;
  const frequencies = new Float64Array(bands * mesh.irreducible.length);
  const elements = [...new Set(cell.atoms.map(({ element }) => element))];
  const shares = new Map(
    elements.length > 1 ? elements.map((element) => [element, new Float64Array(frequencies.length)]) : [],
  );
  for (const [point, { index }] of mesh.irreducible.entries()) {
    const q = mesh.pointAt(index);
    const modes = dynamics.modesAt(q, undefined, shares.size > 0);
    const slowest = isCentre(q)
      ? [...modes.frequencies.keys()]
          .toSorted((a, b) => Math.abs(modes.frequencies[a]) - Math.abs(modes.frequencies[b]))
          .slice(0, 3)
      : [];
    frequencies.set(
      modes.frequencies.map((frequency, band) => (slowest.includes(band) ? 0 : frequency)),
      point * bands,
    );
    modes.vectors.re.forEach((re, at) => {
      const own = shares.get(cell.atoms[Math.floor((at % bands) / 3)].element);
      if (own) own[point * bands + Math.floor(at / bands)] += re * re + modes.vectors.im[at] ** 2;
    });
    if ((point * bands * bands) % 2000 < bands * bands) yield;
  }
  return { mesh, bands, frequencies, shares };
}

/** States per THz and primitive cell at evenly spaced frequencies, by linear tetrahedra: in all, then for each element. */
export function densityOfStates(
  { mesh, bands, frequencies, shares }: MeshModes,
  from: number,
  step: number,
  count: number,
): Float64Array[] {
  const projections = [...shares.values()];
  const densities = [undefined, ...projections].map(() => new Float64Array(count));
  // Many tetrahedra have their corners in the same stars, and are done once.
  const corners = mesh.tetrahedra();
  const stars = mesh.irreducible.length;
  const repeats = new Map<number | string, { points: Int32Array; weight: number }>();
  const [values, weights] = [new Float64Array(4), new Float64Array(4)];
  const tags = new Int32Array(4);
  for (let at = 0; at < corners.length; at += 4) {
    for (let c = 0; c < 4; c++) values[c] = tags[c] = mesh.stars[corners[at + c]];
    sortCorners(values, tags);
    const key =
      stars < 9000 ? ((tags[0] * stars + tags[1]) * stars + tags[2]) * stars + tags[3] : tags.join();
    const known = repeats.get(key);
    if (known) known.weight++;
    else repeats.set(key, { points: tags.slice(), weight: 1 });
  }
  for (const { points, weight } of repeats.values())
    for (let band = 0; band < bands; band++) {
      for (let c = 0; c < 4; c++) values[c] = frequencies[(tags[c] = points[c] * bands + band)];
      sortCorners(values, tags);
      const share = (4 * weight) / corners.length;
      for (
        let bin = Math.max(0, Math.floor((values[0] - from) / step));
        bin < count && from + bin * step < values[3];
        bin++
      ) {
        if (from + bin * step <= values[0]) continue;
        deltaWeights(values, from + bin * step, weights);
        for (let c = 0; c < 4; c++) {
          densities[0][bin] += share * weights[c];
          for (let p = 0; p < projections.length; p++)
            densities[p + 1][bin] += share * weights[c] * projections[p][tags[c]];
        }
      }
    }
  return densities;
}

/** The sum of a function of the frequency (Hz) over the real, moving modes of one primitive cell. */
export function sumOverModes(
  { mesh, bands, frequencies }: MeshModes,
  of: (frequency: number) => number,
): number {
  let total = 0;
  for (let at = 0; at < frequencies.length; at++)
    if (frequencies[at] > STILL)
      total += mesh.irreducible[Math.floor(at / bands)].weight * of(frequencies[at] * TERAHERTZ);
  return total / mesh.size;
}

/** Of one primitive cell, in J and J/K. The free energy holds the zero-point energy, and not the static one. */
export function thermodynamics(
  modes: MeshModes,
  temperature: number,
): { freeEnergy: number; entropy: number; heatCapacity: number } {
  const quantum = thermalFrequency(temperature);
  const logEmpty = (frequency: number) => Math.log1p(-Math.exp(-frequency / quantum));
  const warm = (of: (x: number, frequency: number) => number) =>
    BOLTZMANN *
    sumOverModes(modes, (frequency) => (frequency < 700 * quantum ? of(frequency / quantum, frequency) : 0));
  return {
    freeEnergy:
      sumOverModes(modes, (frequency) => (PLANCK * frequency) / 2) +
      temperature * warm((_, frequency) => logEmpty(frequency)),
    entropy: warm((x, frequency) => x / Math.expm1(x) - logEmpty(frequency)),
    heatCapacity: warm(modeCapacity),
  };
}
