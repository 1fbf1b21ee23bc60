import { usedProperties } from '../../../physics/device/parameters';
import type { DeviceCase } from '../../../physics/device/schema';
import { madeOf, mediumOfOwner, type Owner } from '../../../physics/materials/owners';
import { isNumericProperty } from '../../../physics/materials/properties';
import { Disclosure } from '../../controls/basics';
import { KeepMaterial, MaterialSelect } from '../../materials/MaterialSelect';
import { PropertyField } from '../../materials/PropertyField';
import { SpectrumChoice } from '../../materials/SpectrumChoice';

/** A material, and those of its properties that the chosen models read. */
export function MaterialEditor({ device, owner }: { device: DeviceCase; owner: Owner }) {
  const names = usedProperties(device, owner);
  const owned = { subject: device, owner, medium: mediumOfOwner(device, owner) };
  return (
    <>
      <div className="field field-row">
        <span className="label">Material</span>
        <MaterialSelect subject={device} owner={owner} />
      </div>
      <Disclosure title="Its properties" summary={madeOf(device, owner).properties && 'changed'}>
        {names.includes('phonons') && <SpectrumChoice {...owned} />}
        {names.filter(isNumericProperty).map((name) => (
          <PropertyField key={name} {...owned} name={name} />
        ))}
        <div className="buttons">
          <KeepMaterial subject={device} owner={owner} />
        </div>
      </Disclosure>
    </>
  );
}
