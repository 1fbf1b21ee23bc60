import { largest, sum } from '../../../numerics/arrays';
import {
  add,
  complex,
  divide,
  exp,
  multiply,
  scale,
  sqrt,
  subtract,
  type Complex,
} from '../../../numerics/complex';
import { crowdedGauss } from '../../../numerics/quadrature';

export interface Slab {
  thickness: number;
  /** W/(m K), across the layer and along it. */
  across: number;
  along: number;
  heatCapacity: number;
  /** τq and τT, s. They turn k into k·(1 + iωτT)/(1 + iωτq). */
  lags: readonly [flux: number, gradient: number];
  /** To the next layer, m² K/W. */
  resistance: number;
}

const ONE = complex(1);

/** Beyond this many decay lengths, tanh is 1 to rounding and all that lies deeper is hidden. */
const OPAQUE = 19;

/**
 * The surface temperature per flux, Z, at a radial wave number and an angular frequency. The back is insulated.
 * With u = √((k_r·k² + iωC)/k_z), a layer turns the Z beneath it into (Z + tanh(ud)/(k_z·u))/(1 + Z·k_z·u·tanh(ud)).
 */
function impedance(slabs: readonly Slab[], lagging: readonly Complex[], k: number, omega: number): Complex {
  const crossed: { admittance: Complex; tanh: Complex }[] = [];
  for (const [i, { thickness, across, along, heatCapacity }] of slabs.entries()) {
    const storage = divide(complex(0, omega * heatCapacity), lagging[i]);
    const u = sqrt(complex((along * k * k + storage.re) / across, storage.im / across));
    const opaque = u.re * thickness > OPAQUE;
    const echo = opaque ? undefined : exp(scale(u, -2 * thickness));
    crossed.push({
      admittance: scale(multiply(u, lagging[i]), across),
      tanh: echo ? divide(subtract(ONE, echo), add(ONE, echo)) : ONE,
    });
    if (opaque) break;
  }
  const deepest = crossed[crossed.length - 1];
  let z = divide(ONE, multiply(deepest.admittance, deepest.tanh));
  for (let i = crossed.length - 2; i >= 0; i--) {
    const { admittance, tanh } = crossed[i];
    const beneath = complex(z.re + slabs[i].resistance, z.im);
    z = divide(
      add(beneath, divide(tanh, admittance)),
      add(ONE, multiply(multiply(beneath, admittance), tanh)),
    );
  }
  return z;
}

/** The Gaussian weight has fallen to exp(−30) where k²·(w₀² + w₁²) reaches this. */
const WIDEST = 240;

/**
 * H(f) = (1/2π)∫Z(k)·exp(−k²(w₀² + w₁²)/8)·k dk: the probe-weighted temperature per watt absorbed at the surface, in K/W,
 * for heating as exp(2πift) by coaxial Gaussian beams (Cahill 2004).
 * @param radii the sum of the squares of both 1/e² radii, m² @param order Gauss points in each panel of k
 */
export function surfaceResponse(
  slabs: readonly Slab[],
  radii: number,
  frequency: number,
  order: number,
): Complex {
  const omega = 2 * Math.PI * frequency;
  const lagging = slabs.map(({ lags: [flux, gradient] }) =>
    divide(complex(1, omega * gradient), complex(1, omega * flux)),
  );
  const widest = Math.sqrt(WIDEST / radii);
  // Z is flat below the wave number at which storage outweighs spreading.
  const flat = Math.sqrt(omega / largest(slabs.map(({ along, heatCapacity }) => along / heatCapacity)));
  const { nodes, weights } = crowdedGauss(Math.min(1 / 16, Math.max(1e-9, flat / widest)), order);
  const terms = [...nodes].map((node, n) =>
    scale(
      impedance(slabs, lagging, node * widest, omega),
      weights[n] * node * Math.exp((-WIDEST * node * node) / 8),
    ),
  );
  return scale(
    complex(sum(terms.map(({ re }) => re)), sum(terms.map(({ im }) => im))),
    widest ** 2 / (2 * Math.PI),
  );
}
