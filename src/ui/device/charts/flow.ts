import { between, fieldAt } from '../../../physics/device/raster';
import type { DeviceRun } from '../../../physics/device/run';
import type { DeviceCase } from '../../../physics/device/schema';
import { shownAspect } from '../../charts/quantities';
import { Strokes } from './setting';

type Point = [number, number];

/** A flux field on the picture, whose longer side is 1. */
interface Picture {
  size: Point;
  /** NaN in a pore. */
  fluxAt(place: Point): Point;
  toCell: (place: Point) => Point;
}

function pictureOf({ width, height }: DeviceCase, run: DeviceRun, time: number): Picture | undefined {
  const [across, up] = [fieldAt(run, 'heatFluxX', time), fieldAt(run, 'heatFluxY', time)];
  if (!across || !up) return undefined;
  const aspect = shownAspect(width, height);
  const size: Point = [Math.min(1, 1 / aspect), Math.min(1, aspect)];
  const toCell = ([u, v]: Point): Point => [(u * width) / size[0], (v * height) / size[1]];
  // A picture that is stretched turns the flux with it.
  const stretch = (aspect * width) / height;
  return {
    size,
    toCell,
    fluxAt(place) {
      const [x, y] = toCell(place);
      return [between(run, across, x, y), stretch * between(run, up, x, y)];
    },
  };
}

function gridOver([across, up]: Point, spacing: number): Point[] {
  const [columns, rows] = [across, up].map((length) => Math.max(2, Math.round(length / spacing)));
  return Array.from({ length: columns * rows }, (_, n) => [
    (across * ((n % columns) + 0.5)) / columns,
    (up * (Math.floor(n / columns) + 0.5)) / rows,
  ]);
}

/** The two barbs of an arrow whose tip is at (u, v) and whose direction is (du, dv), as one stroke through the tip. */
const head = ([u, v]: Point, [du, dv]: Point, size: number): Point[] => [
  [u - size * (du + 0.55 * dv), v - size * (dv - 0.55 * du)],
  [u, v],
  [u - size * (du - 0.55 * dv), v - size * (dv + 0.55 * du)],
];

const ARROW_SPACING = 1 / 13;

/** Lengths grow with the root of the flux, so that weak flows still show. @param strongest the flux of a full arrow, W/m² */
export function arrows(device: DeviceCase, run: DeviceRun, time: number, strongest: number): Strokes {
  const strokes = new Strokes();
  const picture = pictureOf(device, run, time);
  for (const place of picture ? gridOver(picture.size, ARROW_SPACING) : []) {
    const [qx, qy] = picture?.fluxAt(place) ?? [0, 0];
    const flux = Math.hypot(qx, qy);
    if (!picture || !(flux > 0.01 * strongest)) continue;
    const half = 0.44 * ARROW_SPACING * Math.sqrt(Math.min(1, flux / strongest));
    const along: Point = [qx / flux, qy / flux];
    const at = (reach: number): Point => [place[0] + reach * along[0], place[1] + reach * along[1]];
    strokes.add([at(-half), at(half), ...head(at(half), along, 0.7 * half)].map(picture.toCell));
  }
  return strokes;
}

const STEP = 1 / 110;
/** A line starts no closer than this to another, and ends at about a third of it. */
const LINE_SPACING = 1 / 13;

/** Evenly spaced lines along the flux, each with one arrowhead. They stop where the flux is under a hundredth of `strongest`. */
export function streamlines(device: DeviceCase, run: DeviceRun, time: number, strongest: number): Strokes {
  const strokes = new Strokes();
  const picture = pictureOf(device, run, time);
  if (!picture) return strokes;
  const { size } = picture;
  const fine = LINE_SPACING / 4;
  const visited = new Map<number, number>();
  const square = ([u, v]: Point, du = 0, dv = 0) =>
    Math.floor(u / fine) + du + 1000 * (Math.floor(v / fine) + dv);
  const direction = (place: Point): Point | undefined => {
    const [qx, qy] = picture.fluxAt(place);
    const flux = Math.hypot(qx, qy);
    return flux > 0.01 * strongest ? [qx / flux, qy / flux] : undefined;
  };
  function follow(start: Point, sign: number, line: number): Point[] {
    const points: Point[] = [];
    for (let place = start, last: Point | undefined; points.length < 3 / STEP;) {
      const step = (along: Point, share: number): Point => [
        place[0] + share * sign * STEP * along[0],
        place[1] + share * sign * STEP * along[1],
      ];
      const first = direction(place);
      const along = first && direction(step(first, 0.5));
      if (!along || (last && along[0] * last[0] + along[1] * last[1] < 0)) break;
      [place, last] = [step(along, 1), along];
      if (!direction(place) || (visited.get(square(place)) ?? line) !== line) break;
      points.push(place);
      if (place[0] < 0 || place[1] < 0 || place[0] > size[0] || place[1] > size[1]) break;
    }
    return points;
  }
  const reach = [-3, -2, -1, 0, 1, 2, 3];
  const seeds = gridOver(size, LINE_SPACING / 2).map((place) => ({
    place,
    flux: Math.hypot(...picture.fluxAt(place)),
  }));
  // The strongest flow gets its lines first, and so unbroken.
  for (const [line, { place }] of seeds
    .filter(({ flux }) => flux > 0)
    .toSorted((a, b) => b.flux - a.flux)
    .entries()) {
    if (reach.some((du) => reach.some((dv) => visited.has(square(place, du, dv))))) continue;
    const points = [...follow(place, -1, line).toReversed(), place, ...follow(place, 1, line)];
    if (points.length < 9) continue;
    for (const point of points) visited.set(square(point), line);
    strokes.add(points.map(picture.toCell));
    const middle = points[points.length >> 1];
    strokes.add(head(middle, direction(middle) ?? [0, 0], 0.018).map(picture.toCell));
  }
  return strokes;
}
