import { jointExtent, nearest, sum } from '../../../numerics/arrays';
import {
  AXES,
  determinant,
  IDENTITY,
  minus,
  norm,
  plus,
  times,
  type Vector,
} from '../../../numerics/vectors';
import { numberOption } from '../../modelEntry';
import { Bonds } from '../constants/bonds';
import { bondsOf } from '../constants/compact';
import type { Crystal } from '../crystal';
import { Dynamics } from '../dynamics';
import { STATIONS } from '../harmonic/solve';
import { chosenMode } from '../measures';
import { bandsAlong, resultAt } from '../properties/bands';
import { isCentre } from '../properties/slopes';
import type { Bands } from '../run';
import { ANGSTROM, ELECTRON_VOLT } from '../units';
import { pressureOf, type State } from './equilibrium';
import { springsOf } from './gaussian';
import { hessianConstants } from './hessian';
import { lineShapeOf, type Probe } from './lineShape';
import { signedRoot } from './matrices';
import { LINE_CHARTS } from './measures';
import type { Scalars } from './results';
import { highestOf } from './selfEnergy';
import type { Solid } from './solid';
import { Scan, UNSTABLE, type Inquiry, type Stage } from './stages';
import { verticesOf, WIDEST_TERM } from './vertices';
import { roundAbove } from './warming';

export const PASCALS = ELECTRON_VOLT / ANGSTROM ** 3;
/** Å. The self-energy's mesh resolves waves so long. */
const MESH_LENGTH = 40;
/** Crystals melt before an atom's root mean square displacement is this share of their spacing. */
const LINDEMANN = 0.16;
const FAR_STRAIN = 0.08;
/** The automatic smearing, as a share of the highest frequency. */
const SMEARING = 0.015;

/** The auxiliary crystal. Its constants keep the range of the potential, and distant charges are summed exactly. */
function auxiliaryDynamics(solid: Solid, { estimate, deformation }: State): Dynamics {
  const { frame } = solid;
  const distant = solid.distantCharges(deformation);
  const { re } = springsOf(frame, estimate.mean.stiffnesses);
  const bonds = new Bonds().addAll(distant.bonds);
  frame.links.forEach(({ from, to, cell }, n) => bonds.add(from, to, cell, re.subarray(9 * n, 9 * n + 9)));
  return new Dynamics(distant.cell, bonds.list, distant.dipoles);
}

function stateScalars(solid: Solid, state: State): Scalars {
  const { frame, crystal } = solid;
  const { gaussian, bath, deformation, sample } = state;
  const atoms = crystal.cell.atoms.length;
  const squares = gaussian.waves.flatMap(({ frequencies, vectors: { size, re, im } }) =>
    Array.from(
      re,
      (real, at) =>
        (real ** 2 + im[at] ** 2) *
        frame.weights[at % size] ** 2 *
        bath.variance(frequencies[Math.floor(at / size)]),
    ),
  );
  return {
    atoms,
    cellVolume: solid.elastic.volume * determinant(deformation) * ANGSTROM ** 3,
    latticeConstant: crystal.scale * Math.cbrt(determinant(deformation)) * ANGSTROM,
    variationalFreeEnergy: (state.freeEnergy * ELECTRON_VOLT) / atoms,
    freeEnergyError: sample && (state.freeEnergyError * ELECTRON_VOLT) / atoms,
    pressure: pressureOf(state) * PASCALS,
    pressureError: sample && (state.stressErrors[0] / Math.sqrt(3)) * PASCALS,
    meanSquareDisplacement: (sum(squares) / (frame.size * frame.points.length)) * ANGSTROM ** 2,
    order: state.released ? solid.orderOf(gaussian.shift) * ANGSTROM : undefined,
  };
}

export function selfEnergyDivisions(crystal: Crystal, given?: number): Vector {
  return given ? AXES.map(() => given) : crystal.divisions(MESH_LENGTH).map((count) => Math.min(count, 24));
}

const meshOf = ([a, b, c]: Vector): Vector[] =>
  Array.from({ length: a * b * c }, (_, n) => [
    (n % a) / a,
    (Math.floor(n / a) % b) / b,
    Math.floor(n / (a * b)) / c,
  ]);

function probeOf(
  { crystal, units }: Solid,
  { entry, wanted, state }: Inquiry,
  { distances, q }: Bands,
): Probe {
  const { along, band } = chosenMode(crystal.subject);
  const at = nearest(distances, along);
  const own = selfEnergyDivisions(crystal, numberOption(entry, 'divisions'));
  const scales = wanted.sketch ? [0.4] : wanted.charts.includes('smearing') ? [1, 0.7, 0.45] : [1];
  const beside = distances[at + 1] > distances[at] ? at + 1 : at - 1;
  return {
    // Among charges, the modes at Γ depend on the side from which it is reached.
    q: isCentre(q[at]) && state.system.background ? plus(q[at], minus(q[beside], q[at]), 0.01) : q[at],
    band,
    meshes: scales.map((scale) => meshOf(own.map((count) => Math.ceil(scale * count)))),
    smearing: numberOption(entry, 'smearing') ?? SMEARING * highestOf(state.gaussian) * units.frequency,
    frequencies: wanted.frequencies,
    unit: units.frequency,
  };
}

