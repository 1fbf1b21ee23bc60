import { clamp, countBelow } from '../../numerics/arrays';
import { lagrangeBasis } from '../../numerics/lagrange';
import type { FieldName } from './fields';
import type { Points } from './grids';
import { LEDGER, type Evolution, type Piecewise, type Snapshot } from './model';
import { locate } from './problem';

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

  /** @param column where the column to read begins, after the first */
  read(values: Float64Array, out: Float64Array, at: number, column = 0): void {
    const { first, weights, order } = this;
    for (let i = 0, w = 0; i < first.length; i++) {
      let value = 0;
      for (let j = column + first[i], end = j + order; j < end; j++, w++) value += weights[w] * values[j];
      out[at + i] = value;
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
  private readonly stride: number;
  private readonly column: Float64Array;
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
    this.width = x.length * (lateral ? y.length : 1);
    this.stride = lateral?.stride ?? 0;
    this.column = new Float64Array(x.length);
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
    for (; this.frames < times.length && times[this.frames] <= after.time; this.frames++) {
      this.sample(before);
      this.sample(after);
      const h = after.time - before.time;
      this.writeFrame(h > 0 ? (times[this.frames] - before.time) / h : 1, snapshot.smooth ? h : 0);
    }
  }

  private sample(end: StepEnd): void {
    if (end.sampled) return;
    end.sampled = true;
    if (end.values) this.project(end.values, end.samples);
    if (end.rates) this.project(end.rates, end.sampleRates);
  }

  private project(values: Float64Array, out: Float64Array): void {
    for (let i = 0; i < LEDGER.size; i++) out[i] = values[i];
    this.channels.forEach(({ sampler, across }, c) => {
      const at = LEDGER.size + c * this.width;
      if (across) this.projectColumns(sampler, across, values, out.subarray(at, at + this.width));
      else sampler.read(values, out, at);
    });
  }

  private projectColumns(
    sampler: Sampler,
    across: ArrayLike<number>[],
    values: Float64Array,
    out: Float64Array,
  ): void {
    const { column } = this;
    out.fill(0);
    for (let c = 0; c < across[0].length; c++) {
      sampler.read(values, column, 0, c * this.stride);
      across.forEach((weights, row) => {
        for (let i = 0, at = row * column.length; weights[c] !== 0 && i < column.length; i++)
          out[at + i] += weights[c] * column[i];
      });
    }
  }

  /** Cubic Hermite interpolation at the share s of a step of length h; a straight line if h is 0. */
  private writeFrame(s: number, h: number): void {
    const w1 = h > 0 ? s * s * (3 - 2 * s) : s;
    const r0 = h * s * (1 - s) * (1 - s);
    const r1 = -h * s * s * (1 - s);
    const count = this.width;
    this.blend(this.ledger, this.frames * LEDGER.size, 0, LEDGER.size, 0, w1, r0, r1);
    for (let c = 0; c < this.channels.length; c++) {
      const { out, base } = this.channels[c];
      this.blend(out, this.frames * count, LEDGER.size + c * count, count, base, w1, r0, r1);
    }
  }

  private blend(
    out: Float64Array,
    to: number,
    from: number,
    count: number,
    base: number,
    w1: number,
    r0: number,
    r1: number,
  ): void {
    const { samples: y0, sampleRates: k0 } = this.before;
    const { samples: y1, sampleRates: k1 } = this.after;
    const w0 = 1 - w1;
    for (let i = from, end = from + count, j = to; i < end; i++, j++) {
      out[j] = base + (w0 * y0[i] + w1 * y1[i] + r0 * k0[i] + r1 * k1[i]);
    }
  }
}
