import type { Input } from '../../case/fields';
import { DEVICE_INPUTS } from './inputs';
import type { DeviceCase, Outline, Shape } from './schema';

export const SHAPE_KINDS: Record<Shape['kind'], string> = {
  pore: 'Pore',
  region: 'Region',
  heater: 'Heater',
  'hot-spot': 'Hot spot',
};

/** In the middle of a sentence: `pore 2`. The number is its place among all shapes. */
export const shapeName = ({ shapes }: DeviceCase, index: number): string =>
  `${SHAPE_KINDS[shapes[index].kind].toLowerCase()} ${index + 1}`;

type Length = 'x' | 'y' | 'width' | 'height' | 'radius' | 'teeth' | 'period';

const LENGTHS: Record<Outline['kind'], Length[]> = {
  circle: ['radius', 'x', 'y'],
  rectangle: ['width', 'height', 'x', 'y'],
  layer: ['y', 'teeth', 'period'],
};

/** The lengths of an outline, with sliders that span the cell. */
export function outlineInputs(
  { kind }: Outline,
  { width, height }: Pick<DeviceCase, 'width' | 'height'>,
): [Length, Input][] {
  const spans = {
    x: width,
    y: height,
    width,
    height,
    radius: Math.min(width, height) / 2,
    teeth: height,
    period: width,
  };
  return LENGTHS[kind].map((name) => [
    name,
    {
      ...DEVICE_INPUTS[name],
      slider: [
        ['x', 'y', 'teeth'].includes(name) ? 0 : Math.max(spans[name] / 100, DEVICE_INPUTS[name].range[0]),
        spans[name],
      ],
    },
  ]);
}

/** @param change is given each length of the outline that is set */
export const mapOutline = (outline: Outline, change: (value: number, name: Length) => number): Outline =>
  Object.fromEntries(
    Object.entries(outline).map(([name, value]) => [
      name,
      typeof value === 'number' ? change(value, name as Length) : value,
    ]),
  ) as Outline;
