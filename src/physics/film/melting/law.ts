import { InputError } from '../../../case/inputError';
import type { Medium } from '../../materials/medium';
import type { Conductor } from '../continuum/carriers';
import type { FilmProblem } from '../problem';

/** What a layer is in each phase. */
export type PhaseOf = (medium: Medium, liquid: boolean) => Conductor;

/** The front stops at this share of its layer. */
export const DEEPEST_SHARE = 0.999;

export interface MeltLaw {
  meltingPoint: number;
  /** J/m³ */
  latentHeat: number;
  /** The front moves at speed·(1 − exp(−entropy·(Ti − Tm)/Ti)). */
  speed: number;
  entropy: number;
  /** A liquid with elements of its own never gets thinner than this. */
  seed: number;
}

/** m/s, with the front at this temperature. */
export const kineticSpeed = ({ meltingPoint, speed, entropy }: MeltLaw, kelvin: number): number =>
  -speed * Math.expm1((-entropy * (kelvin - meltingPoint)) / kelvin);

/** Its slope, m/(s K). */
export const kineticSlope = (law: MeltLaw, kelvin: number): number =>
  ((law.speed - kineticSpeed(law, kelvin)) * law.entropy * law.meltingPoint) / kelvin ** 2;

export function meltLawOf(
  { layers: [{ medium, thickness }], initialTemperature }: FilmProblem,
  { lattice: { conductivity } }: Conductor,
): MeltLaw {
  if (conductivity === 0)
    throw new InputError(
      ['layers', 0, 'properties', 'latticeConductivity'],
      'is missing: a melt front draws its latent heat through the lattice, so it must be above 0',
    );
  const meltingPoint = medium.need('meltingPoint');
  if (initialTemperature >= meltingPoint)
    throw new InputError(
      'initialTemperature',
      `must be below the melting point of ${medium.label}, since the film starts solid`,
    );
  const latentHeat = medium.need('latentHeat');
  const seed = Math.min(4e-6 * thickness, Math.max(4e-12, 1e-8 * thickness));
  // Without a kinetic law the front is in equilibrium: so fast that its superheat is the drop across a few seeds.
  const equilibriumSpeed = (conductivity * meltingPoint) / (10 * seed * latentHeat);
  return {
    meltingPoint,
    latentHeat,
    speed: medium.find('meltSpeed') ?? equilibriumSpeed,
    entropy: medium.find('fusionEntropy') ?? 1,
    seed,
  };
}
