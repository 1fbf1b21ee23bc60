import { condensedRule } from '../../../numerics/condensedRule';
import { gauss } from '../../../numerics/quadrature';

/** How many azimuths lie in each quadrant, and how many angles to the depth axis each has. */
export interface DirectionCounts {
  perQuadrant: number;
  polar: number;
}

/** Directions in space, folded about the plane: s = sine·(x, y) in it. Each set of weights sums to 1. */
export interface Directions {
  /** Anticlockwise from the x axis, and never along an axis. */
  azimuths: { x: number; y: number; weight: number }[];
  polar: { sine: number; weight: number }[];
}

const FEWEST_BY_OCTANT = 6;

export const totalOf = ({ perQuadrant, polar }: DirectionCounts): number => 4 * perQuadrant * polar;

/** The set whose total is nearest. */
export function countsFor(total: number): DirectionCounts {
  const polar = 1 + [16, 96, 384, 1600].filter((least) => total >= least).length;
  return { perQuadrant: Math.max(1, Math.round(total / (4 * polar))), polar };
}

/**
 * Gauss points in the polar sine, and in each quadrant or octant: the distribution jumps along a wall, and peaks
 * along the corridors of a lattice of pores.
 * ⟨s_x²⟩ is 1/3 in every set, so the bulk conductivity is exact.
 */
export function directionsOf({ perQuadrant, polar }: DirectionCounts): Directions {
  const panels = perQuadrant >= FEWEST_BY_OCTANT && perQuadrant % 2 === 0 ? 2 : 1;
  const around = gauss(perQuadrant / panels);
  const first = Array.from({ length: perQuadrant }, (_, n) => {
    const i = n % around.nodes.length;
    const angle = ((Math.floor(n / around.nodes.length) + around.nodes[i]) * Math.PI) / (2 * panels);
    return { x: Math.cos(angle), y: Math.sin(angle), weight: around.weights[i] / (4 * panels) };
  });
  const upper = [...first, ...first.map((own) => ({ ...own, x: -own.x })).reverse()];
  const fine = gauss(24);
  const sines = [...fine.nodes].map((node) => Math.sin((node * Math.PI) / 2));
  const { nodes, weights } = condensedRule(
    sines,
    sines.map((sine, i) => (sine * fine.weights[i] * Math.PI) / 2),
    polar,
  );
  return {
    azimuths: [...upper, ...upper.map((own) => ({ ...own, y: -own.y })).reverse()],
    polar: nodes.map((sine, i) => ({ sine: polar === 1 ? Math.sqrt(2 / 3) : sine, weight: weights[i] })),
  };
}

/** The azimuth that a mirror across x, or else across y, turns one into. */
export const mirrored = (azimuth: number, count: number, acrossX: boolean): number =>
  ((acrossX ? 1.5 : 1) * count - 1 - azimuth) % count;
