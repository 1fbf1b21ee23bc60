import { Gauge } from 'lucide-react';
import { formatQuantity } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import { withSteady } from '../../../physics/device/edits';
import { DEVICE_INPUTS } from '../../../physics/device/inputs';
import { BACKGROUND } from '../../../physics/device/problem';
import { SIDES } from '../../../physics/device/sides';
import { Button, Disclosure, Select } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { KeyedField } from '../../controls/KeyedField';
import { FormulaField } from '../../controls/WrittenField';
import { ModelsEditor } from '../../models/ModelsEditor';
import { useCase } from '../../state/caseStore';
import { goTo } from '../../state/route';
import { useSelection } from '../drawing/selection';
import { editDevice, useDevice } from '../store';
import { MaterialEditor } from './MaterialEditor';
import { ModesEditor } from './ModesEditor';
import { ShapeList } from './ShapeEditor';
import { SideEditor } from './SideEditor';

export function Editor() {
  const device = useDevice((own) => own);
  const opened = useCase((state) => state.opened);
  const sidePicked = useSelection(({ selected }) => selected !== undefined && 'side' in selected);
  const sliders = device.view.sliders?.filter((key) => !['size', 'porosity', 'models'].includes(key)) ?? [];
  return (
    <div key={opened}>
      <Disclosure className="section" title="Structure" open>
        <KeyedField name="size" hint="Scales it all. Small is ballistic, large is diffusive." />
        {['porosity', ...sliders].map((key) => (
          <KeyedField key={key} name={key} />
        ))}
        <MaterialEditor device={device} owner={BACKGROUND} />
        <ModesEditor device={device} />
        <Disclosure
          title="The cell"
          summary={[device.width, device.height]
            .map((length) => formatQuantity(length, DIMENSIONS.length))
            .join(' × ')}
        >
          <CaseField path={['width']} input={DEVICE_INPUTS.width} />
          <CaseField path={['height']} input={DEVICE_INPUTS.height} />
          <CaseField
            path={['thickness']}
            input={DEVICE_INPUTS.thickness}
            optional
            placeholder="endless"
            hint="Between two diffuse faces, for the porous membrane and for Monte Carlo."
          />
        </Disclosure>
      </Disclosure>
      <Disclosure className="section" title="Shapes" open summary={String(device.shapes.length)}>
        <ShapeList device={device} />
      </Disclosure>
      <Disclosure
        key={String(sidePicked)}
        className="section"
        title="Sides"
        open={sidePicked}
        summary={[...new Set(SIDES.map((side) => device[side].kind))].join(', ')}
      >
        {SIDES.map((side) => (
          <SideEditor key={side} device={device} side={side} />
        ))}
      </Disclosure>
      <Disclosure className="section" title="Models" open summary={`${device.models.length} chosen`}>
        <ModelsEditor subject={device} />
      </Disclosure>
      <Disclosure
        className="section"
        title="Time and accuracy"
        summary={device.steady ? 'steady' : formatQuantity(device.duration, DIMENSIONS.time)}
      >
        <Select
          label="Solve"
          value={device.steady ? 'steady' : 'time'}
          choices={{ time: 'In time', steady: 'Steady' }}
          onChange={(choice) => editDevice((current) => withSteady(current, choice === 'steady'))}
        />
        {!device.steady && <CaseField path={['duration']} input={DEVICE_INPUTS.duration} />}
        <CaseField path={['initialTemperature']} input={DEVICE_INPUTS.initialTemperature} />
        {!device.steady && (
          <FormulaField
            path={['initialRise']}
            label="Starting rise (K)"
            hint="A formula in x, y, width and height, such as cos(2*pi*x/width)."
          />
        )}
        <CaseField
          path={['tolerance']}
          input={DEVICE_INPUTS.tolerance}
          hint="The wanted error, as a share of the range of temperatures and of the conductivity."
        />
        <div className="buttons">
          <Button icon={Gauge} onClick={() => goTo('benchmark')}>
            Benchmark this machine…
          </Button>
        </div>
      </Disclosure>
    </div>
  );
}
