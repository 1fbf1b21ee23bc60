import { add, complex, divide, multiply, scale, sqrt, type Complex } from '../../../numerics/complex';
import type { Medium } from '../../materials/medium';
import type { ModelEntry } from '../../modelEntry';
import { combinedPath } from '../../phonons/ofMedium';
import { waveOfModes, withImage, type Wave } from './wave';

/** A law in which q = −k(ω)·∂T/∂x for every wave that conserves energy. */
interface Law {
  heatCapacity: number;
  conductivity(omega: number): Complex;
  /** Between the wall and the solid, m² K/W. */
  wallResistance: number;
}

function laggingLaw(medium: Medium, kind: string): Law {
  const bulk = medium.need('conductivity');
  const fluxLag = kind === 'fourier' ? 0 : medium.need('fluxLag');
  const gradientLag = kind === 'dpl' ? medium.need('gradientLag') : 0;
  return {
    heatCapacity: medium.need('heatCapacity'),
    conductivity: (omega) =>
      scale(divide(complex(1, omega * gradientLag), complex(1, omega * fluxLag)), bulk),
    wallResistance: 0,
  };
}

/**
 * Liu and Wu's Eq. 5.8, with ∂q/∂x = −iωCT in its viscous term: k = (CvΛ/3)·(1 + ⅘·iωτ_C/(1 + iωτ_C))/(1 + iωτ_R).
 * A black wall passes q = (Cv/2)·(Tw − T), as in the film lab.
 */
function hydrodynamicLaw(medium: Medium, held: boolean): Law {
  const heatCapacity = medium.need('heatCapacity');
  const speed = medium.need('groupVelocity');
  const [resistive, combined] = [medium.need('meanFreePath'), combinedPath(medium)];
  return {
    heatCapacity,
    conductivity(omega) {
      const flight = omega / speed;
      const viscous = divide(complex(1, 1.8 * flight * combined), complex(1, flight * combined));
      return scale(divide(viscous, complex(1, flight * resistive)), (heatCapacity * speed * resistive) / 3);
    },
    wallResistance: held ? 0 : 2 / (heatCapacity * speed),
  };
}

/** The one mode of a continuum model, κ² = iωC/k, at each angular frequency above zero. */
export function continuumWaves(
  medium: Medium,
  entry: ModelEntry,
  thickness: number,
): (omega: number) => Wave {
  const law =
    entry.kind === 'guyer-krumhansl'
      ? hydrodynamicLaw(medium, entry.walls === 'held')
      : laggingLaw(medium, entry.kind);
  return (omega) => {
    const conductivity = law.conductivity(omega);
    const decay = sqrt(divide(complex(0, omega * law.heatCapacity), conductivity));
    const admittance = multiply(conductivity, decay);
    const [less, plus] = withImage(decay, thickness);
    const temperature = divide(complex(1), add(less, scale(multiply(plus, admittance), law.wallResistance)));
    return waveOfModes(
      [{ decay, temperature, flux: multiply(temperature, admittance) }],
      thickness,
      decay.im,
    );
  };
}
