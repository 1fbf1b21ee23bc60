import { ArrowDown, ArrowUp, SlidersHorizontal, X } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { tidy } from '../../../physics/device/edits';
import { DEVICE_INPUTS } from '../../../physics/device/inputs';
import { regionOwner } from '../../../physics/device/problem';
import type { DeviceCase, Outline } from '../../../physics/device/schema';
import { outlineInputs, SHAPE_KINDS, shapeName } from '../../../physics/device/shapes';
import { Button, Select } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { set } from '../../state/caseStore';
import { without } from '../drawing/gestures';
import { isSame, select, useSelection } from '../drawing/selection';
import { editDevice } from '../store';
import { MaterialEditor } from './MaterialEditor';

const OUTLINES: Record<Outline['kind'], string> = {
  circle: 'Circle',
  rectangle: 'Rectangle',
  layer: 'Layer',
};

/** Another kind of outline in the same place. A circle and a square have the same area. */
function recast(outline: Outline, kind: Outline['kind'], { width, height }: DeviceCase): Outline {
  if (kind === 'layer') return { kind, y: outline.y, teeth: 0, period: tidy(width / 2) };
  const area =
    outline.kind === 'layer'
      ? Math.min(width, height) ** 2 / 9
      : outline.kind === 'circle'
        ? Math.PI * outline.radius ** 2
        : outline.width * outline.height;
  const centre = { x: outline.kind === 'layer' ? tidy(width / 2) : outline.x, y: outline.y };
  const [side, radius] = [area, area / Math.PI].map((square) => Number(Math.sqrt(square).toPrecision(4)));
  return kind === 'circle' ? { kind, ...centre, radius } : { kind, ...centre, width: side, height: side };
}

function ShapeFields({ device, index }: { device: DeviceCase; index: number }) {
  const { shapes } = device;
  const shape = shapes[index];
  const path = ['shapes', index];
  const of = shapeName(device, index);
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    element.current?.parentElement?.scrollIntoView({ block: 'nearest' });
  }, []);
  const swapWith = (other: number) => {
    set(['shapes'], shapes.with(index, shapes[other]).with(other, shape));
    select({ shape: other });
  };
  return (
    <div ref={element} className="item">
      {shape.kind === 'region' && <MaterialEditor device={device} owner={regionOwner(index)} />}
      {shape.kind === 'heater' && <CaseField path={[...path, 'power']} input={DEVICE_INPUTS.power} of={of} />}
      {shape.kind === 'heater' && !device.steady && (
        <CaseField
          path={[...path, 'until']}
          input={DEVICE_INPUTS.until}
          of={of}
          optional
          placeholder="never"
        />
      )}
      {shape.kind === 'hot-spot' && (
        <CaseField
          path={[...path, 'rise']}
          input={DEVICE_INPUTS.rise}
          of={of}
          hint={device.steady && 'A steady case has no start, so this has no effect.'}
        />
      )}
      <Select
        label="Outline"
        of={of}
        value={shape.outline.kind}
        choices={OUTLINES}
        onChange={(kind) => set([...path, 'outline'], recast(shape.outline, kind, device))}
      />
      {outlineInputs(shape.outline, device).map(([name, input]) => (
        <CaseField
          key={name + input.slider[1]}
          path={[...path, 'outline', name]}
          input={input}
          of={of}
          fallback={name === 'period' ? device.width : undefined}
        />
      ))}
      {shapes.length > 1 && (
        <div className="buttons">
          <Button icon={ArrowUp} disabled={index === 0} onClick={() => swapWith(index - 1)}>
            Further back
          </Button>
          <Button icon={ArrowDown} disabled={index === shapes.length - 1} onClick={() => swapWith(index + 1)}>
            Further in front
          </Button>
        </div>
      )}
    </div>
  );
}

export function ShapeList({ device }: { device: DeviceCase }) {
  const selected = useSelection((state) => state.selected);
  if (device.shapes.length === 0)
    return <p className="hint">None yet. Add pores, regions and heaters with the tools above the drawing.</p>;
  return device.shapes.map((shape, index) => {
    const open = isSame(selected, { shape: index });
    const name = shapeName(device, index);
    return (
      <div key={index}>
        <div className="model-row">
          <span className="name">
            {SHAPE_KINDS[shape.kind]} {index + 1}{' '}
            <span className="hint">
              {[shape.kind === 'region' && shape.material, shape.outline.kind].filter(Boolean).join(', ')}
            </span>
          </span>
          <Button
            icon={SlidersHorizontal}
            label={`Settings of ${name}`}
            aria-expanded={open}
            onClick={() => select(open ? undefined : { shape: index })}
          />
          <Button
            icon={X}
            label={`Remove ${name}`}
            onClick={() => {
              editDevice((current) => without(current, { shape: index }));
              select(undefined);
            }}
          />
        </div>
        {open && <ShapeFields device={device} index={index} />}
      </div>
    );
  });
}
