import { applyPalette, GIFEncoder, quantize } from 'gifenc';
import { formatQuantity } from '../../case/display';
import { DIMENSIONS } from '../../case/units';
import { linearSpace } from '../../numerics/arrays';
import { timeAt, usePlayback } from '../state/playback';
import { shareAlong } from './axes';
import { drawPicture, pictureFrame } from './exportChart';
import { panelDomain } from './figure';
import { mapPicture } from './mapPicture';
import { pointsAt, type ChartSpec } from './spec';

const FRAMES = 120;
const FRAME_MILLISECONDS = 70;

/** The whole playback of a chart as a GIF. Plotly draws the axes once; the lines go on top, frame by frame. */
export async function animationOf(title: string, spec: ChartSpec): Promise<Blob> {
  const { width, height, margin, zoom } = pictureFrame(spec);
  const background = new Image();
  // Far outside the axes, the lines still make their entries in the legend.
  const offstage = { x: [spec.x.range[1]], y: [1e30] };
  background.src = await drawPicture(
    title,
    { ...spec, lines: spec.lines.map((line) => ({ ...line, ...offstage })) },
    0,
    'png',
    1,
  );
  await background.decode();
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d', {
    willReadFrequently: true,
  });
  if (!context) throw new Error('this browser gives no canvas');
  const plot = { width: width - margin.l - margin.r, height: height - margin.t - margin.b };

  function draw(canvas: CanvasRenderingContext2D, time: number): Uint8ClampedArray {
    canvas.drawImage(background, 0, 0);
    Object.assign(canvas, {
      font: '600 20px sans-serif',
      textAlign: 'right',
      fillStyle: '#1c2230',
      lineJoin: 'round',
    });
    canvas.fillText(formatQuantity(time, DIMENSIONS.time), width - margin.r, 30);
    if (spec.map)
      canvas.drawImage(
        mapPicture(spec.map, spec.panels[0].reversed === true, time),
        margin.l,
        margin.t,
        plot.width,
        plot.height,
      );
    for (const line of spec.lines) {
      const { panel = 0, style } = line;
      const [bottom, top] = panelDomain(spec, panel).map((share) => margin.t + (1 - share) * plot.height);
      const { x, y } = pointsAt(line, time);
      canvas.save();
      canvas.beginPath();
      canvas.rect(margin.l, top, plot.width, bottom - top);
      canvas.clip();
      canvas.beginPath();
      for (let i = 0; i < x.length; i++) {
        const point = [
          margin.l + plot.width * shareAlong(spec.x, x[i]),
          bottom + (top - bottom) * shareAlong(spec.panels[panel], y[i]),
        ] as const;
        if (Number.isFinite(y[i - 1])) canvas.lineTo(...point);
        else canvas.moveTo(...point);
      }
      Object.assign(canvas, {
        strokeStyle: style.color,
        lineWidth: (style.width ?? 2.25) * zoom,
        globalAlpha: style.opacity ?? 1,
      });
      canvas.setLineDash(style.dash.map((length) => length * 2.25 * zoom));
      canvas.stroke();
      canvas.restore();
    }
    return canvas.getImageData(0, 0, width, height).data;
  }

  const axis = usePlayback.getState();
  const palette = quantize(draw(context, timeAt(axis, 0.3)), spec.map ? 256 : 64);
  const gif = GIFEncoder();
  for (const position of linearSpace(0, 1, FRAMES)) {
    const pixels = applyPalette(draw(context, timeAt(axis, position)), palette);
    gif.writeFrame(pixels, width, height, {
      palette: position === 0 ? palette : undefined,
      delay: position === 1 ? 1200 : FRAME_MILLISECONDS,
    });
    await new Promise((resume) => setTimeout(resume));
  }
  gif.finish();
  return new Blob([gif.bytes()], { type: 'image/gif' });
}
