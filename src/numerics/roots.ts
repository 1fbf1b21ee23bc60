import { linearSpace } from './arrays';

export type RootSearch =
  | {
      found: true;
      x: number;
      residual: number;
      /** The function steps across zero here and does not pass through it. */ jumps: boolean;
    }
  | { found: false; /** The values seen. */ residuals: number[] };

const SCAN = 8;
const MOST_STEPS = 60;

/**
 * Looks for a zero in 0 … 1 by the Illinois method, after a scan if the ends do not differ in sign. It yields each x and
 * is sent f(x), so the caller may evaluate f as it likes, in a worker too.
 * @param precision in x
 */
export function* searchRoot(precision: number): Generator<number, RootSearch, number> {
  const xs = linearSpace(0, 1, SCAN);
  const residuals: number[] = [];
  residuals[0] = yield 0;
  residuals[SCAN] = yield 1;
  let [low, high] = [0, SCAN];
  for (let i = 1; !(residuals[low] * residuals[high] <= 0); i++) {
    if (i > SCAN) return { found: false, residuals };
    residuals[i] ??= yield xs[i];
    [low, high] = [i - 1, i];
  }
  let [a, b, fa, fb] = [xs[low], xs[high], residuals[low], residuals[high]];
  if (fa === 0) return { found: true, x: a, residual: 0, jumps: false };
  const spread = Math.abs(fb - fa);
  let slope = 0;
  for (
    let step = 0;
    step < MOST_STEPS && Math.abs(fb) > precision * slope && Math.abs(b - a) > 1e-7;
    step++
  ) {
    // Every fourth step bisects, which bounds the cost where f is far from straight.
    const x = step % 4 === 3 ? (a + b) / 2 : b - (fb * (b - a)) / (fb - fa);
    const fx = yield x;
    if (Number.isNaN(fx)) return { found: false, residuals };
    slope = Math.abs(x - b) < 0.02 ? Math.min(spread, Math.abs((fx - fb) / (x - b))) : 0;
    [a, fa] = fx * fb < 0 ? [b, fb] : [a, fa / 2];
    [b, fb] = [x, fx];
  }
  return { found: true, x: b, residual: fb, jumps: Math.abs(fb) > 1e-2 * spread };
}
