import { runningSums } from '../../numerics/arrays';
import { complex } from '../../numerics/complex';
import type { AbsorptionProfile } from './profile';
import type { Absorption } from './schema';

/** One exponential through the whole stack. Ballistic electrons lengthen it by their range. */
export function beerLambert(
  thicknesses: readonly number[],
  { reflectivity, depth, ballisticRange, absorbAll }: Extract<Absorption, { kind: 'beer-lambert' }>,
): AbsorptionProfile {
  const decay = 1 / (depth + ballisticRange);
  const starts = runningSums(thicknesses);
  const opticalThickness = decay * starts[thicknesses.length];
  const entering = (1 - reflectivity) / (absorbAll ? -Math.expm1(-opticalThickness) : 1);
  return {
    reflectance: reflectivity,
    transmittance: absorbAll ? 0 : entering * Math.exp(-opticalThickness),
    layers: thicknesses.map((thickness, i) => ({
      thickness,
      forward: entering * decay * Math.exp(-decay * starts[i]),
      backward: 0,
      decay,
      fringe: complex(0),
      wavenumber: 0,
    })),
  };
}
