import { complex, type Complex } from '../../numerics/complex';
import { decayIntegral } from '../../numerics/special';

/**
 * The share of the incident light that one layer absorbs per metre, x from its front:
 * forward·exp(−decay·x) + backward·exp(−decay·(thickness − x)) + Re(fringe·exp(i·wavenumber·x)).
 */
export interface LayerProfile {
  thickness: number;
  forward: number;
  backward: number;
  decay: number;
  fringe: Complex;
  wavenumber: number;
}

export interface AbsorptionProfile {
  reflectance: number;
  transmittance: number;
  layers: LayerProfile[];
}

export function absorbedDensity(layer: LayerProfile, x: number): number {
  const { thickness, forward, backward, decay, fringe, wavenumber } = layer;
  const standing =
    wavenumber === 0
      ? fringe.re
      : fringe.re * Math.cos(wavenumber * x) - fringe.im * Math.sin(wavenumber * x);
  return (
    forward * Math.exp(-decay * x) + (backward && backward * Math.exp(-decay * (thickness - x))) + standing
  );
}

/** The exact integral of the density. */
export function absorbedBetween(layer: LayerProfile, from: number, to: number): number {
  const { thickness, forward, backward, decay, fringe, wavenumber } = layer;
  const travelling = forward * Math.exp(-decay * from) + backward * Math.exp(-decay * (thickness - to));
  const phase = (wavenumber * (from + to)) / 2;
  const span = wavenumber === 0 ? to - from : (2 * Math.sin((wavenumber * (to - from)) / 2)) / wavenumber;
  return (
    travelling * decayIntegral(decay, to - from) +
    span * (fringe.re * Math.cos(phase) - fringe.im * Math.sin(phase))
  );
}

export const absorbedIn = (layer: LayerProfile): number => absorbedBetween(layer, 0, layer.thickness);

export const fringeCount = (layer: LayerProfile): number =>
  (layer.wavenumber * layer.thickness) / (2 * Math.PI);

export const fringeDepth = (layer: LayerProfile): number => Math.hypot(layer.fringe.re, layer.fringe.im);

/** The same absorbed energy, with the standing wave replaced by its mean. */
export function withoutFringes(layer: LayerProfile): LayerProfile {
  const standing = absorbedIn({ ...layer, forward: 0, backward: 0 });
  return { ...layer, fringe: complex(standing / layer.thickness), wavenumber: 0 };
}
