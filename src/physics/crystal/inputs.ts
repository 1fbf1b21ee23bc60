import type { Input } from '../../case/fields';
import { DIMENSIONS } from '../../case/units';
import { COMMON_INPUTS } from '../inputs';
import { count } from '../modelEntry';
import { AMU, ANGSTROM } from './units';

const { atomicLength, atomicMass, number, temperature } = DIMENSIONS;

export const CRYSTAL_INPUTS = {
  scale: {
    name: 'Lattice constant',
    symbol: 'a',
    dimension: atomicLength,
    range: [0.5 * ANGSTROM, 200 * ANGSTROM],
    slider: [2 * ANGSTROM, 8 * ANGSTROM],
  },
  mass: {
    name: 'Mass',
    symbol: 'm',
    dimension: atomicMass,
    range: [0.1 * AMU, 1e4 * AMU],
    slider: [4 * AMU, 240 * AMU],
  },
  charge: { name: 'Charge', symbol: 'q/e', dimension: number, range: [-10, 10], slider: [-2, 2] },
  symmetryTolerance: {
    name: 'Symmetry tolerance',
    symbol: 'δ',
    dimension: atomicLength,
    range: [1e-7 * ANGSTROM, 0.1 * ANGSTROM],
    slider: [1e-5 * ANGSTROM, 0.1 * ANGSTROM],
  },
  temperature: {
    name: 'Temperature',
    symbol: 'T',
    dimension: temperature,
    range: [0, 1e4],
    slider: [0, 1000],
  },
  divisions: count('Divisions of the mesh', 'N', 100, 40),
  draws: count('Random draws', 'N_d', 1e5, 2000),
  seed: COMMON_INPUTS.seed,
  tolerance: { ...COMMON_INPUTS.tolerance, slider: [1e-4, 1e-1] },
  along: { name: 'Share of the path', symbol: 's', dimension: number, range: [0, 1], slider: [0, 1] },
} as const satisfies Record<string, Input>;

export const CRYSTAL_LIMITS = {
  cellAtoms: 200,
  primitiveAtoms: 60,
  supercellAtoms: 1000,
  defectAtoms: 128,
  meshPoints: 300_000,
  forceSets: 5000,
} as const;
