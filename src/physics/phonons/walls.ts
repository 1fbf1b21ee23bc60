/**
 * What a diffuse boundary emits into the medium beside it, in temperature units. With θ the flux-weighted mean of the
 * phonons that arrive: emitted = reflected·θ(this side) + transmitted·θ(other side) + source.
 */
export interface Wall {
  reflected: number;
  transmitted: number;
  source: number;
}

/** C·v/4: the flux that phonons at one kelvin carry through a plane from one side, W/(m² K). */
export const ballisticConductance = (heatCapacity: number, velocity: number): number =>
  (heatCapacity * velocity) / 4;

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
