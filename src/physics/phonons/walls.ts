import { thermalFrequency } from './statistics';

/**
 * What a diffuse boundary emits into the medium beside it, in temperature units. With θ the flux-weighted mean of the
 * phonons that arrive: emitted = reflected·θ(this side) + transmitted·θ(other side) + source.
 */
export interface Wall {
  reflected: number;
  transmitted: number;
  source: number;
}

export const blackWall = (rise: number): Wall => ({ reflected: 0, transmitted: 0, source: rise });

/** Reflects all that arrives, and adds a flux (W/m²) evenly over the directions. */
export const diffuseWall = (flux: number, conductance: number): Wall => ({
  reflected: 1,
  transmitted: 0,
  source: flux / conductance,
});

/** One side of a diffuse mismatch interface, with a contact resistance in series. It conserves energy exactly. */
export function mismatchWall(conductance: number, otherConductance: number, resistance: number): Wall {
  const transmitted = 1 / conductance / (1 / conductance + 1 / otherConductance + resistance);
  return { reflected: 1 - transmitted, transmitted, source: 0 };
}

/** Ziman's estimate exp(−16π³η²/λ²) of the share that a face of roughness η reflects like a mirror, at λ = h·v/(kB·T). */
export const zimanSpecularity = (roughness: number, speed: number, temperature: number): number =>
  Math.exp(-16 * Math.PI ** 3 * ((roughness * thermalFrequency(temperature)) / speed) ** 2);
