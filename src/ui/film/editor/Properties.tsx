import { RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatQuantity } from '../../../case/display';
import { InputError, orInputError, type Path } from '../../../case/inputError';
import { valueAt, withValue } from '../../../case/paths';
import { propertyPath, usedProperties } from '../../../physics/film/layerProperties';
import { mediumOf } from '../../../physics/film/problem';
import type { FilmCase } from '../../../physics/film/schema';
import { isVarying } from '../../../physics/materials/laws';
import { LIBRARY } from '../../../physics/materials/library';
import type { Medium } from '../../../physics/materials/medium';
import {
  INDEX_INPUTS,
  isNumericProperty,
  PROPERTY_INPUTS,
  type NumericProperty,
} from '../../../physics/materials/properties';
import type { PropertyName } from '../../../physics/materials/schema';
import type { Source } from '../../../physics/materials/sources';
import { Button, Select } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { NumberField } from '../../controls/NumberField';
import { edit, set, trySet } from '../../state/caseStore';
import { Laws } from './Laws';
import { SpectrumChoice } from './SpectrumChoice';

interface PropertyProps {
  film: FilmCase;
  index: number;
  medium: Medium;
}

const sourceText = (source: Source | undefined): string =>
  source
    ? `${source.approximate ? 'Approximate. ' : ''}${source.text}.`
    : 'The library has no value. Fill one in.';

/** Offered where an override hides a value of the library. */
function Reset({ film, index, name }: { film: FilmCase; index: number; name: PropertyName }) {
  const path = ['layers', index, 'properties', name];
  const hides =
    valueAt(film, path) !== undefined && mediumOf(withValue(film, path, undefined), index).properties[name];
  return hides ? (
    <Button
      icon={RotateCcw}
      label={`Go back to the material’s own ${name}`}
      onClick={() => set(path, undefined)}
    />
  ) : null;
}

export function NumericField({ film, index, medium, name }: PropertyProps & { name: NumericProperty }) {
  const sourced = medium.properties[name];
  return (
    <CaseField
      path={propertyPath(film, index, name)}
      input={PROPERTY_INPUTS[name]}
      fallback={sourced?.value}
      optional
      of={`layer ${index + 1}`}
      after={<Reset film={film} index={index} name={name} />}
      hint={sourceText(sourced?.source)}
    />
  );
}

function IndexFields({ film, index, medium }: PropertyProps) {
  const found = orInputError(() => medium.refractiveIndex(film.pulses[0].wavelength));
  const value = found instanceof InputError ? undefined : { n: found.re, k: found.im };
  return (['n', 'k'] as const).map((part) => (
    <NumberField
      key={part}
      input={INDEX_INPUTS[part]}
      value={value?.[part]}
      of={`layer ${index + 1}`}
      onChange={(next, sliding) =>
        trySet(propertyPath(film, index, 'refractiveIndex'), { n: 1, k: 0, ...value, [part]: next }, sliding)
      }
      after={part === 'n' && <Reset film={film} index={index} name="refractiveIndex" />}
      hint={part === 'k' && sourceText(value && medium.properties.refractiveIndex?.source)}
    />
  ));
}

function ElectronLaws({ film, index, medium }: PropertyProps) {
  const [constant, linear] = (['electronHeatCapacity', 'sommerfeld'] as const).map((name) =>
    propertyPath(film, index, name),
  );
  const capacity =
    medium.find('electronHeatCapacity') ?? (medium.find('sommerfeld') ?? 70) * film.initialTemperature;
  const switchCapacity = (law: string) => {
    const [from, to, value] =
      law === 'constant'
        ? [linear, constant, capacity]
        : [constant, linear, capacity / film.initialTemperature];
    edit((current) => withValue(withValue(current, from, undefined), to, value));
  };
  return (
    <>
      {!medium.laws.electronHeatCapacity && (
        <Select
          label="Electron heat capacity"
          value={medium.properties.electronHeatCapacity ? 'constant' : 'linear'}
          choices={{ linear: 'γ·Te', constant: 'Constant' }}
          onChange={switchCapacity}
        />
      )}
      <Select
        label="Electron conductivity"
        value={medium.properties.electronConductivityLaw?.value ?? 'constant'}
        choices={{ ratio: 'k₀·Te/Tl', constant: 'Constant' }}
        onChange={(law) => set(propertyPath(film, index, 'electronConductivityLaw'), law)}
      />
    </>
  );
}

/** Only the properties that the chosen models read. */
export function LayerProperties({ film, index }: { film: FilmCase; index: number }) {
  const { medium, names, mayGainElectrons } = usedProperties(film, index);
  const props = { film, index, medium };
  return (
    <>
      {names.includes('phonons') && <SpectrumChoice {...props} />}
      {names
        .filter(isNumericProperty)
        .filter((name) => !(name in medium.laws))
        .map((name) => (
          <NumericField key={name} {...props} name={name} />
        ))}
      {names.includes('electronConductivityLaw') && <ElectronLaws {...props} />}
      {mayGainElectrons && (
        <CaseField
          path={propertyPath(film, index, 'coupling')}
          input={PROPERTY_INPUTS.coupling}
          of={`layer ${index + 1}`}
          hint="This layer is a dielectric. Give it a coupling to make it a metal."
        />
      )}
      {names.includes('refractiveIndex') && <IndexFields {...props} />}
      <Laws
        {...props}
        names={[
          ...new Set(names.map((name) => (name === 'sommerfeld' ? 'electronHeatCapacity' : name))),
        ].filter(isVarying)}
      />
    </>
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

/** If a model was refused for want of a property, the field that supplies it to every layer of that material. */
export function missingPropertyField(
  film: FilmCase,
  [list, index, , name]: Path,
  message: string,
): ReactNode {
  if (
    list !== 'layers' ||
    typeof index !== 'number' ||
    !isNumericProperty(name) ||
    !message.includes('is missing')
  )
    return undefined;
  const medium = mediumOf(film, index);
  const { material } = film.layers[index];
  const path = material === undefined ? ['layers', index, 'properties', name] : ['materials', material, name];
  return (
    <CaseField
      key={path.join()}
      path={path}
      input={{ ...PROPERTY_INPUTS[name], name: `${PROPERTY_INPUTS[name].name} of ${medium.label}` }}
      noSlider
      hint={typicalValues(name)}
    />
  );
}
