import { clamp } from '../../../numerics/arrays';
import { tidy, withSide } from '../../../physics/device/edits';
import { cutOf, probesOf, type Place } from '../../../physics/device/marks';
import type { DeviceCase, Outline, Shape } from '../../../physics/device/schema';
import { roundStep } from '../../charts/axes';
import type { Selected } from './selection';
import { SIDES } from '../../../physics/device/sides';

/* What pointers and keys do to a case. Places are in metres, and snap to a round grid. */

export const gridOf = ({ width, height }: DeviceCase): Place => ({
  x: roundStep(width / 80),
  y: roundStep(height / 80),
});

const onGrid = (value: number, step: number): number => tidy(Math.round(value / step) * step);

export function snapped(device: DeviceCase, { x, y }: Place): Place {
  const grid = gridOf(device);
  return { x: clamp(onGrid(x, grid.x), 0, device.width), y: clamp(onGrid(y, grid.y), 0, device.height) };
}

export const TOOLS = {
  'round-pore': 'Round pore',
  'square-pore': 'Rectangular pore',
  region: 'Region of another material',
  layer: 'Layer with a rough interface',
  heater: 'Heater',
  'hot-spot': 'Hot spot',
  probe: 'Probe',
};

export type Tool = keyof typeof TOOLS;

/** What a tool makes of a drag; of a click, when both places are one, it makes a shape of a usual size. */
function shapeBy(tool: Exclude<Tool, 'probe'>, device: DeviceCase, from: Place, to: Place): Shape {
  const grid = gridOf(device);
  const dragged = from.x !== to.x || from.y !== to.y;
  const finest = Math.min(grid.x, grid.y);
  const usual = onGrid(Math.min(device.width, device.height) / 8, finest);
  const circle: Outline = {
    kind: 'circle',
    ...from,
    radius: dragged ? Math.max(finest, onGrid(Math.hypot(to.x - from.x, to.y - from.y), finest)) : usual,
  };
  const rectangle: Outline = {
    kind: 'rectangle',
    x: tidy((from.x + to.x) / 2),
    y: tidy((from.y + to.y) / 2),
    width: dragged ? Math.max(grid.x, tidy(Math.abs(to.x - from.x))) : 2 * usual,
    height: dragged ? Math.max(grid.y, tidy(Math.abs(to.y - from.y))) : 2 * usual,
  };
  const material = device.material === 'Ge' ? 'Si' : 'Ge';
  switch (tool) {
    case 'round-pore':
      return { kind: 'pore', outline: circle };
    case 'square-pore':
      return { kind: 'pore', outline: rectangle };
    case 'region':
      return { kind: 'region', material, outline: rectangle };
    case 'layer':
      return {
        kind: 'region',
        material,
        outline: {
          kind: 'layer',
          y: from.y,
          teeth: dragged ? tidy(2 * Math.abs(to.y - from.y)) : usual,
          period: tidy(device.width / 2),
        },
      };
    case 'heater':
      // It warms a cell of silicon by about a kelvin.
      return {
        kind: 'heater',
        outline: rectangle,
        power: Number((100 / (4 * usual * (usual + 4e-8))).toPrecision(1)),
      };
    case 'hot-spot':
      return { kind: 'hot-spot', outline: circle, rise: 1 };
  }
}

export function withAdded(
  device: DeviceCase,
  tool: Tool,
  from: Place,
  to: Place,
): { device: DeviceCase; selected: Selected } {
  // A steady flow must have somewhere to take a heater's heat.
  const needsSink =
    tool === 'heater' && device.steady && SIDES.every((side) => device[side].kind !== 'black');
  if (tool !== 'probe')
    return {
      device: {
        ...(needsSink ? withSide(device, 'bottom', 'black') : device),
        shapes: [...device.shapes, shapeBy(tool, device, from, to)],
      },
      selected: { shape: device.shapes.length },
    };
  const probes = [...probesOf(device), to];
  return { device: { ...device, view: { ...device.view, probes } }, selected: { probe: probes.length - 1 } };
}

const withOutline = (device: DeviceCase, index: number, outline: Outline): DeviceCase => ({
  ...device,
  shapes: device.shapes.with(index, { ...device.shapes[index], outline }),
});

