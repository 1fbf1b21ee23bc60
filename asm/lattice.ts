import { add, get, mul, put, spanEnd, spanStart, sub } from './lanes';

/*
 * The collision of src/kernels/planeLattice/grid.ts, in place. Links 0 to 3 share the weight `first`, 4 to 7 share
 * `second`, and link 8 has `third`; all three come multiplied by ω. The drift needs the eight links of the square.
 */

@inline function collideAt(
  links: i32, drifts: bool, one: bool, at: usize, heated: bool, heating: usize,
  p0: usize, p1: usize, p2: usize, p3: usize, p4: usize, p5: usize, p6: usize, p7: usize, p8: usize,
  keep: v128, first: v128, second: v128, third: v128, axialDrift: v128, diagonalDrift: v128,
): void {
  const f0 = get(p0 + at, one), f1 = get(p1 + at, one);
  const f2 = links > 2 ? get(p2 + at, one) : f0, f3 = links > 2 ? get(p3 + at, one) : f0;
  const f4 = links > 4 ? get(p4 + at, one) : f0, f5 = links > 5 ? get(p5 + at, one) : f0;
  const f6 = links > 6 ? get(p6 + at, one) : f0, f7 = links > 6 ? get(p7 + at, one) : f0;
  const f8 = links > 8 ? get(p8 + at, one) : f0;
  let gain = mul(first, links > 2 ? add(add(f0, f1), add(f2, f3)) : add(f0, f1));
  if (links > 4)
    gain = add(gain, mul(second, links > 6 ? add(add(f4, f5), add(f6, f7)) : links > 5 ? add(f4, f5) : f4));
  if (links > 8) gain = add(gain, mul(third, f8));
  if (heated) gain = add(gain, get(heating + at, one));
  if (drifts) {
    const rising = sub(f4, f6), falling = sub(f7, f5);
    const x = add(mul(first, sub(f0, f2)), mul(second, add(rising, falling)));
    const y = add(mul(first, sub(f1, f3)), mul(second, sub(rising, falling)));
    putPair(p0 + at, p2 + at, f0, f2, keep, gain, mul(axialDrift, x), one);
    putPair(p1 + at, p3 + at, f1, f3, keep, gain, mul(axialDrift, y), one);
    putPair(p4 + at, p6 + at, f4, f6, keep, gain, mul(diagonalDrift, add(x, y)), one);
    putPair(p7 + at, p5 + at, f7, f5, keep, gain, mul(diagonalDrift, sub(x, y)), one);
  } else {
    put(p0 + at, add(mul(keep, f0), gain), one);
    put(p1 + at, add(mul(keep, f1), gain), one);
    if (links > 2) put(p2 + at, add(mul(keep, f2), gain), one);
    if (links > 2) put(p3 + at, add(mul(keep, f3), gain), one);
    if (links > 4) put(p4 + at, add(mul(keep, f4), gain), one);
    if (links > 5) put(p5 + at, add(mul(keep, f5), gain), one);
    if (links > 6) put(p6 + at, add(mul(keep, f6), gain), one);
    if (links > 6) put(p7 + at, add(mul(keep, f7), gain), one);
    if (links > 8) put(p8 + at, add(mul(keep, f8), gain), one);
  }
}

/** Two opposite links, which the drift pushes opposite ways. */
@inline function putPair(
  forth: usize, back: usize, f: v128, opposite: v128, keep: v128, gain: v128, drift: v128, one: bool,
): void {
  put(forth, add(mul(keep, f), add(gain, drift)), one);
  put(back, add(mul(keep, opposite), sub(gain, drift)), one);
}

@inline function collideSpans(
  links: i32, drifts: bool, planes: usize, spans: usize, count: i32, heating: usize, rates: usize,
): void {
  const p0 = load<usize>(planes), p1 = load<usize>(planes, 4), p2 = load<usize>(planes, 8);
  const p3 = load<usize>(planes, 12), p4 = load<usize>(planes, 16), p5 = load<usize>(planes, 20);
  const p6 = load<usize>(planes, 24), p7 = load<usize>(planes, 28), p8 = load<usize>(planes, 32);
  const keep = v128.load64_splat(rates), first = v128.load64_splat(rates, 8);
  const second = v128.load64_splat(rates, 16), third = v128.load64_splat(rates, 24);
  const axial = v128.load64_splat(rates, 32), diagonal = v128.load64_splat(rates, 40);
  const heated = heating != 0;
  for (let span = 0; span < count; span++) {
    const end = spanEnd(spans, span);
    let at = spanStart(spans, span);
    // Four pairs at constant offsets share the adding up of their addresses.
    for (; end - at >= 64; at += 64) {
      const q0 = p0 + at, q1 = p1 + at, q2 = p2 + at, q3 = p3 + at, q4 = p4 + at;
      const q5 = p5 + at, q6 = p6 + at, q7 = p7 + at, q8 = p8 + at, h = heating + at;
      collideAt(links, drifts, false, 0, heated, h, q0, q1, q2, q3, q4, q5, q6, q7, q8, keep, first, second, third, axial, diagonal);
      collideAt(links, drifts, false, 16, heated, h, q0, q1, q2, q3, q4, q5, q6, q7, q8, keep, first, second, third, axial, diagonal);
      collideAt(links, drifts, false, 32, heated, h, q0, q1, q2, q3, q4, q5, q6, q7, q8, keep, first, second, third, axial, diagonal);
      collideAt(links, drifts, false, 48, heated, h, q0, q1, q2, q3, q4, q5, q6, q7, q8, keep, first, second, third, axial, diagonal);
    }
    for (; at < end; at += 8)
      collideAt(links, drifts, true, at, heated, heating, p0, p1, p2, p3, p4, p5, p6, p7, p8, keep, first, second, third, axial, diagonal);
  }
}

/**
 * @param heating a plane, or 0 for none
 * @param rates 1 − ω; the three weights times ω; the drift of axial and of diagonal links, over ω
 */
export function collide(
  links: i32, drifts: bool, planes: usize, spans: usize, count: i32, heating: usize, rates: usize,
): void {
  if (drifts) collideSpans(8, true, planes, spans, count, heating, rates);
  else if (links == 2) collideSpans(2, false, planes, spans, count, heating, rates);
  else if (links == 5) collideSpans(5, false, planes, spans, count, heating, rates);
  else if (links == 6) collideSpans(6, false, planes, spans, count, heating, rates);
  else if (links == 8) collideSpans(8, false, planes, spans, count, heating, rates);
  else collideSpans(9, false, planes, spans, count, heating, rates);
}
