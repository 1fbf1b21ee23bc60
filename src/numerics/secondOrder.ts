import { SkylineMatrix } from './skyline';
import { reachOf, type Entries } from './sparse';

/** M·u″ + C·u′ + K·u = F */
export interface SecondOrderSystem {
  size: number;
  mass: Entries;
  damping: Entries;
  stiffness: Entries;
}

/** Advances u and its rate by one step, in place, given ∫F dt over each half of the step. */
export type SecondOrderStep = (
  u: Float64Array,
  rate: Float64Array,
  early: Float64Array,
  late: Float64Array,
) => void;

/** Newmark's average acceleration: second order, with no damping of its own. */
export function newmark({ size, mass, damping, stiffness }: SecondOrderSystem, dt: number): SecondOrderStep {
  const matrix = new SkylineMatrix(reachOf(size, mass, damping, stiffness));
  for (const [entries, factor] of [
    [mass, 2],
    [damping, dt],
    [stiffness, (dt * dt) / 2],
  ] as const)
    entries.forEach((row, column, value) => matrix.add(row, column, factor * value));
  matrix.factor();
  const mean = new Float64Array(size);
  return (u, rate, early, late) => {
    for (let i = 0; i < size; i++) mean[i] = early[i] + late[i];
    mass.multiplyInto(mean, 2, rate);
    stiffness.multiplyInto(mean, -dt, u);
    matrix.solve(mean);
    for (let i = 0; i < size; i++) {
      u[i] += dt * mean[i];
      rate[i] = 2 * mean[i] - rate[i];
    }
  };
}

/**
 * The time-discontinuous Galerkin step of Guo, Wu and Zhao: third order, and it damps what the step cannot resolve. The
 * unknowns are the rates just after the step's start and at its end. The paper's two rows are taken as their half sum
 * and half difference, whose pivots stay positive at any step.
 */
export function timeGalerkin(
  { size, mass, damping, stiffness }: SecondOrderSystem,
  dt: number,
): SecondOrderStep {
  const matrix = new SkylineMatrix(
    [...reachOf(size, mass, damping, stiffness)].flatMap((last, i) =>
      [0, 1].map(() => 2 * Math.max(last, i) + 1),
    ),
  );
  const blocks = [
    [mass, 1, [1 / 2, 1 / 2, -1 / 2, 1 / 2]],
    [damping, dt, [1 / 3, 1 / 6, 1 / 6, 1 / 3]],
    [stiffness, dt * dt, [1 / 8, 1 / 24, 5 / 24, 1 / 8]],
  ] as const;
  for (const [entries, factor, block] of blocks)
    entries.forEach((row, column, value) =>
      block.forEach((weight, n) =>
        matrix.add(2 * row + (n >> 1), 2 * column + (n & 1), factor * weight * value),
      ),
    );
  matrix.factor();
  const both = new Float64Array(2 * size);
  const [momentum, pull] = [0, 1].map(() => new Float64Array(size));
  return (u, rate, early, late) => {
    momentum.fill(0);
    pull.fill(0);
    mass.multiplyInto(momentum, 1, rate);
    stiffness.multiplyInto(pull, dt / 2, u);
    for (let i = 0; i < size; i++) {
      both[2 * i] = (5 * early[i] + late[i]) / 6 + momentum[i] - pull[i];
      both[2 * i + 1] = (early[i] + 5 * late[i]) / 6 - pull[i];
    }
    matrix.solve(both);
    for (let i = 0; i < size; i++) {
      u[i] += (dt * (both[2 * i] + both[2 * i + 1])) / 2;
      rate[i] = both[2 * i + 1];
    }
  };
}
