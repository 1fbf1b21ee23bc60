import type { Case } from '../../physics/labs';
import type { Medium } from '../../physics/materials/medium';
import type { PropertyName } from '../../physics/materials/schema';
import { SOURCES } from '../../physics/materials/sources';
import type { Findings } from '../shell/labs';
import type { Curve } from './curves';
import { qualityText } from './Findings';

/** What the report of any lab says of its models. */
export function modelFindings(
  { source }: Case,
  curves: readonly Curve[],
): Pick<Findings, 'models' | 'remarks' | 'sources'> {
  const models = curves.map(({ model }) => model);
  return {
    models: curves.map(({ name, model, scene }, i) => ({
      name,
      equations: models.indexOf(model) === i ? model.equations : [],
      quality: qualityText([scene.run]),
    })),
    remarks: curves.flatMap(({ name, scene }) => scene.run.warnings.map((warning) => `${name}: ${warning}`)),
    sources: [
      ...(source ? [source] : []),
      ...[...new Set(models)].map((model) => `${model.title}: ${model.source}.`),
    ],
  };
}

/** Where some properties of a material come from; nothing if the user gave them all. */
export function materialSource(medium: Medium, names: readonly PropertyName[]): string[] {
  const texts = new Set(
    names
      .map((name) => medium.properties[name]?.source)
      .flatMap((source) => (source && source !== SOURCES.user ? source.text : [])),
  );
  return texts.size > 0 ? [`${medium.label}: ${[...texts].join('; ')}.`] : [];
}
