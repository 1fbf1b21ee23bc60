import { extent, linearSpace, sum } from '../../../numerics/arrays';
import { thermalFrequency } from '../../phonons/statistics';
import { densityOfStates, sumOverModes, thermodynamics, type MeshModes } from '../properties/spectrum';
import { modeVariance } from '../properties/thermalMotion';
import { volumeOf, type Cell } from '../structure/cell';
import type { Density, Thermal } from '../run';
import { TERAHERTZ } from '../units';

const BINS = 400;

export function densityOf(modes: MeshModes, asked?: readonly number[]): Density {
  const [low, high] = extent(modes.frequencies);
  const from = Math.min(0, 1.03 * low);
  const step = (1.03 * high - from || 1) / BINS;
  const single = asked?.map((frequency) => densityOfStates(modes, frequency / TERAHERTZ, 1, 1));
  const [total, ...parts] = (
    single
      ? single[0].map((_, n) => single.map((own) => own[n][0]))
      : densityOfStates(modes, from, step, BINS + 1)
  ).map((values) => Array.from(values, (value) => value / TERAHERTZ));
  return {
    frequencies: asked ? [...asked] : total.map((_, bin) => (from + bin * step) * TERAHERTZ),
    total,
    elements: Object.fromEntries([...modes.shares.keys()].map((element, n) => [element, parts[n]])),
  };
}

/** From zero to past the case's temperature, and to where the stiffest mode is awake. */
export function thermalOf(modes: MeshModes, temperature: number): Thermal {
  const awake = (extent(modes.frequencies)[1] * TERAHERTZ) / thermalFrequency(1);
  const end = Number(Math.max(1.1 * temperature, 1.2 * awake, 1).toPrecision(2));
  const temperatures = linearSpace(0, 1, 40).map((share) => end * share ** 1.6);
  const states = temperatures.map((at) => thermodynamics(modes, at));
  return {
    temperatures,
    heatCapacity: states.map(({ heatCapacity }) => heatCapacity),
    entropy: states.map(({ entropy }) => entropy),
    freeEnergy: states.map(({ freeEnergy }) => freeEnergy),
  };
}

export function meshScalars(modes: MeshModes, temperature: number) {
  return {
    ...thermodynamics(modes, temperature),
    meanFrequency: sumOverModes(modes, (frequency) => frequency) / modes.bands,
    meanSquareFrequency: sumOverModes(modes, (frequency) => frequency ** 2) / modes.bands,
    meshPoints: modes.mesh.size,
    irreduciblePoints: modes.mesh.irreducible.length,
  };
}

/** The root mean square displacement of an atom of the mean mass, over the atoms' mean spacing: Lindemann's ratio. */
export function lindemannRatio(modes: MeshModes, cell: Cell, temperature: number): number {
  const mass = sum(cell.atoms.map((atom) => atom.mass));
  const square = sumOverModes(modes, (frequency) => modeVariance(frequency / TERAHERTZ, temperature)) / mass;
  return Math.sqrt(square) / Math.cbrt(volumeOf(cell) / cell.atoms.length);
}
