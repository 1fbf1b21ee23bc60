import { formatQuantity } from '../../../case/display';
import { InputError } from '../../../case/inputError';
import { DIMENSIONS } from '../../../case/units';
import { largest } from '../../../numerics/arrays';
import { add, scale, type Complex } from '../../../numerics/complex';
import { electronBand } from '../../film/models/electronPhonon';
import { layerOwner } from '../../film/problem';
import type { Medium } from '../../materials/medium';
import { mediumOfOwner } from '../../materials/owners';
import { choiceOption } from '../../modelEntry';
import { bulkOf } from '../../phonons/bulk';
import { FINE, grayBand, spectraOf } from '../../phonons/ofMedium';
import { capacityOf, conductivityOf, type BandValues } from '../../phonons/spectrum';
import { setting, type Experiment } from '../experiment';
import type { Prediction, Predictor, Signal, Trial } from '../signal';
import { laggedDecay, lateExponential, twoTemperatureDecay, type Decay, type Weights } from './closedForms';
import { inversionSeconds, invert, ringingOf, termsIn, windowsFor, type Ringing } from './inversion';
import { FORM, type GratingScalars } from './models';
import { sampleDecay, samplingOf, samplingSeconds } from './monteCarlo';
import { callawayTransform, coupledTransforms, modesOf, SpectralTransform, type Mode } from './transforms';

export const waveNumberOf = (experiment: Experiment): number => (2 * Math.PI) / setting(experiment, 'period');

interface Grating extends Trial {
  medium: Medium;
  waveNumber: number;
  times: readonly number[];
}

type Remarks = Pick<Prediction, 'notes'> & { scalars?: GratingScalars };

function closedForm({ times }: Grating, decay: Decay, remarks: Remarks = {}): Signal {
  return {
    cost: { seconds: 1e-4, bytes: 1e5 },
    *predict() {
      yield 1;
      return {
        values: Float64Array.from(times, decay),
        estimatedError: 0,
        grid: 'a closed form',
        ...remarks,
      };
    },
  };
}

interface Transformed {
  ringing: Ringing[];
  /** How many it sums. */
  modes: number;
  start: number;
  at: (s: Complex) => Complex;
  /** The same on a finer spectrum, if there is one. */
  finer?: () => (s: Complex) => Complex;
}

/** Oscillations that are too fast to follow may be this large, at most. */
const MOST_MISSED = 0.01;

function inverted(
  { times, subject, path }: Grating,
  { ringing, modes, start, at, finer }: Transformed,
  remarks: Remarks = {},
): Signal {
  const windows = windowsFor(times, ringing, subject.tolerance);
  const missed = Math.max(0, ...windows.map((window) => window.missed));
  if (missed > MOST_MISSED)
    throw new InputError(
      [...path, 'to'],
      'spans too many swings of the grating to follow; choose an earlier end',
    );
  return {
    cost: { seconds: (finer ? 5 : 3) * inversionSeconds(windows, modes), bytes: 1e6 + 32 * termsIn(windows) },
    *predict(audited) {
      const [values] = yield* invert(windows, times, [start], (s) => [at(s)]);
      const grid = `${termsIn(windows)} terms${modes > 2 ? ` on ${modes} modes` : ''}`;
      if (!audited) return { values, grid };
      const doubled = windows.map((window) => ({ ...window, terms: 2 * window.terms }));
      const transform = finer?.() ?? at;
      const [better] = yield* invert(doubled, times, [start], (s) => [transform(s)]);
      const size = Math.max(start, largest([...better].map(Math.abs))) || 1;
      const gap = largest([...better].map((value, i) => Math.abs(value - values[i])));
      return { values, grid, estimatedError: gap / size + missed, ...remarks };
    },
  };
}

