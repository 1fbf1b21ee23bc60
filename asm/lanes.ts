/*
 * Loops take two doubles at a time. Each body is an inlined function with a constant flag `one`, so the same text also
 * serves the odd double at the end of a span. A span is two 32-bit integers: its first node, and its length.
 */

@inline export function get(at: usize, one: bool): v128 {
  return one ? v128.load64_zero(at) : v128.load(at);
}

@inline export function put(at: usize, value: v128, one: bool): void {
  if (one) v128.store64_lane(at, value, 0);
  else v128.store(at, value);
}

@inline export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

@inline export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

@inline export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** In bytes from the start of a plane. */
@inline export function spanStart(spans: usize, span: i32): usize {
  return load<u32>(spans + 8 * span) << 3;
}

@inline export function spanEnd(spans: usize, span: i32): usize {
  return spanStart(spans, span) + (load<u32>(spans + 8 * span, 4) << 3);
}
