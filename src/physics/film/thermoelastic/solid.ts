import type { Medium } from '../../materials/medium';
import { carrier, type Carrier } from '../continuum/carriers';

/** One layer: σ = λ (div u) I + 2μ ε − β θ I, with modulus = λ + 2μ. */
export interface Solid {
  heat: Carrier;
  density: number;
  modulus: number;
  shear: number;
  thermalStress: number;
  /** A small viscous time that rounds stress fronts to what the grid resolves. */
  viscosity: number;
}

export function solidOf(medium: Medium, planeStrain: boolean): Solid {
  const heat = carrier({
    capacity: medium.need('heatCapacity'),
    conductivity: medium.need('conductivity'),
    fluxLag: medium.need('fluxLag'),
  });
  return {
    heat,
    density: medium.need('density'),
    modulus: medium.need('longitudinalModulus'),
    shear: planeStrain ? medium.need('shearModulus') : 0,
    thermalStress: medium.need('thermalStress'),
    viscosity: 0,
  };
}

export const soundSpeed = ({ modulus, density }: Solid): number => Math.sqrt(modulus / density);
