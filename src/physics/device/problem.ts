import { parseFormula } from '../../case/formula';
import { InputError } from '../../case/inputError';
import { mediumOfOwner, type Owner } from '../materials/owners';
import type { Medium } from '../materials/medium';
import type { Properties } from '../materials/schema';
import { Geometry, holds, piecesOf, PORE, type Piece } from './geometry';
import { INITIAL_VARIABLES } from './inputs';
import type { DeviceCase } from './schema';
import { OPPOSITE, SIDES, type Side } from './sides';

/** A side as solvers read it. Temperatures are rises, in K; a flux is into the cell, in W/m². */
export type Boundary =
  | { kind: 'black'; rise: number; until: number }
  | { kind: 'flux'; flux: number; until: number }
  | { kind: 'diffuse' | 'specular' }
  /** What enters here is what left by the opposite side, plus `shift`. */
  | { kind: 'periodic'; shift: number };

export interface Heater {
  pieces: Piece[];
  /** W/m³, in the material that it covers. */
  power: number;
  until: number;
}

/** The one mean gradient that drives a steady flow, and so defines an effective conductivity. */
export interface Drive {
  axis: 'x' | 'y';
  /** The fall in temperature per length along that axis, K/m. */
  fall: number;
}

/** A case as one model entry sees it, with its materials looked up. */
export interface DeviceProblem extends Pick<
  DeviceCase,
  'width' | 'height' | 'thickness' | 'modes' | 'duration' | 'initialTemperature' | 'tolerance'
> {
  steady: boolean;
  /** The first is the background's. Regions of one material share an entry, so no interface lies between them. */
  media: Medium[];
  geometry: Geometry;
  sides: Record<Side, Boundary>;
  heaters: Heater[];
  /** Where the starting rise jumps. */
  hotSpots: Piece[];
  /** Undefined if all starts at the initial temperature, or the case is steady. Phonons start in equilibrium with it. */
  initialRise?: (x: number, y: number) => number;
  drive?: Drive;
}

function boundaryOf(device: DeviceCase, side: Side): Boundary {
  const wall = device[side];
  const until = ('until' in wall && !device.steady && wall.until) || Infinity;
  if (wall.kind === 'black') return { kind: 'black', rise: wall.value - device.initialTemperature, until };
  if (wall.kind === 'flux') return { kind: 'flux', flux: wall.value, until };
  if (wall.kind !== 'periodic') return wall;
  const partner = device[OPPOSITE[side]];
  return { kind: 'periodic', shift: (wall.drop ?? 0) - ((partner.kind === 'periodic' && partner.drop) || 0) };
}

function driveOf({ width, height }: DeviceCase, sides: Record<Side, Boundary>): Drive | undefined {
  const fall = (from: Boundary, to: Boundary) => {
    if (from.kind === 'periodic') return from.shift;
    if (from.kind === 'black' && to.kind === 'black') return from.rise - to.rise || NaN;
    return [from, to].every(({ kind }) => kind === 'diffuse' || kind === 'specular') ? 0 : NaN;
  };
  const [x, y] = [fall(sides.left, sides.right) / width, fall(sides.bottom, sides.top) / height];
  if (x && y === 0) return { axis: 'x', fall: x };
  return y && x === 0 ? { axis: 'y', fall: y } : undefined;
}

function initialRiseOf(device: DeviceCase): DeviceProblem['initialRise'] {
  const spots = device.shapes.flatMap((shape) =>
    shape.kind === 'hot-spot' ? { rise: shape.rise, pieces: piecesOf(shape.outline, device) } : [],
  );
  const formula =
    device.initialRise === undefined
      ? undefined
      : parseFormula(device.initialRise, INITIAL_VARIABLES, 'initialRise');
  if (device.steady || (spots.length === 0 && !formula)) return undefined;
  return (x, y) => {
    let total = formula?.([x, y, device.width, device.height]) ?? 0;
    if (!Number.isFinite(total))
      throw new InputError('initialRise', `is not finite at x = ${x} m, y = ${y} m`);
    for (const { rise, pieces } of spots) if (pieces.some((piece) => holds(piece, x, y))) total += rise;
    return total;
  };
}

export const BACKGROUND: Owner = { path: [], name: 'the background' };

export const regionOwner = (shape: number): Owner => ({
  path: ['shapes', shape],
  name: `region ${shape + 1}`,
});

export const ownersOf = ({ shapes }: DeviceCase): Owner[] => [
  BACKGROUND,
  ...shapes.flatMap(({ kind }, i) => (kind === 'region' ? regionOwner(i) : [])),
];

export function layoutOf(device: DeviceCase): {
  geometry: Geometry;
  /** Of each medium but the first. */ firstShapes: number[];
} {
  const keyOf = ({ material, properties = {} }: Pick<DeviceCase, 'material' | 'properties'>) =>
    JSON.stringify([material, properties]);
  const keys = [keyOf(device)];
  const firstShapes: number[] = [];
  const patches = device.shapes.flatMap((shape, i) => {
    if (shape.kind !== 'region' && shape.kind !== 'pore') return [];
    if (shape.kind === 'region' && !keys.includes(keyOf(shape))) {
      keys.push(keyOf(shape));
      firstShapes.push(i);
    }
    const medium = shape.kind === 'pore' ? PORE : keys.indexOf(keyOf(shape));
    return piecesOf(shape.outline, device).map((piece) => ({ piece, medium }));
  });
  return { geometry: new Geometry(device.width, device.height, patches), firstShapes };
}

export function poseProblem(device: DeviceCase, modelOverrides?: Properties): DeviceProblem {
  const {
    width,
    height,
    thickness,
    modes,
    duration,
    initialTemperature,
    tolerance,
    shapes,
    steady = false,
  } = device;
  const { geometry, firstShapes } = layoutOf(device);
  if (geometry.shareOf(PORE) > 1 - 1e-6)
    throw new InputError('shapes', 'leave no material: the pores cover the whole cell');
  const [left, right, bottom, top] = SIDES.map((side) => boundaryOf(device, side));
  const sides = { left, right, bottom, top };
  const heaters = shapes.flatMap((shape) =>
    shape.kind === 'heater'
      ? {
          pieces: piecesOf(shape.outline, device),
          power: shape.power,
          until: (!steady && shape.until) || Infinity,
        }
      : [],
  );
  const heated =
    heaters.some(({ power }) => power !== 0) ||
    Object.values(sides).some((side) => side.kind === 'flux' && side.flux !== 0);
  if (steady && heated && !Object.values(sides).some(({ kind }) => kind === 'black'))
    throw new InputError('steady', 'needs a black side to take up the heat that is put in');
  return {
    width,
    height,
    thickness,
    modes,
    duration,
    initialTemperature,
    tolerance,
    steady,
    media: [BACKGROUND, ...firstShapes.map(regionOwner)].map((owner) =>
      mediumOfOwner(device, owner, modelOverrides),
    ),
    geometry,
    sides,
    heaters,
    hotSpots: steady
      ? []
      : shapes.flatMap((shape) => (shape.kind === 'hot-spot' ? piecesOf(shape.outline, device) : [])),
    initialRise: initialRiseOf(device),
    drive: steady && !heated ? driveOf(device, sides) : undefined,
  };
}

/** The power of all heaters at a place and a time, W/m³. */
export const heatingAt = ({ heaters }: DeviceProblem, x: number, y: number, time = 0): number =>
  heaters.reduce(
    (total, { pieces, power, until }) =>
      total + (time < until && pieces.some((piece) => holds(piece, x, y)) ? power : 0),
    0,
  );
