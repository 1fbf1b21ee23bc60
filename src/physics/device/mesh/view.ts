import { clamp, countBelow } from '../../../numerics/arrays';
import { SLOT, type Frame } from '../method';
import { elementOf, startOf, type Mesh } from './mesh';

/** The rise and the flux along x and y, each by corner. */
export type Fields = [rise: Float64Array, fluxX: Float64Array, fluxY: Float64Array];

export const emptyFields = ({ count }: Mesh): Fields => [
  new Float64Array(3 * count),
  new Float64Array(3 * count),
  new Float64Array(3 * count),
];

/** Reads fields that jump between elements as continuous ones, which jump only where two materials meet. */
export class MeshView {
  private readonly vertices: Int32Array;
  /** By corner: its share in the mean at its vertex. */
  private readonly shares: Float64Array;
  private readonly vertexCount: number;

  constructor(private readonly mesh: Mesh) {
    const { media, walls, areas } = mesh;
    const { labels, count } = mesh.vertices(
      (face, other) => media[elementOf(face)] === media[elementOf(other)] && !walls.has(face),
    );
    const around = new Float64Array(count);
    labels.forEach((vertex, corner) => (around[vertex] += areas[elementOf(corner)]));
    this.vertices = labels;
    this.vertexCount = count;
    this.shares = mesh.x.map((_, corner) => areas[elementOf(corner)] / around[labels[corner]]);
  }

  /** Over the whole cell, pores included. */
  meanFlux([, ...fluxes]: Fields): [number, number] {
    const { areas, problem } = this.mesh;
    const [x, y] = fluxes.map((flux) =>
      flux.reduce((total, value, corner) => total + value * areas[elementOf(corner)], 0),
    );
    const volume = 3 * problem.width * problem.height;
    return [x / volume, y / volume];
  }

  frame(fields: Fields, balance: Frame['balance']): Frame {
    const { vertices, shares } = this;
    const [rise, fluxX, fluxY] = fields.map((field) => {
      const means = new Float64Array(this.vertexCount);
      for (let c = 0; c < field.length; c++) means[vertices[c]] += shares[c] * field[c];
      return means;
    });
    return {
      balance,
      at: (x, y, out) => {
        const first = 3 * this.locate(x, y);
        const a = Math.max(0, this.weight(first, x, y));
        const b = Math.max(0, this.weight(first + 1, x, y));
        const c = Math.max(0, this.weight(first + 2, x, y));
        const i = vertices[first];
        const j = vertices[first + 1];
        const k = vertices[first + 2];
        const scale = 1 / (a + b + c);
        out[SLOT.temperature] = (a * rise[i] + b * rise[j] + c * rise[k]) * scale;
        out[SLOT.heatFluxX] = (a * fluxX[i] + b * fluxX[j] + c * fluxX[k]) * scale;
        out[SLOT.heatFluxY] = (a * fluxY[i] + b * fluxY[j] + c * fluxY[k]) * scale;
      },
    };
  }

  /** The barycentric coordinate of a point for a corner. */
  private weight(corner: number, x: number, y: number): number {
    const { mesh } = this;
    const on = startOf(corner);
    const height = (mesh.x[on] - x) * mesh.normalX[corner] + (mesh.y[on] - y) * mesh.normalY[corner];
    return height / (2 * mesh.areas[elementOf(corner)]);
  }

  /** The element that holds a point, or else one nearby. */
  private locate(x: number, y: number): number {
    const { lines, firstOfCell } = this.mesh;
    const columns = lines.x.length - 1;
    const rows = lines.y.length - 1;
    const column = clamp(countBelow(lines.x, x) - 1, 0, columns - 1);
    const row = clamp(countBelow(lines.y, y) - 1, 0, rows - 1);
    let best = -1;
    let deepest = -Infinity;
    for (let reach = 0; best < 0 && reach < columns + rows; reach = 2 * reach || 1)
      for (let j = Math.max(0, row - reach); j <= Math.min(rows - 1, row + reach); j++) {
        const end = firstOfCell[j * columns + Math.min(columns, column + reach + 1)];
        for (let e = firstOfCell[j * columns + Math.max(0, column - reach)]; e < end; e++) {
          const depth = Math.min(
            this.weight(3 * e, x, y),
            this.weight(3 * e + 1, x, y),
            this.weight(3 * e + 2, x, y),
          );
          if (depth > deepest) {
            best = e;
            deepest = depth;
          }
        }
      }
    return Math.max(0, best);
  }
}
