import { InputError } from '../../case/inputError';
import { clamp } from '../../numerics/arrays';
import { PORE } from './geometry';
import { layoutOf } from './problem';
import type { DeviceCase, Wall } from './schema';
import { mapOutline } from './shapes';
import { OPPOSITE, SIDES, type Side } from './sides';

/* Changes to a case that keep its parts consistent. */

/** Drops the last digits of a product, so that 3 × 10 nm stays 30 nm in the link. */
export const tidy = (value: number): number => Number(value.toPrecision(12));

/** Brings probes and the cut back into a cell that has shrunk. */
export function withMarksInside(_before: DeviceCase, after: DeviceCase): DeviceCase {
  const { width, height, view } = after;
  const inside = {
    probes: view.probes.map(({ x, y }) => ({ x: clamp(x, 0, width), y: clamp(y, 0, height) })),
    cut: view.cut && { ...view.cut, at: clamp(view.cut.at, 0, view.cut.along === 'x' ? height : width) },
  };
  return JSON.stringify(inside) === JSON.stringify({ probes: view.probes, cut: view.cut })
    ? after
    : { ...after, view: { ...view, ...inside } };
}

/** The same structure at another width. Times scale too, so that a phonon still flies the same share of it. */
export function withSize(device: DeviceCase, width: number): DeviceCase {
  const scaled = (value: number) => tidy((value * width) / device.width);
  const optional = (value: number | undefined) => (value === undefined ? undefined : scaled(value));
  const timed = <Part extends object>(part: Part): Part =>
    'until' in part && typeof part.until === 'number' ? { ...part, until: scaled(part.until) } : part;
  const { view } = device;
  return {
    ...device,
    ...Object.fromEntries(SIDES.map((side) => [side, timed(device[side])])),
    width,
    height: scaled(device.height),
    thickness: optional(device.thickness),
    duration: device.steady ? device.duration : scaled(device.duration),
    shapes: device.shapes.map((shape) => ({ ...timed(shape), outline: mapOutline(shape.outline, scaled) })),
    view: {
      ...view,
      probes: view.probes.map(({ x, y }) => ({ x: scaled(x), y: scaled(y) })),
      cut: view.cut && { ...view.cut, at: scaled(view.cut.at) },
      time: optional(view.time),
    },
  };
}

export const porosityOf = (device: DeviceCase): number => layoutOf(device).geometry.shareOf(PORE);

/** Grows or shrinks all pores about their centres. */
export function withPorosity(device: DeviceCase, porosity: number): DeviceCase {
  const grown = (factor: number): DeviceCase => ({
    ...device,
    shapes: device.shapes.map((shape) =>
      shape.kind === 'pore'
        ? {
            ...shape,
            outline: mapOutline(shape.outline, (value, name) =>
              ['radius', 'width', 'height'].includes(name) ? Number((value * factor).toPrecision(6)) : value,
            ),
          }
        : shape,
    ),
  });
  // One step is exact, unless pores overlap or leave the cell.
  for (let n = 0, factor = 1; n < 60; n++) {
    const reached = porosityOf(grown(factor));
    if (Math.abs(reached / porosity - 1) < 2e-5) return grown(factor);
    factor *= clamp(Math.sqrt(porosity / reached), 0.01, 100);
  }
  throw new InputError('porosity', 'cannot be reached by scaling these pores');
}

/** Gives a side another kind. Periodic sides come and go in pairs. */
export function withSide(device: DeviceCase, side: Side, kind: Wall['kind']): DeviceCase {
  const partner = OPPOSITE[side];
  if (kind === 'periodic') {
    const driven = SIDES.some(
      (other) => other !== side && other !== partner && !['diffuse', 'specular'].includes(device[other].kind),
    );
    const [first, second] = side === 'left' || side === 'bottom' ? [side, partner] : [partner, side];
    return { ...device, [first]: { kind, ...(device.steady && !driven && { drop: 1 }) }, [second]: { kind } };
  }
  const isHot = (wall: Wall) =>
    wall.kind === 'flux' || (wall.kind === 'black' && wall.value !== device.initialTemperature);
  const heated =
    SIDES.some((other) => other !== side && isHot(device[other])) ||
    device.shapes.some((shape) => shape.kind === 'heater');
  const black = (rise: number): Wall => ({ kind: 'black', value: device.initialTemperature + rise });
  // About a kelvin across a cell of silicon.
  const wall: Wall =
    kind === 'black'
      ? black(heated ? 0 : 1)
      : kind === 'flux'
        ? { kind, value: Number((100 / (device.width + 2e-7)).toPrecision(1)) }
        : { kind };
  const freed = kind === 'black' || kind === 'flux' ? black(0) : wall;
  return { ...device, [side]: wall, ...(device[side].kind === 'periodic' && { [partner]: freed }) };
}

/** Asks the other question of the same structure. Methods and grids are chosen anew. */
export function withSteady(device: DeviceCase, steady: boolean): DeviceCase {
  const models = device.models.map(
    ({ method: _method, steps: _steps, processor: _processor, ...entry }) => entry,
  );
  // A few flights across the cell, at a usual speed of sound.
  const duration = steady
    ? device.duration
    : Number((Math.max(device.width, device.height) / 2000).toPrecision(1));
  return {
    ...device,
    steady: steady || undefined,
    duration,
    models,
    view: { ...device.view, charts: undefined, time: undefined },
  };
}

/** Puts Fourier's answer beside the others, or takes it from them, with the bulk conductivity of the first model. */
export function withFourier(device: DeviceCase, shown: 'off' | 'beside' | 'difference'): DeviceCase {
  const others = device.models.filter(({ kind }) => kind !== 'fourier');
  const bulk = ['spectral-boltzmann', 'membrane'].includes(others[0].kind) ? 'spectrum' : 'gray';
  const added =
    others.length < device.models.length
      ? device.models
      : [{ kind: 'fourier', bulk, properties: others[0].properties }, ...others];
  return {
    ...device,
    models: shown === 'off' ? others : added,
    view: { ...device.view, difference: shown === 'difference' || undefined },
  };
}

/** Only the porous membrane reads a list of modes, so it joins the models. */
export function withModes(device: DeviceCase, modes: DeviceCase['modes']): DeviceCase {
  const reads = device.models.some(({ kind }) => kind === 'membrane');
  return { ...device, modes, models: reads ? device.models : [...device.models, { kind: 'membrane' }] };
}
