import { CONDUCTION } from './conduction/method';
import { EXPLICIT_STEPS } from './explicit/methods';
import { GRAY_HYBRID, SPECTRAL_HYBRID } from './hybrid/method';
import { hydrodynamicLattice, phononLattice } from './lattices/methods';
import { MEMBRANE_METHODS } from './membrane/methods';
import type { Method } from './method';
import { methodNameOf } from './models';
import { CALLAWAY_ORDINATES, GRAY_ORDINATES, SPECTRAL_ORDINATES } from './ordinates/method';
import { GRAY_PARTICLES, SPECTRAL_PARTICLES } from './particles/methods';
import type { DeviceCase } from './schema';

/** The schemes of each model, under the names that its entry lists. Only workers and the command line load them. */
const METHODS: Record<string, Record<string, Method>> = {
  lattice: { 'lattice-boltzmann': phononLattice },
  'guyer-krumhansl': { 'lattice-boltzmann': hydrodynamicLattice },
  fourier: CONDUCTION,
  boltzmann: { ...GRAY_ORDINATES, ...EXPLICIT_STEPS, ...GRAY_PARTICLES, ...GRAY_HYBRID },
  'spectral-boltzmann': { ...SPECTRAL_ORDINATES, ...SPECTRAL_PARTICLES, ...SPECTRAL_HYBRID },
  membrane: MEMBRANE_METHODS,
  callaway: CALLAWAY_ORDINATES,
};

export const methodOf = (device: DeviceCase, index: number): Method =>
  METHODS[device.models[index].kind][methodNameOf(device, index)];
