import { linearSpace, mix, sortedUnique } from '../../../numerics/arrays';
import { piecesOf, type Geometry, type Piece } from '../../../physics/device/geometry';
import { layoutOf } from '../../../physics/device/problem';
import type { DeviceCase } from '../../../physics/device/schema';
import { Strokes } from './setting';

type Point = [x: number, y: number];

/** Once round a piece, in steps that are short wherever another piece may cover it. */
function rimOf(piece: Piece, geometry: Geometry, breaks: Record<'x' | 'y', number[]>): Point[] {
  if (piece.kind === 'circle')
    return linearSpace(0, 2 * Math.PI, 96).map((angle) => [
      piece.x + piece.radius * Math.cos(angle),
      piece.y + piece.radius * Math.sin(angle),
    ]);
  const steps = geometry.patches.some((patch) => patch.piece.kind === 'circle') ? 48 : 1;
  const stops = (from: number, to: number, axis: 'x' | 'y') =>
    sortedUnique([...linearSpace(from, to, steps), ...breaks[axis].filter((at) => at > from && at < to)]);
  const { left, right, bottom, top } = piece;
  const [across, up] = [stops(left, right, 'x'), stops(bottom, top, 'y')];
  return [
    ...across.map((x): Point => [x, bottom]),
    ...up.slice(1).map((y): Point => [right, y]),
    ...across
      .toReversed()
      .slice(1)
      .map((x): Point => [x, top]),
    ...up
      .toReversed()
      .slice(1)
      .map((y): Point => [left, y]),
  ];
}

/** The walls of pores and the interfaces between materials; and, apart from them, the rims of heaters. */
export function outlinesOf(device: DeviceCase): Record<'walls' | 'heaters', Strokes> {
  const { geometry } = layoutOf(device);
  const { width, height } = device;
  const breaks = { x: geometry.breaks('x'), y: geometry.breaks('y') };
  const divides = ([x0, y0]: Point, [x1, y1]: Point, reach: number) => {
    const [x, y] = [mix(x0, x1, 0.5), mix(y0, y1, 0.5)];
    const [dx, dy] = [reach * (y1 - y0), reach * (x0 - x1)];
    const inside = Math.min(x, width - x) > 1e-9 * width && Math.min(y, height - y) > 1e-9 * height;
    return inside && geometry.mediumAt(x + dx, y + dy) !== geometry.mediumAt(x - dx, y - dy);
  };
  const [walls, heaters] = [new Strokes(), new Strokes()];
  for (const { piece } of geometry.patches) {
    const rim = rimOf(piece, geometry, breaks);
    let stroke: Point[] = [];
    for (let i = 1; i <= rim.length; i++) {
      // A chord lies inside its circle, so the look to either side must reach past the arc.
      if (i < rim.length && divides(rim[i - 1], rim[i], piece.kind === 'circle' ? 0.03 : 1e-5))
        stroke.push(...(stroke.length === 0 ? [rim[i - 1]] : []), rim[i]);
      else if (stroke.length > 0) {
        walls.add(stroke);
        stroke = [];
      }
    }
  }
  for (const { kind, outline } of device.shapes)
    if (kind === 'heater')
      for (const piece of piecesOf(outline, device)) heaters.add(rimOf(piece, geometry, breaks));
  return { walls, heaters };
}
