import { withSide } from '../../../physics/device/edits';
import { DEVICE_INPUTS } from '../../../physics/device/inputs';
import type { DeviceCase, Wall } from '../../../physics/device/schema';
import type { Side } from '../../../physics/device/sides';
import { Select } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { editDevice } from '../store';

export const SIDE_KINDS: Record<Wall['kind'], string> = {
  black: 'Black, at a temperature',
  flux: 'Heated by a flux',
  diffuse: 'Insulated, diffuse',
  specular: 'Insulated, a mirror',
  periodic: 'Periodic',
};

export function SideEditor({ device, side }: { device: DeviceCase; side: Side }) {
  const { kind } = device[side];
  const of = `the ${side} side`;
  return (
    <div className="item">
      <Select
        label={side[0].toUpperCase() + side.slice(1)}
        value={kind}
        choices={SIDE_KINDS}
        onChange={(next) => editDevice((current) => withSide(current, side, next))}
      />
      {(kind === 'black' || kind === 'flux') && (
        <>
          <CaseField
            key={kind}
            path={[side, 'value']}
            input={DEVICE_INPUTS[kind === 'black' ? 'wallTemperature' : 'wallFlux']}
            of={of}
          />
          {!device.steady && (
            <CaseField
              path={[side, 'until']}
              input={DEVICE_INPUTS.until}
              of={of}
              optional
              placeholder="never"
            />
          )}
        </>
      )}
      {kind === 'periodic' && (side === 'left' || side === 'bottom') && (
        <CaseField path={[side, 'drop']} input={DEVICE_INPUTS.drop} of={of} fallback={0} />
      )}
    </div>
  );
}
