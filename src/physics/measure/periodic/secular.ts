import {
  add,
  complex,
  divide,
  modulus,
  multiply,
  scale,
  squaredModulus,
  subtract,
  type Complex,
} from '../../../numerics/complex';

/** A root is kept as its distance from the nearest pole, which may be far below the pole's own rounding. */
export interface Root {
  pole: Complex;
  offset: Complex;
}

/** z − point. */
export const gapTo = ({ pole, offset }: Root, point: Complex): Complex => add(subtract(pole, point), offset);

const ONE = complex(1);
const MOST_ROUNDS = 200;
/** The iteration converges cubically, so a step this small leaves only rounding. */
const SETTLED = 1e-9;

/** For a large level, each root lies cᵢ/level from its pole. For a small one they part the poles, and the last is far out. */
function firstGuesses(poles: readonly Complex[], strengths: readonly Complex[], level: Complex): Root[] {
  return poles.map((pole, i) => {
    if (i === poles.length - 1) return { pole, offset: divide(strengths.reduce(add), level) };
    const halfway = multiply(subtract(poles[i + 1], pole), complex(0.5, -0.05));
    return { pole, offset: divide(ONE, add(divide(level, strengths[i]), divide(ONE, halfway))) };
  });
}

/** Aberth's step for one root of the polynomial f(z)·Π(z − pᵢ), and the pole that is nearest to it. */
function stepOf(
  root: Root,
  roots: readonly Root[],
  poles: readonly Complex[],
  strengths: readonly Complex[],
  level: Complex,
): [step: Complex, nearest: Complex] {
  let [valueRe, valueIm, slopeRe, slopeIm, pullRe, pullIm] = [-level.re, -level.im, 0, 0, 0, 0];
  let [nearest, least] = [root.pole, Infinity];
  for (let i = 0; i < poles.length; i++) {
    const gap = gapTo(root, poles[i]);
    const size = squaredModulus(gap);
    if (size < least) [nearest, least] = [poles[i], size];
    const re = gap.re / size;
    const im = -gap.im / size;
    const termRe = strengths[i].re * re - strengths[i].im * im;
    const termIm = strengths[i].re * im + strengths[i].im * re;
    valueRe += termRe;
    valueIm += termIm;
    slopeRe -= termRe * re - termIm * im;
    slopeIm -= termRe * im + termIm * re;
    pullRe += re;
    pullIm += im;
    if (roots[i] === root) continue;
    const apart = subtract(gapTo(root, roots[i].pole), roots[i].offset);
    pullRe -= apart.re / squaredModulus(apart);
    pullIm += apart.im / squaredModulus(apart);
  }
  const value = complex(valueRe, valueIm);
  const slope = add(complex(slopeRe, slopeIm), multiply(value, complex(pullRe, pullIm)));
  const size = modulus(slope);
  return [divide(scale(value, 1 / size), scale(slope, 1 / size)), nearest];
}

/** All n roots of Σ cᵢ/(z − pᵢ) = level, for n poles in order along a curve; undefined if they do not settle. */
export function secularRoots(
  poles: readonly Complex[],
  strengths: readonly Complex[],
  level: Complex,
): Root[] | undefined {
  const roots = firstGuesses(poles, strengths, level);
  let moving = roots;
  for (let round = 0; round < MOST_ROUNDS && moving.length > 0; round++)
    moving = moving.filter((root) => {
      const [step, nearest] = stepOf(root, roots, poles, strengths, level);
      root.offset = subtract(gapTo(root, nearest), step);
      root.pole = nearest;
      return !(modulus(step) <= SETTLED * modulus(root.offset));
    });
  return moving.length === 0 ? roots : undefined;
}
