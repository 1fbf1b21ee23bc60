import { MEMBRANE_METHODS } from './membrane/methods';
import { CONDUCTION } from './conduction/method';
import type { Method } from './method';
import { methodNameOf } from './models';
import { CALLAWAY_ORDINATES, GRAY_ORDINATES, SPECTRAL_ORDINATES } from './ordinates/method';
import type { DeviceCase } from './schema';

/** The schemes of each model, under the names that its entry lists. Only workers and the command line load them. */
const METHODS: Record<string, Record<string, Method>> = {
  membrane: MEMBRANE_METHODS,
  fourier: { ...CONDUCTION },
  boltzmann: { ...GRAY_ORDINATES },
  'spectral-boltzmann': { ...SPECTRAL_ORDINATES },
  callaway: { ...CALLAWAY_ORDINATES },
};

export const methodOf = (device: DeviceCase, index: number): Method =>
  METHODS[device.models[index].kind][methodNameOf(device, index)];
