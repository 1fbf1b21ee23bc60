import { largest, sum } from '../../../numerics/arrays';
import { DenseMatrix } from '../../../numerics/dense';
import type { Axis, Grid, Parcel } from '../tracing/grid';
import { FIELDS } from './tally';

const TERMS = 6;
/** Holds back the slopes and curvatures that the parcels at hand leave open, as beside a wall. */
const RIDGES = [0, 1e-3, 1e-3, 0.02, 0.02, 0.02];
/** A node reads so many cells each way. */
const REACH = 2;
/** Of the four cells round a node. A node on a straight wall has a half. */
const SOLID_SHARE = 0.4;

export interface Node {
  medium: number;
  column: number;
  row: number;
}

const sizeBy = (axis: Axis, node: number): number =>
  Math.max(axis.sizeOf(Math.max(0, node - 1)), axis.sizeOf(Math.min(axis.cells - 1, node)));

/**
 * Turns the parcels' means into values at the grid's nodes, by a weighted quadratic fit round each, and those into a
 * continuous field. Each medium has its own nodes, so the jump at an interface stays sharp.
 */
export class Reconstruction {
  readonly nodes: Node[] = [];
  /** The nodes that have enough of their medium about them to speak for the whole. */
  readonly solidNodes: number[];
  /** [medium][row][column], or −1. */
  private readonly nodeAt: Int32Array;
  private readonly stencils: { parcels: Int32Array; weights: Float64Array }[];

  constructor(
    readonly grid: Grid,
    parcels: readonly Parcel[],
    private readonly media: number,
  ) {
    const columns = grid.x.cells;
    this.nodeAt = new Int32Array(media * (columns + 1) * (grid.y.cells + 1)).fill(-1);
    const parcelAt = new Map<number, number>();
    parcels.forEach(({ medium, cell }, parcel) => {
      const [left, bottom] = [cell % columns, Math.floor(cell / columns)];
      parcelAt.set(this.keyOf(medium, left, bottom), parcel);
      for (const row of [bottom, bottom + 1])
        for (const column of [left, left + 1])
          if (this.indexOf(medium, column, row) < 0)
            this.nodeAt[this.keyOf(medium, column, row)] = this.nodes.push({ medium, column, row }) - 1;
    });
    const filled = this.nodes.map(({ medium, column, row }) =>
      sum(
        [0, 1, 2, 3].map((corner) => {
          const [i, j] = [column - (corner & 1), row - (corner >> 1)];
          const parcel = i < 0 || j < 0 ? undefined : parcelAt.get(this.keyOf(medium, i, j));
          return parcel === undefined ? 0 : parcels[parcel].area / (grid.x.sizeOf(i) * grid.y.sizeOf(j));
        }),
      ),
    );
    const enough = SOLID_SHARE * largest(filled);
    this.solidNodes = [...this.nodes.keys()].filter((node) => filled[node] >= enough);
    const normal = new DenseMatrix(TERMS);
    this.stencils = this.nodes.map(({ medium, column, row }) => {
      const [width, height] = [sizeBy(grid.x, column), sizeBy(grid.y, row)];
      const near: { parcel: number; weight: number; terms: number[] }[] = [];
      for (let j = Math.max(0, row - REACH); j < Math.min(grid.y.cells, row + REACH); j++)
        for (let i = Math.max(0, column - REACH); i < Math.min(columns, column + REACH); i++) {
          const parcel = parcelAt.get(this.keyOf(medium, i, j));
          if (parcel === undefined) continue;
          const { x, y, area } = parcels[parcel];
          const [u, v] = [(x - grid.x.edges[column]) / width, (y - grid.y.edges[row]) / height];
          const [spreadU, spreadV] = [
            (grid.x.sizeOf(i) / width) ** 2 / 12,
            (grid.y.sizeOf(j) / height) ** 2 / 12,
          ];
          const weight = (area / (width * height)) * Math.exp(-(u * u + v * v) / 2);
          near.push({ parcel, weight, terms: [1, u, v, u * u + spreadU, u * v, v * v + spreadV] });
        }
      normal.entries.fill(0);
      for (const { weight, terms } of near)
        for (let a = 0; a < TERMS; a++)
          for (let b = 0; b < TERMS; b++)
            normal.entries[a * TERMS + b] += weight * (terms[a] * terms[b] + (a === b ? RIDGES[a] : 0));
      normal.factor();
      const first = Float64Array.of(1, 0, 0, 0, 0, 0);
      normal.solve(first);
      return {
        parcels: new Int32Array(near.map(({ parcel }) => parcel)),
        weights: new Float64Array(
          near.map(
            ({ parcel, weight, terms }) =>
              (weight * terms.reduce((total, term, a) => total + term * first[a], 0)) / parcels[parcel].area,
          ),
        ),
      };
    });
  }

  private keyOf(medium: number, column: number, row: number): number {
    return (medium * (this.grid.y.cells + 1) + row) * (this.grid.x.cells + 1) + column;
  }

  /** −1 where the medium has no such node. */
  indexOf(medium: number, column: number, row: number): number {
    const inside = column >= 0 && column <= this.grid.x.cells && row >= 0 && row <= this.grid.y.cells;
    return inside ? this.nodeAt[this.keyOf(medium, column, row)] : -1;
  }

  /** From a frame of a tally to [node][field]. */
  apply(sums: Float64Array, out: Float64Array): void {
    for (let node = 0; node < this.stencils.length; node++) {
      const { parcels, weights } = this.stencils[node];
      for (let field = 0; field < FIELDS; field++) {
        let value = 0;
        for (let n = 0; n < parcels.length; n++) value += weights[n] * sums[FIELDS * parcels[n] + field];
        out[FIELDS * node + field] = value;
      }
    }
  }

  /** Interpolates `out.length` values for each node to a point. A sliver that has no nodes reads another medium's. */
  read(values: Float64Array, x: number, y: number, medium: number, out: Float64Array): void {
    const { grid, media } = this;
    const column = grid.x.cellAt(x);
    const row = grid.y.cellAt(y);
    const across = grid.x.shareIn(column, x);
    const up = grid.y.shareIn(row, y);
    out.fill(0);
    let total = 0;
    for (let tried = 0; tried < media && total === 0; tried++)
      for (let corner = 0; corner < 4; corner++) {
        const node = this.indexOf(
          (Math.max(0, medium) + tried) % media,
          column + (corner & 1),
          row + (corner >> 1),
        );
        if (node < 0) continue;
        const weight = (corner & 1 ? across : 1 - across) * (corner >> 1 ? up : 1 - up) + 1e-12;
        total += weight;
        for (let i = 0; i < out.length; i++)
          out[i] += (weight / total) * (values[out.length * node + i] - out[i]);
      }
  }

  /** The error h²·T″/8 of interpolating near a node, from how far it lies off the line between its neighbours. */
  biasAt(node: number, valueAt: (node: number) => number): number {
    const { medium, column, row } = this.nodes[node];
    const off = ({ edges }: Axis, at: number, before: number, after: number) => {
      if (before < 0 || after < 0) return 0;
      const share = (edges[at] - edges[at - 1]) / (edges[at + 1] - edges[at - 1]);
      return Math.abs((1 - share) * valueAt(before) + share * valueAt(after) - valueAt(node));
    };
    return (
      (off(
        this.grid.x,
        column,
        this.indexOf(medium, column - 1, row),
        this.indexOf(medium, column + 1, row),
      ) +
        off(this.grid.y, row, this.indexOf(medium, column, row - 1), this.indexOf(medium, column, row + 1))) /
      4
    );
  }
}
