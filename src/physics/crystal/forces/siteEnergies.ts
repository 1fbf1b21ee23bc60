/**
 * The energy of one atom and some neighbours, in eV, from the vectors to them, three numbers each, in Å.
 * It adds its gradient in those vectors to `gradient`.
 */
export type SiteEnergy = (vectors: Float64Array, gradient: Float64Array) => number;

/** A potential's constants, in eV and Å. */
export type Constants = Record<string, number>;

const lengthAt = (v: Float64Array, at: number): number =>
  Math.sqrt(v[at] * v[at] + v[at + 1] * v[at + 1] + v[at + 2] * v[at + 2]);

/** Adds slope × the gradient of a vector's length. */
function pull(v: Float64Array, at: number, slope: number, gradient: Float64Array): void {
  const factor = slope / lengthAt(v, at);
  for (let k = at; k < at + 3; k++) gradient[k] += factor * v[k];
}

const cosineAt = (v: Float64Array, a: number, b: number): number =>
  (v[a] * v[b] + v[a + 1] * v[b + 1] + v[a + 2] * v[b + 2]) / (lengthAt(v, a) * lengthAt(v, b));

/** Adds slope × the gradient of the cosine between two vectors. */
function bend(v: Float64Array, a: number, b: number, slope: number, gradient: Float64Array): void {
  const first = lengthAt(v, a);
  const second = lengthAt(v, b);
  const cosine = cosineAt(v, a, b);
  for (let k = 0; k < 3; k++) {
    gradient[a + k] += (slope * (v[b + k] / second - (cosine * v[a + k]) / first)) / first;
    gradient[b + k] += (slope * (v[a + k] / first - (cosine * v[b + k]) / second)) / second;
  }
}

export const lennardJones =
  ({ epsilon, sigma }: Constants): SiteEnergy =>
  (v, gradient) => {
    const r = lengthAt(v, 0);
    const square = (sigma * sigma) / (r * r);
    const sixth = square * square * square;
    pull(v, 0, (24 * epsilon * sixth * (1 - 2 * sixth)) / r, gradient);
    return 4 * epsilon * sixth * (sixth - 1);
  };

export const bornMayer =
  ({ repulsion, repulsionRange }: Constants): SiteEnergy =>
  (v, gradient) => {
    const energy = repulsion * Math.exp(-lengthAt(v, 0) / repulsionRange);
    pull(v, 0, -energy / repulsionRange, gradient);
    return energy;
  };

/** Half of each of the atom's pairs, and the angles at it. */
export const stillingerWeber =
  ({ epsilon, sigma, A, B, lambda, reach, gamma }: Constants): SiteEnergy =>
  (v, gradient) => {
    let energy = 0;
    for (let a = 0; a < v.length; a += 3) {
      const x = lengthAt(v, a) / sigma;
      if (x >= reach) continue;
      const fade = 0.5 * epsilon * A * Math.exp(1 / (x - reach));
      const core = B / (x * x * x * x);
      energy += fade * (core - 1);
      pull(v, a, (fade * ((-4 * core) / x - (core - 1) / (x - reach) ** 2)) / sigma, gradient);
      for (let b = 0; b < a; b += 3) {
        const y = lengthAt(v, b) / sigma;
        if (y >= reach) continue;
        const strength = epsilon * lambda * Math.exp(gamma / (x - reach) + gamma / (y - reach));
        const off = cosineAt(v, a, b) + 1 / 3;
        const angle = strength * off * off;
        energy += angle;
        bend(v, a, b, 2 * strength * off, gradient);
        pull(v, a, (-angle * gamma) / (x - reach) ** 2 / sigma, gradient);
        pull(v, b, (-angle * gamma) / (y - reach) ** 2 / sigma, gradient);
      }
    }
    return energy;
  };

/** Half of each of the atom's bonds, weakened by its others. */
export const tersoff =
  ({ repulsion, attraction, repulsionRange, attractionRange, beta, n, c, d, h }: Constants): SiteEnergy =>
  (v, gradient) => {
    let energy = 0;
    for (let a = 0; a < v.length; a += 3) {
      let zeta = 0;
      for (let b = 0; b < v.length; b += 3) {
        if (b === a) continue;
        const off = (h - cosineAt(v, a, b)) ** 2;
        // c²/d² − c²/(d² + off), without the cancellation.
        zeta += 1 + (c * c * off) / (d * d * (d * d + off));
      }
      const crowding = (beta * zeta) ** n;
      const order = (1 + crowding) ** (-0.5 / n);
      const r = lengthAt(v, a);
      const pushed = 0.5 * repulsion * Math.exp(-r / repulsionRange);
      const drawn = 0.5 * attraction * Math.exp(-r / attractionRange);
      energy += pushed - order * drawn;
      pull(v, a, (order * drawn) / attractionRange - pushed / repulsionRange, gradient);
      for (let b = 0; b < v.length; b += 3) {
        if (b === a) continue;
        const off = h - cosineAt(v, a, b);
        const perZeta = (0.5 * drawn * order * crowding) / ((1 + crowding) * zeta);
        bend(v, a, b, (perZeta * -2 * c * c * off) / (d * d + off * off) ** 2, gradient);
      }
    }
    return energy;
  };
