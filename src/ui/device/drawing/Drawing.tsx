import {
  Circle,
  Copy,
  Crosshair,
  Flame,
  Square,
  SquareDashedBottom,
  SquareStack,
  Trash2,
  Zap,
  type LucideIcon,
} from 'lucide-react';
import { useRef, useState, type KeyboardEvent, type PointerEvent } from 'react';
import { withSide } from '../../../physics/device/edits';
import type { Place } from '../../../physics/device/marks';
import { MOST_PROBES, type DeviceCase } from '../../../physics/device/schema';
import { shapeName } from '../../../physics/device/shapes';
import { useSize } from '../../charts/useSize';
import { Button, Select } from '../../controls/basics';
import { notify } from '../../state/notices';
import { probeName } from '../charts/setting';
import { SIDE_KINDS } from '../editor/SideEditor';
import { editDevice, tryEditDevice, useDevice } from '../store';
import {
  gridOf,
  grown,
  moved,
  resized,
  snapped,
  TOOLS,
  withAdded,
  withCopy,
  without,
  type Tool,
} from './gestures';
import { frameIn, Parts, type Grip } from './Parts';
import { select, useSelection, type Selected } from './selection';

const ICONS: Record<Tool, LucideIcon> = {
  'round-pore': Circle,
  'square-pore': Square,
  region: SquareStack,
  layer: SquareDashedBottom,
  heater: Zap,
  'hot-spot': Flame,
  probe: Crosshair,
};

const ARROWS: Partial<Record<string, Place>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};

function remove(selected: Selected): void {
  editDevice((device) => without(device, selected));
  select(undefined);
}

/** Under the drawing: what can be done now, in words or buttons. */
function Context({ device, tool, selected }: { device: DeviceCase; tool?: Tool; selected?: Selected }) {
  if (tool)
    return (
      <span>
        {TOOLS[tool]}: {tool === 'probe' ? 'click to place it.' : 'drag to draw it, or click.'}
      </span>
    );
  if (selected && 'side' in selected)
    return (
      <Select
        label={`The ${selected.side} side`}
        value={device[selected.side].kind}
        choices={SIDE_KINDS}
        onChange={(kind) => editDevice((current) => withSide(current, selected.side, kind))}
      />
    );
  if (selected && 'probe' in selected && device.view.probes.length > Math.max(1, selected.probe))
    return (
      <Button icon={Trash2} onClick={() => remove(selected)}>
        Remove probe {probeName(selected.probe)}
      </Button>
    );
  if (!selected || !('shape' in selected) || !device.shapes[selected.shape])
    return <span>Pick a tool to draw, or drag a shape. Click a side to change it.</span>;
  const name = shapeName(device, selected.shape);
  return (
    <>
      <span>Arrow keys move {name}; with Shift they resize it.</span>
      <Button
        icon={Copy}
        label={`Copy ${name}`}
        onClick={() => {
          editDevice((current) => withCopy(current, selected.shape));
          select({ shape: device.shapes.length });
        }}
      />
      <Button icon={Trash2} label={`Delete ${name}`} onClick={() => remove(selected)} />
    </>
  );
}

/** The structure, to be edited by pointer, touch or keyboard. */
export function Drawing() {
  const device = useDevice((own) => own);
  const selected = useSelection((state) => state.selected);
  const [tool, setTool] = useState<Tool>();
  const area = useRef<HTMLDivElement>(null);
  const size = useSize(area);
  /** Makes the case for a place of the pointer, always from the case as it was when the drag began. */
  const drag = useRef<(to: Place) => DeviceCase>(undefined);
  const frame = size && frameIn(size, device);

  function placeOf({ clientX, clientY }: PointerEvent): Place {
    const { left = 0, top = 0 } = area.current?.getBoundingClientRect() ?? {};
    return snapped(device, frame?.toCell(clientX - left, clientY - top) ?? { x: 0, y: 0 });
  }
  const apply = (next: DeviceCase) => tryEditDevice(() => next, 'drawing');
  function add(kind: Tool, place: Place): void {
    const added = withAdded(device, kind, place, place);
    const error = apply(added.device);
    if (error) return notify(`That was not added. ${error.message}.`, 'error');
    if (kind === 'hot-spot' && device.steady)
      notify('A hot spot is a starting state. To see it spread, choose “In time” under Time and accuracy.');
    if (added.device.bottom !== device.bottom)
      notify('The bottom is now black, to take up the heater’s heat.');
    select(added.selected);
  }
  function press(event: PointerEvent, grip?: Grip): void {
    if (event.button !== 0) return;
    event.stopPropagation();
    const from = placeOf(event);
    if (tool) {
      add(tool, from);
      drag.current = (to) => withAdded(device, tool, from, to).device;
      setTool(undefined);
    } else {
      select(grip?.of);
      if (!grip || 'side' in grip.of) return;
      const { of, handle } = grip;
      drag.current = (to) =>
        handle !== undefined && 'shape' in of
          ? resized(device, of.shape, handle, to)
          : moved(device, of, { x: to.x - from.x, y: to.y - from.y });
    }
    area.current?.setPointerCapture(event.pointerId);
  }
  function onKey(event: KeyboardEvent, of: Selected): void {
    const steps = ARROWS[event.key];
    const grid = gridOf(device);
    if (steps)
      apply(
        event.shiftKey && 'shape' in of
          ? grown(device, of.shape, steps)
          : moved(device, of, { x: steps.x * grid.x, y: steps.y * grid.y }),
      );
    else if (event.key === 'Delete' || event.key === 'Backspace') {
      remove(of);
      area.current?.focus();
    } else if (event.key === 'Escape') select(undefined);
    else return;
    // The arrow keys would step the playback too.
    event.preventDefault();
    event.stopPropagation();
  }
  /** A tool that is chosen by the keyboard has no pointer to wait for. */
  function choose(kind: Tool, byKeyboard: boolean): void {
    if (!byKeyboard) return setTool(tool === kind ? undefined : kind);
    add(kind, snapped(device, { x: device.width / 2, y: device.height / 2 }));
    requestAnimationFrame(() => area.current?.querySelector<SVGElement>('[aria-pressed=true]')?.focus());
  }
  const release = () => (drag.current = undefined);

  return (
    <section className="card drawing" aria-label="Drawing">
      <div className="chart-head">
        <h2>Draw</h2>
        <div className="tools" role="group" aria-label="Add to the structure">
          {Object.entries(ICONS).map(([name, icon]) => (
            <Button
              key={name}
              icon={icon}
              label={TOOLS[name as Tool]}
              aria-pressed={tool === name}
              disabled={name === 'probe' && device.view.probes.length >= MOST_PROBES}
              onClick={({ detail }) => choose(name as Tool, detail === 0)}
            />
          ))}
        </div>
      </div>
      <div
        ref={area}
        className={tool ? 'chart-area armed' : 'chart-area'}
        role="group"
        aria-label="The structure"
        tabIndex={-1}
        onPointerDown={press}
        onPointerMove={(event) => drag.current && apply(drag.current(placeOf(event)))}
        onPointerUp={release}
        onPointerCancel={release}
      >
        {frame && <Parts device={device} frame={frame} selected={selected} onPress={press} onKey={onKey} />}
      </div>
      <div className="chart-notes context">
        <Context device={device} tool={tool} selected={selected} />
      </div>
    </section>
  );
}
