import { extent, largest } from '../../../numerics/arrays';
import { comparisonPlaces } from '../estimate';
import { elementOf } from '../mesh/mesh';
import type { Fields, MeshView } from '../mesh/view';
import { SLOT, type Frame } from '../method';
import type { Transport } from '../ordinates/transport';
import { CONFIDENCE, SeriesMeans, slotsOf, typical } from '../particles/statistics';
import { FIELDS } from '../particles/tally';
import type { Zone } from '../particles/walker';
import type { DeviceProblem } from '../problem';
import type { ParticleBand } from './band';

/** An answer in brief: [place][field] at the places where passes are compared, and then the mean flux along x and y. */
export type Digest = Float64Array;

const NO_BALANCE = { imbalance: 0, turnover: 0 };

const isIn = ({ left, right, bottom, top }: Zone, x: number, y: number) =>
  x >= left && x <= right && y >= bottom && y <= top;

export function digestOf(
  problem: DeviceProblem,
  frame: Pick<Frame, 'at'>,
  meanFlux: readonly number[],
): Digest {
  const places = comparisonPlaces(problem);
  const out = new Float64Array(SLOT.count);
  const fields = places.y.flatMap((y) =>
    places.x.flatMap((x) => {
      frame.at(x, y, out);
      return [out[SLOT.temperature], out[SLOT.heatFluxX], out[SLOT.heatFluxY]];
    }),
  );
  return Float64Array.from([...fields, ...meanFlux]);
}

/** The means over the exchanges: of the particles' fields inside the bands, and of the ordinates' outside. */
export class Averages {
  readonly digest: SeriesMeans;
  private readonly problem: DeviceProblem;
  private readonly outside: SeriesMeans[];
  private readonly inside: SeriesMeans[];
  /** By corner: a third of its element's area, or 0 inside a band. */
  private readonly areas: Float64Array;

  constructor(
    private readonly transport: Transport,
    private readonly view: MeshView,
    private readonly bands: readonly ParticleBand[],
  ) {
    const { mesh } = transport.layout;
    const places = comparisonPlaces((this.problem = mesh.problem));
    this.digest = new SeriesMeans(FIELDS * places.x.length * places.y.length + 2);
    this.outside = Array.from({ length: FIELDS }, () => new SeriesMeans(mesh.x.length));
    this.inside = bands.map(({ values }) => new SeriesMeans(values.length));
    this.areas = mesh.x.map((_, corner) => {
      const first = 3 * elementOf(corner);
      const [x, y] = [mesh.x, mesh.y].map((at) => (at[first] + at[first + 1] + at[first + 2]) / 3);
      return bands.some(({ zone }) => isIn(zone, x, y)) ? 0 : mesh.areas[elementOf(corner)] / 3;
    });
  }

  /** Takes in the ordinates' last answer, and the particles that were flown from it. */
  add(): void {
    const { problem, bands, areas } = this;
    const { fields } = this.transport.snapshot();
    const [meanRise, ...meanFlux] = fields.map(
      (field, f) =>
        bands.reduce(
          (total, { integrals }) => total + integrals[f],
          field.reduce((total, value, corner) => total + value * areas[corner], 0),
        ) /
        (problem.width * problem.height),
    );
    const offset = Object.values(problem.sides).some(({ kind }) => kind === 'black') ? 0 : meanRise;
    fields[0] = fields[0].map((rise) => rise - offset);
    const values = bands.map((band) => band.values.map((own, i) => (i % FIELDS === 0 ? own - offset : own)));
    fields.forEach((field, f) => this.outside[f].add(field));
    values.forEach((own, b) => this.inside[b].add(own));
    const sample = new Float64Array(FIELDS);
    const outside = this.view.frame(fields, NO_BALANCE);
    const at: Frame['at'] = (x, y, out) => {
      if (this.readBands(values, x, y, sample)) out.set(sample);
      else outside.at(x, y, out);
    };
    this.digest.add(digestOf(problem, { at }, meanFlux));
  }

  private readBands(values: readonly Float64Array[], x: number, y: number, out: Float64Array): boolean {
    const b = this.bands.findIndex(({ zone }) => isIn(zone, x, y));
    if (b >= 0) this.bands[b].reconstruction.read(values[b], x, y, this.problem.geometry.mediumAt(x, y), out);
    return b >= 0;
  }

  frame(balance: Frame['balance']): Frame {
    const slots = this.inside.map(slotsOf);
    const frameOf = (fieldOf: (series: SeriesMeans) => Float64Array) =>
      this.view.frame(this.outside.map(fieldOf) as Fields, balance);
    const means = frameOf((series) => series.means);
    const errors = frameOf((series) => series.means.map((_, i) => series.errorOf(i)));
    const spread = new Float64Array(FIELDS);
    return {
      balance,
      at: (x, y, out) => {
        if (this.readBands(slots, x, y, out)) return;
        means.at(x, y, out);
        errors.at(x, y, spread);
        out.set(spread, SLOT.temperatureError);
      },
    };
  }

  /** Along x and y: the mean flux, and its standard error. */
  flow(): Record<'meanFlux' | 'meanFluxError', [number, number]> {
    const { digest } = this;
    const at = digest.means.length - 2;
    return {
      meanFlux: [digest.means[at], digest.means[at + 1]],
      meanFluxError: [digest.errorOf(at), digest.errorOf(at + 1)],
    };
  }

  /** The rises among a digest's values, and the span that their errors are shares of. */
  rises(values: Digest = this.digest.means): { rises: Float64Array; range: number } {
    const rises = values.subarray(0, -2).filter((_, i) => i % FIELDS === 0);
    const [low, high] = extent(rises);
    return { rises, range: Math.max(high - low, 1e-6 * Math.abs(high), 1e-12) };
  }

  /**
   * On the scales that plain Monte Carlo uses. The flux's is the conductivity's, where the case has one.
   * @param bias of the ordinates' grid
   */
  errors(bias: Digest): { temperature: number; flux: number } {
    const { digest, problem } = this;
    const { means } = digest;
    const errorAt = (i: number) => Math.hypot(CONFIDENCE * digest.errorOf(i), bias[i]);
    const places = Array.from({ length: (means.length - 2) / FIELDS }, (_, place) => FIELDS * place);
    const strongest = largest(places.map((i) => Math.hypot(means[i + 1], means[i + 2])));
    const driven = means.length - (problem.drive?.axis === 'x' ? 2 : 1);
    const flux = problem.drive
      ? errorAt(driven) / Math.abs(means[driven])
      : typical(places.map((i) => Math.hypot(errorAt(i + 1), errorAt(i + 2)))) / strongest;
    return { temperature: typical(places.map(errorAt)) / this.rises().range, flux: flux || 0 };
  }
}
