import { formatNumber, formatPercent, formatQuantity } from '../../case/display';
import { InputError, orInputError } from '../../case/inputError';
import { DIMENSIONS } from '../../case/units';
import { extent, interpolate, thinned } from '../../numerics/arrays';
import type { Medium } from '../materials/medium';
import { medianFreePath, spectraOf } from '../phonons/ofMedium';
import { grayEquivalent } from '../phonons/spectrum';
import type { GoverningNumber } from '../modelEntry';
import { forcingTime, leadingLayer, seconds } from './models/scales';
import { mediumOf, type FilmProblem } from './problem';
import { profileAt, type FilmRun } from './run';
import type { FilmCase } from './schema';

/** A ratio of scales above this means that Fourier's law cannot be trusted. */
export const NOTICEABLE = 0.1;

/** How long, and over what distance, a material's heat carriers remember where they came from. */
interface Memory {
  time?: { name: string; value: number };
  length?: { name: string; value: number };
}

/** What the case's models make of its carriers. */
export interface Emphasis {
  electronsApart: boolean;
  /** Some model follows the carriers' flights; and one follows a whole spectrum. */
  kinetic: boolean;
  spectral: boolean;
}

function memoryOf(
  medium: Medium,
  temperature: number,
  { electronsApart, kinetic, spectral }: Emphasis,
): Memory {
  const spectrum =
    spectral && medium.properties.phonons
      ? orInputError(() => spectraOf([medium], temperature)[0])
      : undefined;
  if (spectrum && !(spectrum instanceof InputError) && spectrum.bands.length > 1) {
    const path = medianFreePath(spectrum.bands);
    return {
      time: { name: 'typical phonon lifetime', value: path / grayEquivalent(spectrum.bands).groupVelocity },
      length: { name: 'median mean free path', value: path },
    };
  }
  const value = (name: Parameters<Medium['find']>[0]) => medium.find(name) ?? NaN;
  const known = (candidates: [string, number][]) =>
    candidates
      .map(([name, size]) => ({ name, value: size }))
      .find((scale) => scale.value > 0 && scale.value < Infinity);
  const cooling: [string, number] = [
    'electron cooling time',
    (medium.find('electronHeatCapacity') ?? value('sommerfeld') * temperature) / value('coupling'),
  ];
  const lag: [string, number] = ['flux lag', value('fluxLag')];
  const range: [string, number] = [
    'range of hot electrons',
    Math.sqrt(value('electronConductivity') / value('coupling')),
  ];
  const electronPath: [string, number] = ['electrons’ mean free path', value('electronMeanFreePath')];
  // Kinetic theory: a carrier of speed v and lifetime τ has the diffusivity v²τ/3.
  const flight: [string, number] = [
    'flight in one flux lag',
    Math.sqrt((3 * value('conductivity') * value('fluxLag')) / value('heatCapacity')),
  ];
  if (medium.hasElectrons)
    return {
      time: known(electronsApart ? [cooling, lag] : [lag, cooling]),
      length: known(electronsApart ? [...(kinetic ? [electronPath] : []), range, flight] : [flight, range]),
    };
  return {
    time: known([['phonon lifetime', value('meanFreePath') / value('groupVelocity')], lag]),
    length: known([['mean free path', value('meanFreePath')], flight]),
  };
}

/** A layer's place on the regime map. */
export interface RegimePoint {
  label: string;
  /** The carriers' length over the thickness, and their time over that of the heating. */
  lengthRatio: number;
  timeRatio: number;
}

export interface Explanation {
  /** In plain words, the most telling first. */
  sentences: string[];
  scales: GoverningNumber[];
  points: RegimePoint[];
}

