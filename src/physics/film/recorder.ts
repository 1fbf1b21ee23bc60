import { clamp, countBelow } from '../../numerics/arrays';
import { lagrangeBasis } from '../../numerics/lagrange';
import type { FieldName } from './fields';
import type { Points } from './grids';
import { LEDGER, type Evolution, type Piecewise, type Snapshot } from './model';
import { locate } from './problem';

interface Samples {
  samples: Float64Array;
  sampleRates: Float64Array;
}

/** Reads one field at fixed depths: each is a weighted sum of one element's values. */
class Sampler {
  private readonly first: Int32Array;
  private readonly weights: Float64Array<ArrayBuffer>;
  private readonly order: number;

  constructor(
    pieces: readonly (Piecewise | undefined)[],
    points: readonly { layer: number; offset: number }[],
  ) {
    this.order = pieces.find((piece) => piece)?.nodes.length ?? 1;
    this.first = new Int32Array(points.length);
    this.weights = new Float64Array(points.length * this.order).fill(NaN);
    points.forEach(({ layer, offset }, i) => {
      const piece = pieces[layer];
      if (!piece) return;
      const { edges, nodes } = piece;
      const element = clamp(countBelow(edges, offset) - 1, 0, edges.length - 2);
      this.first[i] = piece.offset + element * (piece.stride ?? this.order);
      const within = Math.min(1, (offset - edges[element]) / (edges[element + 1] - edges[element]));
      lagrangeBasis(nodes, within, this.weights, i * this.order);
    });
  }

  /**
   * Reads values and their rates together.
   * @param column where the column to read begins, after the first
   */
  read(
    values: Float64Array,
    rates: Float64Array,
    { samples, sampleRates }: Samples,
    at: number,
    column = 0,
  ): void {
    const { first, weights, order } = this;
    for (let i = 0, w = 0; i < first.length; i++) {
      let value = 0;
      let rate = 0;
      for (let j = column + first[i], end = j + order; j < end; j++, w++) {
        value += weights[w] * values[j];
        rate += weights[w] * rates[j];
      }
      samples[at + i] = value;
      sampleRates[at + i] = rate;
    }
  }
}

/** One end of a time step: the snapshot, and its samples once they have been needed. */
class StepEnd {
  time = 0;
  sampled = false;
  values: Float64Array | undefined;
  rates: Float64Array | undefined;
  readonly samples: Float64Array;
  readonly sampleRates: Float64Array;

  constructor(width: number) {
    this.samples = new Float64Array(width);
    this.sampleRates = new Float64Array(width);
  }

  keep({ time, values, rates }: Snapshot): void {
    this.time = time;
    this.sampled = false;
    (this.values ??= new Float64Array(values.length)).set(values);
    if (rates) (this.rates ??= new Float64Array(rates.length)).set(rates);
  }
}

/** Turns a solver's own steps and grid into frames at exactly the times and depths asked for. */
export class Recorder {
  /** Each is indexed [frame][y][x]. NaN marks a layer that lacks the field. */
  readonly fields: Partial<Record<FieldName, Float64Array>> = {};
  /** [frame × LEDGER.size + entry] */
  readonly ledger: Float64Array;
  /** Points in a frame. */
  readonly width: number;
  readonly depths: readonly number[];
  frames = 0;
  private readonly channels: {
    sampler: Sampler;
    out: Float64Array;
    base: number;
    across?: ArrayLike<number>[];
  }[] = [];
  private readonly times: readonly number[];
  /** How far through its step each frame lies. */
  private readonly shares: Float64Array;
  private readonly stride: number;
  private readonly column: Samples;
  /** The rates of a snapshot that has none. */
  private still: Float64Array | undefined;
  private before: StepEnd;
  private after: StepEnd;

  /**
   * @param t ascending
   * @param bases the fields to record, each with the value that it has at rest
   */
  constructor(
    { layout, lateral }: Pick<Evolution, 'layout' | 'lateral'>,
    bounds: readonly number[],
    { x, t, y = [0] }: Points,
    bases: readonly (readonly [FieldName, number])[],
  ) {
    const points = x.map((depth) => locate(bounds, depth));
    this.times = t;
    this.depths = x;
    this.shares = new Float64Array(t.length);
    this.width = x.length * (lateral ? y.length : 1);
    this.stride = lateral?.stride ?? 0;
    this.column = new StepEnd(lateral ? x.length : 0);
    for (const [name, base] of bases) {
      const pieces = layout[name];
      if (!pieces) continue;
      const out = new Float64Array(this.width * t.length);
      this.fields[name] = out;
      this.channels.push({
        sampler: new Sampler(pieces, points),
        out,
        base,
        across: lateral && y.map((place) => lateral.weights(place, name)),
      });
    }
    this.ledger = new Float64Array(LEDGER.size * t.length);
    this.before = new StepEnd(LEDGER.size + this.channels.length * this.width);
    this.after = new StepEnd(LEDGER.size + this.channels.length * this.width);
  }

