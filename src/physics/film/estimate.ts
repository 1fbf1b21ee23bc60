import { extent, sortedUnique, thinned } from '../../numerics/arrays';
import { eventTimes, lateralPoints, type Points } from './grids';
import type { Plan } from './model';
import type { FilmProblem } from './problem';
import type { Recorder } from './recorder';

const FEW = 12;

export interface CheckPoints extends Points {
  /** A few points that were asked for, whose values someone will quote. Their depths are the last of `x`. */
  quoted: Points;
}

/** Where two passes are compared: across every element of the coarse grid, after every event, and where asked. */
export function checkPoints(problem: FilmProblem, plan: Plan, asked: Points, earliest: number): CheckPoints {
  const quoted: Points =
    (asked.y?.length ?? 0) <= FEW && asked.x.length <= FEW && asked.t.length <= FEW
      ? asked
      : { x: [], t: [] };
  const x = [0];
  plan.edges.forEach((edges, layer) => {
    for (let e = 1; e < edges.length; e++)
      for (const share of [0.002, 0.31, 0.68, 1])
        x.push(problem.bounds[layer] + edges[e] - (1 - share) * (edges[e] - edges[e - 1]));
  });
  const events = eventTimes(problem, earliest, { uniform: 12, perDecade: 4, perWidth: 3, events: 6 });
  return {
    t: problem.steady ? [0] : sortedUnique([...events, ...thinned(asked.t, FEW)]),
    x: x.concat(quoted.x),
    y: problem.spot && sortedUnique([...lateralPoints(problem, 5), ...(quoted.y ?? [])]),
    quoted,
  };
}

export interface Difference {
  /** At each time, the worst `frontShare` of the depths is left out of this one. */
  overall: number;
  quoted: number;
}

/** The largest difference between two passes in any controlled field, as a share of that field's largest change. */
export function passDifference(
  coarse: Recorder,
  fine: Recorder,
  points: CheckPoints,
  frontShare: number,
): Difference {
  const depths = fine.width;
  const others = Object.values(coarse.fields);
  const fields = Object.values(fine.fields);
  const changes = fields.map((values) =>
    Math.max(0, ...extent(values).map((end) => (Number.isFinite(end) ? Math.abs(end) : 0))),
  );
  // A lattice that hardly warms beside hot electrons is not held to its own rounding.
  const noise = 1e-9 * (fine.fields.electronTemperature ? changes[1] : 0);
  const row = new Float64Array(depths);
  let overall = 0;
  let quoted = 0;
  fields.forEach((values, f) => {
    const other = others[f];
    const scale = Math.max(changes[f], f === 0 ? noise : 0, Number.MIN_VALUE);
    points.t.forEach((time, frame) => {
      const firstQuoted = points.quoted.t.includes(time)
        ? points.x.length - points.quoted.x.length
        : Infinity;
      let count = 0;
      let most = 0;
      for (let i = 0, at = frame * depths; i < depths; i++, at++) {
        const difference = Math.abs(values[at] - other[at]) / scale;
        if (difference >= 0) row[count++] = difference; // NaN marks a layer that lacks the field
        if (difference > most) most = difference;
        if (i % points.x.length >= firstQuoted && difference > quoted) quoted = difference;
      }
      if (frontShare > 0 && most > overall)
        most = row.subarray(0, count).sort()[Math.floor((1 - frontShare) * (count - 1))];
      overall = Math.max(overall, most);
    });
  });
  return { overall, quoted };
}
