import { clamp, countBelow } from '../../../numerics/arrays';
import { add, scale, squaredModulus } from '../../../numerics/complex';
import { DenseMatrix } from '../../../numerics/dense';
import { lagrangeBasis } from '../../../numerics/lagrange';
import type { Iteration } from '../../modelEntry';
import { evenPart, gradedNodes, oddPart, scaledSlab, Sweeper, type ScaledSlab, type State } from './sweep';
import { syntheticCorrection } from './synthetic';
import { phononWaveNumber, type PhononSlab, type Wave } from './wave';

export interface Sweeping {
  method: string;
  nodes: number;
  directions: number;
  stopAt: number;
  mostSweeps: number;
}

/** Overwrites the result of a sweep from `state` with the next state. */
type Correction = (swept: State, state: State) => void;

/** Directions each way in the small problem that corrects the large one. */
export const FEW_DIRECTIONS = 2;

/** A sweep is u → Ku + b. With K₀ that of very few directions on the same nodes, u gains (I − K₀)⁻¹(Ku + b − u). */
function fewDirectionCorrection({ slab, nodes }: Sweeper): Correction {
  const size = 2 * nodes.length;
  const few = new Sweeper(slab, nodes, FEW_DIRECTIONS);
  const matrix = new DenseMatrix(size);
  const unit = new Float64Array(size);
  for (let j = 0; j < size; j++) {
    const column = matrix.entries.subarray(j * size, (j + 1) * size);
    unit.fill(0)[j] = -1;
    few.sweep(unit, 0, column);
    column[j] += 1;
  }
  matrix.factor();
  return (swept, state) => {
    for (let k = 0; k < size; k++) swept[k] -= state[k];
    matrix.solve(swept);
    for (let k = 0; k < size; k++) swept[k] += state[k];
  };
}

interface Scheme {
  correction(sweeper: Sweeper): Correction;
  /** About how many sweeps it takes. */
  sweeps(slab: ScaledSlab): number;
  /** Of its correction: once, and in each sweep. */
  seconds(nodes: number): [setUp: number, each: number];
  mostNodes: number;
}

/** With more, the cells at the back wall are lost in the rounding of x. */
const MOST_NODES = 5000;

export const SCHEMES: Record<string, Scheme> = {
  'source-iteration': {
    correction: () => () => {},
    sweeps({ resistive, normal, omega }) {
      const rate = resistive + normal;
      return 15 + 10 / ((omega / rate) ** 2 / 2 + 13 / (rate * (resistive + 13)));
    },
    seconds: () => [0, 0],
    mostNodes: MOST_NODES,
  },
  'general-synthetic': {
    correction: syntheticCorrection,
    sweeps: () => 60,
    seconds: (nodes) => [0, 2e-6 * nodes],
    mostNodes: MOST_NODES,
  },
  'discrete-ordinates': {
    correction: fewDirectionCorrection,
    sweeps: () => 10,
    seconds: (nodes) => [1e-8 * nodes ** 3, 1e-8 * nodes ** 2],
    mostNodes: 400,
  },
};

const SECONDS_PER_RAY = 1.2e-8;
/** Rays followed between two pauses. */
const RAYS_PER_PAUSE = 3e5;

export function sweepingSeconds(
  slab: ScaledSlab,
  { method, nodes, directions, mostSweeps }: Sweeping,
): number {
  const [setUp, each] = SCHEMES[method].seconds(nodes);
  const sweeps = Math.min(SCHEMES[method].sweeps(slab), mostSweeps);
  return setUp + sweeps * (each + SECONDS_PER_RAY * nodes * (directions + 8));
}

/** The larger of the L2 norms of the changes in T and in q. */
function changeOf(nodes: Float64Array, state: State, next: State, difference: State): number {
  for (let k = 0; k < state.length; k++) difference[k] = next[k] - state[k];
  let [temperature, flux] = [0, 0];
  for (let i = 0; i < nodes.length; i++) {
    const width = (nodes[Math.min(i + 1, nodes.length - 1)] - nodes[Math.max(i - 1, 0)]) / 2;
    temperature += width * squaredModulus(oddPart(difference, i));
    flux += width * squaredModulus(evenPart(difference, i));
  }
  return Math.sqrt(Math.max(temperature, flux));
}

/** The cubic through the four nearest nodes. */
function waveOfState(slab: PhononSlab, omega: number, nodes: Float64Array, state: State): Wave {
  const between = (part: typeof oddPart, unit: number) => (x: number) => {
    const first = clamp(countBelow(nodes, x / slab.thickness) - 2, 0, nodes.length - 4);
    const shares = lagrangeBasis(nodes.subarray(first, first + 4), x / slab.thickness);
    return [...shares].map((share, i) => scale(part(state, first + i), unit * share)).reduce(add);
  };
  return {
    temperature: between(oddPart, 1),
    flux: between(evenPart, slab.conductance),
    waveNumber: phononWaveNumber(slab, omega),
  };
}

export interface Iterated {
  wave: Wave;
  iteration: Iteration;
  iterates: { sweep: number; wave: Wave }[];
}

const KEPT_SWEEPS = new Set([1, 10, 100, 1000, 10000]);
/** An iteration whose change has grown so much is given up. */
const DIVERGED = 1e3;

/** Sweeps from T = q = 0, and pauses now and then. @param omega rad/s */
export function* iterate(
  slab: PhononSlab,
  omega: number,
  sweeping: Sweeping,
): Generator<void, Iterated, void> {
  const nodes = gradedNodes(sweeping.nodes);
  const sweeper = new Sweeper(scaledSlab(slab, omega), nodes, sweeping.directions);
  const correct = SCHEMES[sweeping.method].correction(sweeper);
  const [state, next, difference] = [0, 1, 2].map(() => new Float64Array(2 * nodes.length));
  const iteration: Iteration = { changes: [], end: 'running' };
  const iterates: Iterated['iterates'] = [];
  const pauseEvery = Math.ceil(RAYS_PER_PAUSE / (nodes.length * (sweeping.directions + 30)));
  let best = { change: Infinity, sweep: 0 };
  while (iteration.end === 'running') {
    sweeper.sweep(state, 1, next);
    correct(next, state);
    const change = changeOf(nodes, state, next, difference);
    const sweep = iteration.changes.push(change);
    const diverges = !(change <= DIVERGED * iteration.changes[0]);
    if (!diverges) state.set(next);
    if (change < 0.99 * best.change) best = { change, sweep };
    if (change <= sweeping.stopAt) iteration.end = 'converged';
    else if (diverges || sweep >= sweeping.mostSweeps || sweep > 200 + 2 * best.sweep)
      iteration.end = 'stalled';
    else if (KEPT_SWEEPS.has(sweep))
      iterates.push({ sweep, wave: waveOfState(slab, omega, nodes, state.slice()) });
    if (sweep % pauseEvery === 0) yield;
  }
  return { wave: waveOfState(slab, omega, nodes, state), iteration, iterates };
}
