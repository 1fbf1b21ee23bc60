import { mirror, MODES, type SlabSweep } from './slabSweep';

/** The solution u of an element's tridiagonal system for a unit right-hand side in one mode. */
function unitResponse(pivots: Float64Array, p: number, mode: number, u: Float64Array): void {
  for (let i = 0, y = 0; i < MODES; i++) u[i] = y = ((i === mode ? 1 : 0) - y) * pivots[p + i];
  for (let i = MODES - 2; i >= 0; i--) u[i] += pivots[p + i] * u[i + 1];
}

export interface ResponseSink {
  /** ∂(T + h·⟨vμ ∂f/∂x⟩)[row] / ∂moments[column] */
  balance(row: number, column: number, value: number): void;
  /** ∂(what arrives at a wall) / ∂moments[column] */
  arrival(side: number, column: number, value: number): void;
}

/**
 * How a sweep depends on a slab's moments (front emission, modes of T, back emission). With it, a stage is one direct
 * solve, where iterating on the scattering would take thousands of sweeps in a thick layer.
 */
export function slabResponse(sweep: SlabSweep, h: number, sink: ResponseSink): void {
  const { elements, directions, pivots, cosines, weights, widths, scattered, slab } = sweep;
  // By element and direction: what a unit inflow adds to the balance, what passes through, and what T sends out.
  const fromInflow = new Float64Array(pivots.length);
  const passing = new Float64Array(elements * directions);
  const sent = new Float64Array(pivots.length);
  const u = new Float64Array(MODES);
  const block = new Float64Array(MODES * MODES);

  for (let e = 0; e < elements; e++) {
    block.fill(0);
    for (let d = 0; d < directions; d++) {
      const p = (e * directions + d) * MODES;
      const streaming = (h * slab.velocity * cosines[d] * weights[d]) / widths[e];
      for (let j = 0; j < MODES; j++) {
        unitResponse(pivots, p, j, u);
        sent[p + j] = 2 * scattered[e] * u[0];
        for (let i = 0; i < MODES; i++) block[i * MODES + j] += (2 * i + 1) * streaming * scattered[e] * u[i];
        if (j > 0) continue;
        passing[e * directions + d] = 1 - 2 * u[0];
        for (let i = 0; i < MODES; i++) fromInflow[p + i] = -(2 * i + 1) * streaming * u[i];
      }
    }
    // The two headings add up in modes of equal parity, and cancel in the others.
    for (let i = 0; i < MODES; i++) {
      for (let j = i % 2; j < MODES; j += 2)
        sink.balance(1 + e * MODES + i, 1 + e * MODES + j, (i === j ? 1 : 0) + 2 * block[i * MODES + j]);
    }
  }

  const flying = new Float64Array(directions);
  /** Follows what `flying` holds from the n-th element along its heading to the far wall. */
  function follow(heading: number, firstN: number, column: number): void {
    for (let n = firstN; n < elements; n++) {
      const e = heading === 0 ? n : elements - 1 - n;
      let b0 = 0;
      let b1 = 0;
      let b2 = 0;
      let b3 = 0;
      let left = 0;
      for (let d = 0, p = e * directions * MODES; d < directions; d++, p += MODES) {
        const amount = flying[d];
        b0 += amount * fromInflow[p];
        b1 += amount * fromInflow[p + 1];
        b2 += amount * fromInflow[p + 2];
        b3 += amount * fromInflow[p + 3];
        flying[d] = amount * passing[e * directions + d];
        left += Math.abs(flying[d]);
      }
      const row = 1 + e * MODES;
      sink.balance(row, column, b0);
      sink.balance(row + 1, column, mirror(heading, 1) * b1);
      sink.balance(row + 2, column, b2);
      sink.balance(row + 3, column, mirror(heading, 3) * b3);
      if (left < 1e-30) return;
    }
    let arriving = 0;
    for (let d = 0; d < directions; d++) arriving += 2 * weights[d] * cosines[d] * flying[d];
    sink.arrival(1 - heading, column, arriving);
  }

  for (let heading = 0; heading < 2; heading++) {
    flying.fill(1);
    follow(heading, 0, heading * (elements * MODES + 1));
    for (let n = 0; n < elements; n++) {
      const e = heading === 0 ? n : elements - 1 - n;
      for (let j = 0; j < MODES; j++) {
        for (let d = 0; d < directions; d++)
          flying[d] = mirror(heading, j) * sent[(e * directions + d) * MODES + j];
        follow(heading, n + 1, 1 + e * MODES + j);
      }
    }
  }
}
