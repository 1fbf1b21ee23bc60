import { sortedUnique, thinned } from '../../numerics/arrays';
import { eventTimes, type Points } from './grids';
import type { Plan } from './model';
import type { FilmProblem } from './problem';
import type { Recorder } from './recorder';

const FEW = 12;

/** Where two passes are compared: across every element of the coarse grid, after every event, and where asked. */
export function checkPoints(problem: FilmProblem, plan: Plan, asked: Points, earliest: number): Points {
  const inElements = plan.edges.flatMap((edges, layer) =>
    edges
      .slice(1)
      .flatMap((end, e) =>
        [0.002, 0.31, 0.68, 1].map((share) => problem.bounds[layer] + end - (1 - share) * (end - edges[e])),
      ),
  );
  const events = eventTimes(problem, earliest, { uniform: 12, perDecade: 4, perWidth: 3, events: 6 });
  return {
    x: [0, ...inElements, ...(asked.x.length <= FEW ? asked.x : [])],
    t: sortedUnique([...events, ...thinned(asked.t, FEW)]),
  };
}

/**
 * The largest difference between two passes in any temperature field, as a share of that field's largest change.
 * At each time the worst `frontShare` of the depths is left out.
 */
export function passDifference(coarse: Recorder, fine: Recorder, depths: number, frontShare: number): number {
  const others = Object.values(coarse.fields);
  const fields = Object.values(fine.fields);
  const changes = fields.map((values) =>
    values.reduce((most, value) => (Math.abs(value) > most ? Math.abs(value) : most), 0),
  );
  const noise = Math.max(1e-9 * Math.max(...changes), Number.MIN_VALUE);
  const row = new Float64Array(depths);
  let worst = 0;
  fields.forEach((values, f) => {
    const other = others[f];
    const scale = Math.max(changes[f], noise);
    for (let at = 0; at < values.length; at += depths) {
      let count = 0;
      let most = 0;
      for (let i = at; i < at + depths; i++) {
        const difference = Math.abs(values[i] - other[i]);
        if (difference >= 0) row[count++] = difference; // NaN marks a layer that lacks the field
        if (difference > most) most = difference;
      }
      if (frontShare > 0 && most > worst * scale)
        most = row.subarray(0, count).sort()[Math.floor((1 - frontShare) * (count - 1))];
      worst = Math.max(worst, most / scale);
    }
  });
  return worst;
}