function sampled({ times, entry, path }: Grating, modes: readonly Mode[], remarks: Remarks): Signal {
  const sampling = samplingOf(entry, path[1]);
  return {
    cost: { seconds: samplingSeconds(modes, times, sampling), bytes: 1e6 },
    rough: true,
    *predict() {
      const { values, errors } = yield* sampleDecay(modes, times, sampling);
      return {
        values,
        errors,
        estimatedError: largest([...errors]),
        grid: `${sampling.particles} particles`,
        ...remarks,
      };
    },
  };
}

const metalNotes = ({ medium }: Grating): string[] =>
  medium.hasElectrons
    ? [`Only phonons are counted. In ${medium.label}, electrons carry most of the heat.`]
    : [];

const spectrumOf = ({ medium, subject }: Grating, perPanel = FINE) =>
  spectraOf([medium], subject.initialTemperature, perPanel)[0].bands;

/** @param finerBands the same continuum, on more frequencies */
function phonons(
  grating: Grating,
  bands: readonly BandValues[],
  finerBands?: () => readonly BandValues[],
): Signal {
  const { entry, waveNumber, experiment } = grating;
  const moving = (of: readonly BandValues[]) =>
    modesOf(of, waveNumber).map((mode) => (entry.collisions === 'none' ? { ...mode, rate: 0 } : mode));
  const transformOf = (of: readonly Mode[]) => {
    const transform = new SpectralTransform(of);
    return (s: Complex) => transform.at(s);
  };
  const modes = moving(bands);
  const short = bands.filter(({ meanFreePath }) => meanFreePath <= setting(experiment, 'period'));
  const scalars = {
    bulkConductivity: conductivityOf(bands),
    modeCapacity: capacityOf(bands),
    ...(bands.length > 1 && { cumulativeShare: conductivityOf(short) / conductivityOf(bands) }),
  };
  const remarks = { notes: metalNotes(grating), scalars: entry.collisions === 'none' ? {} : scalars };
  if (grating.method === 'monte-carlo') return sampled(grating, modes, remarks);
  const finer = finerBands && (() => transformOf(moving(finerBands())));
  return inverted(
    grating,
    { ringing: modes.map(ringingOf), modes: modes.length, start: 1, at: transformOf(modes), finer },
    remarks,
  );
}

function diffusion(grating: Grating): Signal {
  const { medium, entry, subject, waveNumber } = grating;
  const { conductivity, heatCapacity } = bulkOf(medium, subject.initialTemperature, entry);
  const fluxLag = entry.kind === 'cattaneo' || entry.kind === 'dpl' ? medium.need('fluxLag') : 0;
  const gradientLag = entry.kind === 'dpl' ? medium.need('gradientLag') : 0;
  return closedForm(
    grating,
    laggedDecay((waveNumber ** 2 * conductivity) / heatCapacity(), fluxLag, gradientLag),
  );
}

/** The amplitude is the energy of both carriers, over what the electrons start with. */
const weightsOf = ({ quantity, medium }: Grating, electronCapacity: number): Weights =>
  quantity === 'amplitude'
    ? [1, medium.need('heatCapacity') / electronCapacity]
    : quantity === 'electrons'
      ? [1, 0]
      : [0, 1];

function twoTemperatures(grating: Grating): Signal {
  const { medium, subject, waveNumber } = grating;
  if (!medium.hasElectrons) {
    const rate = (waveNumber ** 2 * medium.need('latticeConductivity')) / medium.need('heatCapacity');
    return closedForm(grating, laggedDecay(rate, 0, 0));
  }
  const capacity =
    medium.find('electronHeatCapacity') ?? medium.need('sommerfeld') * subject.initialTemperature;
  return closedForm(grating, twoTemperatureDecay(medium, capacity, waveNumber, weightsOf(grating, capacity)));
}

