import { bracket, extent, logSpace } from '../../../numerics/arrays';
import type { Detail } from '../model';

/** Sorts bands into columns by their mean free path, each shared between the two columns nearest to it. */
export class FreePathColumns {
  readonly count: number;
  private readonly logs: number[];

  private constructor(private readonly lengths: number[]) {
    this.count = lengths.length;
    this.logs = lengths.map(Math.log);
  }

  /** Undefined if the paths are all alike. Paths under a tenth of a nanometre, or over a centimetre, go to the ends. */
  static over(paths: readonly number[]): FreePathColumns | undefined {
    const [low, high] = extent(paths);
    if (!(high > 1.01 * low)) return undefined;
    const from = Math.max(low, Math.min(1e-10, high / 100)) / 3;
    const to = Math.min(high, Math.max(1e-2, 1e6 * from)) * 3;
    return new FreePathColumns(logSpace(from, to, 24 / Math.log10(to / from)));
  }

  sharesOf(path: number): [column: number, share: number][] {
    const { below, above, share } = bracket(this.logs, Math.log(path));
    return [
      [below, 1 - share],
      [above, share],
    ];
  }

  /** The running sum over the columns. Each counts half at its own length, but for the last. */
  detail(pieces: Detail['pieces'], stride: number): Detail {
    const { lengths } = this;
    return {
      abscissae: lengths,
      pieces,
      stride,
      weights: (length) =>
        lengths.map((own) => (own < length || length === lengths.at(-1) ? 1 : own === length ? 0.5 : 0)),
    };
  }
}
