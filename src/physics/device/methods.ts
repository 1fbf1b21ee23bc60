import { CONDUCTION } from './conduction/method';
import { EXPLICIT_STEPS } from './explicit/methods';
import { hydrodynamicLattice, phononLattice } from './lattices/methods';
import type { Method } from './method';
import { methodNameOf } from './models';
import { CALLAWAY_ORDINATES, GRAY_ORDINATES, SPECTRAL_ORDINATES } from './ordinates/method';
import type { DeviceCase } from './schema';

/** The schemes of each model, under the names that its entry lists. Only workers and the command line load them. */
const METHODS: Record<string, Record<string, Method>> = {
  lattice: { 'lattice-boltzmann': phononLattice },
  'guyer-krumhansl': { 'lattice-boltzmann': hydrodynamicLattice },
  fourier: { ...CONDUCTION },
  boltzmann: { ...GRAY_ORDINATES, ...EXPLICIT_STEPS },
  'spectral-boltzmann': { ...SPECTRAL_ORDINATES },
  callaway: { ...CALLAWAY_ORDINATES },
};

export const methodOf = (device: DeviceCase, index: number): Method =>
  METHODS[device.models[index].kind][methodNameOf(device, index)];
