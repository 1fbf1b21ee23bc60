import { InputError } from '../../../case/inputError';
import { clamp, countBelow, sum } from '../../../numerics/arrays';
import { gradedEdges } from '../../../numerics/gradedMesh';
import { lagrangeBasis } from '../../../numerics/lagrange';
import { spotProfile } from '../formulas';
import type { Spot } from '../schema';
import type { ReferenceElement } from './element';
import type { Element, Segment, Skeleton } from './network';

/*
 * Across a round spot the coordinate is r², in which area is uniform, the axis is no singularity, a Gaussian beam is a
 * plain exponential, and the Laplacian is ∂(4r²·∂T). Across a strip it is y.
 */
const coordinate = (spot: Spot, y: number): number => (spot.kind === 'round' ? y * y : y);

/** Element edges across the film, in that coordinate. */
export function lateralEdges(spot: Spot, scale: number): number[] {
  if (spot.kind === 'strip') return gradedEdges(spot.extent, () => (scale * spot.extent) / 2);
  return gradedEdges(spot.extent ** 2, (square) => scale * (2 * spot.radius ** 2 + 1.1 * square));
}

/** The weight of each column at a distance from the axis. */
export function columnWeights(
  spot: Spot,
  edges: readonly number[],
  { nodes, degree }: ReferenceElement,
  y: number,
): Float64Array<ArrayBuffer> {
  const at = coordinate(spot, y);
  const element = clamp(countBelow(edges, at) - 1, 0, edges.length - 2);
  const weights = new Float64Array((edges.length - 1) * degree + 1);
  return lagrangeBasis(
    nodes,
    (at - edges[element]) / (edges[element + 1] - edges[element]),
    weights,
    element * degree,
  );
}

/** A spot's mean strength must be positive, since energies are given per area of full strength. */
export function requireLit(litArea: number): number {
  if (litArea > 0) return litArea;
  throw new InputError(['spot', 'profile'], 'must be positive on average across the film');
}

/** Repeats a stack in columns across the film and joins them. Areas are scaled so that the lit area is 1. */
export function spreadAcross(
  stack: Skeleton,
  spot: Spot,
  edges: readonly number[],
  { nodes, masses, fluxNodes, degree }: ReferenceElement,
): Skeleton {
  const columns = (edges.length - 1) * degree + 1;
  const areas = Array.from({ length: columns }, () => 0);
  const lighting = [...areas];
  const profile = spotProfile(spot);
  edges.slice(1).forEach((end, e) => {
    nodes.forEach((node, j) => {
      const at = edges[e] + node * (end - edges[e]);
      areas[e * degree + j] += masses[j] * (end - edges[e]);
      lighting[e * degree + j] = profile(spot.kind === 'round' ? Math.sqrt(at) : at);
    });
  });
  const litArea = requireLit(sum(areas.map((area, c) => area * lighting[c])));
  const perColumn = <T>(make: (column: number, area: number) => T[]): T[] =>
    areas.flatMap((area, column) => make(column, area / litArea));
  const inColumn = (own: Int32Array, column: number) => own.map((node) => node * columns + column);

  const elements = perColumn((column, area) =>
    stack.elements.map((element): Element => {
      const copy = (segment: Segment): Segment => ({
        ...segment,
        element: column * stack.elements.length + segment.element,
        area,
        nodes: inColumn(segment.nodes, column),
        latticeNodes: inColumn(segment.latticeNodes, column),
      });
      return {
        ...element,
        lattice: copy(element.lattice),
        electrons: element.electrons && copy(element.electrons),
      };
    }),
  );

  const lateral = edges.slice(1).flatMap((end, e) => {
    const width = end - edges[e];
    const metric =
      spot.kind === 'round'
        ? fluxNodes.slice(1, -1).map((point) => 4 * (edges[e] + point * width))
        : undefined;
    const row = (node: number) => Int32Array.from(nodes, (_, j) => node * columns + e * degree + j);
    return stack.elements
      .flatMap(({ lattice, electrons }) => (electrons ? [lattice, electrons] : [lattice]))
      .flatMap((along) =>
        [...masses].map((mass, j): Segment => ({
          ...along,
          element: -1,
          width,
          area: (mass * along.width) / litArea,
          metric,
          nodes: row(along.nodes[j]),
          latticeNodes: row(along.latticeNodes[j]),
        })),
      );
  });

  return {
    nodeCount: stack.nodeCount * columns,
    conducting: stack.conducting * columns,
    elements,
    columns,
    faces: perColumn((column, area) =>
      stack.faces.map((term) => ({
        ...term,
        node: term.node * columns + column,
        latticeNode: term.latticeNode * columns + column,
        area,
        column,
        valueAt: term.kind === 'flux' ? (time) => lighting[column] * term.valueAt(time) : term.valueAt,
      })),
    ),
    interfaceLinks: perColumn((column, area) =>
      stack.interfaceLinks.map(([a, b, conductance]) => [
        a * columns + column,
        b * columns + column,
        conductance * area,
      ]),
    ),
    lateral,
    lighting,
  };
}
