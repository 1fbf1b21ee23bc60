import type { Lab } from '../lab';
import { POTENTIALS } from './forces/potentials';
import { methodNameOf, modelOf, MODELS } from './models';
import { parametersOf } from './parameters';
import { crystalSchema, type CrystalCase } from './schema';
import { TOYS } from './toys';

const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));

/** `Al2O3` */
export function formulaOf({ cell }: CrystalCase): string {
  const counts = new Map<string, number>();
  for (const { element } of cell?.atoms ?? []) counts.set(element, (counts.get(element) ?? 0) + 1);
  const units = [...counts.values()].reduce(divisor, 0);
  return [...counts].map(([element, count]) => element + (count > units ? count / units : '')).join('');
}

const offers: Lab<CrystalCase>['suits'] = (subject, model) =>
  modelOf({ kind: model.kind }).methodsFor(subject).length > 0;

export const crystal: Lab<CrystalCase> = {
  schema: crystalSchema,
  models: MODELS,
  methodNameOf,
  methodsOf(subject, index) {
    const model = modelOf(subject.models[index]);
    return Object.fromEntries(model.methodsFor(subject).map((method) => [method, model.methods[method]]));
  },
  offers,
  suits: offers,
  gridInputs: () => ({}),
  owners: () => [],
  parametersOf,
  findParameter: (subject, key) => parametersOf(subject).find((parameter) => parameter.key === key),
  reconcile: (_before, after) => after,
  summary: (subject) =>
    subject.toy
      ? TOYS[subject.toy.kind].title
      : `${formulaOf(subject)}, ${subject.potential ? POTENTIALS[subject.potential.kind].title : 'imported forces'}`,
};
