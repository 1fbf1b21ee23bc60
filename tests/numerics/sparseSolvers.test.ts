import { expect, test } from 'vitest';
import { condensedRule } from '../../src/numerics/condensedRule';
import { Dissection } from '../../src/numerics/dissection';
import { gmresCycle } from '../../src/numerics/gmres';
import { SparseSymmetric } from '../../src/numerics/multifrontal';

test('the multifrontal solver inverts a quasi-definite matrix on a torus', () => {
  const side = 13;
  const nodes = [...Array(side * side).keys()];
  const [columns, rows] = [nodes.map((n) => n % side), nodes.map((n) => Math.floor(n / side))];
  const at = (i, j) => ((j + side) % side) * side + ((i + side) % side);
  const neighbours = nodes.map((n) =>
    [-1, 1].flatMap((step) => [at(columns[n] + step, rows[n]), at(columns[n], rows[n] + step)]),
  );
  const matrix = new SparseSymmetric(new Dissection(neighbours, [columns, rows]), 2);
  const exact = Float64Array.from({ length: 2 * nodes.length }, (_, i) => Math.sin(i * i));
  const x = new Float64Array(exact.length);
  const add = (a, i, b, j, value) => {
    matrix.add(a, i, b, j, value);
    x[2 * a + i] += value * exact[2 * b + j];
  };
  for (const n of nodes)
    [1, -1].forEach((sign, i) => {
      add(n, i, n, i, 4.1 * sign);
      add(n, i, n, 1 - i, 3);
      for (const other of neighbours[n]) add(n, i, other, i, -sign);
    });
  Array.from(matrix.factor());
  matrix.solve(x);
  x.forEach((value, i) => expect(value).toBeCloseTo(exact[i], 10));
});

test('GMRES ends after as many products as the matrix has eigenvalues', () => {
  const diagonal = [1, 2, 5, 1, 2, 5];
  const x = new Float64Array(6);
  const norms = [];
  const system = {
    weights: Float64Array.of(1, 2, 3, 4, 5, 6),
    *apply(v, out) {
      yield out.set(v.map((value, i) => value * diagonal[i]));
    },
  };
  Array.from(
    gmresCycle(system, x, new Float64Array(6).fill(1), 6, (norm) => norms.push(norm) > 0 && norm < 1e-12),
  );
  expect(norms).toHaveLength(3);
  x.forEach((value, i) => expect(value).toBeCloseTo(1 / diagonal[i], 12));
});

test('a condensed rule keeps twice as many moments as it has nodes', () => {
  const points = [-3, -1, 0, 0.5, 2, 2, 4, 7];
  const masses = [1, 3, 0.1, 2, 5, 1, 0.3, 0.01];
  const moment = (at, weights, power) => at.reduce((total, x, i) => total + weights[i] * x ** power, 0);
  const { nodes, weights } = condensedRule(points, masses, 3);
  for (let power = 0; power < 6; power++)
    expect(moment(nodes, weights, power)).toBeCloseTo(moment(points, masses, power), 8);
  expect(condensedRule([1, 1, 2, 2], [1, 1, 1, 1], 3).nodes).toHaveLength(2);
});
