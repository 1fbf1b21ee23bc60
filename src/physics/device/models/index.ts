import type { DeviceModel } from '../model';
import { poseProblem, type DeviceProblem } from '../problem';
import type { DeviceCase } from '../schema';
import { boltzmann, callaway, spectralBoltzmann } from './boltzmann';
import { fourier } from './fourier';
import { guyerKrumhansl, lattice } from './lattices';
import { membrane } from './membrane';

export const MODELS: readonly DeviceModel[] = [
  fourier,
  boltzmann,
  spectralBoltzmann,
  membrane,
  lattice,
  callaway,
  guyerKrumhansl,
];

export function modelOf(kind: string): DeviceModel {
  const model = MODELS.find((candidate) => candidate.kind === kind);
  if (!model) throw new Error(`no model of kind ${kind}`);
  return model;
}

export const methodNameOf = ({ models, steady = false }: DeviceCase, index: number): string =>
  models[index].method ?? modelOf(models[index].kind).usualMethod(steady, models[index]);

/** A case as one of its model entries sees it. */
export const problemOf = (device: DeviceCase, index: number): DeviceProblem =>
  poseProblem(device, device.models[index].properties);
