import { add, get, mul, put, spanEnd, spanStart } from './lanes';

/*
 * The upwind step of src/kernels/ordinates/grid.ts, for two directions of one quadrant and one weight, f and g, which
 * share the loads of `gain` and `mean`. It works in place, and goes through memory in one sense, which the prefetcher
 * follows: `down` or up, whichever is against the wind in y. If that is with the wind in x, the cell behind has been
 * overwritten, and its old value is `carried` in a register. Pointers lie one double before their cells, so that every
 * offset is a constant that is not negative.
 */

@inline function upwindInX(down: bool, carried: bool, one: bool, at: usize, own: v128, last: v128): v128 {
  if (!carried) return get(down ? at - 8 : at + 8, one);
  if (down) return one ? last : v128.shuffle<f64>(own, last, 1, 2);
  return v128.shuffle<f64>(last, own, 1, 2);
}

@inline function pairAt(
  down: bool, carried: bool, one: bool, at: usize, f: usize, fY: usize, g: usize, gY: usize, gain: usize, mean: usize,
  ownF: v128, lastF: v128, ownG: v128, lastG: v128,
  keepF: v128, xF: v128, yF: v128, keepG: v128, xG: v128, yG: v128, weight: v128,
): void {
  const gained = get(gain + at, one);
  const movedF = add(mul(xF, upwindInX(down, carried, one, f + at, ownF, lastF)), mul(yF, get(fY + at, one)));
  const nextF = add(add(mul(keepF, ownF), gained), movedF);
  put(f + at, nextF, one);
  const movedG = add(mul(xG, upwindInX(down, carried, one, g + at, ownG, lastG)), mul(yG, get(gY + at, one)));
  const nextG = add(add(mul(keepG, ownG), gained), movedG);
  put(g + at, nextG, one);
  put(mean + at, add(get(mean + at, one), mul(weight, add(nextF, nextG))), one);
}

@inline function sweep(
  down: bool, carried: bool, spans: usize, count: i32, first: usize, second: usize, toY: i32, gains: usize, means: usize,
  keepF: v128, xF: v128, yF: v128, keepG: v128, xG: v128, yG: v128, w: v128,
): void {
  for (let n = 0; n < count; n++) {
    const span = down ? count - 1 - n : n;
    let start = spanStart(spans, span), end = spanEnd(spans, span);
    // The node beyond a span holds 0.
    let lastF = f64x2.splat(0), lastG = lastF;
    for (; end - start >= 64; down ? (end -= 64) : (start += 64)) {
      const at = (down ? end - 64 : start) - 8;
      const f = first + at, g = second + at, fY = f + toY, gY = g + toY, gain = gains + at, mean = means + at;
      const f1 = v128.load(f + (down ? 56 : 8)), g1 = v128.load(g + (down ? 56 : 8));
      pairAt(down, carried, false, down ? 56 : 8, f, fY, g, gY, gain, mean, f1, lastF, g1, lastG, keepF, xF, yF, keepG, xG, yG, w);
      const f2 = v128.load(f + (down ? 40 : 24)), g2 = v128.load(g + (down ? 40 : 24));
      pairAt(down, carried, false, down ? 40 : 24, f, fY, g, gY, gain, mean, f2, f1, g2, g1, keepF, xF, yF, keepG, xG, yG, w);
      const f3 = v128.load(f + (down ? 24 : 40)), g3 = v128.load(g + (down ? 24 : 40));
      pairAt(down, carried, false, down ? 24 : 40, f, fY, g, gY, gain, mean, f3, f2, g3, g2, keepF, xF, yF, keepG, xG, yG, w);
      lastF = v128.load(f + (down ? 8 : 56));
      lastG = v128.load(g + (down ? 8 : 56));
      pairAt(down, carried, false, down ? 8 : 56, f, fY, g, gY, gain, mean, lastF, f3, lastG, g3, keepF, xF, yF, keepG, xG, yG, w);
    }
    for (; start < end; down ? (end -= 8) : (start += 8)) {
      const at = (down ? end - 8 : start) - 8, f = first + at, g = second + at;
      const ownF = v128.load64_splat(f + 8), ownG = v128.load64_splat(g + 8);
      pairAt(down, carried, true, 8, f, f + toY, g, g + toY, gains + at, means + at, ownF, lastF, ownG, lastG, keepF, xF, yF, keepG, xG, yG, w);
      lastF = ownF;
      lastG = ownG;
    }
  }
}

/** `toX` and `toY` are the bytes to the upwind neighbours; `xF` … `yG` are the cells that each crosses in a step. */
export function upwind(
  spans: usize, count: i32, f: usize, g: usize, toX: i32, toY: i32, gain: usize, mean: usize,
  rate: f64, xF: f64, yF: f64, xG: f64, yG: f64, weight: f64,
): void {
  const keepF = f64x2.splat(1 - rate - xF - yF), keepG = f64x2.splat(1 - rate - xG - yG), w = f64x2.splat(weight);
  const a = f64x2.splat(xF), b = f64x2.splat(yF), c = f64x2.splat(xG), d = f64x2.splat(yG);
  if (toY < 0 && toX < 0) sweep(true, false, spans, count, f, g, toY, gain, mean, keepF, a, b, keepG, c, d, w);
  else if (toY < 0) sweep(true, true, spans, count, f, g, toY, gain, mean, keepF, a, b, keepG, c, d, w);
  else if (toX < 0) sweep(false, true, spans, count, f, g, toY, gain, mean, keepF, a, b, keepG, c, d, w);
  else sweep(false, false, spans, count, f, g, toY, gain, mean, keepF, a, b, keepG, c, d, w);
}
