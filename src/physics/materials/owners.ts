import { InputError, type Path } from '../../case/inputError';
import { valueAt, withValue } from '../../case/paths';
import { LIBRARY } from './library';
import { Medium } from './medium';
import type { Properties, PropertyName } from './schema';

/** A part of a case that has a `material` and `properties`: a layer, a region, a background. */
export interface Owner {
  path: Path;
  /** In the middle of a sentence: `layer 2`. */
  name: string;
}

/** A case of any lab, with its custom materials. */
interface Holder {
  materials?: Record<string, Properties>;
}

export const madeOf = (subject: Holder, { path }: Owner) =>
  valueAt(subject, path) as { material?: string; properties?: Properties };

export function mediumOfOwner(
  subject: Holder,
  owner: Owner,
  modelOverrides?: Properties,
  electronsApart = false,
): Medium {
  const { material, properties } = madeOf(subject, owner);
  const { materials = {} } = subject;
  const custom = material && Object.hasOwn(materials, material) ? materials[material] : undefined;
  return new Medium(
    owner.path,
    material,
    [custom, properties, modelOverrides],
    material ?? owner.name,
    electronsApart,
  );
}

/** Where a change to a property belongs: with its owner, unless the case's own material is what sets it. */
export function propertyPath(subject: Holder, owner: Owner, name: PropertyName | 'laws'): Path {
  const { material, properties } = madeOf(subject, owner);
  const own = [...owner.path, 'properties', name];
  if (material === undefined || properties?.[name] !== undefined) return own;
  const shared = ['materials', material, name];
  return !LIBRARY.has(material) || valueAt(subject, shared) !== undefined ? shared : own;
}

/** Overrides belong to the old material, so they go with it. */
export const setMaterial = <Subject extends Holder>(
  subject: Subject,
  { path }: Owner,
  material: string,
): Subject =>
  withValue(withValue(subject, [...path, 'material'], material), [...path, 'properties'], undefined);

/** All that is known of an owner's material, as plain properties. */
export function propertiesOf(subject: Holder, owner: Owner): Properties {
  const { properties, laws } = mediumOfOwner(subject, owner);
  const values = Object.entries(properties).flatMap(([name, sourced]) =>
    sourced && !(name === 'sommerfeld' && properties.electronHeatCapacity)
      ? [[name, sourced.value] as const]
      : [],
  );
  return { ...Object.fromEntries(values), ...(Object.keys(laws).length > 0 && { laws }) };
}

const isTaken = ({ materials = {} }: Holder, name: string): boolean =>
  LIBRARY.has(name) || Object.hasOwn(materials, name);

/** Copies a material into the case, under a free name unless it is there already, and gives it to an owner. */
export function adoptMaterial<Subject extends Holder>(
  subject: Subject,
  owner: Owner,
  wanted: string,
  properties: Properties,
): Subject {
  let name = wanted;
  for (
    let n = 2;
    isTaken(subject, name) && JSON.stringify(subject.materials?.[name]) !== JSON.stringify(properties);
    n++
  )
    name = `${wanted.slice(0, 54)} ${n}`;
  return setMaterial({ ...subject, materials: { ...subject.materials, [name]: properties } }, owner, name);
}

/** Turns an owner's present values into a named material of this case. */
export function makeCustomMaterial<Subject extends Holder>(
  subject: Subject,
  owner: Owner,
  name: string,
): Subject {
  if (isTaken(subject, name)) throw new InputError('name', `"${name}" is taken`);
  return adoptMaterial(subject, owner, name, propertiesOf(subject, owner));
}
