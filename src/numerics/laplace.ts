import { complex, squaredModulus, type Complex } from './complex';

/*
 * Laplace inversion along a vertical line, which stays clear of every pole and branch cut. For times up to a window T:
 *   θ(t) = Re Σ′ θ(sⱼ)·exp(sⱼ·t − 36 (j/N)⁸)/(2T),   sⱼ = (6 + iπj/2)/T,   j = 0 … N − 1, the first term halved.
 * The filter stops the ringing from a jump at t = 0. Each window serves the times from a third of it up.
 */
export const WINDOW_RATIO = 3;

export const abscissa = (j: number, window: number): Complex =>
  complex(6 / window, (Math.PI * j) / 2 / window);

/** The window that serves a time, among those that end at `latest`. */
export const windowOf = (time: number, latest: number): number =>
  latest / WINDOW_RATIO ** Math.floor(Math.log(latest / time) / Math.log(WINDOW_RATIO));

/** What multiplies θ(sⱼ)·exp(sⱼ·t). */
export const termWeight = (j: number, terms: number, window: number): number =>
  Math.exp(-36 * (j / terms) ** 8) / (j === 0 ? 4 : 2) / window;

/**
 * θ(t) over one window, from the real and imaginary parts of θ(sⱼ), which it overwrites. The jump at t = 0, as the last
 * term shows it, is taken out of the series and added back exactly, which gains about two digits.
 */
export function inverseIn(window: number, re: Float64Array, im: Float64Array): (time: number) => number {
  const terms = re.length;
  const last = abscissa(terms - 1, window);
  const jump = last.re * re[terms - 1] - last.im * im[terms - 1];
  for (let j = 0; j < terms; j++) {
    const s = abscissa(j, window);
    const step = jump / squaredModulus(s);
    const weight = termWeight(j, terms, window);
    re[j] = weight * (re[j] - step * s.re);
    im[j] = weight * (im[j] + step * s.im);
  }
  return (time) => jump + seriesAt(re, im, window, time);
}

/** The sum of weighted terms, by Horner's rule. */
function seriesAt(re: Float64Array, im: Float64Array, window: number, time: number): number {
  const first = abscissa(1, window);
  const cosine = Math.cos(first.im * time);
  const sine = Math.sin(first.im * time);
  let a = 0;
  let b = 0;
  for (let j = re.length - 1; j >= 0; j--) {
    const turned = a * cosine - b * sine + re[j];
    b = a * sine + b * cosine + im[j];
    a = turned;
  }
  return a * Math.exp(first.re * time);
}

/**
 * The inverse transform of (a·s + b)/(A·s² + B·s + C), in closed form, however far apart its two rates are.
 * No coefficient of the denominator is negative, and a is 0 if A is.
 */
export function twoPoleInverse(
  [a, b]: readonly [number, number],
  [A, B, C]: readonly [number, number, number],
): (time: number) => number {
  if (A === 0) return (time) => (b / B) * Math.exp((-C / B) * time);
  const damping = B / A / 2;
  const excess = damping ** 2 - C / A;
  const root = Math.sqrt(Math.abs(excess));
  return (time) => {
    if (excess > 0) {
      const fast = damping + root;
      const slow = C / A / fast;
      const impulse = (Math.exp(-slow * time) * -Math.expm1(-2 * root * time)) / (2 * root);
      return (a * (Math.exp(-fast * time) - slow * impulse) + b * impulse) / A;
    }
    const impulse = root > 0 ? Math.sin(root * time) / root : time;
    return (Math.exp(-damping * time) * (a * (Math.cos(root * time) - damping * impulse) + b * impulse)) / A;
  };
}
