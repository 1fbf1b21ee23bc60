import { add, get, mul, put, spanEnd, spanStart, sub } from './lanes';

/*
 * The DUGKS step of src/kernels/ordinates/grid.ts, for one direction in one material at a time. `toX` and `toY` are the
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

/** out ← f + rate·(T − f), from the byte `start` to `end`, or one double further. */
export function blend(start: usize, end: usize, f: usize, mean: usize, out: usize, rate: f64): void {
  const keep = f64x2.splat(1 - rate), r = f64x2.splat(rate);
  for (let at = start; at < end; at += 16)
    v128.store(out + at, add(mul(keep, v128.load(f + at)), mul(r, v128.load(mean + at))));
}

/** Half the change across a cell, downwind. Beside a wall, where `known` has no bits set, it is one-sided. */
@inline function halfSlope(one: bool, limited: bool, walled: bool, centre: v128, f: usize, known: usize, to: i32): v128 {
  let back = sub(centre, get(f + to, one)), front = sub(get(f - to, one), centre);
  if (walled) {
    const hasBack = get(known + to, one), hasFront = get(known - to, one);
    back = v128.bitselect(back, v128.and(front, hasFront), hasBack);
    front = v128.bitselect(front, back, hasFront);
  }
  if (!limited) return mul(f64x2.splat(0.25), add(back, front));
  const product = mul(back, front);
  return v128.and(f64x2.div(product, add(back, front)), f64x2.gt(product, f64x2.splat(0)));
}

@inline function facesAt(
  one: bool, limited: bool, walled: bool, at: usize, f: usize, heating: usize, known: usize, toX: i32, toY: i32,
  faceX: usize, faceY: usize, cx: v128, cy: v128,
): void {
  const centre = get(f + at, one);
  const x = halfSlope(one, limited, walled, centre, f + at, known + at, toX);
  const y = halfSlope(one, limited, walled, centre, f + at, known + at, toY);
  let traced = sub(centre, add(mul(cx, x), mul(cy, y)));
  if (heating) traced = add(traced, mul(f64x2.splat(0.5), get(heating + at, one)));
  put(faceX + at, add(traced, x), one);
  put(faceY + at, add(traced, y), one);
}

@inline function facesOver(
  limited: bool, walled: bool, spans: usize, count: i32, f: usize, toX: i32, toY: i32, heating: usize, known: usize,
  faceX: usize, faceY: usize, cx: v128, cy: v128,
): void {
  for (let span = 0; span < count; span++) {
    const end = spanEnd(spans, span);
    let at = spanStart(spans, span);
    for (; at + 8 < end; at += 16) facesAt(false, limited, walled, at, f, heating, known, toX, toY, faceX, faceY, cx, cy);
    if (at < end) facesAt(true, limited, walled, at, f, heating, known, toX, toY, faceX, faceY, cx, cy);
  }
}

/**
 * What reaches each cell's two downwind faces at the half step.
 * @param heating a plane, or 0 for none
 * @param known a plane, or 0 if none of these cells lies beside a wall
 */
export function dugksFaces(
  spans: usize, count: i32, f: usize, toX: i32, toY: i32, heating: usize, known: usize,
  faceX: usize, faceY: usize, limited: bool, cx: f64, cy: f64,
): void {
  const x = f64x2.splat(cx), y = f64x2.splat(cy);
  if (known) facesOver(limited, true, spans, count, f, toX, toY, heating, known, faceX, faceY, x, y);
  else if (limited) facesOver(true, false, spans, count, f, toX, toY, heating, known, faceX, faceY, x, y);
  else facesOver(false, false, spans, count, f, toX, toY, heating, known, faceX, faceY, x, y);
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
