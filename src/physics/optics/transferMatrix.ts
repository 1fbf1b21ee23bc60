import {
  add,
  complex,
  conjugate,
  divide,
  exp,
  multiply,
  scale,
  sqrt,
  squaredModulus,
  subtract,
  type Complex,
} from '../../numerics/complex';
import type { AbsorptionProfile, LayerProfile } from './profile';
import type { Pulse } from './schema';

const ONE = complex(1);

/**
 * Coherent light in a stack with vacuum on both sides. In a layer, U = A·exp(iκx) + B·exp(iκ(d − x)) is Ey for s light
 * and Hy for p light, with κ = k₀·g and g = √(ε − sin²θ). U and Y·(forward − backward) are continuous, where the
 * admittance Y is g (s) or g/ε (p). Reflections are built up from the back, so only decaying exponentials appear and
 * an opaque layer cannot overflow.
 */
export function transferMatrix(
  stack: readonly { thickness: number; index: Complex }[],
  { wavelength, angle, polarization }: Pick<Pulse, 'wavelength' | 'angle' | 'polarization'>,
): AbsorptionProfile {
  const k0 = (2 * Math.PI) / wavelength;
  const sineSquared = Math.sin(angle) ** 2;
  const vacuum = complex(Math.cos(angle));

  const media = stack.map(({ thickness, index }) => {
    const permittivity = multiply(index, index);
    const root = sqrt(subtract(permittivity, complex(sineSquared)));
    const g = squaredModulus(root) < 1e-14 ? complex(1e-7) : root; // at the critical angle the two waves coincide
    const admittance = polarization === 's' ? g : divide(g, permittivity);
    return {
      thickness,
      permittivity,
      g,
      admittance,
      crossing: exp(scale(complex(-g.im, g.re), k0 * thickness)),
    };
  });

  /** Interface i is in front of layer i. Both are ratios to the wave that arrives there from the front. */
  const reflected: Complex[] = [];
  const transmitted: Complex[] = [];
  for (let i = media.length, returning = complex(0); i >= 0; i--) {
    const before = media[i - 1]?.admittance ?? vacuum;
    const after = media[i]?.admittance ?? vacuum;
    const fresnel = divide(subtract(before, after), add(before, after));
    const echoes = add(ONE, multiply(fresnel, returning));
    reflected[i] = divide(add(fresnel, returning), echoes);
    transmitted[i] = divide(add(ONE, fresnel), echoes);
    if (i > 0) returning = multiply(reflected[i], multiply(media[i - 1].crossing, media[i - 1].crossing));
  }

  let arriving = ONE;
  const layers = media.map(({ thickness, permittivity, g, crossing }, i): LayerProfile => {
    const forward = multiply(arriving, transmitted[i]);
    arriving = multiply(forward, crossing);
    const backward = multiply(arriving, reflected[i + 1]);
    // The density is k₀·Im ε·|E|²/cos θ. For p light, Ex and Ez interfere with opposite signs.
    const loss = (k0 * permittivity.im) / vacuum.re;
    const fieldFactor = (sign: number) =>
      polarization === 's' ? 1 : (sineSquared + sign * squaredModulus(g)) / squaredModulus(permittivity);
    return {
      thickness,
      forward: loss * fieldFactor(1) * squaredModulus(forward),
      backward: loss * fieldFactor(1) * squaredModulus(backward),
      decay: 2 * k0 * g.im,
      fringe: scale(multiply(forward, conjugate(multiply(backward, crossing))), 2 * loss * fieldFactor(-1)),
      wavenumber: 2 * k0 * g.re,
    };
  });

  return {
    reflectance: squaredModulus(reflected[0]),
    transmittance: squaredModulus(multiply(arriving, transmitted[media.length])),
    layers,
  };
}
