import { extent } from '../../../numerics/arrays';
import type { Experiment, ExperimentKind, Quantity } from '../experiment';
import type { MeasureCase } from '../schema';
import { grating } from './grating';
import { periodicHeating, thermalWave } from './periodic';
import { pumpProbe } from './pumpProbe';
import { fdtr, tdtr } from './thermoreflectance';

export const EXPERIMENTS: readonly ExperimentKind[] = [
  tdtr,
  fdtr,
  pumpProbe,
  periodicHeating,
  thermalWave,
  grating,
];

export function kindOf({ kind }: Pick<Experiment, 'kind'>): ExperimentKind {
  const found = EXPERIMENTS.find((candidate) => candidate.kind === kind);
  if (!found) throw new Error(`no experiment of kind ${kind}`);
  return found;
}

export const quantityName = (experiment: Experiment): string =>
  experiment.quantity ?? Object.keys(kindOf(experiment).quantities)[0];

export const quantityOf = (experiment: Experiment): Quantity =>
  kindOf(experiment).quantities[quantityName(experiment)];

/** A name for each experiment that tells it from the others. */
export function experimentNames({ experiments }: Pick<MeasureCase, 'experiments'>): string[] {
  const plain = experiments.map((experiment) => {
    const { title, tag } = kindOf(experiment);
    return experiment.label || (tag ? `${title}, ${tag(experiment)}` : title);
  });
  return plain.map((name, i) =>
    plain.indexOf(name) === plain.lastIndexOf(name) ? name : `${name} (${i + 1})`,
  );
}

/** The stretch of its axis that an experiment draws and fits. Data outside the axis's own range, such as delays before the pulse, are left out. */
export function rangeOf(subject: MeasureCase, experiment: Experiment): [number, number] {
  const kind = kindOf(experiment);
  const inside = experiment.data?.x.filter((x) => x >= kind.axis.range[0] && x <= kind.axis.range[1]) ?? [];
  if (experiment.from !== undefined && experiment.to !== undefined) return [experiment.from, experiment.to];
  const [from, to] = inside.length > 1 ? extent(inside) : kind.usualRange(subject, experiment);
  return [experiment.from ?? from, experiment.to ?? to];
}

/** The one whose sensitivities are drawn. */
export const shownExperiment = ({ view, experiments }: MeasureCase): number =>
  Math.min(view.experiment ?? 0, experiments.length - 1);
