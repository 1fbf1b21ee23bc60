import { InputError } from '../../../case/inputError';
import { SkylineMatrix } from '../../../numerics/skyline';
import { conductivityOf, grayEquivalent } from '../../phonons/spectrum';
import { numberOption, type ModelEntry } from '../../modelEntry';
import { SIDES, type FilmProblem } from '../problem';
import { MODES } from './block';
import { StackSolver } from './solver';
import { KineticStack } from './stack';
import { elementMean, KineticView, NODES_EACH } from './view';

/** Overwrites the residual of a sweep from `x` with the change to take from `x`. */
export type Correction = (residual: Float64Array, x: Float64Array) => void;

/** A way to reach the steady state by sweeps. */
export interface Scheme {
  /** Refuses a problem that it cannot take. */
  check?(problem: FilmProblem, entry: ModelEntry): void;
  /** Unless it is told where to stop, it goes on until the flux balances too. */
  balances?: boolean;
  /** About how many sweeps it takes across so many free paths. */
  sweeps(paths: number): number;
  correction(stack: KineticStack, entry: ModelEntry): Correction;
}

/** Directions each way in the small problem that corrects the large one. */
export const FEW_DIRECTIONS = 2;

/** The same equations on the same elements with very few directions, solved directly, stand in for the exact inverse. */
export const fewDirections: Scheme = {
  balances: true,
  sweeps: () => 8,
  correction({ problem, grid }, entry) {
    const directions = grid.directions.map((count) => Math.min(count, FEW_DIRECTIONS));
    const solver = new StackSolver(new KineticStack(problem, entry, { ...grid, directions }));
    solver.factor(0);
    return (residual) => solver.solve(residual);
  },
};

/** Each moment becomes that of the sweep. */
export const plainIteration: Scheme = {
  sweeps: (paths) => 15 + 1.2 * paths ** 2,
  correction({ parts, unknowns }) {
    const scattering = new Float64Array(unknowns);
    for (const { block, at } of parts) {
      const { bands, widths, normal, second } = block.data;
      scattering.fill(1, at, at + block.wallSize);
      for (const { heatCapacity, moment, resistive } of bands)
        for (let k = 0; k < widths.length * MODES; k++) {
          const e = Math.floor(k / MODES);
          const mass = (heatCapacity * (resistive[e] + normal[e]) * widths[e]) / (2 * (k % MODES) + 1);
          scattering[at + block.at(moment, 0) + k] += mass;
          if (second === 'drift') scattering[at + block.at(1, 0) + k] += 3 * mass;
        }
    }
    return (residual) => {
      for (let i = 0; i < unknowns; i++) residual[i] /= scattering[i];
    };
  },
};

function requirePlainSlab({ layers, faces }: FilmProblem, entry: ModelEntry): void {
  const reason = `for the method "${entry.method}", as in its paper`;
  if (layers.length > 1) throw new InputError('layers', `must be a single layer ${reason}`);
  const other = faces.findIndex(({ kind }) => kind !== 'temperature');
  if (other >= 0) throw new InputError([SIDES[other], 'kind'], `must be "temperature" ${reason}`);
  const formula = (['source', 'meanFreePath'] as const).find((name) => layers[0].formulas[name]);
  if (formula) throw new InputError(['layers', 0, 'formulas', formula], `cannot be given ${reason}`);
  if (entry.scattering === 'separate') throw new InputError('scattering', `must be "shared" ${reason}`);
}

/** The paper holds the correction at zero in the ghosts of its 40 cells, this share of the thickness outside each wall. */
const GHOST = 1 / 80;

