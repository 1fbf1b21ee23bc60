import { minus, type Vector } from '../../../numerics/vectors';
import type { Triple } from './cubic';

/** Complex numbers, with the last index running fastest. */
export interface Tensor {
  re: Float64Array;
  im: Float64Array;
}

export const tensorOf = (length: number): Tensor => ({
  re: new Float64Array(length),
  im: new Float64Array(length),
});

/** The distinct lists among some, and the place of each among those. */
function merged(labels: readonly (readonly number[])[]): {
  targets: Int32Array;
  labels: (readonly number[])[];
} {
  const places = new Map<string, number>();
  const distinct: (readonly number[])[] = [];
  const targets = Int32Array.from(labels, (label) => {
    const key = label.join();
    if (!places.has(key)) places.set(key, distinct.push(label) - 1);
    return places.get(key) ?? 0;
  });
  return { targets, labels: distinct };
}

/** A Fourier sum along one axis of the lattice, over blocks of 27 numbers whose labels end in their place along it. */
class AxisSum {
  readonly sums: Tensor;
  readonly labels: (readonly number[])[];
  private readonly targets: Int32Array;
  private readonly steps: Int32Array;
  private readonly reach: number;
  private readonly phases: Tensor;

  constructor(
    private readonly source: Tensor,
    labels: readonly (readonly number[])[],
  ) {
    ({ targets: this.targets, labels: this.labels } = merged(labels.map((label) => label.slice(0, -1))));
    this.steps = Int32Array.from(labels, (label) => label[label.length - 1]);
    this.reach = this.steps.reduce((most, step) => Math.max(most, Math.abs(step)), 0);
    this.phases = tensorOf(2 * this.reach + 1);
    this.sums = tensorOf(27 * this.labels.length);
  }

  sumAt(q: number): void {
    const { targets, steps, reach, phases } = this;
    const { re: fromRe, im: fromIm } = this.source;
    const re = this.sums.re.fill(0);
    const im = this.sums.im.fill(0);
    for (let step = -reach; step <= reach; step++) {
      phases.re[step + reach] = Math.cos(2 * Math.PI * q * step);
      phases.im[step + reach] = Math.sin(2 * Math.PI * q * step);
    }
    for (let n = 0, from = 0; n < targets.length; n++) {
      const cos = phases.re[steps[n] + reach];
      const sin = phases.im[steps[n] + reach];
      for (let at = 27 * targets[n], end = at + 27; at < end; at++, from++) {
        re[at] += cos * fromRe[from] - sin * fromIm[from];
        im[at] += cos * fromIm[from] + sin * fromRe[from];
      }
    }
  }
}

/**
 * Φ₃(q, q′, q″) = Σ Φ₃·e^{2πi·(q′·R′ + q″·R″)}, with only lattice vectors in its phases. Since q″ = −q − q′, the phase is
 * −q·R″ + q′·(R′ − R″): the first part is summed once for each q, and the second one axis at a time. Successive q′ that
 * share their last coordinates share those sums.
 */
export class CubicTransform {
  private readonly targets: Int32Array;
  private readonly start: Tensor;
  /** Along the third axis, the second and the first. */
  private readonly axes: AxisSum[] = [];
  private last: Vector = [];

  /** @param size three for each atom */
  constructor(
    private readonly triples: readonly Triple[],
    private readonly size: number,
  ) {
    const { targets, labels } = merged(
      triples.map(({ places: [a, b, c] }) => [a.atom, b.atom, c.atom, ...minus(b.cell, c.cell)]),
    );
    this.targets = targets;
    this.start = tensorOf(27 * labels.length);
    for (let n = 0; n < 3; n++)
      this.axes.push(new AxisSum(this.axes.at(-1)?.sums ?? this.start, this.axes.at(-1)?.labels ?? labels));
  }

  /** Sets q, for the calls of `into` that follow. */
  holdFirst([x, y, z]: Vector): void {
    const { triples, targets } = this;
    const re = this.start.re.fill(0);
    const im = this.start.im.fill(0);
    for (let n = 0; n < triples.length; n++) {
      const { places, block } = triples[n];
      const { cell } = places[2];
      const angle = -2 * Math.PI * (x * cell[0] + y * cell[1] + z * cell[2]);
      const cos = Math.cos(angle);
      const sin = Math.sin(angle);
      for (let k = 0, at = 27 * targets[n]; k < 27; k++, at++) {
        re[at] += cos * block[k];
        im[at] += sin * block[k];
      }
    }
    this.last = [];
  }

  /** Fills a tensor of size³ numbers, eV/Å³. @param second q′ */
  into({ re, im }: Tensor, second: Vector): void {
    const { axes, size, last } = this;
    let stale = false;
    for (let n = 0; n < 3; n++) {
      stale ||= !(Math.abs(second[2 - n] - last[2 - n]) < 1e-12);
      if (stale) axes[n].sumAt(second[2 - n]);
    }
    this.last = second;
    const { sums, labels } = axes[2];
    re.fill(0);
    im.fill(0);
    for (let n = 0, from = 0; n < labels.length; n++) {
      const start = 3 * ((labels[n][0] * size + labels[n][1]) * size + labels[n][2]);
      for (let a = 0; a < 3; a++)
        for (let b = 0; b < 3; b++)
          for (let at = start + (a * size + b) * size, end = at + 3; at < end; at++, from++) {
            re[at] = sums.re[from];
            im[at] = sums.im[from];
          }
    }
  }
}
