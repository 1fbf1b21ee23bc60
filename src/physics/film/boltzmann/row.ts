import { gauss } from '../../../numerics/quadrature';
import type { Feature } from '../features';
import { grayCarriers } from '../kinetic/carriers';
import { gradedPath } from '../kinetic/mesh';
import { slabsOf, type Slab } from '../kinetic/slabs';
import type { FilmProblem } from '../problem';
import { cellsOf, SLOT_FEATURES, withGhosts, type Slot } from '../slots';

export const GRAY_FEATURES: readonly Feature[] = [...SLOT_FEATURES, 'flux', 'resistance', 'graded'];

/** It refuses the faces and interfaces that no Boltzmann model takes. No layer is handed over to Fourier's law. */
export const graySlabs = (problem: FilmProblem): Slab[] =>
  slabsOf(problem, { kind: 'boltzmann' }, grayCarriers(problem, 0));

/**
 * What a wall emits, in kelvin. With θ the flux-weighted mean of the phonons that arrive, that is
 * reflected·θ(this side) + transmitted·θ(other side) + source·(the face's value). An insulated face instead sends back
 * the share `specularity` of each ray as a mirror would.
 */
export interface Wall {
  reflected: number;
  transmitted: number;
  source: number;
  specularity: number;
}

export interface PhononSlot extends Slot {
  velocity: number;
  /** At its front, its centre and its back. */
  lifetimes: number[];
  /** Those of its slab. */
  walls: Wall[];
}

function wallOf({ faces }: FilmProblem, slabs: readonly Slab[], s: number, side: number): Wall {
  const [{ conductance }] = slabs[s].ports;
  if (s !== side * (slabs.length - 1)) {
    const transmitted = slabs[s + side - 1].links[0].conductance / conductance;
    return { reflected: 1 - transmitted, transmitted, source: 0, specularity: 0 };
  }
  return faces[side].kind === 'temperature'
    ? { reflected: 0, transmitted: 0, source: 1, specularity: 0 }
    : { reflected: 1, transmitted: 0, source: 1 / conductance, specularity: slabs[s].specularities[side] };
}

/** Equal cells in each layer of gray phonons, with a ghost on either side of each slab. Face i is in front of slot i. */
export const phononRow = (
  problem: FilmProblem,
  slabs: readonly Slab[],
  counts: readonly number[],
): PhononSlot[] =>
  slabs.flatMap((slab, s) => {
    const walls = [0, 1].map((side) => wallOf(problem, slabs, s, side));
    return withGhosts(
      slab.layers.flatMap((layer, i) => {
        const [{ heatCapacity, groupVelocity: velocity, meanFreePath }] = slab.carriers[i].phonons.bands;
        return cellsOf(problem, layer, counts[layer], heatCapacity).map((cell) => ({
          ...cell,
          velocity,
          walls,
          lifetimes: [0, 0.5, 1].map(
            (share) => gradedPath(problem, layer, cell.from + share * cell.width, meanFreePath) / velocity,
          ),
        }));
      }),
    );
  });

/** Gauss points each way, the forward ones first: signed direction cosines, and weights that sum to 1. */
export function raysOf(directions: number): { cosines: Float64Array; weights: Float64Array } {
  const { nodes, weights } = gauss(directions);
  return {
    cosines: Float64Array.of(...nodes, ...nodes.map((cosine) => -cosine)),
    weights: Float64Array.of(...weights, ...weights).map((weight) => weight / 2),
  };
}
