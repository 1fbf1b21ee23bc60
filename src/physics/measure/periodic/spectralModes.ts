import { sum } from '../../../numerics/arrays';
import {
  add,
  complex,
  divide,
  modulus,
  multiply,
  scale,
  sqrt,
  type Complex,
} from '../../../numerics/complex';
import { halfRange } from '../../phonons/directions';
import type { BandValues } from '../../phonons/spectrum';
import { sizesForOnes } from './eigenmodes';
import { gapTo, secularRoots } from './secular';
import { waveOfModes, withImage, type Wave } from './wave';

/**
 * Phonons of one band that fly forwards and backwards at one slant. Under heating as exp(iωt) their temperatures obey
 *   (G + iωC) h± ± F ∂h±/∂x = Gθ,   where θ is the mean of h over all rays, weighted by G.
 */
export interface Ray {
  /** C, J/(m³ K) */
  capacity: number;
  /** F = C·v·μ, W/(m² K) */
  flow: number;
  /** G = C/τ, W/(m³ K) */
  coupling: number;
}

export function raysOf(bands: readonly BandValues[], directions: number): Ray[] {
  const { nodes, weights } = halfRange(directions);
  return bands.flatMap(({ heatCapacity, groupVelocity, meanFreePath }) =>
    Array.from(nodes, (cosine, i) => ({
      capacity: weights[i] * heatCapacity,
      flow: weights[i] * heatCapacity * groupVelocity * cosine,
      coupling: (weights[i] * heatCapacity * groupVelocity) / meanFreePath,
    })),
  );
}

/** Rays that relax within this share of the usual distance all count as equally short. */
const SHORTEST = 0.01;

/**
 * A ray feels its surroundings over the complex distance ζ = F/(G + iωC). Rays whose log ζ agree to `width` become
 * one, with the same heat capacity, ballistic flux and conductivity. The error is of second order in `width`.
 */
export function mergedRays(rays: readonly Ray[], omega: number, thickness: number, width: number): Ray[] {
  const sizes = rays.map(({ capacity, flow, coupling }) =>
    Math.log(flow / Math.hypot(coupling, omega * capacity)),
  );
  const usual =
    sum(rays.map(({ capacity }, i) => capacity * sizes[i])) / sum(rays.map(({ capacity }) => capacity));
  const floor = Math.log(SHORTEST) + Math.min(usual, Math.log(thickness));
  const turns = Math.ceil(2 / width);
  const bins = new Map<number, { capacity: number; flow: number; conductivity: number }>();
  rays.forEach(({ capacity, flow, coupling }, i) => {
    const turn = Math.floor(Math.atan2(omega * capacity, coupling) / width);
    const key = turns * Math.floor(Math.max(sizes[i], floor) / width) + turn;
    const bin = bins.get(key) ?? { capacity: 0, flow: 0, conductivity: 0 };
    bin.capacity += capacity;
    bin.flow += flow;
    bin.conductivity += flow ** 2 / coupling;
    bins.set(key, bin);
  });
  return [...bins]
    .toSorted(([a], [b]) => a - b)
    .map(([, { capacity, flow, conductivity }]) => ({ capacity, flow, coupling: flow ** 2 / conductivity }));
}

const total = (values: readonly Complex[]): Complex => values.reduce(add);

/**
 * The rays' periodic state, exact in x. With c = G/(G + iωC), a mode θ = exp(−x/ν) has h± = cν/(ν ∓ ζ), where
 *   Σ Gcζ²/(ν² − ζ²) = Σ iωCc.
 * Its temperature is the mean of h weighted by C, and its flux follows from ∂q/∂x = −iωCT. Undefined if the modes cannot be found.
 * @param rays in ascending order of |ζ|
 */
export function spectralWave(
  rays: readonly Ray[],
  omega: number,
  thickness: number,
  waveNumber: number,
): Wave | undefined {
  const parts = rays.map(({ capacity, flow, coupling }) => {
    const loss = complex(coupling, omega * capacity);
    const reach = divide(complex(flow), loss);
    return { capacity, coupling, reach, pole: multiply(reach, reach), kept: divide(complex(coupling), loss) };
  });
  const roots = secularRoots(
    parts.map(({ pole }) => pole),
    parts.map(({ pole, kept, coupling }) => scale(multiply(pole, kept), coupling)),
    total(parts.map(({ kept, capacity }) => multiply(complex(0, omega * capacity), kept))),
  );
  if (!roots) return undefined;
  const shapes = roots.map((root) => {
    const length = sqrt(add(root.pole, root.offset));
    const decay = divide(complex(1), length);
    const [less, plus] = withImage(decay, thickness);
    const evenShare = multiply(less, length);
    // h± = shared·(ν ± ζ)
    const shared = parts.map(({ kept, pole }) => divide(multiply(kept, length), gapTo(root, pole)));
    return {
      length,
      decay,
      energy: multiply(length, total(shared.map((value, i) => scale(value, parts[i].capacity)))),
      entering: shared.map((value, i) => multiply(value, add(evenShare, multiply(plus, parts[i].reach)))),
    };
  });
  const sizes = sizesForOnes(shapes.map(({ entering }) => entering));
  if (!sizes.every((size) => Number.isFinite(modulus(size)))) return undefined;
  const heatCapacity = sum(rays.map(({ capacity }) => capacity));
  const modes = shapes.map(({ length, decay, energy }, j) => ({
    decay,
    temperature: scale(multiply(sizes[j], energy), 1 / heatCapacity),
    flux: multiply(multiply(sizes[j], energy), multiply(complex(0, omega), length)),
  }));
  return waveOfModes(modes, thickness, waveNumber);
}
