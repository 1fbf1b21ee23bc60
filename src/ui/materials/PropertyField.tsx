import { RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatQuantity } from '../../case/display';
import { pathText, type Path } from '../../case/inputError';
import { valueAt, withValue } from '../../case/paths';
import { hasMaterials, labOf, type Case, type MaterialCase } from '../../physics/labs';
import { LIBRARY } from '../../physics/materials/library';
import type { Medium } from '../../physics/materials/medium';
import { madeOf, mediumOfOwner, propertyPath, type Owner } from '../../physics/materials/owners';
import { isNumericProperty, PROPERTY_INPUTS, type NumericProperty } from '../../physics/materials/properties';
import type { PropertyName } from '../../physics/materials/schema';
import type { Source } from '../../physics/materials/sources';
import { Button } from '../controls/basics';
import { CaseField } from '../controls/CaseField';
import { set } from '../state/caseStore';

export interface OwnerProps {
  subject: MaterialCase;
  owner: Owner;
  medium: Medium;
}

export const sourceText = (source: Source | undefined): string =>
  source
    ? `${source.approximate ? 'Approximate. ' : ''}${source.text}.`
    : 'The library has no value. Fill one in.';

/** Offered where an override hides a value of the library. */
export function Reset({ subject, owner, name }: Omit<OwnerProps, 'medium'> & { name: PropertyName }) {
  const path = [...owner.path, 'properties', name];
  const hides =
    valueAt(subject, path) !== undefined &&
    mediumOfOwner(withValue(subject, path, undefined), owner).properties[name];
  return hides ? (
    <Button
      icon={RotateCcw}
      label={`Go back to the material’s own ${name}`}
      onClick={() => set(path, undefined)}
    />
  ) : null;
}

export function PropertyField({ subject, owner, medium, name }: OwnerProps & { name: NumericProperty }) {
  const sourced = medium.properties[name];
  return (
    <CaseField
      path={propertyPath(subject, owner, name)}
      input={PROPERTY_INPUTS[name]}
      fallback={sourced?.value}
      optional
      of={owner.name}
      after={<Reset subject={subject} owner={owner} name={name} />}
      hint={sourceText(sourced?.source)}
    />
  );
}

function typicalValues(name: NumericProperty): string | undefined {
  const known = [...LIBRARY].flatMap(([material, { properties }]) =>
    properties[name]
      ? `${material} ${formatQuantity(properties[name].value, PROPERTY_INPUTS[name].dimension)}`
      : [],
  );
  return known.length > 0 ? `For scale: ${known.slice(0, 3).join(', ')}.` : undefined;
}

/** If a model was refused for want of a property, the field that supplies it to all that is made of that material. */
export function missingPropertyField(subject: Case, refused: Path, message: string): ReactNode {
  if (!hasMaterials(subject)) return undefined;
  const name = refused.at(-1);
  const owner = labOf(subject)
    .owners(subject)
    .find(({ path }) => pathText([...path, 'properties']) === pathText(refused.slice(0, -1)));
  if (!owner || !isNumericProperty(name) || !message.includes('is missing')) return undefined;
  const { material } = madeOf(subject, owner);
  const path = material === undefined ? refused : ['materials', material, name];
  return (
    <CaseField
      key={path.join()}
      path={path}
      input={{ ...PROPERTY_INPUTS[name], name: `${PROPERTY_INPUTS[name].name} of ${material ?? owner.name}` }}
      noSlider
      hint={typicalValues(name)}
    />
  );
}
