import type { Input } from '../../case/fields';
import { parameterAt, type Parameter } from '../../case/teaching';
import { entryParameters } from '../entryParameters';
import { mediumOfOwner, type Owner } from '../materials/owners';
import { isNumericProperty, PROPERTY_INPUTS } from '../materials/properties';
import type { PropertyName } from '../materials/schema';
import { porosityOf, withPorosity, withSize } from './edits';
import { DEVICE_INPUTS } from './inputs';
import { methodNameOf, modelOf } from './models';
import { BACKGROUND, regionOwner } from './problem';
import type { DeviceCase } from './schema';
import { outlineInputs, shapeName } from './shapes';
import { SIDES } from './sides';

/** An `unused` one has a key, but none of the case's models reads it. */
type DeviceParameter = Parameter & { unused?: boolean };

export const gridInputs = ({ steady }: DeviceCase): Record<string, Input> => ({
  cells: DEVICE_INPUTS.cells,
  ...(!steady && { steps: DEVICE_INPUTS.steps }),
});

/** The properties of a material that the case's models read. */
export function usedProperties(device: DeviceCase, owner: Owner): PropertyName[] {
  const medium = mediumOfOwner(device, owner);
  return [
    ...new Set(
      device.models.flatMap(({ kind, bulk }): PropertyName[] => {
        // Fourier's law may borrow its conductivity from the phonons of another model.
        const reader = bulk === 'gray' ? 'boltzmann' : bulk === 'spectrum' ? 'spectral-boltzmann' : kind;
        const spectral = reader === 'spectral-boltzmann' || reader === 'membrane';
        return [...(spectral ? (['phonons'] as const) : []), ...modelOf(reader).uses(medium)];
      }),
    ),
  ];
}

const DEVICE_PROPERTIES = [
  'heatCapacity',
  'conductivity',
  'groupVelocity',
  'meanFreePath',
  'normalMeanFreePath',
  'debyeTemperature',
].filter(isNumericProperty);

function ofMaterial(device: DeviceCase, owner: Owner): DeviceParameter[] {
  const medium = mediumOfOwner(device, owner);
  const used = usedProperties(device, owner);
  return DEVICE_PROPERTIES.map((name) => ({
    ...parameterAt(
      device,
      [...owner.path, 'properties', name],
      PROPERTY_INPUTS[name],
      medium.label,
      false,
      medium.find(name),
    ),
    unused: !used.includes(name),
  }));
}

function ofShape(device: DeviceCase, i: number): DeviceParameter[] {
  const shape = device.shapes[i];
  const of = shapeName(device, i);
  const own = [
    ...outlineInputs(shape.outline, device).map(([name, input]) =>
      parameterAt(device, ['shapes', i, 'outline', name], input, of, name === 'teeth' || name === 'period'),
    ),
    ...(['power', 'rise', 'until'] as const).map((name) =>
      parameterAt(device, ['shapes', i, name], DEVICE_INPUTS[name], of, true),
    ),
  ];
  return [
    ...own.filter(({ value }) => value !== undefined),
    ...(shape.kind === 'region' ? ofMaterial(device, regionOwner(i)) : []),
  ];
}

/** A number that stands for several fields. */
const derived = (
  key: 'size' | 'porosity',
  value: number,
  apply: (device: DeviceCase, value: number) => DeviceCase,
): Parameter => ({
  key,
  path: [key],
  input: DEVICE_INPUTS[key],
  value,
  prominent: true,
  apply,
});

function ofTheWhole(device: DeviceCase): DeviceParameter[] {
  const sides = SIDES.flatMap((side) => [
    parameterAt(
      device,
      [side, 'value'],
      DEVICE_INPUTS[device[side].kind === 'flux' ? 'wallFlux' : 'wallTemperature'],
      `the ${side}`,
    ),
    ...(['drop', 'until'] as const).map((name) =>
      parameterAt(device, [side, name], DEVICE_INPUTS[name], `the ${side}`),
    ),
  ]);
  const plain = (
    ['width', 'height', 'thickness', 'initialTemperature', 'duration', 'tolerance'] as const
  ).map((name) => ({
    ...parameterAt(device, [name], DEVICE_INPUTS[name], undefined, name === 'thickness'),
    unused: name === 'duration' && device.steady,
  }));
  return [...plain, ...sides].filter(({ value }) => value !== undefined);
}

/** Lists stop after so many shapes; a key can still name a later one. */
const MOST_LISTED = 12;

/** @param wanted a key, which spares the work on parameters that cannot have it */
export function allParameters(device: DeviceCase, wanted?: string): DeviceParameter[] {
  const named = /^shapes\[(\d+)\]/.exec(wanted ?? '');
  if (named) return Number(named[1]) < device.shapes.length ? ofShape(device, Number(named[1])) : [];
  const porous = (wanted ?? 'porosity') === 'porosity' && device.shapes.some(({ kind }) => kind === 'pore');
  return [
    derived('size', device.width, withSize),
    ...(porous ? [derived('porosity', Number(porosityOf(device).toPrecision(4)), withPorosity)] : []),
    ...(wanted ? [] : device.shapes.slice(0, MOST_LISTED).flatMap((_, i) => ofShape(device, i))),
    ...ofMaterial(device, BACKGROUND),
    ...ofTheWhole(device),
    ...device.models.flatMap(({ kind }, i) =>
      entryParameters(device, i, modelOf(kind), methodNameOf(device, i), gridInputs(device)),
    ),
  ];
}
