import type { Law } from '../../materials/laws';
import type { Wave } from '../model';
import type { FilmProblem } from '../problem';
import type { Lags } from './lagLaw';

/** What holds and conducts heat at one temperature: τq ∂q/∂t + q = −k (∂T/∂x + τT ∂²T/∂x∂t). */
export interface Carrier extends Lags {
  /** The heat capacity is capacity + sommerfeld × T. */
  capacity: number;
  sommerfeld: number;
  conductivity: number;
  /** The conductivity is multiplied by Te/Tl. */
  ratioLaw: boolean;
  /** The part of the gradient lag that is a viscosity, and so also acts on a source. */
  viscousLag: number;
  /** These replace the capacity and the conductivity, whose values then only guide the first grid. */
  capacityLaw: Law | undefined;
  conductivityLaw: Law | undefined;
}

/** One layer as the continuum solver sees it. With no electrons, `lattice` is the whole material. */
export interface Conductor {
  lattice: Carrier;
  electrons?: Carrier;
  /** G, W/(m³ K) */
  coupling: number;
  couplingLaw?: Law;
}

export const carrier = (given: Partial<Carrier>): Carrier => ({
  capacity: 0,
  sommerfeld: 0,
  conductivity: 0,
  ratioLaw: false,
  fluxLag: 0,
  gradientLag: 0,
  poles: undefined,
  viscousLag: 0,
  capacityLaw: undefined,
  conductivityLaw: undefined,
  ...given,
});

export const CARRIER_KINDS = ['lattice', 'electrons'] as const;
export type CarrierKind = (typeof CARRIER_KINDS)[number];

/** The carrier that light and a flux face heat. */
export const heatedKind = (conductor: Conductor): CarrierKind =>
  conductor.electrons ? 'electrons' : 'lattice';

export const capacityAt = ({ capacity, sommerfeld }: Carrier, temperature: number): number =>
  capacity + sommerfeld * temperature;

export const conductivityAt = (
  { conductivity, conductivityLaw, ratioLaw }: Carrier,
  own: number,
  lattice: number,
): number => (conductivityLaw?.(own, lattice) ?? conductivity) * (ratioLaw ? own / lattice : 1);

export const diffusivity = (of: Carrier, temperature: number): number =>
  of.conductivity / capacityAt(of, temperature);

/** √(α/τq) */
export const waveSpeed = (of: Carrier, temperature: number): number =>
  Math.sqrt(diffusivity(of, temperature) / of.fluxLag);

export const waveOf = (of: Carrier | undefined, temperature: number): Wave | undefined =>
  carriesWaves(of) ? { speed: waveSpeed(of, temperature), decayTime: 2 * of.fluxLag } : undefined;

export const carriesWaves = (of: Carrier | undefined): of is Carrier =>
  of !== undefined && of.conductivity > 0 && of.fluxLag > of.gradientLag;

/**
 * ψ = ∫ T dT from the start, against the rise θ. Electron energy is γ·ψ, and under the ratio law the flux is
 * −(k₀/Tl) ∂ψ/∂x, so electron transport is linear in ψ. Below a floor that the true solution does not reach,
 * ψ goes on as a straight line, so that a coarse grid's undershoot cannot take a root of a negative number.
 */
export class SquareLaw {
  readonly start: number;
  readonly floor: number;
  private readonly floorRise: number;
  private readonly floorValue: number;

  constructor({ initialTemperature, faces }: FilmProblem) {
    const coldest = faces.map((face) => {
      if (face.kind !== 'adiabatic' && face.formula !== undefined) return initialTemperature / 50;
      if (face.kind === 'flux') return face.value < 0 ? initialTemperature / 50 : Infinity;
      return face.kind === 'adiabatic' ? Infinity : face.value;
    });
    this.start = initialTemperature;
    this.floor = Math.min(initialTemperature, ...coldest) / 4;
    this.floorRise = this.floor - initialTemperature;
    this.floorValue = this.floorRise * (initialTemperature + this.floorRise / 2);
  }

  /** dψ/dθ: the absolute temperature, held above the floor. */
  slope(rise: number): number {
    return rise > this.floorRise ? this.start + rise : this.floor;
  }

  value(rise: number): number {
    return rise > this.floorRise
      ? rise * (this.start + rise / 2)
      : this.floorValue + this.floor * (rise - this.floorRise);
  }

  /** Solves capacity·θ + sommerfeld·ψ(θ) = energy for θ. */
  rise(energy: number, capacity: number, sommerfeld: number): number {
    const excess = energy - capacity * this.floorRise - sommerfeld * this.floorValue;
    if (excess < 0) return this.floorRise + excess / (capacity + sommerfeld * this.floor);
    const linear = capacity + sommerfeld * this.start;
    return (2 * energy) / (linear + Math.sqrt(linear * linear + 2 * sommerfeld * energy));
  }
}
