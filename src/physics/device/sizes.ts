import { InputError, orInputError } from '../../case/inputError';
import { logSpace } from '../../numerics/arrays';
import type { ModelEntry } from '../modelEntry';
import { modelOf } from './models';
import { poseProblem } from './problem';
import { longestFlights } from './regime';
import type { DeviceCase } from './schema';

export interface SizeCurve {
  sizes: number[];
  /** W/(m K). NaN where there is no answer, or none yet. */
  conductivities: number[];
  complete: boolean;
}

/** An entry without its name, and without all that says how it is solved and not what. */
export function plainEntry(entry: ModelEntry): ModelEntry {
  const { options } = modelOf(entry.kind);
  const physical = Object.keys(options).filter((name) => options[name].physical);
  return Object.fromEntries([
    ['kind', entry.kind],
    ...['properties', ...physical].map((name) => [name, entry[name]]),
  ]) as ModelEntry;
}

/** Whole decades of the width, from ballistic to diffusive, with the case's own among them. Undefined if it has no conductivity. */
export function sizesOf(device: DeviceCase): number[] | undefined {
  const problem = orInputError(() => poseProblem(device));
  if (problem instanceof InputError || !problem.drive) return undefined;
  const entry = device.models.find(({ kind }) => kind !== 'fourier') ?? device.models[0];
  const path = longestFlights(problem, entry)?.path ?? device.width;
  const from = 10 ** Math.floor(Math.log10(Math.min(path / 4, device.width)) + 1e-9);
  const to = 10 ** Math.ceil(Math.log10(Math.max(20 * path, device.width)) - 1e-9);
  return logSpace(from, to, Math.min(2, 8 / Math.log10(to / from)));
}