/** What follows the minimisation of a crystal: its bands at once, then the slower parts. */
export function* solidStages(solid: Solid, inquiry: Inquiry): Stage {
  const { crystal, frame, units } = solid;
  const { state, wanted, findings, entry } = inquiry;
  const { scalars, warnings } = findings;
  const shows = (...names: string[]) => wanted.charts.some((name) => names.includes(name));
  const dynamics = auxiliaryDynamics(solid, state);
  yield;
  const path = crystal.path(wanted.sketch ? 60 : STATIONS);
  const bands = (findings.bands = yield* bandsAlong(dynamics, path, shows('speeds')));
  const [lowestFrequency, highestFrequency] = jointExtent(bands.frequencies);
  Object.assign(scalars, stateScalars(solid, state), { lowestFrequency, highestFrequency });
  const strains = solid.elastic.strains(state.released);
  findings.relaxed = {
    vectors: dynamics.cell.vectors.map((vector) => times(vector, ANGSTROM)),
    shifts: crystal.cell.atoms.map((_, n) => AXES.map((k) => state.gaussian.shift[3 * n + k] * ANGSTROM)),
    stress: AXES.map((a) =>
      AXES.map((b) => PASCALS * sum(strains.map((strain, k) => strain[a][b] * state.stresses[k]))),
    ),
  };
  if (wanted.points !== undefined)
    findings.points = crystal.points(wanted.points, '--q').map((point) => resultAt(dynamics, point));
  const { meanSquareDisplacement = 0, cellVolume = 0 } = scalars;
  const narrow = frame.widths.every((width) => width <= WIDEST_TERM);
  warnings.push(
    ...[
      state.spreads.some(({ axes, width }) => axes.length < width) &&
        'The supercell is so thin that atoms pull on their own images, which move with them. Enlarge it.',
      lowestFrequency < -0.01 * highestFrequency &&
        'Some waves that do not fit the supercell are unstable, and are drawn as negative. Enlarge the supercell.',
      Math.sqrt(3 * meanSquareDisplacement) > LINDEMANN * Math.cbrt(cellVolume / crystal.cell.atoms.length) &&
        'The atoms swing so widely that a real crystal would have melted. Here each keeps the neighbours that it has at rest.',
      state.deformation.some((row, a) => norm(minus(row, IDENTITY[a])) > FAR_STRAIN) &&
        'The cell has relaxed far from the one that was given, in which each atom’s neighbours were chosen. Give one nearer to the result.',
      crystal.subject.defect && 'This model leaves the defect out.',
      !narrow &&
        `With more than ${WIDEST_TERM / 3} bonds on an atom, the Hessian and the spectrum are left out.`,
    ].filter((warning) => typeof warning === 'string'),
  );
  const hessian = narrow && !wanted.sketch ? inquiry.hessian : 'none';
  const scan = new Scan(
    { ...inquiry, hessian: shows('softening') || state.released ? hessian : 'none' },
    numberOption(entry, 'hottest') ?? roundAbove(Math.max(1.2 * state.temperature, 70)),
    wanted.sketch ? 4 : state.sample ? 8 : 16,
    state.released,
  );
  if (shows('warming', 'softening')) scan.recall();
  yield true;

  const spectral = narrow && shows(...LINE_CHARTS);
  const third = spectral || hessian !== 'none' ? yield* verticesOf(state, 3) : [];
  if (spectral) {
    const found = yield* lineShapeOf(state, third, probeOf(solid, inquiry, bands));
    findings.lineShape = found.lineShape;
    Object.assign(scalars, found.scalars);
    yield true;
  }
  if (hessian !== 'none') {
    const fourth = hessian === 'full' ? yield* verticesOf(state, 4) : undefined;
    const { constants, lowest } = yield* hessianConstants(state, { third, fourth }, state.system.operations);
    const bonds = new Bonds().addAll(dynamics.bonds).addAll(bondsOf(frame.supercell, constants)).list;
    const { frequencies } = yield* bandsAlong(
      new Dynamics(dynamics.cell, bonds, dynamics.dipoles),
      path,
      false,
    );
    findings.bands = { ...bands, hessian: frequencies };
    scalars.hessianFrequency = signedRoot(lowest) * units.frequency;
    if (lowest < 0)
      warnings.push(
        `${UNSTABLE} To follow it, release the symmetry, in a primitive cell that the mode repeats in.`,
      );
    yield true;
  }
  if (shows('warming', 'softening')) yield* scan.run();
}
