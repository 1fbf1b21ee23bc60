import type { Dimension } from '../../case/units';
import type { LineStyle } from './palette';

/** What a lab asks a chart to show. All values are in SI; the chart picks the units. */
export interface ChartSpec {
  x: Axis;
  /** Stacked from the top, on one x axis. Quantities of very different size get one each. */
  panels: Axis[];
  lines: Line[];
  /** Shaded and named stretches of x, such as layers. */
  bands?: { from: number; to: number; label: string }[];
  /** Marked places on x, such as probes. */
  marks?: { x: number; label: string }[];
  /**
   * Colours over x and the first panel. `sample` is called only when they are drawn, and gives them evenly along both
   * axes, as [row of y][x]. `divisions` are lines across y. A `live` map follows the playback on a fixed scale.
   * A `raised` one is drawn as a surface whose height is the value.
   */
  map?: {
    sample(time: number): { scale: Axis; values: Float64Array[] };
    divisions: number[];
    live?: boolean;
    raised?: boolean;
  };
  /** The plot's height over its width, for a map of a shape that must not be distorted. */
  aspect?: number;
  /** x is time, and a cursor follows the playback. */
  cursor?: boolean;
  /** Names the lines on the card, where the lab has no legend of its own for them. */
  legend?: boolean;
}

export interface Axis {
  title: string;
  dimension: Dimension;
  range: readonly [number, number];
  log?: boolean;
  /** As a map's scale: its middle is zero, and the signs get opposite colours. */
  signed?: boolean;
  /** Named places, in place of numbers. Each has a line across the chart. */
  ticks?: { values: number[]; texts: string[] };
  /** Runs downwards. */
  reversed?: boolean;
  /** Shown in place of the dimension's own units. */
  unit?: { symbol: string; size: number };
}

/** A function is asked for the values at the playback's time. NaN leaves a gap. */
type Values = ArrayLike<number> | ((time: number) => ArrayLike<number>);

export interface Line {
  name: string;
  panel?: number;
  x: Values;
  y: Values;
  style: LineStyle;
  /** A place in MARKERS, for lines that share a style. */
  marker?: number;
  /** Each point is a result of its own, and is drawn as a dot. */
  dots?: boolean;
  /** It leaves out the line between its dots, which are small and many. */
  scattered?: boolean;
  /** In pixels, in place of the usual size. */
  dotSize?: number;
  /** It may run off the axes, which are fitted to the other lines. */
  offAxis?: boolean;
  /** Another line stands for it in the legend. */
  unlisted?: boolean;
  /** Shaded down to the axis. */
  filled?: boolean;
  /** Its points go round an area, such as a band of uncertainty, which is shaded. */
  enclosed?: boolean;
  /** Drawn for orientation, on no scale: left out of tables and hover texts. */
  backdrop?: boolean;
}

export const pointsAt = ({ x, y }: Line, time: number): { x: ArrayLike<number>; y: ArrayLike<number> } => ({
  x: typeof x === 'function' ? x(time) : x,
  y: typeof y === 'function' ? y(time) : y,
});

export const isLive = ({ lines, map }: ChartSpec): boolean =>
  map?.live === true || lines.some(({ x, y }) => typeof x === 'function' || typeof y === 'function');
