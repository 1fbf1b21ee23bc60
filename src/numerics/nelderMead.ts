export interface Vertex {
  point: Float64Array;
  value: number;
}

export interface SimplexSearch<Pause> {
  /** Infinity or NaN where the point cannot be evaluated. */
  objective(point: Float64Array): Generator<Pause, number, void>;
  /** The first simplex is the start, and one such step along each axis. */
  steps: ArrayLike<number>;
  /** Whether the search may end, given the simplex's best and worst values. */
  isFlat(best: number, worst: number): boolean;
  mostIterations: number;
}

/** In distances from the worst vertex to the centre of the others. */
const [REFLECTION, EXPANSION, CONTRACTION] = [1, 2, 0.5];
/** A gentle shrink keeps a noisy objective from collapsing the simplex early. */
const SHRINK = 0.9;

const along = (from: Float64Array, to: Float64Array, share: number) =>
  from.map((value, j) => value + share * (to[j] - value));

/** Nelder and Mead's downhill simplex. It needs no slopes, so the objective may have corners or noise. */
export function* nelderMead<Pause>(
  search: SimplexSearch<Pause>,
  start: Float64Array,
): Generator<Pause, Vertex & { converged: boolean }, void> {
  function* vertexAt(point: Float64Array): Generator<Pause, Vertex, void> {
    const value = yield* search.objective(point);
    return { point, value: Number.isNaN(value) ? Infinity : value };
  }
  const n = start.length;
  const simplex = [yield* vertexAt(start)];
  for (let j = 0; j < n; j++) simplex.push(yield* vertexAt(start.with(j, start[j] + search.steps[j])));
  for (let iteration = 0; ; iteration++) {
    simplex.sort((a, b) => a.value - b.value || 0);
    const [best, worst] = [simplex[0], simplex[n]];
    const converged = search.isFlat(best.value, worst.value);
    if (converged || iteration >= search.mostIterations) return { ...best, converged };
    const others = simplex.slice(0, n);
    const centre = start.map((_, j) => others.reduce((total, { point }) => total + point[j], 0) / n);
    const beyond = (share: number) => vertexAt(along(centre, worst.point, -share));
    const reflected = yield* beyond(REFLECTION);
    if (reflected.value < best.value) {
      const expanded = yield* beyond(EXPANSION);
      simplex[n] = expanded.value < reflected.value ? expanded : reflected;
    } else if (reflected.value < simplex[n - 1].value) simplex[n] = reflected;
    else {
      const contracted = yield* beyond(reflected.value < worst.value ? CONTRACTION : -CONTRACTION);
      if (contracted.value < Math.min(reflected.value, worst.value)) simplex[n] = contracted;
      else
        for (let i = 1; i <= n; i++)
          simplex[i] = yield* vertexAt(along(best.point, simplex[i].point, SHRINK));
    }
  }
}
