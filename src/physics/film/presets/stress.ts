import { PAPERS } from '../../papers';
import { film, goldOptics, heldAt, type FilmPreset } from './parts';

/** It gives the paper's T₀·β = 0.926. */
const START = 0.926 / 5.035e-3;

const layer = (
  thickness: number,
  [heatCapacity, conductivity, density, modulus]: number[],
  fluxLag: number,
) => ({
  thickness,
  properties: {
    heatCapacity,
    conductivity,
    fluxLag,
    density,
    longitudinalModulus: modulus,
    shearModulus: modulus / 4,
    thermalStress: 5.035e-3,
  },
});

const threeLayers = (lags: number[]) => ({
  layers: [
    layer(0.1125, [5, 1, 5, 2], lags[0]),
    layer(0.025, [0.2, 0.2, 1, 1], lags[1]),
    layer(0.1125, [2, 1, 2, 5], lags[2]),
  ],
  back: heldAt(START),
  supports: { back: { kind: 'clamped' as const } },
  initialTemperature: START,
});

const smoothLoad = {
  kind: 'flux',
  value: 25,
  formula: 'value*sqrt(4*ln(2)/pi)*exp(-4*ln(2)*((t - 0.04)/0.02)^2)',
} as const;
const paperScheme = (method: string, label: string) => ({
  kind: 'thermoelastic',
  method,
  label,
  cells: 45,
  steps: 260,
});

export const STRESS_PRESETS: readonly FilmPreset[] = [
  {
    name: 'stress-wave',
    case: {
      ...film,
      title: 'A laser launches sound',
      note: 'The heated gold has no time to expand, so it is compressed. A pulse of stress crosses into the chromium, reflects at the free back with its sign reversed, and returns as an echo.',
      source: `The theory of ${PAPERS.guoWuZhao}, on library materials.`,
      layers: ['Au', 'Cr'].map((material) => ({ material, thickness: '50 nm' })),
      pulses: [{ fluence: '13.7 J/m^2', fwhm: '2 ps', peakTime: '4 ps' }],
      absorption: goldOptics,
      duration: '60 ps',
      models: [{ kind: 'thermoelastic' }],
      view: { probes: [0, '100 nm'], history: 'displacement', mapField: 'stress' },
    },
  },
  {
    name: 'two-fronts',
    pictureTime: 0.1,
    case: {
      ...film,
      title: 'Two fronts from one pulse',
      note: 'The fast thermal wave drags a compression with it, and the slower sound wave follows and releases it. Each splits at every interface.',
      source: `The three layers of ${PAPERS.guoWuZhao}, under a smooth load. Its units are read as SI.`,
      ...threeLayers([0.1, 0.1, 0.1]),
      front: smoothLoad,
      duration: 0.26,
      models: [{ kind: 'thermoelastic' }],
      tolerance: 3e-3,
      view: { probes: [0.06], history: 'stress', mapField: 'stress' },
    },
  },
  {
    name: 'galerkin-and-newmark',
    pictureTime: 0.07,
    case: {
      ...film,
      title: 'A scheme that rings',
      note: 'A short, sharp load on a grid so coarse that errors pass a tenth. Newmark’s steps leave ripples behind each front; time-discontinuous Galerkin steps with a little damping remove them, and round the fronts.',
      source: `The grid and the load of ${PAPERS.guoWuZhao}, with 45 cells in each layer and eight times its damping. Its units are read as SI.`,
      ...threeLayers([0.1, 0.1, 0.1]),
      front: { kind: 'flux', value: 100, formula: 'value*(exp(-max(t - 0.005, 0)/0.1) - exp(-t/0.1))' },
      duration: 0.26,
      models: [
        paperScheme('newmark', 'Newmark'),
        { ...paperScheme('time-galerkin', 'Galerkin'), damping: 4e-4 },
      ],
      tolerance: 0.25,
      view: { probes: [0.06], mapField: 'stress' },
    },
  },
  {
    name: 'plane-strain',
    pictureTime: 0.1,
    case: {
      ...film,
      title: 'Waves in plane strain',
      note: 'The load covers only part of the face, so the layers shear as well as stretch, and the surface moves sideways.',
      source: `After the two-dimensional case of ${PAPERS.guoWuZhao}, which does not state its load or shear moduli. Its units are read as SI.`,
      ...threeLayers([0.1, 0.2, 0.3]),
      front: smoothLoad,
      spot: { kind: 'strip', extent: 0.25, profile: '(1 + cos(pi*y/extent))/2' },
      duration: 0.24,
      models: [{ kind: 'thermoelastic' }],
      tolerance: 5e-3,
      view: { probes: [0.06], history: 'stress', mapField: 'stress' },
    },
  },
];
