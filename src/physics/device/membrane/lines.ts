import { quasiRandom } from '../../../numerics/random';
import { PORE } from '../geometry';
import type { Grid } from '../tracing/grid';
import { NO_FACE } from '../tracing/tracer';
import type { Mesh } from './mesh';
import type { Torus, Winding } from './torus';

/** A stretch of a line from wall to wall, in equal steps. A line that meets no wall is one chord, whose ends are NaN. */
export interface Chord {
  /** Its samples are first … first + steps. */
  first: number;
  steps: number;
  step: number;
  /** As Mesh.wallPlace gives them. */
  from: number;
  to: number;
}

/** One closed line, which stands for all flights in its direction and the opposite one. */
export interface Line {
  /** Its direction. */
  cos: number;
  sin: number;
  /** The share of the cell's area that a metre of it stands for, 1/m. */
  weight: number;
  /** No step is longer, m. */
  step: number;
  chords: Chord[];
  /** Of each sample: its cell, the shares of the way across and up it, and −1 where a mirror has turned the line. */
  cells: Int32Array;
  across: Float32Array;
  up: Float32Array;
  handedness: Int8Array;
}

/** A line that winds more often than this many times what is needed takes longer steps. It is near a corridor, and weighs little. */
const MOST_EXCESS = 12;

/** How densely lines cover a grid. */
export class Coverage {
  /** A line's length, counted in cells, at which neighbouring turns are 1/`density` of a cell apart. */
  readonly needed: number;
  private readonly columns: number;
  private readonly rows: number;

  constructor(torus: Torus, grid: Grid, density: number) {
    this.columns = grid.x.cells * (torus.mirroredX ? 2 : 1);
    this.rows = grid.y.cells * (torus.mirroredY ? 2 : 1);
    this.needed = density * this.columns * this.rows;
  }

  cellsAlong({ turnsX, turnsY }: Winding): number {
    return Math.hypot(turnsX * this.columns, turnsY * this.rows);
  }

  stepsAlong(winding: Winding): number {
    return Math.min(this.cellsAlong(winding), MOST_EXCESS * this.needed);
  }
}

/** Straight runs of a chord, between sides of the cell, are stored as x, y, dx, dy and length. */
const RUN = 5;

/** @param index tells the lines apart, so that each starts at a place of its own */
export function traceLine(torus: Torus, mesh: Mesh, winding: Winding, steps: number, index: number): Line {
  const { tracer } = torus;
  const { x: columns, y: rows } = mesh.grid;
  const length = torus.lengthOf(winding);
  const angle = torus.angleOf(winding);
  const longestStep = length / steps;
  const chords: Chord[] = [];
  const [cells, across, up, handedness, runs]: number[][] = [[], [], [], [], []];

  const addChord = (from: number, to: number) => {
    let total = 0;
    for (let run = 0; run < runs.length; run += RUN) total += runs[run + 4];
    const count = Math.ceil(total / longestStep);
    if (count === 0) return;
    const step = total / count;
    chords.push({ first: cells.length, steps: count, step, from, to });
    for (let n = 0, run = 0, along = 0; n <= count; n++, along += step) {
      for (; along > runs[run + 4] && run + RUN < runs.length; run += RUN) along -= runs[run + 4];
      const x = runs[run] + along * runs[run + 2];
      const y = runs[run + 1] + along * runs[run + 3];
      const column = columns.cellAt(x);
      const row = rows.cellAt(y);
      cells.push(row * columns.cells + column);
      across.push(columns.shareIn(column, x));
      up.push(rows.shareIn(row, y));
      handedness.push(runs[run + 2] * runs[run + 3] * winding.turnsX > 0 ? 1 : -1);
    }
  };

  torus.start(winding, (quasiRandom(index, 2) + Math.SQRT2) % 1, (quasiRandom(index, 3) + Math.PI) % 1);
  let from = mesh.wallPlace(torus.seekWall(length), tracer.x, tracer.y);
  const endless = Number.isNaN(from);
  // The wall at which the line closes must be met, whichever way its distance rounds.
  for (let left = endless ? length : length * (1 + 1e-10); ;) {
    const met = tracer.look(left);
    if (tracer.medium !== PORE) runs.push(tracer.x, tracer.y, tracer.dx, tracer.dy, tracer.distance);
    tracer.advance(tracer.distance);
    left -= tracer.distance;
    if (met === NO_FACE) break;
    const to = mesh.wallPlace(met, tracer.x, tracer.y);
    if (to >= 0 && from >= 0) addChord(from, to);
    const next = mesh.wallPlace(torus.cross(met), tracer.x, tracer.y);
    if (next >= 0 && !endless) {
      from = next;
      runs.length = 0;
    }
  }
  if (endless) addChord(NaN, NaN);
  return {
    cos: Math.cos(angle),
    sin: Math.sin(angle),
    weight: 1 / length,
    step: longestStep,
    chords,
    cells: new Int32Array(cells),
    across: new Float32Array(across),
    up: new Float32Array(up),
    handedness: new Int8Array(handedness),
  };
}
