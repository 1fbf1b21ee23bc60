import { formatQuantity } from '../../case/display';
import { DIMENSIONS } from '../../case/units';
import type { Cell, Table } from '../../formats/csv';
import { valueAlong } from './axes';
import { figureData, figureLayout } from './figure';
import { asText, loadPlotly } from './plotly';
import { isLive, valuesAt, type Axis, type ChartSpec } from './spec';

const heading = ({ title, dimension, unit }: Axis, name = title): string => {
  const symbol = unit?.symbol ?? dimension.si;
  return symbol ? `${name} (${symbol})` : name;
};

const inUnit = ({ unit }: Axis, value: number): number => value / (unit?.size ?? 1);

/** What a chart shows, one point a row. */
export function chartTable(spec: ChartSpec, time: number): Table {
  const { x, panels } = spec;
  const map = spec.map?.sample();
  if (map) {
    const rows = map.values.flatMap((row, j) =>
      [...row].map((value, i) => [
        valueAlong(x, (i + 0.5) / row.length),
        valueAlong(panels[0], (j + 0.5) / map.values.length),
        value,
      ]),
    );
    return { columns: [heading(x), heading(panels[0]), heading(map.scale)], rows };
  }
  const when = isLive(spec) ? [time] : [];
  const rows = spec.lines
    .filter((line) => !line.backdrop)
    .flatMap((line) => {
      const values = valuesAt(line, time);
      const cells = (i: number) =>
        panels.map((axis, panel): Cell =>
          panel === (line.panel ?? 0) ? inUnit(axis, values[i]) : undefined,
        );
      return Array.from(line.x, (at, i): Cell[] => [line.name, ...when, inUnit(x, at), ...cells(i)]);
    });
  return {
    columns: ['Curve', ...when.map(() => 'Time (s)'), heading(x), ...panels.map((axis) => heading(axis))],
    rows,
  };
}

const WIDTH = 880;
const PLOT_HEIGHT = 500;

/** A picture that stands alone: on white, with a title and a legend. @returns a data address */
export async function chartImage(
  title: string,
  spec: ChartSpec,
  time: number,
  format: 'svg' | 'png',
): Promise<string> {
  const look = { theme: 'light', zoom: 1.25, width: WIDTH, height: PLOT_HEIGHT } as const;
  const layout = figureLayout(spec, look);
  const names = new Set(spec.lines.filter((line) => !line.backdrop).map((line) => line.name));
  const legendHeight = spec.map ? 0 : 26 * Math.ceil(names.size / 2) + 10;
  const when = isLive(spec) ? ` at ${formatQuantity(time, DIMENSIONS.time)}` : '';
  const figure = {
    data: figureData(spec, look, time),
    layout: {
      ...layout,
      paper_bgcolor: '#ffffff',
      margin: { ...layout.margin, t: 64, b: 56 + legendHeight },
      title: { text: asText(title + when), x: 0.02, y: 0.97, font: { size: 18, color: '#1c2230' } },
      showlegend: !spec.map,
      legend: { orientation: 'h', x: 0, y: -0.16, yanchor: 'top', itemwidth: 44, tracegroupgap: 0 } as const,
    },
  };
  const plotly = await loadPlotly();
  return plotly.toImage(figure, {
    format,
    width: WIDTH,
    height: PLOT_HEIGHT + legendHeight,
    scale: format === 'png' ? 2 : 1,
  });
}

export function dataAddressToBlob(address: string): Blob {
  const [, type, base64, body] = /^data:([^;,]+)(;base64)?,(.*)$/s.exec(address) ?? [];
  return new Blob(
    [base64 ? Uint8Array.from(atob(body), (character) => character.charCodeAt(0)) : decodeURIComponent(body)],
    { type },
  );
}