function electronsAndPhonons(grating: Grating): Signal {
  const { medium, subject, waveNumber } = grating;
  if (!medium.hasElectrons) return phonons(grating, [grayBand(medium)]);
  const bands = [electronBand(medium, subject.initialTemperature), grayBand(medium)];
  const carriers = bands.flatMap((band) => modesOf([band], waveNumber));
  const exchange = bands.map(({ heatCapacity }) => medium.need('coupling') / heatCapacity);
  const weights = weightsOf(grating, bands[0].heatCapacity);
  return inverted(grating, {
    ringing: carriers.map(ringingOf),
    modes: 2,
    start: weights[0],
    at(s) {
      const [electrons, lattice] = coupledTransforms(carriers, exchange, s);
      return add(scale(electrons, weights[0]), scale(lattice, weights[1]));
    },
  });
}

function callaway(grating: Grating): Signal {
  const { medium, waveNumber } = grating;
  const [resistive] = modesOf([grayBand(medium)], waveNumber);
  const normal = medium.need('groupVelocity') / medium.need('normalMeanFreePath');
  const mode = { ...resistive, rate: resistive.rate + normal };
  // Second sound outlives the collisions that carry it. Only resistance and viscosity damp it, and no slower than this.
  const damping = resistive.rate / 2 + Math.min(normal / 2, mode.streaming ** 2 / mode.rate / 10);
  const sound = { frequency: mode.streaming, size: (time: number) => Math.exp(-damping * time) };
  const ringing = [ringingOf(mode), ...(mode.streaming < 3 * normal ? [sound] : [])];
  return inverted(
    grating,
    { ringing, modes: 2, start: 1, at: (s) => callawayTransform(mode, normal, s) },
    { notes: metalNotes(grating) },
  );
}

function effective(grating: Grating): Signal {
  const { entry, waveNumber } = grating;
  const bands = spectrumOf(grating);
  const late = lateExponential(bands, waveNumber);
  const corrected = choiceOption(entry, 'form', FORM) === 'corrected';
  const [prefactor, capacity] = corrected ? [late.prefactor, late.capacity] : [1, capacityOf(bands)];
  const rate = (waveNumber ** 2 * late.conductivity) / capacity;
  return closedForm(grating, (time) => prefactor * Math.exp(-rate * time), {
    notes: metalNotes(grating),
    scalars: {
      gratingConductivity: late.conductivity,
      suppression: late.conductivity / conductivityOf(bands),
      ...(corrected && { gratingCapacity: capacity, prefactor }),
    },
  });
}

const SIGNALS: Record<string, (grating: Grating) => Signal> = {
  fourier: diffusion,
  cattaneo: diffusion,
  dpl: diffusion,
  'two-temperature': twoTemperatures,
  boltzmann: (grating) => phonons(grating, [grayBand(grating.medium)]),
  'spectral-boltzmann': (grating) =>
    phonons(grating, spectrumOf(grating), () => spectrumOf(grating, 2 * FINE)),
  callaway,
  'electron-phonon-boltzmann': electronsAndPhonons,
  'effective-conductivity': effective,
};

const TWO_CARRIERS = ['two-temperature', 'electron-phonon-boltzmann'];

/** The decay of T = cos(2π·x/L) in an endless solid that is linear about its starting temperature. */
export const gratingSignal: Predictor = (trial, times) => {
  const { subject, experiment, entry, path, quantity } = trial;
  const apart = TWO_CARRIERS.includes(entry.kind);
  const medium = mediumOfOwner(subject, layerOwner(0), entry.properties, apart);
  if (quantity !== 'amplitude' && !(apart && medium.hasElectrons))
    throw new InputError(
      [...path, 'quantity'],
      apart
        ? `"${quantity}" needs a metal, and ${medium.label} has no electrons`
        : `"${quantity}" needs a model with two temperatures; use ${TWO_CARRIERS.join(' or ')}`,
    );
  if (times[0] < 0)
    throw new InputError(
      [...path, 'from'],
      `reaches ${formatQuantity(times[0], DIMENSIONS.time)}, before the grating is written`,
    );
  return SIGNALS[entry.kind]({ ...trial, medium, waveNumber: waveNumberOf(experiment), times });
};
