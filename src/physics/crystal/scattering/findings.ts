import { formatNumber, formatPercent } from '../../../case/display';
import { largest, logSpace, smallest, sum } from '../../../numerics/arrays';
import {
  applied,
  AXES,
  inverse,
  isWhole,
  minus,
  norm,
  transposed,
  type Vector,
} from '../../../numerics/vectors';
import { thermalFrequency } from '../../phonons/statistics';
import type { Crystal } from '../crystal';
import type { Carrier, Transport } from '../run';
import { TERAHERTZ } from '../units';
import type { PointScattering } from './scatterer';
import { carriersOf, conductivityTensor, freePathOf, quantile, type Sample } from './transport';

/* What a run makes of one mesh's scattering. */

export interface Scattered {
  divisions: Vector;
  points: readonly PointScattering[];
}

const kelvinOf = (frequency: number): number => (frequency * TERAHERTZ) / thermalFrequency(1);

/** A mode's heat capacity has half gone at a third of its hν/k; the mesh says nothing of the colder crystal. */
const coldest = ({ points }: Scattered): number =>
  kelvinOf(smallest(points.flatMap(({ frequencies }) => [...frequencies]).filter((own) => own > 0))) / 3;

/** Where the highest mode is awake. */
const warmest = ({ points }: Scattered): number =>
  kelvinOf(largest(points.flatMap(({ frequencies }) => [...frequencies])));

/** The warm end of a curve: past the last mode's waking, and doubled until it holds the case's temperature. */
export function curveEnd(scattered: Scattered, temperature: number): number {
  const usual = 1.4 * warmest(scattered);
  return usual * 2 ** Math.max(0, Math.ceil(Math.log2(temperature / usual)));
}

/** A curve ends where the innermost points carry this share of the heat, or the mesh before is off by this factor. */
const MOST_INNERMOST = 0.45;
const MOST_CHANGE = 1.5;

/** From `curveEnd` down to where the mesh is too coarse for the cold. */
export function* curvesOf(
  scattered: Scattered,
  before: Scattered | undefined,
  sample: Sample,
): Generator<void, Pick<Transport, 'curve' | 'coarser'>, void> {
  const { crystal } = sample;
  const awake = warmest(scattered);
  const diagonalOf = (carriers: readonly Carrier[]) =>
    conductivityTensor(carriers, crystal).map((row, axis) => row[axis]);
  const temperatures: number[] = [];
  const [diagonals, earlier]: Vector[][] = [[], []];
  const all = logSpace(
    Math.min(coldest(scattered), awake / 3),
    curveEnd(scattered, crystal.subject.temperature),
    14,
  );
  for (const temperature of all.toReversed()) {
    const carriers = yield* carriersOf(scattered.points, sample, temperature);
    const own = diagonalOf(carriers);
    const other = before ? diagonalOf(yield* carriersOf(before.points, sample, temperature)) : own;
    const doubtful =
      innermostShare(carriers, scattered) > MOST_INNERMOST ||
      AXES.some((axis) => Math.abs(Math.log(own[axis] / other[axis])) > Math.log(MOST_CHANGE));
    if (doubtful && temperature < awake / 8 && temperatures.length > 1) break;
    temperatures.unshift(temperature);
    diagonals.unshift(own);
    earlier.unshift(other);
    yield;
  }
  return {
    curve: { divisions: scattered.divisions, temperatures, diagonals },
    coarser: before && { divisions: before.divisions, temperatures, diagonals: earlier },
  };
}

/** The share of the heat that the eight or more points nearest to Γ carry. */
function innermostShare(carriers: readonly Carrier[], { points }: Scattered): number {
  const [centre, ...others] = points;
  const inner = new Set<Vector>();
  let count = 0;
  // The sound branches rise with the distance from Γ, whichever image of a point the mesh holds.
  const pitch = ({ frequencies }: PointScattering) => frequencies[0] + frequencies[1] + frequencies[2];
  for (const point of others.toSorted((a, b) => pitch(a) - pitch(b))) {
    if (count > 7.5) break;
    count += point.share / centre.share;
    inner.add(point.q);
  }
  return (
    sum(carriers.map(({ q, conductivity }) => (inner.has(q) ? conductivity : 0))) /
    sum(carriers.map(({ conductivity }) => conductivity))
  );
}

