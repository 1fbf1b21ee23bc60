import { clamp } from '../../numerics/arrays';
import { PORE } from './geometry';
import { layoutOf } from './problem';
import type { DeviceCase } from './schema';

/* Where a case is looked at, if it does not say. */

export type Place = DeviceCase['view']['probes'][number];
export type Cut = NonNullable<DeviceCase['view']['cut']>;

/** The middle of the first heater or hot spot, or else of the cell. */
function focusOf({ shapes, width, height }: DeviceCase): Place {
  const { outline } = shapes.find(({ kind }) => kind === 'heater' || kind === 'hot-spot') ?? {};
  return outline && outline.kind !== 'layer'
    ? { x: clamp(outline.x, 0, width), y: clamp(outline.y, 0, height) }
    : { x: width / 2, y: height / 2 };
}

export function probesOf(device: DeviceCase): Place[] {
  const { width, height, view } = device;
  if (view.probes.length > 0)
    return view.probes.map(({ x, y }) => ({ x: clamp(x, 0, width), y: clamp(y, 0, height) }));
  const focus = focusOf(device);
  const { geometry } = layoutOf(device);
  const candidates = [
    focus,
    ...[0.25, 0.1, 0.02].flatMap((share) => [
      { ...focus, y: share * height },
      { ...focus, x: share * width },
    ]),
  ];
  return [candidates.find(({ x, y }) => geometry.mediumAt(x, y) !== PORE) ?? focus];
}

export function cutOf(device: DeviceCase): Cut {
  const { width, height, view } = device;
  if (view.cut) return { ...view.cut, at: clamp(view.cut.at, 0, view.cut.along === 'x' ? height : width) };
  const focus = focusOf(device);
  const drives = (wall: DeviceCase['left']) =>
    wall.kind === 'flux' || (wall.kind === 'black' && wall.value !== device.initialTemperature);
  return drives(device.bottom) || drives(device.top)
    ? { along: 'y', at: focus.x }
    : { along: 'x', at: focus.y };
}
