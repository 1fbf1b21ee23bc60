import { add, mul } from './lanes';

/* `planes` is a table of addresses. A slot is two 32-bit integers: a plane, and a node in it. */

@inline function addressOf(planes: usize, slot: usize): usize {
  return load<u32>(planes + (load<u32>(slot) << 2)) + (load<u32>(slot, 4) << 3);
}

/** value ← kept·value + constant + Σ weight·slot, for each gate. `ends` counts the terms up to each gate's last. */
export function evaluateGates(
  planes: usize, count: i32, ends: usize, slots: usize, weights: usize, constants: usize, values: usize, kept: f64,
): void {
  let term: usize = 0;
  for (let gate = 0; gate < count; gate++) {
    let total = load<f64>(constants + 8 * gate);
    for (const end = load<u32>(ends + 4 * gate) << 3; term < end; term += 8)
      total += load<f64>(weights + term) * load<f64>(addressOf(planes, slots + term));
    store<f64>(values + 8 * gate, total + kept * load<f64>(values + 8 * gate));
  }
}

/** slot ← the value of its gate. */
export function setSlots(planes: usize, count: i32, slots: usize, gates: usize, values: usize): void {
  for (let n = 0; n < count; n++)
    store<f64>(addressOf(planes, slots + 8 * n), load<f64>(values + (load<u32>(gates + 4 * n) << 3)));
}

/** slot += factor × the value of its gate. */
export function feedSlots(planes: usize, count: i32, slots: usize, gates: usize, factors: usize, values: usize): void {
  for (let n = 0; n < count; n++) {
    const at = addressOf(planes, slots + 8 * n);
    const value = load<f64>(values + (load<u32>(gates + 4 * n) << 3));
    store<f64>(at, load<f64>(at) + load<f64>(factors + 8 * n) * value);
  }
}

/** Three weighted sums over the planes, into three planes at `out`. `nodes` is even; `weights` has three a plane. */
export function moments(planes: usize, count: i32, weights: usize, nodes: i32, out: usize): void {
  const size = (<usize>nodes) << 3;
  for (let at: usize = 0; at < size; at += 16) {
    let mean = f64x2.splat(0), alongX = mean, alongY = mean;
    for (let plane = 0, weight = weights; plane < count; plane++, weight += 24) {
      const f = v128.load(<usize>load<u32>(planes + 4 * plane) + at);
      mean = add(mean, mul(f, v128.load64_splat(weight)));
      alongX = add(alongX, mul(f, v128.load64_splat(weight, 8)));
      alongY = add(alongY, mul(f, v128.load64_splat(weight, 16)));
    }
    v128.store(out + at, mean);
    v128.store(out + size + at, alongX);
    v128.store(out + 2 * size + at, alongY);
  }
}
