import { largest, smallest, sum } from '../../../numerics/arrays';
import { choiceOption, type Choice, type ModelEntry } from '../../modelEntry';
import { grayBand } from '../../phonons/ofMedium';
import { MODE_FREQUENCY, RELAXATION } from '../../phonons/options';
import { boundsOf, PORE } from '../geometry';
import type { DeviceProblem } from '../problem';

/* The lattices and their options. The page loads this file, so it imports no solver. */

/** In columns and rows. */
export type Link = { x: number; y: number; weight: number };

export interface Stencil {
  links: readonly Link[];
  /** Odd rows are shifted by half a link, and rows are √3/2 of a link apart. */
  staggered?: boolean;
  /** Nabovati's lattice speed over the group velocity. */
  paperSpeed: number;
}

const linksOf = (weight: number, xs: number[], ys: number[]): Link[] =>
  xs.map((x, n) => ({ x, y: ys[n], weight }));

/** So many of a lattice's directions fall on each axial link, on each diagonal one, and at rest, seen along z. */
export function squareLinks(axial: number, diagonal: number, rest: number): Link[] {
  const total = 4 * axial + 4 * diagonal + rest;
  return [
    ...linksOf(axial / total, [1, 0, -1, 0], [0, 1, 0, -1]),
    ...linksOf(diagonal / total, [1, -1, -1, 1], [1, 1, -1, -1]),
    ...linksOf(rest / total, [0], [0]),
  ].filter(({ weight }) => weight > 0);
}

/** The names count an unused centre, as the paper's do; D1Q2 is its D1Q3. */
const STENCILS: Record<string, Stencil> = {
  D2Q9: { links: squareLinks(1, 1, 0), paperSpeed: 2 / Math.PI },
  D2Q7: {
    links: linksOf(1 / 6, [1, 0.5, -0.5, -1, -0.5, 0.5], [0, 1, 1, 0, -1, -1]),
    staggered: true,
    paperSpeed: 2 / Math.PI,
  },
  D1Q2: { links: linksOf(1 / 2, [1, -1], [0, 0]), paperSpeed: 1 / 2 },
  D3Q7: { links: squareLinks(1, 0, 2), paperSpeed: 1 },
  D3Q15: { links: squareLinks(1, 2, 2), paperSpeed: 1 },
  D3Q19: { links: squareLinks(3, 1, 2), paperSpeed: 1 },
  D3Q27: { links: squareLinks(3, 3, 2), paperSpeed: 1 },
};

const LATTICE: Choice = {
  name: 'Lattice',
  choices: {
    D2Q9: 'D2Q9: square, eight directions',
    D2Q7: 'D2Q7: hexagonal, six directions',
    D1Q2: 'D1Q2: left and right only',
    D3Q7: 'D3Q7: cubic, to the faces',
    D3Q15: 'D3Q15: to faces and corners',
    D3Q19: 'D3Q19: to faces and edges',
    D3Q27: 'D3Q27: to faces, edges and corners',
  },
};

const LATTICE_SPEED: Choice = {
  name: 'Lattice speed',
  choices: {
    bulk: 'Matches the bulk conductivity',
    paper: 'As in the paper: v/2 in 1-D, 2v/π in 2-D',
    'both-limits': 'Matches the ballistic flux, with a path that matches the bulk',
    full: 'v, uncorrected',
  },
};

export const LATTICE_OPTIONS = {
  lattice: { ...LATTICE, physical: true },
  latticeSpeed: { ...LATTICE_SPEED, physical: true },
  relaxation: RELAXATION,
  frequency: { ...MODE_FREQUENCY, physical: true },
};

/** ⟨eₓ²⟩ */
export const spreadOf = (links: readonly Link[]): number => sum(links.map(({ x, weight }) => weight * x * x));

/** The share of an equilibrium that crosses a line between columns, or rows, one way in a step. */
export const crossingOf = (links: readonly Link[], axis: 'x' | 'y'): number =>
  sum(links.map((link) => link.weight * Math.max(0, link[axis])));

/** An entry's lattice, with the speed along its axial links, m/s, and the time in which its flux relaxes, s. */
export function latticeOf({ media }: DeviceProblem, entry: ModelEntry) {
  const name = choiceOption(entry, 'lattice', LATTICE);
  const stencil = STENCILS[name];
  const { groupVelocity, meanFreePath } = grayBand(media[0]);
  const bulk = 1 / Math.sqrt(3 * spreadOf(stencil.links));
  const chosen = choiceOption(entry, 'latticeSpeed', LATTICE_SPEED);
  const ballistic = 1 / (4 * crossingOf(stencil.links, 'x'));
  const speed = { bulk, paper: stencil.paperSpeed, 'both-limits': ballistic }[chosen] ?? 1;
  const lag = chosen === 'both-limits' ? (bulk / speed) ** 2 : 1;
  return { ...stencil, name, speed: speed * groupVelocity, lifetime: (lag * meanFreePath) / groupVelocity };
}

/** C·⟨eₓ²⟩·c²·τ, on a fine grid. A run reports that of its own grid. */
export function latticeConductivity(problem: DeviceProblem, entry: ModelEntry): number {
  const { links, speed, lifetime } = latticeOf(problem, entry);
  return problem.media[0].need('heatCapacity') * spreadOf(links) * speed ** 2 * lifetime;
}

/** The shortest length that the flow must bend within: the cell's, between walls, or a pore's. */
export function narrowestChannel({ width, height, sides, geometry }: DeviceProblem): number {
  const open = ({ kind }: { kind: string }) => kind === 'periodic' || kind === 'specular';
  const pores = geometry.patches.filter(({ medium }) => medium === PORE).map(({ piece }) => boundsOf(piece));
  return smallest([
    largest([width, height]),
    open(sides.left) && open(sides.right) ? Infinity : width,
    open(sides.bottom) && open(sides.top) ? Infinity : height,
    ...pores.map(({ left, right, bottom, top }) => Math.max(right - left, top - bottom)),
  ]);
}