/**
 * Lifetimes grow as 1/ω², so every shell around Γ carries about as much heat, and the mesh misses the innermost: its error
 * falls only as one over its divisions. The share of the next shell stands for that. The change from the mesh before is
 * added, for the coarse sampling of partners. It is at most 1.
 */
export function meshError(
  meshes: Transport['meshes'],
  carriers: readonly Carrier[],
  scattered: Scattered,
  crystal: Crystal,
): number {
  const own = meshes[meshes.length - 1];
  const change = Math.abs(1 - (meshes.at(-2) ?? own).conductivity / own.conductivity);
  const error = innermostShare(carriers, scattered) + change;
  return error < 1 && crystal.subject.temperature > coldest(scattered) / 2 ? error : 1;
}

export const carrierScalars = (carriers: readonly Carrier[]) => ({
  medianFreePath: quantile(carriers, freePathOf, 0.5),
  medianFrequency: quantile(carriers, ({ frequency }) => frequency, 0.5),
  volumeHeatCapacity: sum(carriers.map(({ heatCapacity }) => heatCapacity)),
  ballisticConductance: sum(
    carriers.map(({ heatCapacity, velocity }) => (heatCapacity * norm(velocity)) / 4),
  ),
});

/** Each band's three-phonon half width at a wave vector, if symmetry takes it to a point of the mesh. */
export function halfWidthsAt(
  q: Vector,
  carriers: readonly Carrier[],
  { cell, operations }: Crystal,
): number[] | undefined {
  const images = operations.flatMap(({ rotation }) => {
    const image = applied(transposed(inverse(rotation)), q);
    return [image, image.map((part) => -part)];
  });
  const own = carriers.filter((carrier) => images.some((image) => isWhole(minus(image, carrier.q), 1e-4)));
  return own.length === 0
    ? undefined
    : Array.from(
        { length: 3 * cell.atoms.length },
        (_, n) => own.find(({ band }) => band === n)?.halfWidth ?? 0,
      );
}

/** Above this error a conductivity is no answer. */
export const USELESS = 0.6;

export function meshWarnings(
  error: number,
  carriers: readonly Carrier[],
  scattered: Scattered,
  { crystal }: Sample,
): string[] {
  const { temperature } = crystal.subject;
  const moving = carriers.filter(({ velocity }) => norm(velocity) > 1);
  const unscattered = moving.filter(({ lifetime }) => lifetime === undefined).length;
  const capacity = (own: readonly Carrier[]) => sum(own.map(({ heatCapacity }) => heatCapacity));
  const blurred =
    capacity(carriers.filter(({ halfWidth, frequency }) => halfWidth > frequency / 10)) / capacity(carriers);
  return [
    error > USELESS &&
      (temperature < coldest(scattered)
        ? `Not converged: at ${formatNumber(temperature)} K the heat is in waves longer than this mesh holds, so this is no answer. Give a finer mesh, or more than ${formatNumber(coldest(scattered), 2)} K.`
        : `Not converged: the error is ${error < 1 ? `about ${formatPercent(error, 1)}` : 'as large as the result'}, so this is no answer. Give a finer mesh.`),
    unscattered > 0 &&
      `Nothing on this mesh scatters ${unscattered} of the ${moving.length} moving modes, so they are left out, and the conductivity is too low. A finer mesh, Gaussians or walls would give them lifetimes.`,
    blurred > 0.2 &&
      `Modes that hold ${formatPercent(blurred, 2)} of the heat capacity are wider than a fifth of their frequency. So hot a crystal is past what three-phonon scattering describes, and may have melted.`,
  ].filter((warning) => typeof warning === 'string');
}
