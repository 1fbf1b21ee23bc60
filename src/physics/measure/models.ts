import { methodNameOf as filmMethodName, MODELS as FILM_MODELS } from '../film/models';
import type { Model } from '../modelEntry';
import type { Experiment } from './experiment';
import { EXPERIMENTS, kindOf } from './experiments';
import { effectiveConductivity, GRATING_OPTIONS } from './grating/models';
import { PERIODIC_OPTIONS } from './periodic/options';
import { filmOf } from './sample';
import type { MeasureCase } from './schema';

/** What experiments add to the film lab's models: models of their own, and options of any. */
const OWN_MODELS: Model[] = [effectiveConductivity];
const MORE_OPTIONS: Record<string, Model['options']>[] = [PERIODIC_OPTIONS, GRATING_OPTIONS];

const isFilmModel = (kind: string): boolean => FILM_MODELS.some((model) => model.kind === kind);

/** A film model's options apply to its own methods only. */
const whereStepped = ({ options, methods }: Model): Model['options'] =>
  Object.fromEntries(
    Object.entries(options).map(([name, option]) => [
      name,
      {
        ...option,
        applies: (method: string, steady: never) =>
          method in methods && (option.applies?.(method, steady) ?? true),
      },
    ]),
  );

/** The laws of heat transport that can predict an experiment. A short list is offered at a time, so none is set apart. */
export const MODELS: readonly Model[] = [...FILM_MODELS, ...OWN_MODELS].map((model) => ({
  ...model,
  advanced: false,
  options: {
    ...whereStepped(model),
    ...Object.fromEntries(MORE_OPTIONS.flatMap((more) => Object.entries(more[model.kind] ?? {}))),
  },
  methods: Object.assign({}, model.methods, ...EXPERIMENTS.map(({ models }) => models?.[model.kind])),
}));

export function modelOf(kind: string): Model {
  const model = MODELS.find((candidate) => candidate.kind === kind);
  if (!model) throw new Error(`no model of kind ${kind}`);
  return model;
}

/** The methods by which a model predicts an experiment, with their titles; undefined if it cannot. */
export function methodsFor(
  experiment: Pick<Experiment, 'kind'>,
  kind: string,
): Record<string, string> | undefined {
  const { models } = kindOf(experiment);
  return models ? models[kind] : FILM_MODELS.find((model) => model.kind === kind)?.methods;
}

/** An entry's own method if the experiment has it, or else the experiment's default. */
export function methodFor(subject: MeasureCase, index: number, experiment: Experiment): string {
  const { kind, method } = subject.models[index];
  const names = Object.keys(methodsFor(experiment, kind) ?? modelOf(kind).methods);
  if (method !== undefined && names.includes(method)) return method;
  return !kindOf(experiment).models && isFilmModel(kind) ? filmMethodName(filmOf(subject), index) : names[0];
}
