import { shareAlong } from './axes';
import { heatPixel } from './palette';
import type { ChartSpec } from './spec';

/** A map's colours at one time, a pixel to a value, as they lie on the screen. */
export function mapPicture(
  map: NonNullable<ChartSpec['map']>,
  downwards: boolean,
  time: number,
): HTMLCanvasElement {
  const { scale, values } = map.sample(time);
  const [width, height] = [values[0].length, values.length];
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  (downwards ? values : values.toReversed()).forEach((row, j) =>
    row.forEach(
      (value, i) =>
        (pixels[j * width + i] = Number.isNaN(value) ? 0 : heatPixel(shareAlong(scale, value), scale.signed)),
    ),
  );
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}
