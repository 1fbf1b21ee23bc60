import { formatNumber } from '../../../case/display';
import { InputError } from '../../../case/inputError';
import { SolverError } from '../../../numerics/esdirk';
import { inner, type Vector } from '../../../numerics/vectors';
import type { Dynamics } from '../dynamics';
import { isCentre, levelsOf, STILL } from '../properties/slopes';
import type { Mesh } from '../structure/mesh';
import { tensorOf, type Tensor } from './transform';

/** A frequency below minus this is an instability, and no rounding, THz. */
const IMAGINARY = 0.02;

/** The modes at every point of a mesh that holds Γ. */
export interface MeshPhonons {
  mesh: Mesh;
  bands: number;
  points: Vector[];
  addresses: Vector[];
  /** THz, as [point × bands + band]. Modes that symmetry makes equal are exactly so, and those that do not swing are zero. */
  frequencies: Float64Array;
  /** For each point, by rows: W·e^{2πi·q·τ}/√(m·ν), which repeats with the reciprocal lattice. Zero where ν is. */
  amplitudes: Tensor[];
  /** For each irreducible point, its runs of two or more equal frequencies. */
  degenerate: [first: number, count: number][][];
}

function tidied(frequencies: Float64Array, q: Vector): Float64Array {
  if (!frequencies.every(Number.isFinite)) throw new SolverError('the frequencies are not finite');
  const translations = isCentre(q) ? frequencies.map(Math.abs).toSorted()[2] : 0;
  const own = frequencies.map((frequency) => (Math.abs(frequency) <= translations ? 0 : frequency));
  if (own[0] < -IMAGINARY)
    throw new InputError(
      'cell',
      `is unstable: a mode has an imaginary frequency of ${formatNumber(-own[0], 2)} THz, and so no lifetime. The harmonic model shows which`,
    );
  for (const [first, count] of levelsOf(own))
    own.fill(own[first] < STILL ? 0 : own[first], first, first + count);
  return own;
}

export function* meshPhononsOf(dynamics: Dynamics, mesh: Mesh): Generator<void, MeshPhonons, void> {
  const { size: bands, cell } = dynamics;
  const points = Array.from({ length: mesh.size }, (_, index) => mesh.pointAt(index));
  const frequencies = new Float64Array(mesh.size * bands);
  const amplitudes: Tensor[] = [];
  const ofStars: Float64Array[] = [];
  for (const [index, q] of points.entries()) {
    const modes = dynamics.modesAt(q);
    const own = (ofStars[mesh.stars[index]] ??= tidied(modes.frequencies, q));
    frequencies.set(own, index * bands);
    const { re, im } = (amplitudes[index] = tensorOf(bands * bands));
    cell.atoms.forEach(({ position, mass }, atom) => {
      const angle = 2 * Math.PI * inner(q, position);
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      for (let band = 0; band < bands; band++) {
        const scale = own[band] > 0 ? 1 / Math.sqrt(mass * own[band]) : 0;
        for (let at = band * bands + 3 * atom, end = at + 3; at < end; at++) {
          re[at] = scale * (modes.vectors.re[at] * cos - modes.vectors.im[at] * sin);
          im[at] = scale * (modes.vectors.re[at] * sin + modes.vectors.im[at] * cos);
        }
      }
    });
    if (index % 8 === 0) yield;
  }
  if (frequencies.every((frequency) => frequency === 0))
    throw new InputError(
      'cell',
      'has atoms that are too far apart to pull on each other, so it has no phonons',
    );
  return {
    mesh,
    bands,
    points,
    addresses: points.map((_, index) => mesh.addressAt(index)),
    frequencies,
    amplitudes,
    degenerate: ofStars.map((own) => levelsOf(own).filter(([, count]) => count > 1)),
  };
}

/**
 * Gives degenerate modes their mean, in place, which does not depend on how they are mixed.
 * @param values as [any × band × `stride` numbers]
 */
export function shareAmong(
  levels: MeshPhonons['degenerate'][number],
  values: Float64Array,
  bands: number,
  stride: number,
): void {
  for (const [first, count] of levels)
    for (let start = first * stride; start < values.length; start += bands * stride)
      for (let at = start; at < start + stride; at++) {
        let total = 0;
        for (let n = 0; n < count; n++) total += values[at + n * stride];
        for (let n = 0; n < count; n++) values[at + n * stride] = total / count;
      }
}
