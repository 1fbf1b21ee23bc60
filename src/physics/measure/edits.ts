import type { Imported } from './columns';
import type { Experiment } from './experiment';
import { kindOf } from './experiments';
import { methodsFor, MODELS } from './models';
import { findParameter } from './parameters';
import { lifetimesSchema, reconstructs } from './reconstruction/schema';
import { filmOf, stackOf } from './sample';
import { addPulse } from '../film/edits';
import type { MeasureCase } from './schema';

/* Changes to a case that keep its parts consistent. */

export const hasFit = ({ fit }: MeasureCase): boolean => fit.free.length > 0 || fit.lifetimes !== undefined;

/** An experiment with its usual settings. */
export const experimentOf = (kind: string): Experiment => ({
  kind,
  ...Object.fromEntries(Object.entries(kindOf({ kind }).inputs).map(([name, { usual }]) => [name, usual])),
});

const withoutLifetimes = ({ lifetimes: _lifetimes, ...fit }: MeasureCase['fit']) => fit;

/** Switches the reconstruction of lifetimes on or off. It takes the place of fitted inputs, and needs the spectral model. */
export function withReconstruction(subject: MeasureCase, on: boolean): MeasureCase {
  const view = { ...subject.view, charts: undefined };
  if (!on) return { ...subject, view, fit: withoutLifetimes(subject.fit) };
  return {
    ...subject,
    view,
    models: subject.models.some(reconstructs) ? subject.models : [{ kind: 'spectral-boltzmann' }],
    fit: { free: [], uncertain: [], lifetimes: lifetimesSchema.parse({}) },
  };
}

/** With other experiments: models that cannot predict them all go, and a pump-probe experiment gets a pulse. */
export function withExperiments(subject: MeasureCase, experiments: Experiment[]): MeasureCase {
  const isAble = ({ kind }: { kind: string }) =>
    experiments.every((experiment) => methodsFor(experiment, kind));
  const kept = subject.models
    .filter(isAble)
    .map((entry) =>
      experiments.some((experiment) => methodsFor(experiment, entry.kind)?.[entry.method ?? ''])
        ? entry
        : { ...entry, method: undefined },
    );
  const { simulation } = subject;
  const unlit = subject.pulses.length === 0 && experiments.some(({ kind }) => kind === 'pump-probe');
  return {
    ...subject,
    ...(unlit && stackOf(addPulse(filmOf(subject, 1e-11)))),
    experiments,
    fit: experiments.some(({ kind }) => kind === 'grating') ? subject.fit : withoutLifetimes(subject.fit),
    models: kept.length > 0 ? kept : [{ kind: (MODELS.find(isAble) ?? MODELS[0]).kind }],
    simulation:
      simulation?.model && !isAble(simulation.model) ? { ...simulation, model: undefined } : simulation,
    view: { ...subject.view, at: undefined, experiment: undefined, charts: undefined },
  };
}

/** Keys that name a later experiment follow it to its new place. */
export function withoutExperiment(subject: MeasureCase, number: number): MeasureCase {
  const renamed = <Entry extends { key: string }>(entries: Entry[]) =>
    entries.flatMap((entry) => {
      const own = Number(/^experiments\[(\d+)\]/.exec(entry.key)?.[1] ?? -1);
      return own === number
        ? []
        : { ...entry, key: own > number ? entry.key.replace(`[${own}]`, `[${own - 1}]`) : entry.key };
    });
  const { fit } = subject;
  return withExperiments(
    { ...subject, fit: { ...fit, free: renamed(fit.free), uncertain: renamed(fit.uncertain) } },
    subject.experiments.toSpliced(number, 1),
  );
}

/** Before this delay a metal's electrons and sound still show in a TDTR trace, s. */
const SETTLED = 1e-10;

/**
 * Gives real data to an experiment, whose settings stay if it is of their kind. Nothing is simulated from then on.
 * @param number past the last, for a new experiment
 */
