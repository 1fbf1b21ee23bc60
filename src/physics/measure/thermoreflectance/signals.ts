import { formatQuantity } from '../../../case/display';
import { InputError } from '../../../case/inputError';
import { DIMENSIONS } from '../../../case/units';
import { largest, sum } from '../../../numerics/arrays';
import { complex, exp, multiply, type Complex } from '../../../numerics/complex';
import { layerOwner } from '../../film/problem';
import { mediumOfOwner } from '../../materials/owners';
import { setting } from '../experiment';
import type { Prediction, Predictor, Trial } from '../signal';
import { gapToPulse, harmonicsFor, lockInSignal } from './lockIn';
import { surfaceResponse, type Slab } from './response';

function slabsOf({ subject, entry }: Trial): Slab[] {
  return subject.layers.map(({ thickness }, i) => {
    const medium = mediumOfOwner(subject, layerOwner(i), entry.properties);
    const across = medium.need('conductivity');
    return {
      thickness,
      across,
      along: medium.find('lateralConductivity') ?? across,
      heatCapacity: medium.need('heatCapacity'),
      lags: [
        entry.kind === 'fourier' ? 0 : medium.need('fluxLag'),
        entry.kind === 'dpl' ? medium.need('gradientLag') : 0,
      ],
      resistance: subject.interfaces.at(i)?.resistance ?? 0,
    };
  });
}

const READINGS: Record<string, (signal: Complex) => number> = {
  ratio: ({ re, im }) => -re / im,
  inPhase: ({ re }) => re,
  outOfPhase: ({ im }) => im,
  phase: ({ re, im }) => Math.atan2(im, re),
  amplitude: ({ re, im }) => Math.hypot(re, im),
};

/** The first is used; the second, a finer one, measures its error. */
const FINENESS = [
  { order: 9, reach: 8, samples: 4 },
  { order: 14, reach: 14, samples: 7 },
];

const SECONDS_PER_LAYER = 3e-5;

/** A model of one surface, with no depth of absorption, needs a metal on top. */
function transducerNotes({ subject }: Trial): string[] {
  const top = mediumOfOwner(subject, layerOwner(0));
  return subject.layers.length > 1 &&
    subject.layers[0].material &&
    !top.hasElectrons &&
    top.properties.refractiveIndex
    ? [
        `The light is taken to be absorbed and read at the very surface, which holds for a metal but not for ${top.label}.`,
      ]
    : [];
}

function* predicted(
  trial: Trial,
  signalAt: (fineness: (typeof FINENESS)[number]) => Complex[],
  audited: boolean,
  grid: string,
): Generator<number, Prediction, void> {
  const read = (level: number) => Float64Array.from(signalAt(FINENESS[level]), READINGS[trial.quantity]);
  const values = read(0);
  yield audited ? 0.3 : 1;
  if (!audited) return { values, grid };
  const finer = read(1);
  const estimatedError =
    largest([...finer].map((value, i) => Math.abs(value - values[i]))) / largest([...finer].map(Math.abs));
  return { values, estimatedError, grid, notes: transducerNotes(trial) };
}

const radiiOf = ({ experiment }: Trial): number =>
  setting(experiment, 'pumpRadius') ** 2 + setting(experiment, 'probeRadius') ** 2;

export const fdtrSignal: Predictor = (trial, frequencies) => {
  const slabs = slabsOf(trial);
  return {
    cost: { seconds: SECONDS_PER_LAYER * slabs.length * frequencies.length, bytes: 1e6 },
    predict: (audited) =>
      predicted(
        trial,
        ({ order }) =>
          frequencies.map((frequency) => surfaceResponse(slabs, radiiOf(trial), frequency, order)),
        audited,
        'Gauss panels in the radial wave number',
      ),
  };
};

/** The model's pulses are instantaneous, so nothing is predicted closer to one than this, s. */
const CLOSEST = 1e-12;

export const tdtrSignal: Predictor = (trial, delays) => {
  const { experiment, path } = trial;
  const slabs = slabsOf(trial);
  const train = {
    modulation: setting(experiment, 'modulation'),
    repetition: setting(experiment, 'repetition'),
  };
  if (!(train.modulation < train.repetition / 2))
    throw new InputError([...path, 'modulation'], 'must be below half of the repetition rate');
  const late = delays.find(
    (delay) => delay > 1 / train.repetition || gapToPulse(delay, train) < 0.99 * CLOSEST,
  );
  if (late !== undefined)
    throw new InputError(
      [...path, 'to'],
      `reaches ${formatQuantity(late, DIMENSIONS.time)}, but the next pulse comes at ${formatQuantity(1 / train.repetition, DIMENSIONS.time)}`,
    );
  const harmonics = delays.map((delay) => harmonicsFor(delay, train, FINENESS[0].reach));
  // A modulated pump that is sent earlier also carries an earlier phase.
  const advance = (delay: number) =>
    exp(complex(0, experiment.delayed === 'pump' ? 2 * Math.PI * train.modulation * delay : 0));
  return {
    cost: {
      seconds: 40 * SECONDS_PER_LAYER * slabs.length + 4e-7 * largest(harmonics) + 2e-8 * sum(harmonics),
      bytes: 1e6 + 64 * largest(harmonics),
    },
    predict: (audited) =>
      predicted(
        trial,
        (fineness) =>
          lockInSignal(
            (frequency) => surfaceResponse(slabs, radiiOf(trial), frequency, fineness.order),
            train,
            delays,
            fineness,
          ).map((value, i) => multiply(value, advance(delays[i]))),
        audited,
        `up to ${largest(harmonics)} harmonics of the pulse train`,
      ),
  };
};
