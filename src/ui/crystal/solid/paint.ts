import { applied, product, type Matrix, type Vector } from '../../../numerics/vectors';

/** Things in space, about the origin. */
export interface Shapes {
  balls: { at: Vector; radius: number; color: string }[];
  /** Widths are in pixels. */
  sticks: { from: Vector; to: Vector; width: number; color: string; opacity?: number }[];
  labels: { at: Vector; text: string; color: string }[];
}

export interface Camera {
  /** Its rows point right, up and at the viewer, before it is turned. */
  frame: Matrix;
  /** How far the shapes reach to the right and up, at most. */
  reach: readonly [number, number];
  yaw: number;
  pitch: number;
}

const turned = ({ frame, yaw, pitch }: Camera): Matrix =>
  product(
    product(
      [
        [1, 0, 0],
        [0, Math.cos(pitch), -Math.sin(pitch)],
        [0, Math.sin(pitch), Math.cos(pitch)],
      ],
      [
        [Math.cos(yaw), 0, Math.sin(yaw)],
        [0, 1, 0],
        [-Math.sin(yaw), 0, Math.cos(yaw)],
      ],
    ),
    frame,
  );

const SPRITE = 96;
const sprites = new Map<string, HTMLCanvasElement>();

/** A lit ball, drawn once for each colour. */
function spriteOf(color: string): HTMLCanvasElement {
  const known = sprites.get(color);
  if (known) return known;
  const canvas = Object.assign(document.createElement('canvas'), { width: SPRITE, height: SPRITE });
  const pen = canvas.getContext('2d');
  if (pen) {
    const light = pen.createRadialGradient(
      0.36 * SPRITE,
      0.32 * SPRITE,
      0,
      0.45 * SPRITE,
      0.42 * SPRITE,
      0.6 * SPRITE,
    );
    light.addColorStop(0, 'rgba(255,255,255,0.75)');
    light.addColorStop(0.4, 'rgba(255,255,255,0)');
    light.addColorStop(1, 'rgba(0,0,0,0.45)');
    pen.arc(SPRITE / 2, SPRITE / 2, SPRITE / 2 - 1, 0, 2 * Math.PI);
    for (const fill of [color, light]) {
      pen.fillStyle = fill;
      pen.fill();
    }
  }
  sprites.set(color, canvas);
  return canvas;
}

/** The eye is so many reaches away. */
const DISTANCE = 7;

/** Draws shapes in perspective, from back to front. It needs no WebGL. */
export function paint(
  pen: CanvasRenderingContext2D,
  { balls, sticks, labels }: Shapes,
  camera: Camera,
  width: number,
  height: number,
  zoom: number,
): void {
  const view = turned(camera);
  const far = Math.max(...camera.reach);
  const scale = Math.min(width / (2 * camera.reach[0]), height / (2 * camera.reach[1]));
  function seen(point: Vector) {
    const [x, y, depth] = applied(view, point);
    const size = scale / (1 - depth / (DISTANCE * far));
    return { x: width / 2 + size * x, y: height / 2 - size * y, depth, size };
  }
  const strokes = [
    ...balls.map(({ at, radius, color }) => {
      const { x, y, depth, size } = seen(at);
      return {
        depth,
        opacity: 1,
        draw: () =>
          pen.drawImage(
            spriteOf(color),
            x - size * radius,
            y - size * radius,
            2 * size * radius,
            2 * size * radius,
          ),
      };
    }),
    ...sticks.map(({ from, to, width: thickness, color, opacity = 1 }) => {
      const [a, b] = [seen(from), seen(to)];
      function draw() {
        Object.assign(pen, { strokeStyle: color, lineWidth: thickness * zoom, lineCap: 'round' });
        pen.beginPath();
        pen.moveTo(a.x, a.y);
        pen.lineTo(b.x, b.y);
        pen.stroke();
      }
      return { depth: Math.min(a.depth, b.depth) - 1e-3 * far, opacity, draw };
    }),
  ];
  pen.clearRect(0, 0, width, height);
  for (const { opacity, draw } of strokes.toSorted((a, b) => a.depth - b.depth)) {
    pen.globalAlpha = opacity;
    draw();
  }
  Object.assign(pen, { globalAlpha: 1, font: `600 ${13 * zoom}px "Inter Variable", system-ui, sans-serif` });
  for (const { at, text, color } of labels) {
    const { x, y } = seen(at);
    pen.fillStyle = color;
    pen.fillText(text, x + 6 * zoom, y - 6 * zoom);
  }
}
