import { complexMatrix, eigenOf, element, type ComplexMatrix } from '../../../numerics/hermitian';
import {
  applied,
  IDENTITY,
  norm,
  ORIGIN,
  plus,
  rounded,
  minus,
  times,
  unit,
  type Vector,
} from '../../../numerics/vectors';
import type { Dynamics, Modes } from '../dynamics';
import { volumeOf } from '../structure/cell';
import { ANGSTROM, ROOT_TO_THZ, TERAHERTZ } from '../units';

/** Modes closer than this are degenerate, THz. */
export const DEGENERATE = 1e-4;
/** A mode below this is a translation, THz. */
export const STILL = 1e-3;

/** The runs of equal frequencies, each as [first, count]. */
export function levelsOf(frequencies: Float64Array): [first: number, count: number][] {
  const levels: [number, number][] = [];
  frequencies.forEach((frequency, band) => {
    if (frequency - frequencies[band - 1] < DEGENERATE) levels[levels.length - 1][1]++;
    else levels.push([band, 1]);
  });
  return levels;
}

function difference(ahead: ComplexMatrix, behind: ComplexMatrix, span: number): ComplexMatrix {
  const [re, im] = (['re', 'im'] as const).map((part) =>
    ahead[part].map((value, at) => (value - behind[part][at]) / span),
  );
  return { size: ahead.size, re, im };
}

/** The modes' vectors, with those of each degenerate level mixed so that a small change of D does not mix them further. */
function alignedWith(change: ComplexMatrix, { frequencies, vectors }: Modes): ComplexMatrix {
  const { size } = vectors;
  const aligned = complexMatrix(size);
  for (const [first, count] of levelsOf(frequencies)) {
    const block = complexMatrix(count);
    for (let at = 0; count > 1 && at < count * count; at++)
      [block.re[at], block.im[at]] = element(
        change,
        vectors,
        first + Math.floor(at / count),
        first + (at % count),
      );
    const mixing = eigenOf(block).vectors;
    for (let at = 0; at < count * count; at++)
      for (
        let i = 0, to = (first + Math.floor(at / count)) * size, from = (first + (at % count)) * size;
        i < size;
        i++, to++, from++
      ) {
        aligned.re[to] += mixing.re[at] * vectors.re[from] - mixing.im[at] * vectors.im[from];
        aligned.im[to] += mixing.re[at] * vectors.im[from] + mixing.im[at] * vectors.re[from];
      }
  }
  return aligned;
}

/** Cycles per Å. */
const STEP = 1e-5;
const GENERIC = unit([1, 2, 3]);

export const isCentre = (q: Vector): boolean => norm(minus(q, rounded(q))) < 1e-9;

/**
 * v = ⟨W|∂D/∂q|W⟩/2ω for each mode, Cartesian, in m/s; zero for a translation.
 * @param along where modes are degenerate, they are those that stay apart in this direction
 */
export function velocitiesOf(dynamics: Dynamics, q: Vector, modes: Modes, along = GENERIC): Vector[] {
  const slopeTo = (direction: Vector) => {
    const step = applied(dynamics.cell.vectors, times(unit(direction), STEP));
    return difference(dynamics.matrixAt(plus(q, step)), dynamics.matrixAt(minus(q, step)), 2 * STEP);
  };
  // At Γ every slope vanishes by time reversal, or is undefined.
  if (isCentre(q)) return Array.from(modes.frequencies, () => ORIGIN);
  const slopes = IDENTITY.map(slopeTo);
  const blend = (part: 're' | 'im') =>
    slopes[0][part].map(
      (value, at) => along[0] * value + along[1] * slopes[1][part][at] + along[2] * slopes[2][part][at],
    );
  const vectors = alignedWith({ size: dynamics.size, re: blend('re'), im: blend('im') }, modes);
  return [...modes.frequencies].map((frequency, band) =>
    slopes.map((slope) =>
      Math.abs(frequency) < STILL
        ? 0
        : (element(slope, vectors, band, band)[0] * ROOT_TO_THZ ** 2 * TERAHERTZ * ANGSTROM) /
          (2 * Math.abs(frequency)),
    ),
  );
}

/** γ = −∂ln ω/∂ln V for each mode, from the same crystal at a smaller and a larger volume; NaN for a translation. */
export function gruneisenOf(
  at: Dynamics,
  [smaller, larger]: readonly Dynamics[],
  q: Vector,
  modes: Modes,
  direction?: Vector,
): Float64Array {
  const span = (volumeOf(larger.cell) - volumeOf(smaller.cell)) / volumeOf(at.cell);
  const change = difference(larger.matrixAt(q, direction), smaller.matrixAt(q, direction), span);
  const vectors = alignedWith(change, modes);
  return modes.frequencies.map((frequency, band) =>
    Math.abs(frequency) < STILL
      ? NaN
      : (-element(change, vectors, band, band)[0] * ROOT_TO_THZ ** 2) / (2 * frequency * Math.abs(frequency)),
  );
}
