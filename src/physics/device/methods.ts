import { CONDUCTION } from './conduction/method';
import type { Method } from './method';
import { methodNameOf } from './models';
import type { DeviceCase } from './schema';

/** The schemes of each model, under the names that its entry lists. Only workers and the command line load them. */
const METHODS: Record<string, Record<string, Method>> = {
  fourier: { ...CONDUCTION },
};

export const methodOf = (device: DeviceCase, index: number): Method =>
  METHODS[device.models[index].kind][methodNameOf(device, index)];
