import { DenseMatrix } from '../../numerics/dense';
import { crowdedGauss } from '../../numerics/quadrature';

/** The flux along a film, as a share of that in the bulk under the same gradient. */
export interface FlowProfile {
  /** At a depth. */
  at(depth: number): number;
  mean: number;
}

/** The share that each face reflects like a mirror. The rest leaves it evenly, and carries no heat along it. */
export type Specularities = readonly [front: number, back: number];

/** Cosines to the film's normal, weighted by the 3(1 − μ²)/2 with which each carries heat along it. */
function directions(thickness: number, meanFreePath: number, perPanel: number) {
  const { nodes, weights } = crowdedGauss(
    Math.max(1e-9, 0.02 * Math.min(1, thickness / meanFreePath)),
    perPanel,
  );
  return {
    cosines: [...nodes],
    weights: [...nodes].map((cosine, i) => 1.5 * (1 - cosine ** 2) * weights[i]),
  };
}

/** 1 − (1 − e^(−z))/z, keeping its digits for small z. */
export const meanRise = (z: number): number =>
  z < 1e-3 ? z / 2 - z ** 2 / 6 + z ** 3 / 24 : 1 + Math.expm1(-z) / z;

/** Fuchs and Sondheimer's film: each ray regains the bulk's flux exponentially from the face that it last met. */
export function resistiveFlow(
  thickness: number,
  meanFreePath: number,
  [front, back]: Specularities,
  perPanel = 6,
): FlowProfile {
  const { cosines, weights } = directions(thickness, meanFreePath, perPanel);
  const rays = cosines.map((cosine, i) => {
    const reach = meanFreePath * cosine;
    const gained = -Math.expm1(-thickness / reach);
    const bounces = 1 - front * back + front * back * gained * (2 - gained);
    /** What a ray still carries as it leaves a face. */
    const leaving = (own: number, other: number) => (own * gained * (1 + other * (1 - gained))) / bounces;
    return { reach, weight: weights[i] / 2, starts: [leaving(front, back), leaving(back, front)] };
  });
  const total = (regained: (reach: number, side: number) => number) => {
    let flux = 0;
    for (const { reach, weight, starts } of rays)
      for (const side of [0, 1]) flux += weight * (starts[side] + (1 - starts[side]) * regained(reach, side));
    return flux;
  };
  return {
    at: (depth) => total((reach, side) => -Math.expm1(-(side === 0 ? depth : thickness - depth) / reach)),
    mean: total((reach) => meanRise(thickness / reach)),
  };
}

/**
 * The decay length ν above the cosine `pole` and below the next, from Σ w·μ²/(ν² − μ²) = ratio. It is found as an offset
 * from the cosine, since it may lie within rounding of it.
 */
function offsetOfRoot(cosines: number[], weights: number[], ratio: number, pole: number): number {
  const base = cosines[pole];
  let [low, high] = [1e-60, (cosines[pole + 1] ?? 2 + Math.sqrt(1 / ratio)) - base];
  for (let i = 0; i < 64; i++) {
    const offset = Math.sqrt(low * high);
    let excess = -ratio;
    cosines.forEach(
      (mu, d) => (excess += (weights[d] * mu * mu) / ((base - mu + offset) * (base + mu + offset))),
    );
    [low, high] = excess > 0 ? [offset, high] : [low, offset];
  }
  return low;
}

/**
 * Callaway's film, exact across it. Normal collisions hand a ray's flux on to all the others, so the shortfall from
 * the bulk's flux is a sum of modes exp(−depth/(ν·Λ)), with 1/Λ the sum of both inverse free paths.
 */
export function callawayFlow(
  thickness: number,
  resistive: number,
  normal: number,
  specularities: Specularities,
  perPanel = 6,
): FlowProfile {
  const combined = 1 / (1 / resistive + 1 / normal);
  const { cosines, weights } = directions(thickness, combined, perPanel);
  const n = cosines.length;
  const modes = cosines.map((base, pole) => {
    const offset = offsetOfRoot(cosines, weights, normal / resistive, pole);
    const length = (base + offset) * combined;
    // Along the decay and against it, scaled so that the largest is about 1.
    const onward = cosines.map((mu) => offset / (base - mu + offset));
    const against = cosines.map((mu) => offset / (base + mu + offset));
    const flux = weights.reduce((total, weight, d) => total + (weight * (onward[d] + against[d])) / 2, 0);
    return { length, onward, against, flux, across: Math.exp(-thickness / length) };
  });
  const matrix = new DenseMatrix(2 * n);
  const amounts = new Float64Array(2 * n);
  specularities.forEach((p, side) => {
    amounts.fill(1 - p, side * n, (side + 1) * n);
    modes.forEach(({ onward, against, across }, m) => {
      for (let d = 0; d < n; d++) {
        matrix.entries[(side * n + m) * 2 * n + side * n + d] = onward[d] - p * against[d];
        matrix.entries[((1 - side) * n + m) * 2 * n + side * n + d] = across * (against[d] - p * onward[d]);
      }
    });
  });
  matrix.factor();
  matrix.solve(amounts);
  const total = (left: (length: number, side: number) => number) =>
    modes.reduce(
      (flux, mode, m) =>
        flux - mode.flux * (amounts[m] * left(mode.length, 0) + amounts[n + m] * left(mode.length, 1)),
      1,
    );
  return {
    at: (depth) => total((length, side) => Math.exp(-(side === 0 ? depth : thickness - depth) / length)),
    mean: total((length) => 1 - meanRise(thickness / length)),
  };
}

/**
 * Poiseuille flow: q = q_bulk + (Λ_C·Λ_R/5)·q″, with the slip q = (8/15)·Λ_C·∂q/∂n at a diffuse face. A face that is in
 * part a mirror slips further by Maxwell's (1 + p)/(1 − p).
 */
export function viscousFlow(
  thickness: number,
  resistive: number,
  normal: number,
  specularities: Specularities,
): FlowProfile {
  const combined = 1 / (1 / resistive + 1 / normal);
  const length = Math.sqrt((combined * resistive) / 5);
  const across = Math.exp(-thickness / length);
  const [front, back] = specularities.map((p) => {
    const [stick, slip] = [1 - p, ((8 / 15) * (1 + p) * combined) / length];
    return { stick, own: stick + slip, other: across * (stick - slip) };
  });
  const determinant = front.own * back.own - front.other * back.other;
  const ofFront = (front.stick * back.own - back.stick * front.other) / determinant;
  const ofBack = (back.stick * front.own - front.stick * back.other) / determinant;
  return {
    at: (depth) => 1 - ofFront * Math.exp(-depth / length) - ofBack * Math.exp((depth - thickness) / length),
    mean: 1 - (ofFront + ofBack) * (1 - meanRise(thickness / length)),
  };
}
