import type { Look } from './figure';
import { INK } from './palette';
import type { ChartSpec } from './spec';
import { surfacePicture } from './surfacePicture';
import { svg } from './svg';

/**
 * A raised map on white, under its title.
 * @param pngScale pixels to a unit of the look's size; without it the file is an SVG
 * @returns a data address
 */
export async function surfaceFile(
  title: string,
  spec: ChartSpec,
  map: NonNullable<ChartSpec['map']>,
  look: Look,
  pngScale?: number,
): Promise<string> {
  const { width, height, zoom } = look;
  const head = 30 * zoom;
  const { drawing } = surfacePicture(spec, map, { ...look, height: height - head - 8 * zoom });
  const file = svg(
    'svg',
    { width, height, viewBox: `0 0 ${width} ${height}`, 'font-family': 'Arial, Helvetica, sans-serif' },
    [
      svg('rect', { width, height, fill: INK.light.paper }),
      svg('text', { x: 0.02 * width, y: 0.75 * head, 'font-size': 14.5 * zoom, fill: INK.light.text }, [
        title,
      ]),
      svg('g', { transform: `translate(0 ${head})` }, [drawing]),
    ],
  );
  const address = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(file))}`;
  if (!pngScale) return address;
  const image = Object.assign(new Image(), { src: address });
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), {
    width: pngScale * width,
    height: pngScale * height,
  });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL();
}
