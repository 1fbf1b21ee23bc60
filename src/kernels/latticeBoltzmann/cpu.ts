import type { Kernel } from '../choose';
import { ROWS, type LatticeGrid } from './grid';

/** The reference kernel. Its source is the light that each cell takes in a step, J/m³. */
export function latticeOnCpu({ cells, carriers, coupling, start, vary }: LatticeGrid): Kernel<Float64Array> {
  const block = ROWS.count * cells;
  const state = new Float64Array(carriers.length * block);
  const last = (carriers.length - 1) * block;
  const coefficients = new Float64Array(5);

  function collide(heating: Float64Array): void {
    for (let i = 0; i < cells; i++) {
      const first = state[i] + state[cells + i];
      const second = state[last + i] + state[last + cells + i];
      for (let c = 0; c < carriers.length; c++) {
        const { capacity, sommerfeld, conduction, ratioLaw } = carriers[c];
        coefficients[2 * c] = capacity + sommerfeld * (start + first);
        coefficients[2 * c + 1] = ratioLaw ? (conduction * (start + first)) / (start + second) : conduction;
      }
      coefficients[4] = coupling;
      vary?.(first, second, coefficients);
      const passed = coefficients[4] * (first - second);
      for (let c = 0, at = i; c < carriers.length; c++, at += block) {
        const capacity = coefficients[2 * c];
        const b = 1 / ((2 * coefficients[2 * c + 1]) / capacity + 1 + carriers[c].lag);
        const a = carriers[c].lag * b;
        const excess = (state[at] - state[at + cells]) / 2;
        const source = c === 0 ? heating[i] - passed : passed;
        const even = (source - a * state[at + ROWS.source * cells]) / (2 * capacity);
        const odd = 2 * a * state[at + ROWS.excess * cells] - 2 * (a + b) * excess;
        state[at + ROWS.forwardChange * cells] = a * state[at + ROWS.forwardChange * cells] + even + odd;
        state[at + ROWS.backwardChange * cells] = a * state[at + ROWS.backwardChange * cells] + even - odd;
        state[at + ROWS.excess * cells] = excess;
        state[at + ROWS.source * cells] = source;
      }
    }
  }

  /** What would leave through a face bounces back. */
  function stream(at: number): void {
    for (let i = at; i < at + 2 * cells; i++) state[i] += state[i + 2 * cells];
    const [atBack, atFront] = [state[at + cells - 1], state[at + cells]];
    state.copyWithin(at + 1, at, at + cells - 1);
    state.copyWithin(at + cells, at + cells + 1, at + 2 * cells);
    state[at] = atFront;
    state[at + 2 * cells - 1] = atBack;
  }

  return {
    advance(from, to, heatingAt) {
      for (let step = from; step < to; step++) {
        collide(heatingAt(step));
        for (let at = 0; at < state.length; at += block) stream(at);
      }
    },
    read: () => state,
    load: (saved) => state.set(saved),
    dispose() {},
  };
}
