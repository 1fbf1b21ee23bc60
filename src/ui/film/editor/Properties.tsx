import { use } from 'react';
import { InputError, orInputError } from '../../../case/inputError';
import { withValue } from '../../../case/paths';
import { propertyPath } from '../../../physics/materials/owners';
import { usedProperties } from '../../../physics/film/layerProperties';
import { layerOwner } from '../../../physics/film/problem';
import type { FilmCase } from '../../../physics/film/schema';
import { isVarying } from '../../../physics/materials/laws';
import type { Medium } from '../../../physics/materials/medium';
import { INDEX_INPUTS, isNumericProperty, PROPERTY_INPUTS } from '../../../physics/materials/properties';
import { Select } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { NumberField } from '../../controls/NumberField';
import { set, trySet } from '../../state/caseStore';
import { Laws } from './Laws';
import { PropertyField, Reset, sourceText } from '../../materials/PropertyField';
import { SpectrumChoice } from '../../materials/SpectrumChoice';
import { editFilm } from '../store';
import { AsSample } from './asSample';

interface PropertyProps {
  film: FilmCase;
  index: number;
  medium: Medium;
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
        trySet(
          propertyPath(film, layerOwner(index), 'refractiveIndex'),
          { n: 1, k: 0, ...value, [part]: next },
          sliding,
        )
      }
      after={part === 'n' && <Reset subject={film} owner={layerOwner(index)} name="refractiveIndex" />}
      hint={part === 'k' && sourceText(value && medium.properties.refractiveIndex?.source)}
    />
  ));
}

function ElectronLaws({ film, index, medium }: PropertyProps) {
  const [constant, linear] = (['electronHeatCapacity', 'sommerfeld'] as const).map((name) =>
    propertyPath(film, layerOwner(index), name),
  );
  const capacity =
    medium.find('electronHeatCapacity') ?? (medium.find('sommerfeld') ?? 70) * film.initialTemperature;
  const switchCapacity = (law: string) => {
    const [from, to, value] =
      law === 'constant'
        ? [linear, constant, capacity]
        : [constant, linear, capacity / film.initialTemperature];
    editFilm((current) => withValue(withValue(current, from, undefined), to, value));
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
        onChange={(law) => set(propertyPath(film, layerOwner(index), 'electronConductivityLaw'), law)}
      />
    </>
  );
}

/** Only the properties that the chosen models read. */
export function LayerProperties({ film, index }: { film: FilmCase; index: number }) {
  const sample = use(AsSample);
  const { medium, names, mayGainElectrons } = usedProperties(film, index);
  const props = { film, index, medium };
  const owned = { subject: film, owner: layerOwner(index), medium };
  return (
    <>
      {names.includes('phonons') && <SpectrumChoice {...owned} />}
      {names
        .filter(isNumericProperty)
        .filter((name) => !(name in medium.laws))
        .map((name) => (
          <PropertyField key={name} {...owned} name={name} />
        ))}
      {sample?.anisotropic && (
        <CaseField
          path={propertyPath(film, layerOwner(index), 'lateralConductivity')}
          input={PROPERTY_INPUTS.lateralConductivity}
          fallback={medium.find('lateralConductivity')}
          of={`layer ${index + 1}`}
          optional
          placeholder="as across"
          bareUnit="W/(m K)"
        />
      )}
      {names.includes('electronConductivityLaw') && <ElectronLaws {...props} />}
      {mayGainElectrons && (
        <CaseField
          path={propertyPath(film, layerOwner(index), 'coupling')}
          input={PROPERTY_INPUTS.coupling}
          of={`layer ${index + 1}`}
          hint="This layer is a dielectric. Give it a coupling to make it a metal."
        />
      )}
      {names.includes('refractiveIndex') && <IndexFields {...props} />}
      {(!sample || film.pulses.length > 0) && (
        <Laws
          {...props}
          names={[
            ...new Set(names.map((name) => (name === 'sommerfeld' ? 'electronHeatCapacity' : name))),
          ].filter(isVarying)}
        />
      )}
    </>
  );
}
