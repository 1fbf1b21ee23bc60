import { formatNumber, formatPercent } from '../../case/display';
import { extent } from '../../numerics/arrays';
import { linearityWarnings } from '../linearity';
import type { Points } from './grids';
import type { FilmModel } from './model';
import { hasLayerFormulas, locate, type FilmProblem } from './problem';
import type { Recorder } from './recorder';

/** Ce = γ·Te and a constant coupling hold to a few thousand kelvin at best. */
const HOTTEST_SIMPLE_ELECTRONS = 5000;

/** The lowest and highest value of a field at each depth, over all times. */
function extremes(values: Float64Array, depths: number): { low: number[]; high: number[] } {
  const low = Array.from({ length: depths }, () => 0);
  const high = [...low];
  for (let at = 0; at < values.length; at += depths) {
    for (let i = 0; i < depths; i++) {
      if (values[at + i] < low[i]) low[i] = values[at + i];
      if (values[at + i] > high[i]) high[i] = values[at + i];
    }
  }
  return { low, high };
}

const kelvin = (value: number) => `${formatNumber(value, 4)} K`;

function meltWarnings(
  { layers: [{ medium, thickness }] }: FilmProblem,
  surfacePeak: number,
  deepest: number,
): string[] {
  const boilingPoint = medium.find('boilingPoint') ?? Infinity;
  return [
    ...(deepest > 0.99 * thickness
      ? [
          `${medium.label} melts right through. The front stops at its back, and the layers behind stay solid.`,
        ]
      : []),
    ...(surfacePeak > 0.9 * boilingPoint
      ? [
          `The melt reaches ${kelvin(surfacePeak)}, near or past its boiling point of ${kelvin(boilingPoint)}. This model has no vapour.`,
        ]
      : []),
  ];
}

export const energyWarnings = (imbalance: number): string[] =>
  imbalance > 0.005
    ? [
        `This scheme does not conserve energy here: it is off by ${formatPercent(imbalance, 2)} of what went in.`,
      ]
    : [];

export const idleWarnings = ({ fields }: Recorder): string[] =>
  Object.values(fields).every((values) => values.every((value) => !value))
    ? ['Nothing heats or cools this film, so it stays as it is. Add a pulse, or change a face.']
    : [];

/** Ways in which a solution has left the range of its model. `record` holds rises at the given points. */
export function rangeWarnings(
  model: FilmModel,
  problem: FilmProblem,
  { x }: Points,
  record: Recorder,
): string[] {
  const { initialTemperature: start, faces, layers, bounds } = problem;
  const { temperature, electronTemperature, meltDepth, stress } = record.fields;
  const frozen = layers.map(({ medium }) => model.frozen?.(medium)).find(Boolean);
  const warnings = frozen
    ? linearityWarnings(start, extent(record.fields[frozen.field] ?? []), frozen.what)
    : [];
  if (temperature) {
    const { low, high } = extremes(temperature, x.length);
    const melted = x
      .map((depth, i) => ({ layer: locate(bounds, depth).layer, peak: start + high[i] }))
      .map(({ layer, peak }) => ({
        medium: layers[layer].medium,
        tracked: layer === 0 && meltDepth !== undefined,
        peak,
      }))
      .filter(({ medium, peak, tracked }) => !tracked && peak > (medium.find('meltingPoint') ?? Infinity))
      .toSorted((a, b) => b.peak - a.peak)
      .at(0);
    if (melted) {
      const { label } = melted.medium;
      const meltingPoint = melted.medium.need('meltingPoint');
      warnings.push(
        `${label} reaches ${kelvin(melted.peak)}, past its melting point of ${kelvin(meltingPoint)}. This model keeps it solid.`,
      );
    }
    if (meltDepth) warnings.push(...meltWarnings(problem, start + high[0], extent(meltDepth)[1]));
    const drop = low.reduce((a, b) => Math.min(a, b));
    const rise = high.reduce((a, b) => Math.max(a, b));
    // Expansion cools a solid, and a formula may do anything.
    const cooled =
      stress !== undefined ||
      hasLayerFormulas(problem) ||
      faces.some(
        (face) =>
          face.kind !== 'adiabatic' &&
          (face.formula !== undefined || face.value < (face.kind === 'flux' ? 0 : start)),
      );
    if (start + drop <= 0)
      warnings.push('The temperature falls below absolute zero, which no real solid can do.');
    else if (!cooled && drop < -0.02 * rise) {
      warnings.push(
        `The temperature dips ${formatNumber(-drop, 2)} K below its start though nothing cools the stack: a known flaw of wave-like heat conduction.`,
      );
    }
  }
  if (electronTemperature) {
    const peak = start + extremes(electronTemperature, x.length).high.reduce((a, b) => Math.max(a, b));
    if (
      peak > HOTTEST_SIMPLE_ELECTRONS &&
      !layers[0].medium.laws.electronHeatCapacity &&
      !layers[0].medium.laws.electronConductivity
    ) {
      warnings.push(
        `The electrons reach ${kelvin(peak)}. Simple laws for their heat capacity and coupling hold to a few thousand kelvin at best.`,
      );
    }
  }
  const first = problem.light.shots.at(0);
  const early = first && first.start < 0 ? first.shape.arrived(-first.peakTime / first.fwhm) : 0;
  if (early > 0.01)
    warnings.push(
      `${formatPercent(early, 2)} of the first pulse comes before t = 0 and is not counted. Give it a later peak time.`,
    );
  if (problem.light.beams.some((beam) => beam.averagedFringes)) {
    warnings.push('A layer holds over 100 optical fringes, so it is heated by their mean.');
  }
  return warnings;
}
