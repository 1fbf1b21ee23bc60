import { formatQuantity } from '../../case/display';
import { messageOf } from '../../case/inputError';
import { DIMENSIONS } from '../../case/units';
import type { Cell, Table } from '../../formats/csv';
import { thinned } from '../../numerics/arrays';
import { download, fileName } from '../state/files';
import { notify } from '../state/notices';
import { valueAlong } from './axes';
import { figureData, figureLayout, fitted, marginOf } from './figure';
import { INK } from './palette';
import { asText, loadPlotly } from './plotly';
import { isLive, pointsAt, type Axis, type ChartSpec } from './spec';

const heading = ({ title, dimension, unit }: Axis): string => {
  const symbol = unit?.symbol ?? dimension.si;
  return symbol ? `${title} (${symbol})` : title;
};

const inUnit = ({ unit }: Axis, value: number): number => value / (unit?.size ?? 1);

/** What a chart shows, one point a row. @param most points along each curve, or each side of a map */
export function chartTable(spec: ChartSpec, time: number, most = Infinity): Table {
  const { x, panels } = spec;
  const some = (count: number) => thinned([...Array(count).keys()], most);
  const map = spec.map?.sample(time);
  if (map) {
    const { values, scale } = map;
    const rows = some(values[0].length).flatMap((i) =>
      some(values.length).map((j) => [
        valueAlong(x, (i + 0.5) / values[0].length),
        valueAlong(panels[0], (j + 0.5) / values.length),
        values[j][i],
      ]),
    );
    return { columns: [x, panels[0], scale].map(heading), rows };
  }
  const when = isLive(spec) ? [time] : [];
  const rows = spec.lines
    .filter((line) => !line.backdrop)
    .flatMap((line) => {
      const points = pointsAt(line, time);
      const cells = (i: number) =>
        panels.map((axis, panel): Cell =>
          panel === (line.panel ?? 0) ? inUnit(axis, points.y[i]) : undefined,
        );
      return some(points.x.length).map((i): Cell[] => [
        line.name,
        ...when,
        inUnit(x, points.x[i]),
        ...cells(i),
      ]);
    });
  return { columns: ['Curve', ...when.map(() => 'Time (s)'), heading(x), ...panels.map(heading)], rows };
}

const PLOT_HEIGHT = 500;

/** The size and margins of a picture that stands alone: on white, with room for a title and a legend. */
export function pictureFrame(spec: ChartSpec, zoom = 1.25) {
  const names = new Set(spec.lines.filter((line) => !line.backdrop).map((line) => line.name));
  const legend = spec.map ? 0 : zoom * (20 * Math.ceil(names.size / 2) + 8);
  const usual = marginOf(spec, zoom);
  const [width, height] = [880, Math.round(PLOT_HEIGHT + legend)];
  return {
    width,
    height,
    zoom,
    margin: fitted(spec, { ...usual, t: usual.t + 32 * zoom, b: usual.b + legend }, width, height),
  };
}

/** @returns a data address */
export async function drawPicture(
  title: string,
  spec: ChartSpec,
  time: number,
  format: 'svg' | 'png',
  scale: number,
  typeSize?: number,
): Promise<string> {
  const { width, height, zoom, margin } = pictureFrame(spec, typeSize);
  const look = { theme: 'light', zoom, width, height: PLOT_HEIGHT } as const;
  if (spec.map?.raised) {
    const { surfaceFile } = await import('./surfaceFile');
    return surfaceFile(title, spec, spec.map, look, format === 'png' ? scale : undefined);
  }
  const when = isLive(spec) ? ` at ${formatQuantity(time, DIMENSIONS.time)}` : '';
  const layout = {
    ...figureLayout(spec, look),
    paper_bgcolor: '#ffffff',
    // A file cannot use the page's font, and text measured in one font overlaps in another.
    font: { family: 'Arial, Helvetica, sans-serif', size: 12 * zoom, color: INK.light.soft },
    margin: { ...margin, autoexpand: false },
    title: { text: asText(title + when), x: 0.02, y: 0.975, font: { size: 14.5 * zoom, color: '#1c2230' } },
    showlegend: !spec.map,
    legend: {
      orientation: 'h',
      x: 0,
      y: (-44 * zoom) / (height - margin.t - margin.b),
      yanchor: 'top',
      itemwidth: 44,
      tracegroupgap: 0,
    } as const,
  };
  const plotly = await loadPlotly();
  return plotly.toImage({ data: figureData(spec, look, time), layout }, { format, width, height, scale });
}

function dataAddressToBlob(address: string): Blob {
  const [, type, base64, body] = /^data:([^;,]+)(;base64)?,(.*)$/s.exec(address) ?? [];
  return new Blob(
    [base64 ? Uint8Array.from(atob(body), (character) => character.charCodeAt(0)) : decodeURIComponent(body)],
    { type },
  );
}

/** @param make gives the file, or a data address of it */
export async function saveChart(
  title: string,
  extension: string,
  make: () => Promise<Blob | string>,
): Promise<void> {
  try {
    const made = await make();
    download(fileName(extension, title), typeof made === 'string' ? dataAddressToBlob(made) : made);
  } catch (error) {
    notify(`The ${extension.toUpperCase()} file could not be made: ${messageOf(error)}.`, 'error');
  }
}
