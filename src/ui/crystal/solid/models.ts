import { clamp, largest, sum } from '../../../numerics/arrays';
import { combined, cross, inner, minus, norm, plus, unit, type Vector } from '../../../numerics/vectors';
import type { Picture } from '../../../physics/crystal/picture';
import { INK } from '../../charts/palette';
import { usePlayback } from '../../state/playback';
import type { Theme } from '../../state/theme';
import type { Model3d } from './Solid';

const ELEMENT_COLORS = ['#3b8fd4', '#35b37e', '#c063c4', '#e0b030', '#8d7be0', '#9aa5b5'];
const MOVED = '#f0762b';

/** From the element's own colour, through grey, to the opposite one: in a crystal of one element, they show the phase of a wave. */
const PHASE_COLORS = ['#2b7fd0', '#4a92d2', '#74a3cf', '#a3aab8', '#cf9f83', '#e68a50', MOVED];

export const elementColors = ({ facts }: Picture): Map<string, string> =>
  new Map(
    [...new Set(facts.primitive.atoms.map(({ element }) => element))].map((element, n) => [
      element,
      ELEMENT_COLORS[n % ELEMENT_COLORS.length],
    ]),
  );

/** The block lies along the view, and is rolled so that its atoms swing up and down rather than at the viewer. @param periods in one playback */
export function atomsModel(picture: Picture, periods: number, theme: Theme, description: string): Model3d {
  const { sites, links, edges, bond, swings, about } = picture;
  const right = unit(edges[0]);
  const swingAlong = (axis: Vector) =>
    sum(swings.map(({ cosine, sine }) => inner(cosine, axis) ** 2 + inner(sine, axis) ** 2));
  const [first, second] = [edges[1], edges[2]].map((edge) => unit(cross(right, edge)));
  const up = swingAlong(second) > 1.01 * swingAlong(first) + 1e-9 ? second : first;
  const frame = [right, up, cross(right, up)];
  const [across, high, deep] = frame.map((axis) =>
    largest(sites.map(({ place }) => Math.abs(inner(place, axis)))),
  );
  const colors = elementColors(picture);
  const marked = about.kind === 'displaced' || about.kind === 'frozen';
  const phased = about.kind === 'mode' && colors.size === 1;
  const leading = swings
    .flatMap(({ cosine, sine }) => [cosine, sine])
    .reduce((a, b) => (norm(b) > norm(a) + 1e-9 ? b : a));
  return {
    frame,
    description,
    reach: [1.08 * across + 0.25 * deep + 0.5 * bond, 1.1 * high + 0.3 * deep + 0.6 * bond],
    shapes() {
      const phase = 2 * Math.PI * periods * usePlayback.getState().position;
      const places = sites.map(({ place }, i) =>
        plus(plus(place, swings[i].cosine, Math.cos(phase)), swings[i].sine, Math.sin(phase)),
      );
      const colorOf = (i: number): string => {
        if (marked && norm(swings[i].cosine) > 1e-6) return MOVED;
        const share = inner(minus(places[i], sites[i].place), leading) / inner(leading, leading);
        return (
          (phased ? PHASE_COLORS[Math.round(3 + 3 * clamp(share, -1, 1))] : colors.get(sites[i].element)) ??
          MOVED
        );
      };
      return {
        balls: sites.map((_, i) => ({
          at: places[i],
          radius: 0.19 * bond,
          color: colorOf(i),
        })),
        sticks: links.map(([a, b]) => ({
          from: places[a],
          to: places[b],
          width: links.length > 3 * sites.length ? 1 : 2.5,
          color: INK[theme].axis,
        })),
        labels: [],
      };
    },
  };
}

/** The zone's edges, the path through it, and the chosen mode's wave vector. */
export function zoneModel(
  { facts: { zone, reciprocal, lattice }, corners, about }: Picture,
  theme: Theme,
): Model3d {
  const ink = INK[theme];
  const points = corners.map(({ q }) => combined(reciprocal, q));
  const far = largest([...zone.flatMap((face) => face.corners), ...points].map(norm));
  const shapes = {
    balls: [
      ...points.map((at) => ({ at, radius: 0.03 * far, color: ink.accent })),
      ...(about.kind === 'mode'
        ? [{ at: combined(reciprocal, about.q), radius: 0.06 * far, color: ELEMENT_COLORS[0] }]
        : []),
    ],
    sticks: [
      ...zone.flatMap(({ corners: round }) =>
        round.map((from, n) => ({
          from,
          to: round[(n + 1) % round.length],
          width: 1.2,
          color: ink.soft,
          opacity: 0.4,
        })),
      ),
      ...points.flatMap((to, n) =>
        n > 0 && !corners[n].jump ? { from: points[n - 1], to, width: 2.6, color: ink.accent } : [],
      ),
    ],
    labels: [
      ...new Map(
        corners.map(({ label }, n) => [label, { at: points[n], text: label, color: ink.text }]),
      ).values(),
    ],
  };
  return {
    frame: [
      [0, 1, 0],
      [0, 0, 1],
      [1, 0, 0],
    ],
    reach: [1.12 * far, 1.1 * far],
    shapes: () => shapes,
    description: `The zone of a ${lattice} lattice, with ${zone.length} faces, and the path ${corners.map(({ label }) => label).join(', ')}.`,
  };
}
