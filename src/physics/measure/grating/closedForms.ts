import { sum } from '../../../numerics/arrays';
import { complex } from '../../../numerics/complex';
import { twoPoleInverse } from '../../../numerics/laplace';
import type { Medium } from '../../materials/medium';
import { bandConductivity, capacityOf, type BandValues } from '../../phonons/spectrum';
import { deficit } from './transforms';

export type Decay = (time: number) => number;

/** What a probe reads of the electrons' and the lattice's temperatures, in a metal. */
export type Weights = readonly [electrons: number, lattice: number];

/**
 * After an instantaneous pulse, T = (1 + τq·s)/(τq·s² + (1 + Γ·τT)·s + Γ).
 * @param rate Fourier's, Γ = q²·k/C
 */
export const laggedDecay = (rate: number, fluxLag: number, gradientLag: number): Decay =>
  twoPoleInverse([fluxLag, 1], [fluxLag, 1 + rate * gradientLag, rate]);

/** The electrons start at 1 and the lattice at 0. @param electronCapacity J/(m³ K) */
export function twoTemperatureDecay(
  medium: Medium,
  electronCapacity: number,
  waveNumber: number,
  [ofElectrons, ofLattice]: Weights,
): Decay {
  const [coupling, latticeCapacity] = [medium.need('coupling'), medium.need('heatCapacity')];
  const [hot, cold] = [coupling / electronCapacity, coupling / latticeCapacity];
  const fast = (waveNumber ** 2 * medium.need('electronConductivity')) / electronCapacity;
  const slow = (waveNumber ** 2 * medium.need('latticeConductivity')) / latticeCapacity;
  return twoPoleInverse(
    [ofElectrons, ofElectrons * (cold + slow) + ofLattice * cold],
    [1, hot + cold + fast + slow, fast * slow + fast * cold + slow * hot],
  );
}

/** The share of a band's bulk conductivity that a grating feels: 1 for short paths, 3/Kn² for long ones. Kn = q·Λ. */
export const suppression = (knudsen: number): number => (3 * deficit(complex(knudsen)).re) / knudsen ** 2;

/** The exponential that the Boltzmann solution tends to once t is far above every lifetime. */
export function lateExponential(bands: readonly BandValues[], waveNumber: number) {
  const total = (term: (band: BandValues, knudsen: number, lifetime: number) => number) =>
    sum(
      bands.map((band) => term(band, waveNumber * band.meanFreePath, band.meanFreePath / band.groupVelocity)),
    );
  const conductivity = total((band, knudsen) => bandConductivity(band) * suppression(knudsen));
  const capacity = total((band, knudsen) => band.heatCapacity / (1 + knudsen ** 2));
  const delayed = total((band, knudsen, lifetime) => (band.heatCapacity * lifetime) / (1 + knudsen ** 2));
  const staying = total((band, knudsen) => band.heatCapacity * (1 - deficit(complex(knudsen)).re));
  const residue = (delayed * waveNumber ** 2 * conductivity) / capacity + staying;
  return { conductivity, capacity, prefactor: residue ** 2 / (capacity * capacityOf(bands)) };
}
