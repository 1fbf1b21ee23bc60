import { formatQuantity } from '../../../case/display';
import { InputError, orInputError } from '../../../case/inputError';
import { DIMENSIONS } from '../../../case/units';
import { clamp } from '../../../numerics/arrays';
import { layerOwner } from '../../film/problem';
import type { Medium } from '../../materials/medium';
import { mediumOfOwner } from '../../materials/owners';
import { bulkOf } from '../../phonons/bulk';
import { grayBand, spectraOf } from '../../phonons/ofMedium';
import { bandConductivity, grayEquivalent } from '../../phonons/spectrum';
import { setting, type Experiment, type ExperimentKind } from '../experiment';
import { CLOSED_FORM, LAPLACE, MONTE_CARLO } from '../grating/models';
import type { MeasureCase } from '../schema';

const { length, time, number } = DIMENSIONS;

/** Roughly how long the grating lasts under the first model: the time to diffuse, plus the time to fly, across a period. */
function lifeOf(
  { models: [entry], initialTemperature }: MeasureCase,
  experiment: Experiment,
  medium: Medium,
): number {
  const period = setting(experiment, 'period');
  const diffusing = (capacity: number, conductivity: number) =>
    (4 * capacity * (period / 2 / Math.PI) ** 2) / conductivity;
  if (experiment.quantity === 'electrons') {
    const capacity = medium.find('electronHeatCapacity') ?? medium.need('sommerfeld') * initialTemperature;
    const flying = period / (medium.find('electronVelocity') ?? Infinity);
    return (
      1 /
      (medium.need('coupling') / (4 * capacity) +
        1 / (diffusing(capacity, medium.need('electronConductivity')) + flying))
    );
  }
  const spectral = ['spectral-boltzmann', 'effective-conductivity'].includes(entry.kind);
  if (spectral || ['boltzmann', 'callaway'].includes(entry.kind)) {
    const band = spectral
      ? grayEquivalent(spectraOf([medium], initialTemperature, 4)[0].bands)
      : grayBand(medium);
    return diffusing(band.heatCapacity, bandConductivity(band)) + (2 * period) / band.groupVelocity;
  }
  const { heatCapacity, conductivity } = bulkOf(medium, initialTemperature, entry);
  const life = diffusing(heatCapacity(), conductivity);
  return life + 6 * Math.sqrt(life * (['cattaneo', 'dpl'].includes(entry.kind) ? medium.need('fluxLag') : 0));
}

/** For a sample that lacks a property, s. */
const FALLBACK_LIFE = 1e-9;
const LATEST = 1e9;

export const grating: ExperimentKind = {
  kind: 'grating',
  title: 'Transient grating',
  about:
    'Two crossed pulses leave stripes of heat, and a probe follows how their contrast fades. Heat need only travel half a period, so phonons that fly further than that help less than Fourier’s law expects. In a metal the stripes start in the electrons.',
  axis: {
    name: 'Time',
    symbol: 't',
    dimension: time,
    range: [0, LATEST],
    slider: [1e-13, 1e-6],
    log: false,
    heading: /time|^t\b/i,
  },
  quantities: {
    amplitude: {
      name: 'Relative amplitude',
      dimension: number,
      size: 1,
      ceiling: 1.2,
      arbitrary: true,
      heading: /grating|ttg|contrast/i,
    },
    electrons: { name: 'Electrons’ amplitude', dimension: number, size: 1, arbitrary: true },
    lattice: { name: 'Lattice’s amplitude', dimension: number, arbitrary: true },
  },
  inputs: {
    period: {
      name: 'Period',
      symbol: 'L',
      dimension: length,
      range: [1e-10, 1e3],
      slider: [1e-8, 1e-4],
      usual: 1e-6,
      prominent: true,
    },
  },
  choices: {},
  models: {
    fourier: CLOSED_FORM,
    cattaneo: CLOSED_FORM,
    dpl: CLOSED_FORM,
    'two-temperature': CLOSED_FORM,
    boltzmann: { ...LAPLACE, ...MONTE_CARLO },
    'spectral-boltzmann': { ...LAPLACE, ...MONTE_CARLO },
    callaway: LAPLACE,
    'electron-phonon-boltzmann': LAPLACE,
    'effective-conductivity': CLOSED_FORM,
  },
  bulk: true,
  usualRange(subject, experiment) {
    const life = orInputError(() =>
      lifeOf(subject, experiment, mediumOfOwner(subject, layerOwner(0), subject.models[0].properties)),
    );
    return [
      0,
      life instanceof InputError ? FALLBACK_LIFE : clamp(Number(life.toPrecision(1)), 1e-18, LATEST),
    ];
  },
  tag: (experiment) => formatQuantity(setting(experiment, 'period'), length),
};