export function withData(
  subject: MeasureCase,
  number: number,
  { kind, quantity, data, normalise }: Imported,
): MeasureCase {
  const old = subject.experiments.at(number);
  const like = old?.kind === kind ? old : subject.experiments.find((experiment) => experiment.kind === kind);
  const {
    from: _from,
    to: _to,
    exclude: _exclude,
    count: _count,
    spacing: _spacing,
    label: _label,
    ...settings
  } = like ?? experimentOf(kind);
  const early = kind === 'tdtr' && data.x[0] < SETTLED && data.x[data.x.length - 1] > 3 * SETTLED;
  // A case with no data of its own is an instrument's recipe, and its windows are meant for the file.
  const windows =
    old === like && old && !old.data && !subject.simulation
      ? { from: old.from, to: old.to, exclude: old.exclude }
      : {};
  const experiment = {
    ...settings,
    kind,
    quantity,
    data,
    normalise,
    ...windows,
    ...(early && windows.from === undefined && { from: SETTLED }),
  };
  const described = subject.simulation && {
    title: `Fit of ${data.name ?? 'measured data'}`.slice(0, 200),
    note: undefined,
    source: undefined,
    simulation: undefined,
  };
  const experiments = subject.experiments.toSpliced(number, 1, experiment);
  const fitting =
    old?.kind === kind || !old
      ? subject
      : {
          ...subject,
          fit: withoutExperiment({ ...subject, experiments: [...subject.experiments, old] }, number).fit,
        };
  const fit = hasFit(fitting) ? fitting.fit : { ...fitting.fit, free: usualUnknowns(fitting, kind) };
  return withExperiments({ ...fitting, ...described, fit }, experiments);
}

/** Thermoreflectance is mostly done to find what lies under the metal, and how well the two touch. */
const usualUnknowns = ({ layers, fit }: MeasureCase, kind: string): MeasureCase['fit']['free'] =>
  (kind === 'tdtr' || kind === 'fdtr') && layers.length > 1
    ? ['layers[1].properties.conductivity', 'interfaces[0].conductance']
        .filter((key) => !fit.uncertain.some((other) => other.key === key))
        .map((key) => ({ key }))
    : [];

/** Simulated data keep the values that they were made with, whatever the inputs that are fitted start from. */
export function withTruthKept(subject: MeasureCase): MeasureCase {
  const { simulation, fit } = subject;
  const now = fit.free.flatMap(({ key }) => {
    const parameter = findParameter(subject, key);
    const value = parameter?.value ?? parameter?.start;
    return value === undefined ? [] : [[key, value] as const];
  });
  return simulation
    ? {
        ...subject,
        simulation: { ...simulation, values: { ...Object.fromEntries(now), ...simulation.values } },
      }
    : subject;
}

export type Role = 'free' | 'uncertain' | 'fixed';

const USUAL_UNCERTAINTY = 0.05;

export function withRole(subject: MeasureCase, key: string, role: Role): MeasureCase {
  const { fit } = subject;
  const [free, uncertain] = [
    fit.free.filter((entry) => entry.key !== key),
    fit.uncertain.filter((entry) => entry.key !== key),
  ];
  return withTruthKept({
    ...subject,
    fit: {
      ...fit,
      free: role === 'free' ? [...free, { key }] : free,
      uncertain: role === 'uncertain' ? [...uncertain, { key, share: USUAL_UNCERTAINTY }] : uncertain,
    },
  });
}

/** After an edit, keys follow their layers to their new places. What names an input that has gone is dropped. */
export function withKeysFollowing(before: MeasureCase, after: MeasureCase): MeasureCase {
  const placeOf = (layer: number) => {
    if (after.layers[layer] === before.layers[layer]) return layer;
    const moved = after.layers.indexOf(before.layers[layer]);
    return moved < 0 && after.layers.length === before.layers.length ? layer : moved;
  };
  const followed = <Entry extends { key: string }>(entries: Entry[]) =>
    entries
      .map((entry) => ({
        ...entry,
        key: entry.key.replace(
          /^(layers|interfaces)\[(\d+)\]/,
          (_, list: string, i: string) => `${list}[${placeOf(Number(i))}]`,
        ),
      }))
      .filter(({ key }) => findParameter(after, key));
  const { fit, simulation } = after;
  const values = followed(Object.entries(simulation?.values ?? {}).map(([key, value]) => ({ key, value })));
  return {
    ...after,
    fit: { ...fit, free: followed(fit.free), uncertain: followed(fit.uncertain) },
    ...(simulation && {
      simulation: { ...simulation, values: Object.fromEntries(values.map(({ key, value }) => [key, value])) },
    }),
  };
}
