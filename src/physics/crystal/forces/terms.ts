import { InputError } from '../../../case/inputError';
import { DIMENSIONS } from '../../../case/units';
import { cross, inner, norm, times, unit } from '../../../numerics/vectors';
import { neighboursOf, shortestDistance, volumeOf, type Cell, type Neighbour } from '../structure/cell';
import { ANGSTROM, ELECTRON_VOLT } from '../units';
import { POTENTIALS, type Potential, type PotentialEntry } from './potentials';
import {
  bornMayer,
  lennardJones,
  stillingerWeber,
  tersoff,
  type Constants,
  type SiteEnergy,
} from './siteEnergies';

/** One part of a crystal's energy. Who is a neighbour is settled in the crystal at rest, and stays so as atoms move. */
export interface Term {
  centre: number;
  neighbours: readonly Neighbour[];
  energy: SiteEnergy;
}

/** Atoms up to this many times the shortest distance apart are nearest neighbours. */
const NEAREST = 1.15;
const MOST_NEIGHBOURS = 800;
const MOST_BONDS = 40;

function constantsOf(potential: Potential): Constants {
  const { constants }: PotentialEntry = POTENTIALS[potential.kind];
  const unitOf = (name: string) =>
    constants[name].dimension === DIMENSIONS.atomicEnergy
      ? ELECTRON_VOLT
      : constants[name].dimension === DIMENSIONS.atomicLength
        ? ANGSTROM
        : 1;
  return Object.fromEntries(
    Object.keys(constants).map((name) => [name, Number(potential[name]) / unitOf(name)]),
  );
}

/** Each pair once. */
export const isForward = (centre: number, { atom, cell }: Neighbour): boolean =>
  (atom - centre || cell[0] || cell[1] || cell[2]) > 0;

/**
 * The short-range terms of a potential in any cell.
 * @param stretch scales the cell without changing who is a neighbour @param skin Å: how far beyond a smooth cut-off an atom may start and still come within it
 */
export function termsOf(potential: Potential, cell: Cell, stretch = 1, skin = 0): Term[] {
  const constants = constantsOf(potential);
  function within(reach: number, most: number): Neighbour[][] {
    if ((4.19 * reach ** 3 * cell.atoms.length) / volumeOf(cell) > most)
      throw new InputError(
        'potential',
        `reaches over ${most} neighbours of each atom; shorten its range, or enlarge the cell`,
      );
    return neighboursOf(cell, reach).map((list) =>
      list.map((neighbour) => ({ ...neighbour, vector: times(neighbour.vector, stretch) })),
    );
  }
  const sites = (reach: number, energy: SiteEnergy, most = MOST_BONDS): Term[] =>
    within(reach, most).map((neighbours, centre) => ({ centre, neighbours, energy }));
  const pairs = (
    reach: number,
    energy: SiteEnergy,
    counts: (neighbour: Neighbour) => boolean = () => true,
  ): Term[] =>
    within(reach, MOST_NEIGHBOURS).flatMap((list, centre) =>
      list
        .filter((neighbour) => isForward(centre, neighbour) && counts(neighbour))
        .map((neighbour) => ({ centre, neighbours: [neighbour], energy })),
    );
  const nearest = () => NEAREST * shortestDistance(cell);
  switch (potential.kind) {
    case 'stillinger-weber':
      return sites(
        constants.reach * constants.sigma + skin,
        stillingerWeber(constants),
        skin > 0 ? MOST_NEIGHBOURS : MOST_BONDS,
      );
    case 'tersoff':
      return sites(nearest(), tersoff(constants));
    case 'lennard-jones':
      return pairs(constants.cutoff, lennardJones(constants));
    case 'rigid-ion':
      return pairs(nearest(), bornMayer(constants));
    case 'graphite': {
      const bonded = sites(nearest(), tersoff(constants));
      const [first, second] = bonded[0].neighbours;
      if (!second)
        throw new InputError('potential', 'needs sheets in which each atom has at least two bonds');
      const normal = unit(cross(first.vector, second.vector));
      return [
        ...bonded,
        ...pairs(
          constants.cutoff,
          lennardJones(constants),
          ({ vector }) => Math.abs(inner(vector, normal)) > norm(first.vector) / 2,
        ),
      ];
    }
  }
}

/** The vectors to a term's neighbours, once the atoms have moved. @param moves three numbers for each atom, Å */
export function vectorsOf({ centre, neighbours }: Term, moves?: Float64Array): Float64Array {
  const vectors = new Float64Array(3 * neighbours.length);
  neighbours.forEach(({ atom, vector }, n) => {
    for (let k = 0; k < 3; k++)
      vectors[3 * n + k] = vector[k] + (moves ? moves[3 * atom + k] - moves[3 * centre + k] : 0);
  });
  return vectors;
}
