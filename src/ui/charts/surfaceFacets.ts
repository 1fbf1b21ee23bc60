import { clamp, linearSpace } from '../../numerics/arrays';
import { shareAlong } from './axes';
import { heatColor, HEAT_SCALE, SIGNED_SCALE } from './palette';
import type { Axis } from './spec';
import { stroke, svg, trace, type Point } from './svg';

/** Neighbouring samples in one band of colour make one facet. */
const BANDS = 48;
/** Samples from one line of the mesh to the next. */
const MESH = 9;

/**
 * The surface, strip by strip from the back.
 * @param nodes where each value lies on the screen
 * @param divisions the rows at which a layer begins
 */
export function surfaceFacets(
  nodes: Point[][],
  rows: Float64Array[],
  scale: Axis,
  divisions: number[],
  zoom: number,
): SVGElement[] {
  const colors = linearSpace(0, 1, BANDS).map(
    (share) =>
      `rgb(${heatColor(share, scale.signed ? SIGNED_SCALE : HEAT_SCALE)
        .map(Math.round)
        .join()})`,
  );
  const last = rows[0].length - 1;
  const painted: SVGElement[] = [];
  for (let j = 1; j < rows.length; j++) {
    const [far, near] = [nodes[j - 1], nodes[j]];
    const bandAt = (i: number) =>
      Math.round(
        BANDS * shareAlong(scale, (rows[j - 1][i] + rows[j - 1][i + 1] + rows[j][i] + rows[j][i + 1]) / 4),
      );
    for (let from = 0, to = 1; to <= last; to++) {
      if (to < last && bandAt(to) === bandAt(from)) continue;
      const color: string | undefined = colors[clamp(bandAt(from), 0, BANDS)];
      const outline = [...far.slice(from, to + 1), ...near.slice(from, to + 1).toReversed()];
      // Its own stroke closes the seams between facets.
      if (color) painted.push(svg('path', { d: `${trace(outline)}Z`, fill: color, stroke: color }));
      from = to;
    }
    const across = far.flatMap((point, i) => (i % MESH === 0 || i === last ? [[point, near[i]]] : []));
    const along = [...((j - 1) % MESH === 0 ? [far] : []), ...(j === rows.length - 1 ? [near] : [])];
    // Grey shows on the dark and on the pale end of the colours alike.
    painted.push(
      stroke([...across, ...along], '#8a8496', { 'stroke-opacity': 0.7, 'stroke-linecap': 'square' }),
    );
    if (divisions.includes(j - 1))
      painted.push(
        stroke([far], '#000', { 'stroke-width': 2.4 * zoom, 'stroke-opacity': 0.4 }),
        stroke([far], '#fff', { 'stroke-width': 1.2 * zoom }),
      );
  }
  return painted;
}