/** Zhang, Chen and Guo: after each plain sweep, add the ΔT of −β·k_bulk·∇²ΔT = −∇·q, here on continuous cubics. */
export const fourierCorrection: Scheme = {
  check: requirePlainSlab,
  sweeps: () => 300,
  correction(stack, entry) {
    const plain = plainIteration.correction(stack, entry);
    const [{ block }] = stack.parts;
    const { widths } = block.data;
    const { bands } = stack.grid.slabs[0].carriers[0].phonons;
    const ghost = GHOST * stack.problem.bounds[1];
    // Where the ghost lies further out than the true jump length, the correction overshoots unless β grows with it.
    const stiffness =
      numberOption(entry, 'stiffness') ?? Math.max(1, ghost / grayEquivalent(bands).meanFreePath);
    const conductivity = stiffness * conductivityOf(bands);
    const atEdges = new Float64Array(widths.length + 1);
    const matrix = new SkylineMatrix(atEdges.map((_, i) => Math.min(i + 1, widths.length)));
    widths.forEach((width, e) => {
      for (const row of [e, e + 1])
        for (const column of [e, e + 1])
          matrix.add(row, column, ((row === column ? 1 : -1) * conductivity) / width);
    });
    for (const edge of [0, widths.length]) matrix.add(edge, edge, conductivity / ghost);
    matrix.factor();
    return (residual, x) => {
      const imbalance = residual.slice(block.wallSize);
      plain(residual, x);
      atEdges.fill(0);
      widths.forEach((_, e) => {
        atEdges[e] += (imbalance[e * MODES] - imbalance[e * MODES + 1]) / 2;
        atEdges[e + 1] += (imbalance[e * MODES] + imbalance[e * MODES + 1]) / 2;
      });
      matrix.solve(atEdges);
      widths.forEach((width, e) => {
        // P₂ − P₀ and P₃ − P₁ vanish on the edges, and their stiffnesses are 12k/Δx and 20k/Δx.
        const [even, odd] = [12, 20].map(
          (factor, i) =>
            ((imbalance[e * MODES + 2 + i] - imbalance[e * MODES + i]) * width) / (factor * conductivity),
        );
        const modes = [
          (atEdges[e] + atEdges[e + 1]) / 2 - even,
          (atEdges[e + 1] - atEdges[e]) / 2 - odd,
          even,
          odd,
        ];
        modes.forEach((mode, i) => (residual[block.at(0, e) + i] += mode));
      });
    };
  },
};

/**
 * Liu and Wu: T and q come from the moment equations, closed by the sweep's third moment M. Those give
 * 3Λ_C·dM/dx = −3⟨(μ² − ⅓)f⟩ − (4/5)(T − ⟨f⟩), which needs no difference at the wall.
 */
export const generalSynthetic: Scheme = {
  check: requirePlainSlab,
  sweeps: () => 60,
  correction(stack) {
    const [part] = stack.parts;
    const { block } = part;
    const thickness = stack.problem.bounds[1];
    const resistive = stack.grid.slabs[0].carriers[0].phonons.bands[0].meanFreePath / thickness;
    const blend = Math.min(1, resistive) / resistive;
    const view = new KineticView(stack, false);
    const state = new Float64Array(stack.size + stack.unknowns);
    const [mean, flux, second] = [0, 1, 2].map(() => new Float64Array(block.elements * NODES_EACH));
    return (change, x) => {
      stack.sweep(x, change, undefined, state);
      stack.keepEmissions(x, state);
      const flight = view.flightOf(part, 0, state);
      [mean, flux, second].forEach((out, power) => flight.moment(power, out));
      const closure = mean.map((swept, i) => swept - 3 * second[i] + 0.8 * (swept - stack.level));
      const [first, last] = [block.at(0, 0), block.at(0, block.elements - 1)];
      const oldDrop =
        x[first] -
        x[first + 1] +
        x[first + 2] -
        x[first + 3] -
        (x[last] + x[last + 1] + x[last + 2] + x[last + 3]);
      const end = mean.length - 1;
      // q*·3/Kn_R, the drop that the bulk's law accounts for.
      const drop = mean[0] - mean[end] - (closure[0] - closure[end] - 0.8 * oldDrop);
      change.fill(0);
      stack.cells[0].forEach(({ from, to }, e) => {
        const line = [0.5 - (from + to) / 2 / thickness, (from - to) / 2 / thickness, 0, 0];
        for (let i = 0; i < MODES; i++) {
          const [at, drift] = [block.at(0, e) + i, block.at(1, e) + i];
          change[at] = x[at] - ((2 * i + 1) * elementMean(closure, e, i) - 0.8 * x[at] + drop * line[i]);
          if (block.data.second)
            change[drift] =
              x[drift] -
              (i === 0 ? (blend * drop * resistive) / 3 : 0) -
              (1 - blend) * (2 * i + 1) * elementMean(flux, e, i);
        }
      });
    };
  },
};
