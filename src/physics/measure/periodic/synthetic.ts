import { add, complex, divide, multiply, scale, subtract, type Complex } from '../../../numerics/complex';
import { lagrangeSlopes } from '../../../numerics/lagrange';
import { evenPart, oddPart, type ScaledSlab, type State, type Sweeper } from './sweep';

/* The general synthetic iterative scheme of Liu and Wu 2023, Eqs. 3.13 to 3.18, by central differences. */

type Field = readonly Complex[];

/** The constants of Eqs. 3.13 and 3.14, which both read  storage·u − diffusion·u″ = damping·u_sweep + a term in M. */
export function syntheticTerms({ resistive, normal, omega }: ScaledSlab) {
  // Eq. 3.29: where normal collisions are rare, waves are damped while the iteration runs.
  const friction = normal < 1 ? Math.max(resistive, omega) : resistive;
  const path = divide(complex(1), complex(resistive + normal, omega));
  return {
    /** 1/(1/Kn_C + iω) */
    path,
    storage: multiply(complex(0, 3 * omega), complex(friction, omega)),
    diffusion: add(complex(1), multiply(complex(0, 0.8 * omega), path)),
    damping: complex(0, 3 * omega * (friction - resistive)),
  };
}

/** The weights of a node's two neighbours in its second derivative. */
function curvatureWeights(x: Float64Array, i: number): [number, number] {
  const width = (x[i + 1] - x[i - 1]) / 2;
  return [1 / ((x[i] - x[i - 1]) * width), 1 / ((x[i + 1] - x[i]) * width)];
}

function curvatureOf(x: Float64Array, u: Field): Field {
  return u.map((own, i) => {
    if (i === 0 || i === u.length - 1) return complex(0);
    const [left, right] = curvatureWeights(x, i);
    return add(scale(subtract(u[i - 1], own), left), scale(subtract(u[i + 1], own), right));
  });
}

/** Differentiates the parabola through each node and its two nearest. */
function differentiator(x: Float64Array): (u: Field) => Field {
  const stencils = [...x].map((at, i) => {
    const first = Math.min(Math.max(i - 1, 0), x.length - 3);
    return { first, weights: lagrangeSlopes(x.subarray(first, first + 3), at) };
  });
  return (u) =>
    stencils.map(({ first, weights }) =>
      add(add(scale(u[first], weights[0]), scale(u[first + 1], weights[1])), scale(u[first + 2], weights[2])),
    );
}

/** Solves ratio·u − u″ = source, where u has the values of `walls` at both ends. */
function solveDiffusion(x: Float64Array, ratio: Complex, source: Field, walls: Field): Field {
  const last = x.length - 1;
  const u = [...walls];
  const carried = [complex(0)];
  for (let i = 1; i < last; i++) {
    const [left, right] = curvatureWeights(x, i);
    const pivot = subtract(add(ratio, complex(left + right)), scale(carried[i - 1], left));
    carried.push(divide(complex(right), pivot));
    u[i] = divide(add(source[i], scale(u[i - 1], left)), pivot);
  }
  for (let i = last - 1; i > 0; i--) u[i] = add(u[i], multiply(carried[i], u[i + 1]));
  return u;
}

/** The integral of an even field from the middle, by trapezia. */
function integralFromMiddle(x: Float64Array, u: Field): Field {
  const running = [complex(0)];
  for (let i = 1; i < u.length; i++)
    running.push(add(running[i - 1], scale(add(u[i - 1], u[i]), (x[i] - x[i - 1]) / 2)));
  return running.map((value) => subtract(value, scale(running[u.length - 1], 0.5)));
}

/** @returns what overwrites the moments of the sweeper's last sweep with those of the synthetic equations */
export function syntheticCorrection({ slab, nodes, highMoment }: Sweeper): (swept: State) => void {
  const { path, storage, diffusion, damping } = syntheticTerms(slab);
  const slopeOf = differentiator(nodes);
  const indices = [...nodes.keys()];
  const blend = Math.min(1, slab.resistive);
  const solve = (swept: Field, factor: Complex, high: Field): Field => {
    const source = curvatureOf(nodes, high).map((curvature, i) =>
      divide(add(multiply(damping, swept[i]), multiply(multiply(factor, path), curvature)), diffusion),
    );
    return solveDiffusion(nodes, divide(storage, diffusion), source, swept);
  };
  return (swept) => {
    const high = indices.map((i) => evenPart(highMoment, i));
    const highSlope = slopeOf(high);
    const sweptFlux = indices.map((i) => evenPart(swept, i));
    const sweptTemperature = indices.map((i) => oddPart(swept, i));
    const flux = solve(sweptFlux, complex(0, 3 * slab.omega), high);
    const diffused = solve(sweptTemperature, complex(-3), highSlope);
    const [fluxSlope, passed] = [slopeOf(flux), integralFromMiddle(nodes, flux)];
    for (const i of indices) {
      // Eq. 3.16, in which T and both slopes vanish in the middle.
      const integrated = subtract(
        multiply(path, add(scale(highSlope[i], 3), scale(fluxSlope[i], 0.8))),
        multiply(complex(3 * slab.resistive, 3 * slab.omega), passed[i]),
      );
      const { re, im } = add(flux[i], add(scale(diffused[i], blend), scale(integrated, 1 - blend)));
      swept[2 * i] = re;
      swept[2 * i + 1] = im;
    }
  };
}
