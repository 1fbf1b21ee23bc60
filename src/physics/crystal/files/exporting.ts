import { pausing, type Job } from '../../../case/job';
import { forceConstantsText } from '../../../formats/phonopy/forces';
import { poscarText, type Structure } from '../../../formats/phonopy/poscar';
import { bandsText, parametersText, type Leg, type Parameters } from '../../../formats/phonopy/write';
import {
  applied,
  combined,
  diagonal,
  inverse,
  minus,
  norm,
  product,
  rounded,
} from '../../../numerics/vectors';
import { foldedInto } from '../constants/compact';
import { springsOf, harmonicRecipe } from '../constants/springs';
import { Crystal } from '../crystal';
import type { Dynamics } from '../dynamics';
import { STATIONS } from '../harmonic/solve';
import type { CrystalCase } from '../schema';
import { reciprocalOf } from '../structure/cell';
import type { ExportName } from './names';
import { positionsIn } from './order';

/** The cell and the supercell as phonopy would build them. Where the supercell is not diagonal, it stands as the cell itself, so that the order of its atoms is certain. */
function parametersOf(crystal: Crystal, dynamics: Dynamics): Parameters {
  const supercell = crystal.supercell();
  const inGiven = product(inverse(crystal.toPrimitive), supercell.columns);
  const isDiagonal = inGiven.every((row, i) =>
    row.every((value, j) => (i === j ? value > 0 : Math.abs(value) < 1e-9)),
  );
  const repeats = isDiagonal ? rounded(inGiven.map((row, i) => row[i])) : [1, 1, 1];
  const cell: Structure = isDiagonal ? crystal.given : supercell.cell;
  const toPrimitive = isDiagonal ? crystal.toPrimitive : supercell.columns;
  const positions = positionsIn(cell, repeats);
  const places = positions.map((position) =>
    supercell.atomAt(applied(toPrimitive, position), 3 * crystal.tolerance),
  );
  const constants = foldedInto(supercell, dynamics);
  const firsts = [...places.keys()].filter(
    (s) => places.findIndex((place) => supercell.atomOf(place) === supercell.atomOf(places[s])) === s,
  );
  const born = dynamics.dipoles && crystal.born();
  return {
    cell,
    supercell: {
      vectors: product(diagonal(repeats), cell.vectors),
      atoms: positions.map((position, s) => ({
        ...crystal.cell.atoms[supercell.atomOf(places[s])],
        position: position.map((part, k) => part / repeats[k]),
      })),
    },
    primitiveMatrix: inverse(toPrimitive),
    supercellMatrix: diagonal(repeats),
    rows: firsts.map((atom) => ({
      atom,
      blocks: places.flatMap((place) => {
        const seen = supercell.indexOf(
          supercell.atomOf(place),
          minus(supercell.cellOf(place), supercell.cellOf(places[atom])),
        );
        const start = 9 * (supercell.atomOf(places[atom]) * supercell.size + seen);
        return [...constants.subarray(start, start + 9)];
      }),
    })),
    born: born && { ...born, charges: firsts.map((s) => born.charges[supercell.atomOf(places[s])]) },
  };
}

function legsOf(crystal: Crystal, dynamics: Dynamics): Leg[] {
  const { stations, corners } = crystal.path(STATIONS);
  const reciprocal = reciprocalOf(crystal.cell);
  const lengths = [...new Set(stations.map(({ direction }) => direction))].map((direction) => ({
    direction,
    length: norm(direction),
  }));
  const total = lengths.reduce((sofar, { length }) => sofar + length, 0);
  const ends = corners
    .slice(1)
    .flatMap((to, i) =>
      !to.jump && norm(combined(reciprocal, minus(to.q, corners[i].q))) > 0 ? [[corners[i], to]] : [],
    );
  return lengths.map(({ direction }, n) => ({
    labels: [ends[n][0].label, ends[n][1].label],
    stations: stations
      .filter((station) => station.direction === direction)
      .map(({ q, distance }) => ({
        q,
        distance: distance * total,
        frequencies: [...dynamics.modesAt(q, direction, false).frequencies],
      })),
  }));
}

/** The text of one of phonopy's files, from the case's first harmonic model. */
export const exportJob = (subject: CrystalCase, name: ExportName): Job<string> => ({
  cost: { seconds: 0.5, bytes: 1e8 },
  *updates() {
    const crystal = new Crystal(subject);
    const { dynamics } = yield* pausing(springsOf(crystal, harmonicRecipe(subject)));
    if (name === 'band.yaml')
      return bandsText(crystal.cell, reciprocalOf(crystal.cell), legsOf(crystal, dynamics));
    const parameters = parametersOf(crystal, dynamics);
    if (name === 'phonopy_params.yaml') return parametersText(parameters);
    return name === 'FORCE_CONSTANTS'
      ? forceConstantsText(parameters.rows)
      : poscarText(name === 'POSCAR' ? parameters.cell : parameters.supercell);
  },
});
