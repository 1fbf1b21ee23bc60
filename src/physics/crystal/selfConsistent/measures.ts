import { DIMENSIONS, type Dimension } from '../../../case/units';
import type { MeasureName } from '../../study/reading';
import type { ChartName, CrystalCase } from '../schema';

/* The names of this model's scalars and charts. The page loads this, so it imports no solver. */

const { number, frequency, atomicEnergy, atomicLength, stress, temperature } = DIMENSIONS;

type Named = Record<string, [name: string, dimension: Dimension]>;

const OF_BOTH: Named = {
  lineCentre: ['Centre of the chosen mode’s line', frequency],
  lineShift: ['Its shift from the auxiliary frequency', frequency],
  lineHalfWidth: ['Half-width of that line', frequency],
  lineHalfWidthError: ['How much of that the smearing decides', frequency],
  linePeak: ['Peak of its spectral function', frequency],
  softTemperature: ['The symmetric phase is unstable below', temperature],
  bubbleSoftTemperature: ['By the bubble alone, below', temperature],
  crossingTemperature: ['The free energies cross at', temperature],
  upperTemperature: ['The distorted phase ends at', temperature],
};

const OF_CRYSTALS: Named = {
  variationalFreeEnergy: ['Free energy of an atom', atomicEnergy],
  freeEnergyError: ['Error of that free energy', atomicEnergy],
  latticeConstant: ['Lattice constant, by the volume', atomicLength],
  pressureError: ['Error of the pressure', stress],
  order: ['Distortion of the centroids', atomicLength],
  hessianFrequency: ['Lowest Hessian frequency in the supercell', frequency],
  ...OF_BOTH,
};

const OF_TOYS: Record<string, string> = {
  variationalFreeEnergy: 'Variational free energy',
  freeEnergyError: 'Error of the variational free energy',
  exactFreeEnergy: 'Exact free energy',
  harmonicFreeEnergy: 'Harmonic free energy',
  order: 'Centroid, or distortion',
  exactPosition: 'Exact mean position',
  harmonicPosition: 'Deepest minimum',
  auxiliaryFrequency: 'Auxiliary frequency',
  hessianFrequency: 'Hessian frequency',
  bubbleFrequency: 'Hessian frequency, by the bubble alone',
  poleFrequency: 'Lowest pole of the Green function',
  exactGap: 'Exact E₁ − E₀',
  curvature: 'Curvature of the free energy',
  bubbleCurvature: 'Curvature, by the bubble alone',
  stiffness: 'Auxiliary spring of the first bond',
  ...Object.fromEntries(Object.entries(OF_BOTH).map(([key, [name]]) => [key, name])),
};

/** A teaching model's results are in reduced units, so they have names of their own. */
export const reducedName = (name: string): string =>
  Object.hasOwn(OF_TOYS, name) ? `reduced${name[0].toUpperCase()}${name.slice(1)}` : name;

type Scalars = Record<string, MeasureName & { listed: boolean }>;

export const TOY_SCALARS: Scalars = Object.fromEntries(
  Object.entries(OF_TOYS).map(([key, name]) => [reducedName(key), { name, dimension: number, listed: true }]),
);

export const SELF_CONSISTENT_SCALARS: Scalars = {
  ...Object.fromEntries(
    Object.entries(OF_CRYSTALS).map(([key, [name, dimension]]) => [key, { name, dimension, listed: true }]),
  ),
  ...TOY_SCALARS,
  populations: { name: 'Populations drawn', dimension: number, listed: true },
};

/** The scalars that are found only for a chart. */
export const SELF_CONSISTENT_NEEDS: [RegExp, ChartName][] = [
  [/^line(Centre|Shift|HalfWidth|Peak)/, 'lineshape'],
  [/(soft|crossing|upper)Temperature$/i, 'softening'],
];

/** The charts of the chosen mode, which a crystal solves anew for each. */
export const LINE_CHARTS: readonly ChartName[] = ['lineshape', 'selfenergy', 'smearing'];

/** The most telling first. */
export function selfConsistentCharts({ toy, cell, models }: CrystalCase): ChartName[] {
  if (toy)
    return toy.kind === 'ring'
      ? ['landscape', 'warming', 'softening', 'lineshape', 'selfenergy', 'smearing', 'trace', 'steps']
      : ['well', 'landscape', 'softening', 'trace', 'steps'];
  return cell && models.some(({ kind }) => kind === 'self-consistent')
    ? ['lineshape', 'trace', 'selfenergy', 'steps', 'smearing', 'warming', 'softening']
    : [];
}