/** Moves a shape, a probe or the cut, but not out of the cell. */
export function moved(device: DeviceCase, selected: Selected, by: Place): DeviceCase {
  const shift = ({ x, y }: Place): Place => ({
    x: clamp(tidy(x + by.x), 0, device.width),
    y: clamp(tidy(y + by.y), 0, device.height),
  });
  if ('shape' in selected) {
    const { outline } = device.shapes[selected.shape];
    return withOutline(
      device,
      selected.shape,
      outline.kind === 'layer'
        ? { ...outline, y: shift({ x: 0, y: outline.y }).y }
        : { ...outline, ...shift(outline) },
    );
  }
  if ('probe' in selected) {
    const probes = probesOf(device);
    return {
      ...device,
      view: { ...device.view, probes: probes.with(selected.probe, shift(probes[selected.probe])) },
    };
  }
  if ('side' in selected) return device;
  const { along, at } = cutOf(device);
  return {
    ...device,
    view: { ...device.view, cut: { along, at: shift({ x: at, y: at })[along === 'x' ? 'y' : 'x'] } },
  };
}

/** Where an outline can be gripped to resize it. A rectangle's opposite corner is three places from either end. */
export function handlesOf(outline: Outline, { width }: DeviceCase): Place[] {
  if (outline.kind === 'layer')
    return [{ x: 0.75 * (outline.period ?? width), y: outline.y - outline.teeth / 2 }];
  const { x, y } = outline;
  if (outline.kind === 'circle')
    return [{ x: x + (x + outline.radius > width ? -1 : 1) * outline.radius, y }];
  return [-1, 1].flatMap((across) =>
    [-1, 1].map((up) => ({ x: x + (across * outline.width) / 2, y: y + (up * outline.height) / 2 })),
  );
}

/** A whole number of teeth fits the cell, so that a periodic side does not break one. */
const periodFor = ({ width }: DeviceCase, teeth: number): number =>
  tidy(width / clamp(Math.round(teeth), 1, 24));

export function resized(device: DeviceCase, index: number, handle: number, to: Place): DeviceCase {
  const { outline } = device.shapes[index];
  if (outline.kind === 'layer')
    return withOutline(device, index, {
      ...outline,
      teeth: Math.max(0, tidy(2 * (outline.y - to.y))),
      period: periodFor(device, (0.75 * device.width) / to.x),
    });
  const anchor =
    outline.kind === 'circle' ? { x: outline.x, y: outline.y } : handlesOf(outline, device)[3 - handle];
  if (anchor.x === to.x && anchor.y === to.y) return device;
  return withOutline(
    device,
    index,
    shapeBy(outline.kind === 'circle' ? 'round-pore' : 'square-pore', device, anchor, to).outline,
  );
}

/** Resizes by whole steps of the grid, as the arrow keys do. */
export function grown(device: DeviceCase, index: number, steps: Place): DeviceCase {
  const { outline } = device.shapes[index];
  const grid = gridOf(device);
  const longer = (length: number, step: number, count: number) =>
    Math.max(Math.min(step, length), tidy(length + step * count));
  if (outline.kind === 'circle')
    return withOutline(device, index, {
      ...outline,
      radius: longer(outline.radius, Math.min(grid.x, grid.y), steps.x + steps.y),
    });
  if (outline.kind === 'rectangle')
    return withOutline(device, index, {
      ...outline,
      width: longer(outline.width, 2 * grid.x, steps.x),
      height: longer(outline.height, 2 * grid.y, steps.y),
    });
  const period =
    steps.x === 0
      ? outline.period
      : periodFor(device, device.width / (outline.period ?? device.width) - steps.x);
  return withOutline(device, index, {
    ...outline,
    teeth: Math.max(0, tidy(outline.teeth + 2 * grid.y * steps.y)),
    period,
  });
}

export function without(device: DeviceCase, selected: Selected): DeviceCase {
  if ('shape' in selected) return { ...device, shapes: device.shapes.toSpliced(selected.shape, 1) };
  return 'probe' in selected
    ? { ...device, view: { ...device.view, probes: device.view.probes.toSpliced(selected.probe, 1) } }
    : device;
}

/** Adds a copy of a shape, a little up and to the right. */
export function withCopy(device: DeviceCase, index: number): DeviceCase {
  const grid = gridOf(device);
  return moved(
    { ...device, shapes: [...device.shapes, device.shapes[index]] },
    { shape: device.shapes.length },
    { x: 10 * grid.x, y: 10 * grid.y },
  );
}
