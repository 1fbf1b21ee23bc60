import { linearSpace, sortedUnique } from '../../numerics/arrays';
import type { DeviceCase, Outline } from './schema';

/** What is at a place that holds no material. */
export const PORE = -1;

export type Piece =
  | { kind: 'rectangle'; left: number; right: number; bottom: number; top: number }
  | { kind: 'circle'; x: number; y: number; radius: number };

export type Cell = Pick<DeviceCase, 'width' | 'height' | 'left' | 'bottom'>;

export function boundsOf(piece: Piece): Record<'left' | 'right' | 'bottom' | 'top', number> {
  if (piece.kind === 'rectangle') return piece;
  const { x, y, radius } = piece;
  return { left: x - radius, right: x + radius, bottom: y - radius, top: y + radius };
}

export const holds = (piece: Piece, x: number, y: number): boolean =>
  piece.kind === 'circle'
    ? (x - piece.x) ** 2 + (y - piece.y) ** 2 <= piece.radius ** 2
    : x >= piece.left && x <= piece.right && y >= piece.bottom && y <= piece.top;

const moved = (piece: Piece, dx: number, dy: number): Piece =>
  piece.kind === 'circle'
    ? { ...piece, x: piece.x + dx, y: piece.y + dy }
    : {
        ...piece,
        left: piece.left + dx,
        right: piece.right + dx,
        bottom: piece.bottom + dy,
        top: piece.top + dy,
      };

/** Each period of a layer's edge has a tooth that hangs down over its middle half. */
function layerPieces(
  { y, teeth, period: given }: Outline & { kind: 'layer' },
  { width, height }: Cell,
): Piece[] {
  const period = given ?? width;
  const top = Math.max(height, y + teeth);
  const hanging = Array.from({ length: teeth > 0 ? Math.ceil(width / period - 0.25) : 0 }, (_, n): Piece => ({
    kind: 'rectangle',
    left: (n + 0.25) * period,
    right: Math.min(width, (n + 0.75) * period),
    bottom: y - teeth / 2,
    top,
  }));
  return [{ kind: 'rectangle', left: 0, right: width, bottom: y + teeth / 2, top }, ...hanging];
}

/** An outline as rectangles and circles, which may overlap. What crosses a periodic side comes back in at its partner. */
export function piecesOf(outline: Outline, cell: Cell): Piece[] {
  if (outline.kind === 'layer') return layerPieces(outline, cell);
  const { x, y } = outline;
  const piece: Piece =
    outline.kind === 'circle'
      ? outline
      : {
          kind: 'rectangle',
          left: x - outline.width / 2,
          right: x + outline.width / 2,
          bottom: y - outline.height / 2,
          top: y + outline.height / 2,
        };
  const shifts = (side: 'left' | 'bottom', length: number) =>
    cell[side].kind === 'periodic' ? [0, -length, length] : [0];
  return shifts('left', cell.width)
    .flatMap((dx) => shifts('bottom', cell.height).map((dy) => moved(piece, dx, dy)))
    .filter((image) => {
      const { left, right, bottom, top } = boundsOf(image);
      return (
        Math.min(right, cell.width - left) > 1e-12 * cell.width &&
        Math.min(top, cell.height - bottom) > 1e-12 * cell.height
      );
    });
}

/** The exact layout of materials in the cell 0 ≤ x ≤ width, 0 ≤ y ≤ height. */
export class Geometry {
  /** @param patches from the lowest to the one on top; each has an index into the problem's media, or PORE */
  constructor(
    readonly width: number,
    readonly height: number,
    readonly patches: readonly { piece: Piece; medium: number }[],
  ) {}

  mediumAt(x: number, y: number): number {
    const { patches } = this;
    for (let i = patches.length - 1; i >= 0; i--) if (holds(patches[i].piece, x, y)) return patches[i].medium;
    return 0;
  }

  /** The ends of the cell and of every piece inside it, ascending: lines that a mesh should follow. */
  breaks(axis: 'x' | 'y', more: readonly Piece[] = []): number[] {
    const length = axis === 'x' ? this.width : this.height;
    const ends = [...this.patches.map(({ piece }) => piece), ...more]
      .map(boundsOf)
      .flatMap(({ left, right, bottom, top }) => (axis === 'x' ? [left, right] : [bottom, top]));
    const inside = sortedUnique(ends).filter(
      (at, i, all) => Math.min(at - Math.max(0, all[i - 1] ?? 0), length - at) > 1e-9 * length,
    );
    return [0, ...inside, length];
  }

  /** The share of the cell that a medium, or PORE, fills. Exact along y; along x, by strips between the breaks. */
  shareOf(medium: number): number {
    const breaks = this.breaks('x');
    const strips = this.patches.some(({ piece }) => piece.kind === 'circle')
      ? Math.ceil(600 / breaks.length)
      : 1;
    let area = 0;
    for (let i = 1; i < breaks.length; i++) {
      // Strips crowd at the breaks, where a circle's chord changes fastest.
      const edges = linearSpace(0, Math.PI, strips).map(
        (angle) => breaks[i - 1] + ((breaks[i] - breaks[i - 1]) * (1 - Math.cos(angle))) / 2,
      );
      for (let n = 0; n < strips; n++)
        area += (edges[n + 1] - edges[n]) * this.lengthAt((edges[n] + edges[n + 1]) / 2, medium);
    }
    return area / (this.width * this.height);
  }

  /** How much of the line at x lies in a medium. */
  private lengthAt(x: number, medium: number): number {
    const crossings = this.patches.flatMap(({ piece }) => {
      if (piece.kind === 'rectangle')
        return x > piece.left && x < piece.right ? [piece.bottom, piece.top] : [];
      const half = Math.sqrt(piece.radius ** 2 - (x - piece.x) ** 2);
      return half > 0 ? [piece.y - half, piece.y + half] : [];
    });
    const ends = sortedUnique([0, ...crossings.filter((y) => y > 0 && y < this.height), this.height]);
    return ends
      .slice(1)
      .reduce((total, y, i) => total + (this.mediumAt(x, (y + ends[i]) / 2) === medium ? y - ends[i] : 0), 0);
  }
}
