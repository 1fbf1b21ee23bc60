import { DIMENSIONS } from '../../../case/units';
import { count, numberOption, type ModelEntry } from '../../modelEntry';
import { PAPERS } from '../../papers';
import { SWEEP_OPTIONS } from '../../phonons/options';
import type { DeviceModel, Option } from '../model';
import type { DeviceProblem } from '../problem';
import { SPECTRAL } from './phonons';

export const USUAL_SWEEPS = 400;

const stretch = (axis: string): Option => ({
  name: `Stretch of the velocities along ${axis}`,
  symbol: `a_${axis}`,
  dimension: DIMENSIONS.number,
  range: [0.01, 100],
  slider: [0.2, 3],
  usual: 1,
  physical: true,
});

export const stretchOf = (entry: ModelEntry): Record<'x' | 'y', number> => ({
  x: numberOption(entry, 'stretchX') ?? 1,
  y: numberOption(entry, 'stretchY') ?? 1,
});

/** Σ C·v²·τ, with the part of v that lies along the drive, or else along x. */
function bulkConductivity(problem: DeviceProblem, entry: ModelEntry): number {
  const { modes, drive } = problem;
  const axis = drive?.axis ?? 'x';
  const plain = modes
    ? modes[`v${axis}`].reduce((total, v, i) => total + modes.heatCapacity[i] * v * v * modes.lifetime[i], 0)
    : SPECTRAL.bulkConductivity(problem, entry);
  return plain * stretchOf(entry)[axis] ** 2;
}

export const membrane: DeviceModel = {
  kind: 'membrane',
  title: 'Porous membrane',
  equations: [
    String.raw`\mathbf F\cdot\nabla T_{\mathbf F} + T_{\mathbf F} = T_L,\quad \mathbf F = \mathbf v\,\tau`,
    String.raw`\sum \frac{C}{\tau}\bigl(T_{\mathbf F} - T_L\bigr) = 0,\quad \mathbf q = \sum C\,\mathbf v\,T_{\mathbf F}`,
  ],
  lookFor:
    'Each mode is cut short by its own amount, which depends on the length and the direction of its flight. The heat runs in the corridors between the pores.',
  source: PAPERS.romano,
  line: 3,
  ...SPECTRAL,
  bulkConductivity,
  options: {
    stretchX: stretch('x'),
    stretchY: stretch('y'),
    sampledModes: count('Modes sampled from the spectrum', 'N_μ', 1e6, 1e5),
    paths: {
      ...count('Free paths of the grid', 'N_Λ', 200, 60),
      range: [8, 200],
      slider: [16, 60],
      applies: (method) => method !== 'mode-resolved',
    },
    angles: {
      ...count('Directions of the grid, round the circle', 'N_φ', 4096, 384),
      range: [8, 4096],
      slider: [8, 384],
    },
    mostSweeps: {
      ...SWEEP_OPTIONS.mostSweeps,
      usual: USUAL_SWEEPS,
      applies: (method) => method === 'source-iteration',
    },
  },
  methods: {
    interpolated: 'Interpolation in the vector mean free path (Romano)',
    'mode-resolved': 'Each mode on its own',
    'source-iteration': 'Interpolation, with plain source iteration',
  },
  usualMethod: () => 'interpolated',
};
