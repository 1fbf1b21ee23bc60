import type * as Plotly from 'plotly.js';
import 'plotly.js/dist/plotly.css';

export type PlotlyLibrary = typeof Plotly;

let loading: Promise<PlotlyLibrary> | undefined;

export const loadPlotly = (): Promise<PlotlyLibrary> =>
  (loading ??= Promise.all([import('plotly.js/lib/core'), import('plotly.js/lib/heatmap')]).then(
    ([core, heatmap]) => {
      core.default.register([heatmap.default]);
      return core.default;
    },
  ));

/** An axis as Plotly has laid it out. This is not in its public types, which is one reason that its version is pinned. */
export interface LaidAxis {
  /** Pixels from the plot's corner to the axis's start, and along it. */
  _offset: number;
  _length: number;
  c2p(value: number, clip?: boolean): number;
  p2c(pixels: number): number;
}

export interface PlotElement extends HTMLDivElement {
  data?: { uid?: string; x?: unknown; y?: unknown }[];
  _fullLayout?: Partial<Record<string, LaidAxis>>;
  on?(event: string, handler: () => void): void;
}

/** Plotly reads a few HTML tags, and `%{…}` templates, in its texts. A user's text must stay text. */
export const asText = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('%{', '%\u200b{');
