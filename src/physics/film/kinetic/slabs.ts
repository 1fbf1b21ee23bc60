import { InputError } from '../../../case/inputError';
import { clamp } from '../../../numerics/arrays';
import type { Specularities } from '../../phonons/inPlane';
import { canMeet, mismatchLinks } from '../../phonons/interfaces';
import { channelConductances, grayEquivalent, graySpectrum, type Spectrum } from '../../phonons/spectrum';
import { numberOption, type ModelEntry } from '../../modelEntry';
import { refuseJumpFaces, specularityOf, type FilmProblem } from '../problem';
import { allBands, type Carriers } from './carriers';

/** Bands that leave a diffuse wall at one temperature. */
export interface Port {
  /** Their C·v/4. */
  conductance: number;
  electrons: boolean;
  frequency?: number;
}

/** Layers between two walls. More than one only across transparent interfaces. */
export interface Slab {
  layers: number[];
  /** By layer. */
  carriers: Carriers[];
  /** The phonons' channels, then the electrons'. */
  ports: Port[];
  specularities: Specularities;
  /** It stands for a layer that obeys Fourier's law. */
  diffusive: boolean;
  /** To the ports of the next slab. */
  links: { ports: [number, number]; conductance: number }[];
}

/**
 * Fourier's law, as the limit of gray carriers that keep their conductivity while they grow faster and their path
 * shorter. Their lag and their jumps fall by this factor, unless the layer is so thick that rounding would take over.
 */
const SHRINK = 1e-4;

function diffusing(own: Carriers, thickness: number): Carriers {
  const { heatCapacity, groupVelocity, meanFreePath } = grayEquivalent(own.phonons.bands);
  const shrink = clamp((1e-9 * thickness) / meanFreePath, SHRINK * Math.min(1, thickness / meanFreePath), 1);
  return {
    ...own,
    phonons: graySpectrum({
      heatCapacity,
      groupVelocity: groupVelocity / shrink,
      meanFreePath: meanFreePath * shrink,
    }),
  };
}

const portsOf = (spectrum: Spectrum | undefined, electrons: boolean): Port[] =>
  spectrum
    ? channelConductances(spectrum).map((conductance, i) => ({
        conductance,
        electrons,
        frequency: spectrum.channels[i].frequency,
      }))
    : [];

function areAlike(a: Carriers, b: Carriers): boolean {
  const [mine, theirs] = [a, b].map(allBands);
  return (
    mine.length === theirs.length &&
    !a.electrons === !b.electrons &&
    mine.every(
      (band, i) =>
        band.heatCapacity === theirs[i].heatCapacity && band.groupVelocity === theirs[i].groupVelocity,
    )
  );
}

/** Links come from the true carriers, also where a diffusive stand-in gathers them in one port. */
function linksBetween(
  problem: FilmProblem,
  carriers: readonly Carriers[],
  slabs: [Slab, Slab],
): Slab['links'] {
  const index = slabs[1].layers[0];
  const [front, back] = [carriers[index - 1], carriers[index]];
  const { resistance, electronResistance } = problem.interfaces[index - 1];
  if (!canMeet(front.phonons, back.phonons)) {
    const table = front.phonons.matchedBy === 'row' ? index - 1 : index;
    throw new InputError(
      [...problem.layers[table].medium.pathTo('phonons'), 'bands'],
      'needs a frequency for each band, to match them with those of the layer beside it',
    );
  }
  const ofPhonons = mismatchLinks(front.phonons, back.phonons, resistance).map(
    ({ channels, conductance }): Slab['links'][number] => ({
      ports: [slabs[0].diffusive ? 0 : channels[0], slabs[1].diffusive ? 0 : channels[1]],
      conductance,
    }),
  );
  if (!front.electrons || !back.electrons) return ofPhonons;
  const [{ conductance }] = mismatchLinks(front.electrons, back.electrons, electronResistance);
  return [...ofPhonons, { ports: [slabs[0].ports.length - 1, slabs[1].ports.length - 1], conductance }];
}

export function slabsOf(problem: FilmProblem, entry: ModelEntry, carriers: readonly Carriers[]): Slab[] {
  refuseJumpFaces(problem);
  const { layers, interfaces } = problem;
  const fourierAbove = numberOption(entry, 'fourierAbove') ?? Infinity;
  const slabs: Slab[] = [];
  carriers.forEach((given, i) => {
    const last = slabs.at(-1);
    if (last && interfaces[i - 1].transparent) {
      const { resistance, electronResistance } = interfaces[i - 1];
      if (!areAlike(carriers[i - 1], given) || resistance > 0 || (electronResistance > 0 && given.electrons))
        throw new InputError(
          ['interfaces', i - 1, 'transparent'],
          'needs no resistance, and the same heatCapacity and groupVelocity on both sides; otherwise phonons must scatter there',
        );
      last.layers.push(i);
      last.carriers.push(given);
      return;
    }
    const { thickness, formulas } = layers[i];
    const gray = grayEquivalent(given.phonons.bands);
    const diffusive =
      thickness > fourierAbove * gray.meanFreePath && !interfaces[i]?.transparent && !formulas.meanFreePath;
    const own = diffusive ? diffusing(given, thickness) : given;
    const ports = [...portsOf(own.phonons, false), ...portsOf(own.electrons, true)];
    slabs.push({ layers: [i], carriers: [own], ports, specularities: [0, 0], diffusive, links: [] });
  });
  slabs.forEach((slab, s) => {
    const { groupVelocity } = slab.carriers[0].phonons.bands[0];
    const finish = (side: number) =>
      s === side * (slabs.length - 1) && !slab.diffusive ? specularityOf(problem, side, groupVelocity) : 0;
    slab.specularities = [finish(0), finish(1)];
    if (slabs[s + 1]) slab.links = linksBetween(problem, carriers, [slab, slabs[s + 1]]);
  });
  return slabs;
}