  push(snapshot: Snapshot): void {
    [this.before, this.after] = [this.after, this.before];
    const { before, after, times } = this;
    before.values ??= new Float64Array(snapshot.values.length); // the stack at rest
    after.keep(snapshot);
    const first = this.frames;
    const h = after.time - before.time;
    for (; this.frames < times.length && times[this.frames] <= after.time; this.frames++)
      this.shares[this.frames] = h > 0 ? (times[this.frames] - before.time) / h : 1;
    if (this.frames === first) return;
    this.sample(before);
    this.sample(after);
    const span = snapshot.smooth ? h : 0;
    this.blend(this.ledger, first, 0, LEDGER.size, 0, span);
    for (let c = 0; c < this.channels.length; c++) {
      const { out, base } = this.channels[c];
      this.blend(out, first, LEDGER.size + c * this.width, this.width, base, span);
    }
  }

  private sample(end: StepEnd): void {
    if (end.sampled || !end.values) return;
    end.sampled = true;
    const { values, rates = (this.still ??= new Float64Array(values.length)) } = end;
    for (let i = 0; i < LEDGER.size; i++) {
      end.samples[i] = values[i];
      end.sampleRates[i] = rates[i];
    }
    for (let c = 0; c < this.channels.length; c++) {
      const { sampler, across } = this.channels[c];
      const at = LEDGER.size + c * this.width;
      if (across) this.sampleColumns(sampler, across, values, rates, end, at);
      else sampler.read(values, rates, end, at);
    }
  }

  private sampleColumns(
    sampler: Sampler,
    across: ArrayLike<number>[],
    values: Float64Array,
    rates: Float64Array,
    { samples, sampleRates }: Samples,
    first: number,
  ): void {
    const { column } = this;
    const depths = column.samples.length;
    for (const out of [samples, sampleRates]) out.fill(0, first, first + this.width);
    for (let c = 0; c < across[0].length; c++) {
      sampler.read(values, rates, column, 0, c * this.stride);
      across.forEach((weights, row) => {
        for (let i = 0, at = first + row * depths; weights[c] !== 0 && i < depths; i++) {
          samples[at + i] += weights[c] * column.samples[i];
          sampleRates[at + i] += weights[c] * column.sampleRates[i];
        }
      });
    }
  }

  /**
   * Writes `count` samples into every frame from `first` on: by cubic Hermite interpolation over a step of length h, or
   * by a straight line if h is 0.
   */
  private blend(
    out: Float64Array,
    first: number,
    from: number,
    count: number,
    base: number,
    h: number,
  ): void {
    const { samples: y0, sampleRates: k0 } = this.before;
    const { samples: y1, sampleRates: k1 } = this.after;
    const { shares, frames } = this;
    // Two samples to a pass over the frames; with an odd count, the last is its own partner.
    for (let i = 0; i < count; i += 2) {
      const gap = i + 1 < count ? 1 : 0;
      const a = from + i;
      const b = a + gap;
      const startA = y0[a];
      const startB = y0[b];
      const endA = y1[a];
      const endB = y1[b];
      // How far the slope at each end departs from the straight line's.
      const earlyA = h > 0 ? h * k0[a] - (endA - startA) : 0;
      const earlyB = h > 0 ? h * k0[b] - (endB - startB) : 0;
      const lateA = h > 0 ? endA - startA - h * k1[a] : 0;
      const lateB = h > 0 ? endB - startB - h * k1[b] : 0;
      for (let frame = first, at = first * count + i; frame < frames; frame++, at += count) {
        const s = shares[frame];
        const r = 1 - s;
        out[at] = base + (r * startA + s * endA + r * s * (r * earlyA + s * lateA));
        out[at + gap] = base + (r * startB + s * endB + r * s * (r * earlyB + s * lateB));
      }
    }
  }
}
