import { extent, sum } from './arrays';

/**
 * The Gauss rule of a discrete measure: `count` nodes and positive weights with the same first 2·count moments.
 * It has fewer nodes if the measure has fewer distinct points.
 */
export function condensedRule(
  points: readonly number[],
  masses: readonly number[],
  count: number,
): { nodes: number[]; weights: number[] } {
  const [low, high] = extent(points);
  const total = sum(masses);
  // Lanczos's process gives the recurrence of the orthogonal polynomials.
  const [centres, couplings]: number[][] = [[], [0]];
  const basis = [masses.map((mass) => Math.sqrt(mass / total))];
  for (let n = 0; n < count; n++) {
    let next = basis[n].map((value, i) => value * points[i]);
    centres.push(sum(next.map((value, i) => value * basis[n][i])));
    for (const earlier of [...basis, ...basis]) {
      const overlap = sum(next.map((value, i) => value * earlier[i]));
      next = next.map((value, i) => value - overlap * earlier[i]);
    }
    const norm = Math.sqrt(sum(next.map((value) => value * value)));
    if (norm <= 1e-6 * (high - low) + 1e-12 * Math.abs(high)) break;
    couplings.push(norm);
    basis.push(next.map((value) => value / norm));
  }
  const nodesBelow = (at: number) => {
    let pivot = 1;
    return centres.filter((centre, n) => (pivot = centre - at - couplings[n] ** 2 / (pivot || 1e-300)) < 0)
      .length;
  };
  const nodes = centres.map((_, n) => {
    let [from, to] = [low, high];
    for (let i = 0; i < 55; i++)
      if (nodesBelow((from + to) / 2) > n) to = (from + to) / 2;
      else from = (from + to) / 2;
    return to;
  });
  const weights = nodes.map((node) => {
    const values = [1];
    for (let n = 0; n + 1 < centres.length; n++)
      values.push(((node - centres[n]) * values[n] - couplings[n] * (values[n - 1] ?? 0)) / couplings[n + 1]);
    return total / sum(values.map((value) => value * value));
  });
  return { nodes, weights };
}
