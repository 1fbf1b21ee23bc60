import { add, get, mul, put, spanEnd, spanStart, sub } from './lanes';

/*
 * The steps of src/kernels/ordinates/grid.ts, for one direction in one material at a time. `toX` and `toY` are the
 * bytes from a cell to its upwind neighbours, and `cx` and `cy` the cells that the direction crosses in a step.
 */

/** gain ← rate·T + heating, and T ← 0, ready to be summed afresh. */
export function prepareGain(spans: usize, count: i32, mean: usize, heating: usize, gain: usize, rate: f64): void {
  for (let span = 0; span < count; span++)
    for (let at = spanStart(spans, span), end = spanEnd(spans, span); at < end; at += 8) {
      store<f64>(gain + at, rate * load<f64>(mean + at) + load<f64>(heating + at));
      store<f64>(mean + at, 0);
    }
}

@inline function upwindAt(
  one: bool, at: usize, f: usize, fromX: usize, fromY: usize, gain: usize, mean: usize,
  keep: v128, cx: v128, cy: v128, weight: v128,
): void {
  const next = add(
    add(mul(keep, get(f + at, one)), get(gain + at, one)),
    add(mul(cx, get(fromX + at, one)), mul(cy, get(fromY + at, one))),
  );
  put(f + at, next, one);
  put(mean + at, add(get(mean + at, one), mul(weight, next)), one);
}

/** In place: it works against the wind, so a cell's upwind neighbours are still as they were. */
export function upwind(
  spans: usize, count: i32, f: usize, toX: i32, toY: i32, gain: usize, mean: usize,
  rate: f64, cx: f64, cy: f64, weight: f64,
): void {
  const keep = f64x2.splat(1 - rate - cx - cy), x = f64x2.splat(cx), y = f64x2.splat(cy), w = f64x2.splat(weight);
  const fromX = f + toX, fromY = f + toY;
  const hop: i32 = toX < 0 ? -16 : 16;
  for (let n = 0; n < count; n++) {
    const span = toY < 0 ? count - 1 - n : n;
    const start = spanStart(spans, span), end = spanEnd(spans, span);
    let at = toX < 0 ? end - 16 : start;
    let pairs = (end - start) >> 4;
    for (; pairs > 1; pairs -= 2, at += 2 * hop) {
      upwindAt(false, at, f, fromX, fromY, gain, mean, keep, x, y, w);
      upwindAt(false, at + hop, f, fromX, fromY, gain, mean, keep, x, y, w);
    }
    if (pairs) upwindAt(false, at, f, fromX, fromY, gain, mean, keep, x, y, w);
    if ((end - start) & 8) upwindAt(true, toX < 0 ? start : end - 8, f, fromX, fromY, gain, mean, keep, x, y, w);
  }
}

@inline function blend(one: bool, f: usize, mean: usize, keep: v128, rate: v128): v128 {
  return add(mul(keep, get(f, one)), mul(rate, get(mean, one)));
}

/** Twice the change across a cell, downwind. Beside a wall, where `known` has no bits set, it is one-sided. */
@inline function doubleSlope(
  one: bool, limited: bool, centre: v128, f: usize, mean: usize, known: usize, to: i32, keep: v128, rate: v128,
): v128 {
  const hasBack = get(known + to, one), hasFront = get(known - to, one);
  const behind = v128.and(sub(centre, blend(one, f + to, mean + to, keep, rate)), hasBack);
  const ahead = v128.and(sub(blend(one, f - to, mean - to, keep, rate), centre), hasFront);
  const back = v128.or(behind, v128.andnot(ahead, hasBack)), front = v128.or(ahead, v128.andnot(behind, hasFront));
  if (!limited) return add(back, front);
  const product = mul(back, front);
  return v128.and(f64x2.div(mul(f64x2.splat(4), product), add(back, front)), f64x2.gt(product, f64x2.splat(0)));
}

@inline function facesAt(
  one: bool, limited: bool, at: usize, f: usize, mean: usize, heating: usize, known: usize, toX: i32, toY: i32,
  faceX: usize, faceY: usize, keep: v128, rate: v128, backX: v128, backY: v128,
): void {
  const centre = blend(one, f + at, mean + at, keep, rate);
  const x = doubleSlope(one, limited, centre, f + at, mean + at, known + at, toX, keep, rate);
  const y = doubleSlope(one, limited, centre, f + at, mean + at, known + at, toY, keep, rate);
  const heated = add(centre, mul(f64x2.splat(0.5), get(heating + at, one)));
  const traced = sub(heated, add(mul(backX, x), mul(backY, y)));
  put(faceX + at, add(traced, mul(f64x2.splat(0.25), x)), one);
  put(faceY + at, add(traced, mul(f64x2.splat(0.25), y)), one);
}

