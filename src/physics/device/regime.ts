import { formatNumber, formatQuantity } from '../../case/display';
import { InputError, orInputError } from '../../case/inputError';
import { DIMENSIONS } from '../../case/units';
import { smallest } from '../../numerics/arrays';
import { ratio, type ModelEntry, type Regime } from '../modelEntry';
import { medianFreePath } from '../phonons/ofMedium';
import { grayEquivalent } from '../phonons/spectrum';
import { boundsOf, PORE } from './geometry';
import { modelOf } from './models';
import { GRAY, SPECTRAL } from './models/phonons';
import type { DeviceProblem } from './problem';

/** The length that a free path is measured against: the cell's shorter side, or its smallest source of heat. */
function featureLength({ width, height, thickness = Infinity, heaters, hotSpots }: DeviceProblem): number {
  const sources = [...heaters.flatMap(({ pieces }) => pieces), ...hotSpots].map(boundsOf);
  return smallest([
    width,
    height,
    thickness,
    ...sources.map(({ left, right, bottom, top }) => Math.max(right - left, top - bottom)),
  ]);
}

/** The phonons of the material in which they fly furthest, as a model follows them; for Fourier's law, those that it stands for. */
export function longestFlights({ media, initialTemperature }: DeviceProblem, { kind, bulk }: ModelEntry) {
  const bandsIn = modelOf(kind).bands ?? (bulk === 'spectrum' ? SPECTRAL : GRAY).bands;
  return media
    .flatMap((medium) => {
      const bands = orInputError(() => bandsIn(medium, initialTemperature));
      return bands instanceof InputError ? [] : { bands, path: medianFreePath(bands), label: medium.label };
    })
    .toSorted((a, b) => b.path - a.path)
    .at(0);
}

/** Beyond this Knudsen number, Fourier's law is off by a tenth or so. */
const DIFFUSIVE = 0.05;

export function regimeOf(problem: DeviceProblem, entry: ModelEntry): Regime {
  const model = modelOf(entry.kind);
  const { bands, path, label } =
    (problem.modes && entry.kind === 'membrane' ? undefined : longestFlights(problem, entry)) ?? {};
  const where = problem.media.length > 1 ? ` in ${label}` : '';
  const porosity = problem.geometry.shareOf(PORE);
  const feature = featureLength(problem);
  const metal = problem.media.find((medium) => medium.hasElectrons);
  const [length, flight] = [feature, path ?? 0].map((value) => formatQuantity(value, DIMENSIONS.length, 2));
  const tooSmall = !model.bands && path && path > DIFFUSIVE * feature;
  return {
    numbers: [
      ...(bands && path
        ? [
            {
              name:
                bands.length > 1 ? `Half of the heat${where} flies further than` : `Mean free path${where}`,
              value: path,
              dimension: DIMENSIONS.length,
            },
            ratio(`Knudsen number, against ${length}`, path / feature),
            {
              name: 'Time to fly across the cell',
              value: problem.width / grayEquivalent(bands).groupVelocity,
              dimension: DIMENSIONS.time,
            },
          ]
        : []),
      {
        name: `Bulk conductivity of ${problem.media[0].label}`,
        value: model.bulkConductivity(problem, entry),
        dimension: DIMENSIONS.conductivity,
      },
      ...(porosity > 0 ? [ratio('Porosity', porosity)] : []),
    ],
    warnings: [
      ...(tooSmall
        ? [
            `Phonons${where} fly about ${flight} between collisions, which is ${formatNumber(path / feature, 2)} of the structure’s ${length}. Heat does not diffuse on that scale.`,
          ]
        : []),
      ...(model.bands && metal
        ? [`Only phonons are counted. In ${metal.label}, electrons carry most of the heat.`]
        : []),
      ...(model.warnings?.(problem, entry) ?? []),
    ],
  };
}
