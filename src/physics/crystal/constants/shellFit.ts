import { InputError, type Path } from '../../../case/inputError';
import { DenseMatrix } from '../../../numerics/dense';
import type { ComplexMatrix } from '../../../numerics/hermitian';
import { dot } from '../../../numerics/leastSquares';
import {
  applied,
  matrixOf,
  minus,
  norm,
  ORIGIN,
  plus,
  rotated,
  times,
  transposed,
  type Vector,
} from '../../../numerics/vectors';
import { Dynamics } from '../dynamics';
import { neighboursOf, shortestDistance, type Cell } from '../structure/cell';
import type { Operation } from '../structure/symmetry';
import { Bonds, type Bond } from './bonds';

export interface Sample {
  k: Vector;
  weight: number;
  constants: ComplexMatrix;
}

/** The distances at which atoms have neighbours, Å, up to so many shells. */
export function shellRadii(cell: Cell, count: number): number[] {
  for (let reach = 2 * shortestDistance(cell); ; reach *= 1.3) {
    const distances = neighboursOf(cell, reach)
      .flatMap((list) => list.map(({ vector }) => norm(vector)))
      .toSorted((a, b) => a - b);
    const radii = distances.filter((distance, i) => !(distances[i + 1] - distance < 1e-3));
    if (radii.length > count) return radii.slice(0, count);
  }
}

/** Adds to an orthonormal list what a vector has beyond it. @returns whether it had anything */
function extend(basis: Float64Array[], vector: Float64Array, least: number): boolean {
  const rest = vector.slice();
  for (let pass = 0; pass < 2; pass++)
    for (const known of basis) {
      const along = dot(known, rest);
      for (let i = 0; i < rest.length; i++) rest[i] -= along * known[i];
    }
  const length = Math.sqrt(dot(rest, rest));
  if (length > least) basis.push(rest.map((value) => value / length));
  return length > least;
}

const unitVector = (size: number, at: number): Float64Array => new Float64Array(size).with(at, 1);

/** For each free number of each shell, the bonds that it sets. They are the mean of one block over all operations, and over reversing the pair. */
function patternsOf(cell: Cell, operations: readonly Operation[], reach: number): Bond[][] {
  const seen = new Set<string>();
  const pairs = neighboursOf(cell, reach).flatMap((list, from) =>
    [{ atom: from, cell: ORIGIN }, ...list].map(({ atom, cell: where }) => ({ from, to: atom, where })),
  );
  return pairs.flatMap(({ from, to, where }) => {
    if (seen.has([from, to, where].join())) return [];
    const basis: Float64Array[] = [];
    return Array.from({ length: 9 }, (_, k) => {
      const bonds = new Bonds();
      for (const { rotation, cartesian, images } of operations) {
        const block = rotated(matrixOf(unitVector(9, k)), cartesian);
        const between = minus(plus(applied(rotation, where), images[to].cell), images[from].cell);
        bonds.add(images[from].atom, images[to].atom, between, block.flat(), 0.5 / operations.length);
        bonds.add(
          images[to].atom,
          images[from].atom,
          times(between, -1),
          transposed(block).flat(),
          0.5 / operations.length,
        );
      }
      const { list } = bonds;
      for (const bond of list) seen.add([bond.from, bond.to, bond.cell].join());
      return extend(
        basis,
        bonds.block(from, to, where).map((value) => value * list.length),
        1e-3,
      )
        ? [list]
        : [];
    }).flat();
  });
}

/** Combinations of patterns that keep the acoustic sum rule. */
function keepingSumRule(patterns: readonly Bond[][], atoms: number): Float64Array[] {
  const rules = Array.from({ length: 9 * atoms }, () => new Float64Array(patterns.length));
  patterns.forEach((bonds, p) =>
    bonds.forEach(({ from, block }) => block.forEach((value, k) => (rules[9 * from + k][p] += value))),
  );
  const basis: Float64Array[] = [];
  const bound = rules.filter((rule) => extend(basis, rule, 1e-5)).length;
  patterns.forEach((_, p) => extend(basis, unitVector(patterns.length, p), 1e-6));
  return basis.slice(bound);
}

const MOST_UNKNOWNS = 400;

/** Fits the force constants that symmetry allows, out to a distance, to sampled matrices. @param field the range, for errors */
export function fitShells(
  cell: Cell,
  operations: readonly Operation[],
  samples: readonly Sample[],
  reach: number,
  field: Path,
): { bonds: Bond[]; unknowns: number; misfit: number } {
  const patterns = patternsOf(cell, operations, reach);
  if (patterns.length > MOST_UNKNOWNS)
    throw new InputError(
      field,
      `gives ${patterns.length} constants to fit, over the limit of ${MOST_UNKNOWNS}`,
    );
  const stacked = (matrixAt: (sample: Sample) => ComplexMatrix) =>
    Float64Array.from(
      samples.flatMap((sample) => {
        const { re, im } = matrixAt(sample);
        return [...re, ...im].map((value) => value * Math.sqrt(sample.weight));
      }),
    );
  const byPattern = patterns
    .map((bonds) => new Dynamics(cell, bonds))
    .map((dynamics) => stacked(({ k }) => dynamics.constantsAt(k)));
  const mixtures = keepingSumRule(patterns, cell.atoms.length);
  const columns = mixtures.map((mixture) =>
    byPattern[0].map((_, row) => mixture.reduce((total, share, p) => total + share * byPattern[p][row], 0)),
  );
  const basis: Float64Array[] = [];
  const fixed = columns.filter((column) => extend(basis, column, 1e-7)).length;
  if (fixed < columns.length)
    throw new InputError(
      field,
      `gives ${columns.length} constants to fit, but the sampled waves fix only ${fixed}. Shorten the range, or sample more waves`,
    );
  const wanted = stacked(({ constants }) => constants);
  const triangle = new DenseMatrix(fixed);
  columns.forEach((column, j) =>
    basis.forEach((known, i) => (triangle.entries[j * fixed + i] = dot(known, column))),
  );
  const amounts = Float64Array.from(basis, (known) => dot(known, wanted));
  const misfit = Math.sqrt(Math.max(0, 1 - dot(amounts, amounts) / dot(wanted, wanted)) || 0);
  triangle.factor();
  triangle.solve(amounts);
  const bonds = new Bonds();
  patterns.forEach((pattern, p) =>
    bonds.addAll(
      pattern,
      mixtures.reduce((total, mixture, j) => total + amounts[j] * mixture[p], 0),
    ),
  );
  return { bonds: bonds.list, unknowns: fixed, misfit };
}
