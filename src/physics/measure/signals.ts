import { InputError } from '../../case/inputError';
import { kindOf, quantityName } from './experiments';
import { gratingSignal } from './grating/signal';
import { methodFor, methodsFor, modelOf, MODELS } from './models';
import { periodicHeatingSignal, thermalWaveSignal } from './periodic/signals';
import { pumpProbeSignal } from './pumpProbe';
import type { MeasureCase } from './schema';
import type { Predictor, Signal } from './signal';
import { fdtrSignal, tdtrSignal } from './thermoreflectance/signals';

/** By the kind of experiment. Only workers and the command line load them. */
const PREDICTORS: Record<string, Predictor> = {
  tdtr: tdtrSignal,
  fdtr: fdtrSignal,
  'pump-probe': pumpProbeSignal,
  'periodic-heating': periodicHeatingSignal,
  'thermal-wave': thermalWaveSignal,
  grating: gratingSignal,
};

/** What the model at `index` predicts for the experiment at `number`. */
export function signalOf(subject: MeasureCase, index: number, number: number, x: readonly number[]): Signal {
  const experiment = subject.experiments[number];
  const entry = subject.models[index];
  if (!methodsFor(experiment, entry.kind)) {
    const able = MODELS.filter(({ kind }) => methodsFor(experiment, kind)).map(({ kind }) => kind);
    throw new InputError(
      ['models', index, 'kind'],
      `${modelOf(entry.kind).title} does not predict ${kindOf(experiment).title}; use ${able.join(', ')}`,
    );
  }
  const method = methodFor(subject, index, experiment);
  return PREDICTORS[experiment.kind](
    {
      subject,
      experiment,
      path: ['experiments', number],
      quantity: quantityName(experiment),
      entry,
      index,
      method,
    },
    x,
  );
}