const metres = (value: number): string => formatQuantity(value, DIMENSIONS.length);
const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** Sets the case's own scales against those of its heat carriers. */
export function explain(problem: FilmProblem, emphasis: Emphasis): Explanation {
  const forcing = forcingTime(problem);
  const memory = (medium: Medium) => memoryOf(medium, problem.initialTemperature, emphasis);
  const leading = leadingLayer(problem);
  const { label } = leading.medium;
  const { time, length } = memory(leading.medium);
  const sentences: { text: string; weight: number }[] = [];
  const scales: GoverningNumber[] = problem.steady
    ? []
    : [{ name: capitalized(forcing.name), value: forcing.value, dimension: DIMENSIONS.time }];

  if (time && !problem.steady) {
    const ratio = time.value / forcing.value;
    const verdict =
      ratio > NOTICEABLE
        ? 'so the heat flow falls behind the heating, while Fourier’s law has it follow at once'
        : 'so the heat flow has time to follow the heating';
    const relation =
      ratio > 3
        ? 'far shorter than'
        : ratio > NOTICEABLE
          ? 'not long against'
          : `${formatNumber(1 / ratio, 2)} times`;
    sentences.push({
      weight: ratio,
      text: `The ${forcing.name} (${seconds(forcing.value)}) is ${relation} the ${time.name} in ${label} (${seconds(time.value)}), ${verdict}.`,
    });
    scales.push({
      name: `${capitalized(time.name)} in ${label}`,
      value: time.value,
      dimension: DIMENSIONS.time,
    });
  }
  scales.push({ name: `Thickness of ${label}`, value: leading.thickness, dimension: DIMENSIONS.length });
  if (length) {
    const ratio = length.value / leading.thickness;
    const verdict =
      ratio > NOTICEABLE
        ? 'so heat crosses much of the layer before it settles into diffusing'
        : 'so heat scatters many times on its way through, and diffuses';
    const relation =
      ratio > 1
        ? 'thinner than'
        : ratio > NOTICEABLE
          ? 'not thick against'
          : `${formatNumber(1 / ratio, 2)} times`;
    sentences.push({
      weight: ratio,
      text: `${capitalized(label)} (${metres(leading.thickness)}) is ${relation} its ${length.name} (${metres(length.value)}), ${verdict}.`,
    });
    scales.push({
      name: `${capitalized(length.name)} in ${label}`,
      value: length.value,
      dimension: DIMENSIONS.length,
    });
  }
  const normal = leading.medium.find('normalMeanFreePath') ?? Infinity;
  if (length && normal < Math.min(length.value, leading.thickness) / 10) {
    sentences.splice(0, Infinity, {
      weight: 0,
      text: `In ${label} normal collisions come every ${metres(normal)} and resistive ones only every ${metres(length.value)}. Phonons collide often but keep their flux, so they flow like a gas, which Fourier’s law does not describe.`,
    });
  }
  if (sentences.length === 0)
    sentences.push({
      weight: 0,
      text: `${capitalized(label)} has no lag and no mean free path in this case, so heat simply diffuses.`,
    });

  const firstOfEach = new Map(problem.layers.toReversed().map((layer) => [layer.medium.label, layer]));
  const points = [
    leading,
    ...problem.layers.filter(
      (layer) => layer.medium.label !== label && firstOfEach.get(layer.medium.label) === layer,
    ),
  ]
    .slice(0, 4)
    .map(({ medium, thickness }) => {
      const own = memory(medium);
      return {
        label: medium.label,
        lengthRatio: (own.length?.value ?? 0) / thickness,
        timeRatio: (own.time?.value ?? 0) / forcing.value,
      };
    });
  return {
    sentences: sentences.toSorted((a, b) => b.weight - a.weight).map(({ text }) => text),
    scales,
    points,
  };
}

/** The same case under Fourier's law alone. A layer with no conductivity gets the one that its carriers imply. */
export function fourierTwin(film: FilmCase): FilmCase {
  const layers = film.layers.map((layer, i) => {
    const medium = mediumOf(film, i);
    const value = (name: Parameters<Medium['find']>[0]) => medium.find(name) ?? 0;
    const implied =
      value('electronConductivity') + value('latticeConductivity') ||
      (value('heatCapacity') * value('groupVelocity') * value('meanFreePath')) / 3;
    return value('conductivity') > 0 || implied === 0
      ? layer
      : { ...layer, properties: { ...layer.properties, conductivity: implied } };
  });
  return { ...film, layers, models: [{ kind: 'fourier' }] };
}

/** The entry that is plain Fourier conduction, if the case has one; else −1. */
export const plainFourierIndex = ({ models }: FilmCase): number =>
  models.findIndex(
    (entry) =>
      entry.kind === 'fourier' &&
      Object.entries(entry).every(
        ([name, value]) => name === 'kind' || name === 'label' || value === undefined,
      ),
  );

export interface Departure {
  kelvin: number;
  /** Of the largest change under Fourier's law. */
  share: number;
  x: number;
  t: number;
}

/** Where and when a run's temperature is furthest from Fourier's. */
export function departure(run: FilmRun, fourier: FilmRun): Departure {
  const [low, high] = extent(fourier.fields.temperature ?? []);
  let worst = { kelvin: 0, x: 0, t: 0 };
  for (const t of thinned(run.t, 80)) {
    const [own, plain] = [run, fourier].map((source) => profileAt(source, 'temperature', t));
    for (let i = 0; i < own.length; i++) {
      const kelvin =
        own[i] - (run.x[i] === fourier.x[i] ? plain[i] : interpolate(fourier.x, plain, run.x[i]));
      if (Math.abs(kelvin) > Math.abs(worst.kelvin)) worst = { kelvin, x: run.x[i], t };
    }
  }
  return { ...worst, share: high > low ? Math.abs(worst.kelvin) / (high - low) : 0 };
}

/** A run against Fourier's, in a sentence: a steady one by its conductivity. */
export function departureText(run: FilmRun, fourier: FilmRun): string {
  const ratio = (run.scalars.conductivity ?? NaN) / (run.scalars.bulkConductivity ?? NaN);
  if (ratio > 0)
    return `It conducts ${formatQuantity(run.scalars.conductivity ?? 0, DIMENSIONS.conductivity)}, ${formatPercent(ratio, 3)} of what its layers do in bulk.`;
  const { kelvin, share, x, t } = departure(run, fourier);
  if (share < 0.005) return 'It agrees with Fourier to within 0.5 %.';
  const size = `${formatNumber(Math.abs(kelvin), 2)} K ${kelvin > 0 ? 'above' : 'below'} Fourier`;
  return `It lies up to ${size} (${formatPercent(share, 2)} of Fourier’s range), at a depth of ${formatQuantity(x, DIMENSIONS.length, 2)}${run.t.length > 1 ? ` after ${formatQuantity(t, DIMENSIONS.time, 2)}` : ''}.`;
}
