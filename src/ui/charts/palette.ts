import { clamp, interpolate, linearSpace, mix } from '../../numerics/arrays';
import type { Theme } from '../state/theme';

export interface LineStyle {
  color: string;
  /** Lengths of dashes and gaps in line widths; empty for a solid line. */
  dash: readonly number[];
  width?: number;
  opacity?: number;
}

/** After Okabe and Ito's colours, which colour-blind readers can tell apart; each line has a dash of its own too. */
const LINES: {
  light: string;
  dark: string;
  dash: number[];
  /** The line whose colour is close to its own. */ like?: number;
}[] = [
  { light: '#475569', dark: '#c3cddb', dash: [3, 2] },
  { light: '#d55e00', dark: '#ff9350', dash: [] },
  { light: '#0072b2', dark: '#5cb8f2', dash: [6, 1.5, 1, 1.5] },
  { light: '#b8448a', dark: '#f291c9', dash: [9, 1.5] },
  { light: '#a87400', dark: '#f0c53c', dash: [1, 1.4] },
  { light: '#008563', dark: '#35d0a2', dash: [14, 1.2] },
  { light: '#6b4fc7', dark: '#b3a1ff', dash: [4, 1.2, 1, 1.2, 1, 1.2] },
  { light: '#8c4a2f', dark: '#dba98c', dash: [12, 1, 2, 1] },
  { light: '#c2183c', dark: '#ff7d8f', dash: [20, 1] },
  { light: '#7c3aed', dark: '#c4a5ff', dash: [24, 1], like: 6 },
  { light: '#a21caf', dark: '#e879f9', dash: [16, 1, 1, 1], like: 3 },
  { light: '#c2410c', dark: '#ffab7a', dash: [5, 1.4], like: 1 },
  { light: '#4d7c0f', dark: '#a9db55', dash: [30, 1], like: 5 },
];

/** @param repeat a model's second and later entries borrow other colours, and keep its dash */
export function lineStyle(line: number, theme: Theme, repeat = 0): LineStyle {
  // A place past the palette's end is drawn as a later entry of an earlier one.
  if (line >= LINES.length) return lineStyle(line - LINES.length, theme, repeat + 1);
  const borrowed = [6, 4, 3, 1, 7, 2, 5, 0].filter((other) => other !== line && other !== LINES[line].like);
  const color = LINES[repeat === 0 ? line : borrowed[(repeat - 1) % borrowed.length]][theme];
  const { dash } = LINES[line];
  return {
    color,
    dash:
      repeat === 0
        ? dash
        : [
            ...(dash.length > 0 ? dash : [8, 1.5]),
            ...Array.from({ length: Math.min(repeat, 4) }, () => [0.8, 1.2]).flat(),
          ],
  };
}

const RAMP = {
  light: [
    [38, 70, 160],
    [160, 50, 130],
    [214, 108, 10],
  ],
  dark: [
    [110, 170, 255],
    [232, 130, 200],
    [255, 200, 80],
  ],
};
const RAMP_DASHES = [[], [4, 1.5], [1, 1.4]];

/** The rank-th of a family of curves that differ in one number. Neighbours differ in dash too. */
export function rampStyle(rank: number, count: number, theme: Theme): LineStyle {
  const channel = (i: number) =>
    Math.round(
      interpolate(
        [0, 0.5, 1],
        RAMP[theme].map((rgb) => rgb[i]),
        rank / Math.max(1, count - 1),
      ),
    );
  return { color: `rgb(${[0, 1, 2].map(channel).join()})`, dash: RAMP_DASHES[rank % RAMP_DASHES.length] };
}

export const INK = {
  light: {
    text: '#1c2230',
    soft: '#566073',
    grid: '#e7eaf0',
    axis: '#aab2c0',
    paper: '#ffffff',
    band: 'rgba(90,110,150,0.075)',
    light: '#e8a317',
    accent: '#d55e00',
  },
  dark: {
    text: '#e8ecf4',
    soft: '#a3adbf',
    grid: '#283041',
    axis: '#566179',
    paper: '#171c28',
    band: 'rgba(160,180,230,0.07)',
    light: '#ffd166',
    accent: '#ff9350',
  },
} satisfies Record<Theme, object>;

/** Dark to bright, so it reads in grey too. The stops crowd at the cool end, where a decaying pulse spends its time. */
export const HEAT_SCALE: [share: number, rgb: [number, number, number]][] = [
  [0, [22, 17, 60]],
  [0.06, [66, 16, 108]],
  [0.17, [128, 36, 116]],
  [0.33, [190, 58, 92]],
  [0.52, [236, 106, 44]],
  [0.74, [251, 172, 34]],
  [1, [252, 246, 170]],
];

/** Blue below zero and red above it. */
export const SIGNED_SCALE: typeof HEAT_SCALE = [
  [0, [16, 52, 128]],
  [0.3, [92, 164, 220]],
  [0.5, [240, 238, 232]],
  [0.7, [240, 146, 92]],
  [1, [150, 20, 36]],
];

export function heatColor(share: number, scale = HEAT_SCALE): [number, number, number] {
  const at = clamp(share || 0, 0, 1);
  const above = Math.max(
    1,
    scale.findIndex(([stop]) => stop >= at),
  );
  const [[from, low], [to, high]] = [scale[above - 1], scale[above]];
  const channel = (i: number) => mix(low[i], high[i], (at - from) / (to - from));
  return [channel(0), channel(1), channel(2)];
}

const [HEAT_PIXELS, SIGNED_PIXELS] = [HEAT_SCALE, SIGNED_SCALE].map(
  (scale) =>
    new Uint32Array(
      Uint8ClampedArray.from(linearSpace(0, 1, 1023).flatMap((share) => [...heatColor(share, scale), 255]))
        .buffer,
    ),
);

/** The same colour as one word of a canvas's image data. */
export const heatPixel = (share: number, signed = false): number =>
  (signed ? SIGNED_PIXELS : HEAT_PIXELS)[Math.round(1023 * clamp(share || 0, 0, 1))];

export const HEAT_GRADIENT = `linear-gradient(to right, ${HEAT_SCALE.map(([share, rgb]) => `rgb(${rgb.join()}) ${100 * share}%`).join()})`;

export const MARKERS = [
  { symbol: 'circle', glyph: '●' },
  { symbol: 'square', glyph: '■' },
  { symbol: 'triangle-up', glyph: '▲' },
  { symbol: 'diamond', glyph: '◆' },
  { symbol: 'triangle-down', glyph: '▼' },
  { symbol: 'star', glyph: '★' },
] as const;
