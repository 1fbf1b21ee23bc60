import { InputError } from '../../../case/inputError';
import { countBelow, linearSpace, sortedUnique } from '../../../numerics/arrays';
import { sourcePieces, type Lines } from '../mesh/lines';
import type { Zone } from '../particles/walker';
import type { DeviceProblem } from '../problem';
import { facesOf, type Face } from '../tracing/faces';
import { Axis, type Grid } from '../tracing/grid';

export type AxisName = 'x' | 'y';
export type Span = readonly [low: number, high: number];

/** The bands in which particles fly. Each runs from side to side, and has ordinates on both its edges. */
export interface Zones {
  across: AxisName;
  along: AxisName;
  /** Across, ascending. */
  spans: Span[];
  /** Nothing changes along the bands, but for a periodic drop. */
  layered: boolean;
}

export const ENDS = { x: ['left', 'right'], y: ['bottom', 'top'] } as const;

/** Shares of the cell: of an automatic band at most, and of any band at least. */
const USUAL_WIDTH = 0.1;
const LEAST_WIDTH = 1e-6;

export const lengthAlong = ({ width, height }: DeviceProblem, axis: AxisName): number =>
  axis === 'x' ? width : height;

export const zoneOf = ({ width, height }: DeviceProblem, { across }: Zones, [low, high]: Span): Zone =>
  across === 'x'
    ? { left: low, right: high, bottom: 0, top: height }
    : { left: 0, right: width, bottom: low, top: high };

function spanOf(face: Face, axis: AxisName): Span {
  if (face.shape === 'arc') return [face[axis] - face.radius, face[axis] + face.radius];
  return face.shape === axis ? [face[axis], face[axis]] : [face.from, face.to];
}

/** Each span grows by a margin, but leaves the ordinates some of the way to the sides. Those that nearly meet are joined. */
function widened(spans: readonly Span[], margin: number, length: number): Span[] {
  const joined: [number, number][] = [];
  for (const [low, high] of spans.toSorted((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last && low - last[1] < 2.2 * margin) last[1] = Math.max(last[1], high);
    else joined.push([low, high]);
  }
  return joined.map(([low, high]) => [
    low - Math.min(margin, 0.9 * low),
    high + Math.min(margin, 0.9 * (length - high)),
  ]);
}

function isLayered(problem: DeviceProblem, along: AxisName): boolean {
  const [low, high] = ENDS[along];
  const pieces = [...problem.geometry.patches.map(({ piece }) => piece), ...sourcePieces(problem)];
  return (
    [low, high].every((side) => ['periodic', 'specular'].includes(problem.sides[side].kind)) &&
    pieces.every(({ kind }) => kind === 'rectangle') &&
    problem.geometry.breaks(along, pieces).length === 2
  );
}

/**
 * Bands round all interfaces, laid the way in which they cover least; or one across the middle.
 * @param given the width round a flat interface, m
 * @param freePath the shortest of the materials', m
 */
export function zonesOf(problem: DeviceProblem, given: number | undefined, freePath: number): Zones {
  const interfaces = facesOf(problem).filter(({ side }) => side === undefined);
  const ways = (['y', 'x'] as const).flatMap((across) => {
    const along: AxisName = across === 'x' ? 'y' : 'x';
    const length = lengthAlong(problem, across);
    const cores =
      interfaces.length > 0
        ? interfaces.map((face) => spanOf(face, across))
        : [[length / 2, length / 2] as const];
    const least = LEAST_WIDTH * length;
    if (cores.some(([low, high]) => low < least || high > length - least)) return [];
    const width = Math.max(least, given ?? Math.min(USUAL_WIDTH * length, 2 * freePath));
    const spans = widened(cores, width / 2, length);
    const layered = isLayered(problem, along);
    const covered = spans.reduce((total, [low, high]) => total + high - low, 0) / length;
    // In one material, a band that is parallel to the walls keeps clear of them.
    const walls = ENDS[along].filter((side) => problem.sides[side].kind === 'black').length;
    const rank = interfaces.length > 0 ? covered : walls - Number(layered) / 2;
    return { zones: { across, along, spans, layered }, rank };
  });
  if (ways.length === 0)
    throw new InputError(
      'shapes',
      'have interfaces that reach both pairs of sides, so no band of the method "hybrid" can hold them. Use "monte-carlo" or "discrete-ordinates"',
    );
  return ways.toSorted((a, b) => a.rank - b.rank)[0].zones;
}

/** The ordinates' lines, with the bands' edges among them. A line that would leave a sliver gives way. */
export function linesWith(problem: DeviceProblem, lines: Lines, zones: Zones): Lines {
  const { across, along, spans, layered } = zones;
  const own = lines[across];
  const length = lengthAlong(problem, across);
  const breaks = problem.geometry.breaks(across, sourcePieces(problem));
  const isBreak = (at: number) => breaks.some((other) => Math.abs(other - at) <= 1e-9 * length);
  const edges = spans.flat();
  const yields = (at: number) =>
    edges.some((edge) => {
      const above = countBelow(own, edge);
      return Math.abs(at - edge) < (isBreak(at) ? 1e-9 * length : 0.3 * (own[above] - own[above - 1]));
    });
  return {
    ...lines,
    [across]: sortedUnique([...own.filter((at) => !yields(at)), ...edges]),
    ...(layered && { [along]: linearSpace(0, lengthAlong(problem, along), 2) }),
  };
}

/**
 * The cells in which one band's particles are tallied. They crowd towards the interfaces.
 * @param cells across the band
 */
export function tallyGrid(problem: DeviceProblem, zones: Zones, [low, high]: Span, cells: number): Grid {
  const { across, along, layered } = zones;
  const axisOf = (breaks: number[], size: number, crowding: number) =>
    new Axis([
      breaks[0],
      ...breaks.slice(1).flatMap((to, i) =>
        linearSpace(0, 1, Math.max(3, Math.round((to - breaks[i]) / size)))
          .slice(1)
          .map((share) => share - (crowding * Math.sin(2 * Math.PI * share)) / (2 * Math.PI))
          .map((share) => breaks[i] + share * (to - breaks[i])),
      ),
    ]);
  const [size, length] = [(high - low) / cells, lengthAlong(problem, along)];
  const inner = problem.geometry.breaks(across).filter((at) => at > low && at < high);
  const acrossAxis = axisOf([low, ...inner, high], size, inner.length > 0 ? 0.7 : 0);
  const alongAxis = layered
    ? new Axis([0, length])
    : axisOf(problem.geometry.breaks(along), Math.max(size, length / (3 * cells)), 0.4);
  return across === 'x' ? { x: acrossAxis, y: alongAxis } : { x: alongAxis, y: acrossAxis };
}
