import { Quotient } from '../../../numerics/integerLattice';
import {
  applied,
  AXES,
  combined,
  inner,
  inverse,
  minus,
  norm,
  plus,
  product,
  transposed,
  unit,
  type Matrix,
  type Vector,
} from '../../../numerics/vectors';
import type { Crystal } from '../crystal';
import { shortestDistance, volumeOf } from './cell';

export interface Site {
  /** Of the primitive cell. */
  atom: number;
  cell: Vector;
  element: string;
  /** Cartesian, Å, from the block's middle. */
  place: Vector;
}

/** A piece of a crystal that is small enough to draw. */
export interface Block {
  sites: Site[];
  /** Pairs of sites that are nearest neighbours. */
  links: [number, number][];
  /** Its three edges, Å, the longest first. */
  edges: Matrix;
  /** The shortest distance between atoms, Å. */
  bond: number;
}

/** About so many atoms, before those on the far faces are added, in a block so many times as long as it is wide. */
const ATOMS = 44;
const LENGTH = 3.4;

/** Whole conventional cells, more of them along the axis that is nearest to a direction. */
export function blockOf({ cell, bravais: { conventional } }: Crystal, along: Vector): Block {
  const axes = product(transposed(conventional), cell.vectors);
  const lean = (axis: number) => Math.abs(inner(unit(axes[axis]), along));
  const order = AXES.toSorted((a, b) => Number((lean(b) - lean(a)).toFixed(9)));
  const width = Math.cbrt((ATOMS * volumeOf(cell)) / cell.atoms.length / LENGTH);
  const repeats = AXES.map((axis) =>
    Math.max(1, Math.round(((axis === order[0] ? LENGTH : 1) * width) / norm(axes[axis]))),
  );
  const columns = conventional.map((row) => row.map((value, axis) => value * repeats[axis]));
  const toBlock = inverse(columns);
  const cells = new Quotient(columns);
  const edges = product(transposed(columns), cell.vectors);
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) => AXES.map((axis) => (corner >> axis) & 1));
  const sites = cell.atoms.flatMap(({ element, position }, atom) =>
    Array.from({ length: cells.size }, (_, index) => cells.pointAt(index)).flatMap((origin) => {
      const share = applied(toBlock, plus(origin, position));
      const home = share.map((part) => -Math.floor(part + 1e-6));
      return corners
        .map((corner) => plus(home, corner))
        .filter((shift) => plus(share, shift).every((part) => part < 1 + 1e-6))
        .map((shift) => ({
          atom,
          element,
          cell: plus(origin, applied(columns, shift)),
          place: combined(edges, minus(plus(share, shift), [0.5, 0.5, 0.5])),
        }));
    }),
  );
  const bond = shortestDistance(cell);
  const links = sites.flatMap(({ place }, i) =>
    sites
      .slice(0, i)
      .flatMap((other, j): Block['links'] => (norm(minus(place, other.place)) < 1.2 * bond ? [[j, i]] : [])),
  );
  return { sites, links, edges: order.map((axis) => edges[axis]), bond };
}
