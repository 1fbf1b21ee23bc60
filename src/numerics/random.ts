/** Scrambles 32 bits, one to one, so that neighbouring inputs give unrelated outputs. */
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Seeded random numbers, the same on every machine: Doty-Humphrey's small fast counting generator, with 128 bits of state. */
export class Random {
  private readonly state = new Int32Array(4);

  /** @param stream whole numbers that tell apart the independent sequences of one seed */
  constructor(seed: number, ...stream: number[]) {
    const key = stream.reduce((bits, part) => scramble(bits + 0x9e3779b9) ^ part, stream.length);
    this.state.set([scramble(seed), scramble(key), 0x6a09e667, 1]);
    for (let i = 0; i < 16; i++) this.next();
  }

  /** Uniform between 0 and 1, and never either. */
  next(): number {
    const { state } = this;
    const b = state[1];
    const c = state[2];
    const bits = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + bits;
    return (bits + 2147483648.5) / 4294967296;
  }

  /** With mean 0 and variance 1. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(this.next())) * Math.cos(2 * Math.PI * this.next());
  }
}

const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19];

/** One coordinate (0 to 7) of a point of Halton's sequence, which fills the open unit cube more evenly than chance does. */
export function quasiRandom(index: number, coordinate: number): number {
  const base = PRIMES[coordinate];
  let value = 0;
  for (let rest = index + 1, place = 1 / base; rest > 0; rest = Math.floor(rest / base), place /= base)
    value += (rest % base) * place;
  return value;
}

/** Picks indices in proportion to weights, in constant time on average. */
export class Lottery {
  readonly total: number;
  /** The share of the total up to and including each index. */
  private readonly reached: Float64Array;
  /** Where to start looking, for each of as many equal parts of the unit interval. */
  private readonly guide: Int32Array;

  constructor(weights: ArrayLike<number>) {
    let total = 0;
    const sums = Float64Array.from(weights, (weight) => (total += weight));
    this.total = total;
    this.reached = sums.map((sum) => (total > 0 ? sum / total : 1));
    this.guide = new Int32Array(sums.length);
    for (let part = 0, index = 0; part < sums.length; part++) {
      while (this.reached[index] < part / sums.length) index++;
      this.guide[part] = index;
    }
  }

  /** @param chance between 0 and 1. The index grows with it, so evenly spread chances give evenly spread picks */
  pick(chance: number): number {
    let index = this.guide[(chance * this.guide.length) | 0];
    while (this.reached[index] < chance) index++;
    return index;
  }
}
