import { formatNumber, formatPercent } from '../../../case/display';
import { extent } from '../../../numerics/arrays';
import { eigenOf } from '../../../numerics/hermitian';
import { combined, inner, minus, norm, plus, times } from '../../../numerics/vectors';
import { differentiated } from '../constants/analytic';
import type { Bond } from '../constants/bonds';
import type { Springs } from '../constants/springs';
import type { Crystal } from '../crystal';
import type { Dynamics } from '../dynamics';
import { fieldOf } from '../forces/field';
import { termsOf } from '../forces/terms';
import type { Constant, FrozenWave } from '../run';
import { volumeOf, type Cell } from '../structure/cell';
import { ANGSTROM, ELECTRON_VOLT, ROOT_TO_THZ, TERAHERTZ } from '../units';

/* What a run says of its force constants, beside the phonons that they give. */

const largestSize = (values: Float64Array): number => extent(values.map(Math.abs))[1];

export const STIFFNESS = ELECTRON_VOLT / ANGSTROM ** 2;

const vectorOf = ({ atoms, vectors }: Cell, { from, to, cell }: Bond) =>
  combined(vectors, plus(minus(atoms[to].position, atoms[from].position), cell));

/** The nearest first. With the dipole correction, they are what is left beside it. */
export const constantsOf = ({ cell, bonds }: Dynamics): Constant[] =>
  bonds
    .map((bond) => ({
      from: bond.from + 1,
      to: bond.to + 1,
      vector: times(vectorOf(cell, bond), ANGSTROM),
      block: Array.from(bond.block, (value) => value * STIFFNESS),
    }))
    .toSorted((a, b) => norm(a.vector) - norm(b.vector));

export function frozenWavesOf({ atoms }: Cell, { samples }: NonNullable<Springs['frozen']>): FrozenWave[] {
  return samples.map(({ label, k, cells, constants: { size, re, im } }) => {
    const atom = (row: number) => atoms[Math.floor(row / 3)];
    const entries = (of: (at: number, angle: number) => number) =>
      Array.from({ length: size }, (_row, i) =>
        Array.from(
          { length: size },
          (_, j) =>
            STIFFNESS * of(i * size + j, 2 * Math.PI * inner(k, minus(atom(i).position, atom(j).position))),
        ),
      );
    const weighted = (value: number, at: number) =>
      value / Math.sqrt(atom(Math.floor(at / size)).mass * atom(at % size).mass);
    const { values } = eigenOf({ size, re: re.map(weighted), im: im.map(weighted) }, false);
    return {
      label,
      q: k,
      cells,
      real: entries((at, angle) => re[at] * Math.cos(angle) - im[at] * Math.sin(angle)),
      imaginary: entries((at, angle) => re[at] * Math.sin(angle) + im[at] * Math.cos(angle)),
      frequencies: Array.from(
        values,
        (value) => Math.sign(value) * Math.sqrt(Math.abs(value)) * ROOT_TO_THZ * TERAHERTZ,
      ),
    };
  });
}

/** Of a potential's crystal at rest: the energy of an atom, J; the pressure, Pa; and the largest force on an atom, eV/Å. */
export function staticsOf({ subject: { potential }, cell }: Crystal) {
  if (!potential) return undefined;
  const strain = 1e-5;
  const [smaller, own, larger] = [1 - strain, 1, 1 + strain].map((stretch) => {
    const forces = new Float64Array(3 * cell.atoms.length);
    return { energy: fieldOf(potential, cell, stretch)(forces.slice(), forces), forces };
  });
  return {
    staticEnergy: (own.energy * ELECTRON_VOLT) / cell.atoms.length,
    pressure:
      ((smaller.energy - larger.energy) * ELECTRON_VOLT) / (6 * strain * volumeOf(cell) * ANGSTROM ** 3),
    force: largestSize(own.forces),
  };
}

/** The ways in which the force constants fall short of the crystal's own. */
export function constantWarnings(
  crystal: Crystal,
  { displaced, frozen, dynamics }: Springs,
  force = 0,
): string[] {
  const { potential } = crystal.subject;
  const outreaching =
    potential &&
    displaced &&
    differentiated(termsOf(potential, crystal.cell)).some(({ from, to, cell, block }) => {
      const nearest = displaced.supercell.nearestCells(from, displaced.supercell.indexOf(to, cell));
      return largestSize(block) > 1e-6 && !nearest.some((image) => norm(minus(image, cell)) === 0);
    });
  return [
    force > 1e-3 &&
      `The atoms are not at rest: one feels ${formatNumber(force, 2)} eV/Å. These are the springs at places that it would leave.`,
    outreaching &&
      'The forces reach beyond half of the supercell, so the bands are exact only for waves that repeat with it. Enlarge the supercell.',
    displaced &&
      displaced.misfit > 0.15 &&
      `Springs with this crystal’s symmetry miss the forces by ${formatPercent(displaced.misfit, 2)}. ${potential ? 'Use a smaller displacement' : 'Check that the forces belong to this cell and this supercell'}.`,
    frozen &&
      frozen.misfit > 0.02 &&
      `The fit misses the frozen waves by ${formatPercent(frozen.misfit, 2)}. More shells would follow them better.`,
    !dynamics.dipoles &&
      crystal.born() &&
      'Without the dipole correction, the longitudinal optical branch falls to the transverse one at Γ.',
  ].filter((warning) => typeof warning === 'string');
}