/** What reaches each cell's two downwind faces at the half step. */
export function dugksFaces(
  spans: usize, count: i32, f: usize, toX: i32, toY: i32, mean: usize, heating: usize, known: usize,
  faceX: usize, faceY: usize, limited: bool, rate: f64, cx: f64, cy: f64,
): void {
  const keep = f64x2.splat(1 - rate), r = f64x2.splat(rate), x = f64x2.splat(cx / 4), y = f64x2.splat(cy / 4);
  for (let span = 0; span < count; span++) {
    const end = spanEnd(spans, span);
    let at = spanStart(spans, span);
    for (; at + 8 < end; at += 16)
      facesAt(false, limited, at, f, mean, heating, known, toX, toY, faceX, faceY, keep, r, x, y);
    if (at < end) facesAt(true, limited, at, f, mean, heating, known, toX, toY, faceX, faceY, keep, r, x, y);
  }
}

@inline function transportAt(
  one: bool, at: usize, f: usize, toX: i32, toY: i32, gain: usize, mean: usize, faceX: usize, faceY: usize,
  riseX: usize, riseY: usize, keep: v128, cx: v128, cy: v128, weight: v128, weightX: v128, weightY: v128,
): void {
  const x = sub(get(faceX + at, one), get(faceX + at + toX, one));
  const y = sub(get(faceY + at, one), get(faceY + at + toY, one));
  const next = sub(add(mul(keep, get(f + at, one)), get(gain + at, one)), add(mul(cx, x), mul(cy, y)));
  put(f + at, next, one);
  put(mean + at, add(get(mean + at, one), mul(weight, next)), one);
  put(riseX + at, add(get(riseX + at, one), mul(weightX, x)), one);
  put(riseY + at, add(get(riseY + at, one), mul(weightY, y)), one);
}

/** Collides, and moves what crosses the faces unscattered. It sums the rise of the faces' mean across each cell. */
export function dugksTransport(
  spans: usize, count: i32, f: usize, toX: i32, toY: i32, gain: usize, mean: usize, faceX: usize, faceY: usize,
  riseX: usize, riseY: usize, rate: f64, cx: f64, cy: f64, weight: f64,
): void {
  const keep = f64x2.splat(1 - rate), x = f64x2.splat(cx), y = f64x2.splat(cy), w = f64x2.splat(weight);
  const wx = f64x2.splat(toX < 0 ? weight : -weight), wy = f64x2.splat(toY < 0 ? weight : -weight);
  for (let span = 0; span < count; span++) {
    const end = spanEnd(spans, span);
    let at = spanStart(spans, span);
    for (; at + 8 < end; at += 16)
      transportAt(false, at, f, toX, toY, gain, mean, faceX, faceY, riseX, riseY, keep, x, y, w, wx, wy);
    if (at < end) transportAt(true, at, f, toX, toY, gain, mean, faceX, faceY, riseX, riseY, keep, x, y, w, wx, wy);
  }
}

@inline function scatteredAt(one: bool, at: usize, f: usize, riseX: usize, riseY: usize, cx: v128, cy: v128): void {
  const moved = add(mul(cx, get(riseX + at, one)), mul(cy, get(riseY + at, one)));
  put(f + at, sub(get(f + at, one), moved), one);
}

/** Moves what crosses the faces in equilibrium. Here `cx` and `cy` have their signs. */
export function dugksScattered(spans: usize, count: i32, f: usize, riseX: usize, riseY: usize, cx: f64, cy: f64): void {
  const x = f64x2.splat(cx), y = f64x2.splat(cy);
  for (let span = 0; span < count; span++) {
    const end = spanEnd(spans, span);
    let at = spanStart(spans, span);
    for (; at + 8 < end; at += 16) scatteredAt(false, at, f, riseX, riseY, x, y);
    if (at < end) scatteredAt(true, at, f, riseX, riseY, x, y);
  }
}
