import { boundsOf, holds, PORE, type Piece } from '../geometry';
import type { Pause } from '../method';
import type { DeviceProblem } from '../problem';

/** Equal cells, numbered by rows from the bottom left. Shapes become staircases: a cell holds what its centre holds. */
export interface Mesh {
  columns: number;
  rows: number;
  /** The cells of even rows lie a quarter of a cell to the left, and those of odd rows as far to the right. */
  staggered?: boolean;
}

/** Where the first centre of a row lies, in cells. */
export const rowOffset = ({ staggered }: Mesh, row: number): number =>
  staggered ? 0.25 + (row & 1) / 2 : 0.5;

const PAUSE_MILLISECONDS = 20;

/** Does something for each of a count, with pauses. */
export function* patiently(count: number, work: (index: number) => void): Generator<Pause, void, void> {
  let paused = performance.now();
  for (let index = 0; index < count; index++) {
    work(index);
    if (index % 64 > 0 || performance.now() - paused < PAUSE_MILLISECONDS) continue;
    yield { progress: 0 };
    paused = performance.now();
  }
}

/** Visits each cell with its centre. */
function overCells(
  { width, height }: DeviceProblem,
  mesh: Mesh,
  visit: (cell: number, x: number, y: number) => void,
): Generator<Pause, void, void> {
  const { columns, rows } = mesh;
  return patiently(columns * rows, (cell) => {
    const row = Math.floor(cell / columns);
    visit(cell, (((cell % columns) + rowOffset(mesh, row)) * width) / columns, ((row + 0.5) * height) / rows);
  });
}

/** The medium of each cell, or PORE. Where all centres lie in pores, the first cell is kept. */
export function* mediaOn(problem: DeviceProblem, mesh: Mesh): Generator<Pause, Int16Array, void> {
  const media = new Int16Array(mesh.columns * mesh.rows);
  yield* overCells(problem, mesh, (cell, x, y) => (media[cell] = problem.geometry.mediumAt(x, y)));
  if (media.every((medium) => medium === PORE)) media[0] = 0;
  return media;
}

type Box = ReturnType<typeof boundsOf>;

function cutsThrough(piece: Piece, { left, right, bottom, top }: Box): boolean {
  const bounds = boundsOf(piece);
  if (bounds.left >= right || bounds.right <= left || bounds.bottom >= top || bounds.top <= bottom)
    return false;
  if (piece.kind === 'circle') {
    const [dx, dy] = [
      Math.max(left - piece.x, 0, piece.x - right),
      Math.max(bottom - piece.y, 0, piece.y - top),
    ];
    if (Math.hypot(dx, dy) >= piece.radius) return false;
  }
  return ![left, right].every((x) => holds(piece, x, bottom) && holds(piece, x, top));
}

/** Midpoints and their shares, between the edges that fall inside a range. */
function samples(
  from: number,
  to: number,
  edges: readonly number[],
  parts: number,
): [at: number, share: number][] {
  const ends = [from, ...edges.filter((edge) => edge > from && edge < to).toSorted((a, b) => a - b), to];
  return ends.slice(1).flatMap((end, n) => {
    const length = (end - ends[n]) / parts;
    return Array.from({ length: parts }, (_, part): [number, number] => [
      ends[n] + (part + 0.5) * length,
      length / (to - from),
    ]);
  });
}

/** Where the line at x enters and leaves a piece. */
function chordOf(piece: Piece, x: number): number[] {
  if (piece.kind === 'rectangle') return [piece.bottom, piece.top];
  const half = Math.sqrt(piece.radius ** 2 - (x - piece.x) ** 2);
  return half > 0 ? [piece.y - half, piece.y + half] : [];
}

const STRIPS_ACROSS_A_CURVE = 24;

/** A field at each cell's centre or, where the edge of one of the pieces cuts the cell, its mean over the cell. */
export function* areaWeighted(
  problem: DeviceProblem,
  mesh: Mesh,
  pieces: readonly Piece[],
  field: (x: number, y: number) => number,
): Generator<Pause, Float64Array, void> {
  const { width, height } = problem;
  const [dx, dy] = [width / mesh.columns, height / mesh.rows];
  const values = new Float64Array(mesh.columns * mesh.rows);
  yield* overCells(problem, mesh, (cell, x, y) => {
    // The end cells of a staggered row reach to the sides, so that every row covers the width.
    const column = cell % mesh.columns;
    const [left, right] = [column === 0 ? 0 : x - dx / 2, column === mesh.columns - 1 ? width : x + dx / 2];
    const box = { left, right, bottom: y - dy / 2, top: y + dy / 2 };
    const cutting = pieces.filter((piece) => cutsThrough(piece, box));
    if (cutting.length === 0) return void (values[cell] = field(x, y));
    const each = cutting.some(({ kind }) => kind === 'circle') ? STRIPS_ACROSS_A_CURVE : 1;
    const bounds = cutting.map(boundsOf);
    const xs = samples(
      left,
      right,
      bounds.flatMap((edges) => [edges.left, edges.right]),
      each,
    );
    for (const [atX, shareX] of xs)
      for (const [atY, shareY] of samples(
        box.bottom,
        box.top,
        cutting.flatMap((piece) => chordOf(piece, atX)),
        1,
      ))
        values[cell] += shareX * shareY * field(atX, atY);
  });
  return values;
}
