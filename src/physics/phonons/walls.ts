import { thermalFrequency } from './statistics';

/** Ziman's estimate exp(−16π³η²/λ²) of the share that a face of roughness η reflects like a mirror, at λ = h·v/(kB·T). */
export const zimanSpecularity = (roughness: number, speed: number, temperature: number): number =>
  Math.exp(-16 * Math.PI ** 3 * ((roughness * thermalFrequency(temperature)) / speed) ** 2);
