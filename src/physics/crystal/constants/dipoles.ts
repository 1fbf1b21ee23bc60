import { complexMatrix, type ComplexMatrix } from '../../../numerics/hermitian';
import { latticePoints } from '../../../numerics/integerLattice';
import { erf } from '../../../numerics/special';
import {
  applied,
  AXES,
  combined,
  determinant,
  inner,
  inverse,
  minus,
  norm,
  ORIGIN,
  product,
  rounded,
  times,
  transposed,
  type Matrix,
  type Vector,
} from '../../../numerics/vectors';
import { EWALD_REACH } from '../forces/field';
import { neighboursOf, reciprocalOf, volumeOf, type Cell } from '../structure/cell';
import { COULOMB } from '../units';
import { Bonds, type Bond } from './bonds';

export interface Born {
  /** ε∞ */
  permittivity: Matrix;
  /** For each atom of the primitive cell: [β][α] is ∂(dipole β)/∂u_α, in e. They sum to zero. */
  charges: Matrix[];
}

/** The forces between the dipoles that moving ions make (Gonze and Lee), by Ewald's split into a sum over waves and one over near pairs. */
export class Dipoles {
  /** The near pairs, and what the acoustic sum rule asks of each atom's own block. */
  readonly bonds: Bond[];
  private readonly reciprocal: Matrix;
  private readonly waves: Vector[];
  private readonly split: number;
  /** e^{2πi·G·τ}, as [wave][atom][re, im]. */
  private readonly phases: Float64Array;

  constructor(
    private readonly cell: Cell,
    private readonly born: Born,
  ) {
    const { permittivity } = born;
    const screening = Math.cbrt(determinant(permittivity));
    this.split = (Math.sqrt(Math.PI * screening) / Math.cbrt(volumeOf(cell))) * 0.9;
    this.reciprocal = reciprocalOf(cell).map((row) => times(row, 2 * Math.PI));
    // Row sums bound the largest eigenvalue.
    const [strongest, weakest] = [permittivity, inverse(permittivity)].map((matrix) =>
      Math.max(...matrix.map((row) => Math.abs(row[0]) + Math.abs(row[1]) + Math.abs(row[2]))),
    );
    const margin = this.reciprocal.reduce((total, row) => total + norm(row) / 2, 0);
    this.waves = latticePoints(this.reciprocal, 2 * this.split * EWALD_REACH * Math.sqrt(weakest) + margin);
    this.phases = Float64Array.from(
      this.waves.flatMap((wave) =>
        cell.atoms.flatMap(({ position }) =>
          [Math.cos, Math.sin].map((part) => part(2 * Math.PI * inner(wave, position))),
        ),
      ),
    );
    this.bonds = this.nearBonds((EWALD_REACH * Math.sqrt(strongest)) / this.split);
  }

  /**
   * Adds the sum over waves to a matrix of force constants at q, whose phases hold the atoms' positions.
   * @param direction Cartesian: at Γ, the side from which it is reached. Without one, there is no macroscopic field there
   */
  addWaves({ size, re, im }: ComplexMatrix, q: Vector, direction?: Vector): void {
    const { cell, born, reciprocal, waves, phases } = this;
    const count = cell.atoms.length;
    const home = rounded(q);
    const near = combined(reciprocal, minus(q, home));
    const homePhases = cell.atoms.map(({ position }) => -2 * Math.PI * inner(home, position));
    const [homeCos, homeSin] = [Math.cos, Math.sin].map((part) => homePhases.map(part));
    const strength = (4 * Math.PI * COULOMB) / volumeOf(cell);
    const [poleRe, poleIm] = [new Float64Array(size), new Float64Array(size)];
    // The sum is Hermitian, so only its lower half is taken, as [re, im] by rows.
    const lower = new Float64Array(size * (size + 1));
    const [b0, b1, b2] = reciprocal;
    const [e0, e1, e2] = born.permittivity;
    for (let w = 0; w < waves.length; w++) {
      const g = waves[w];
      let x = near[0] + g[0] * b0[0] + g[1] * b1[0] + g[2] * b2[0];
      let y = near[1] + g[0] * b0[1] + g[1] * b1[1] + g[2] * b2[1];
      let z = near[2] + g[0] * b0[2] + g[1] * b1[2] + g[2] * b2[2];
      const atCentre = x * x + y * y + z * z < 1e-18;
      if (atCentre && !direction) continue;
      if (atCentre && direction) [x, y, z] = direction;
      const screened =
        x * (e0[0] * x + e0[1] * y + e0[2] * z) +
        y * (e1[0] * x + e1[1] * y + e1[2] * z) +
        z * (e2[0] * x + e2[1] * y + e2[2] * z);
      const exponent = atCentre ? 0 : screened / (4 * this.split * this.split);
      if (exponent > EWALD_REACH * EWALD_REACH) continue;
      const weight = (strength * Math.exp(-exponent)) / screened;
      for (let i = 0, at = 2 * w * count; i < count; i++, at += 2) {
        const cos = phases[at] * homeCos[i] - phases[at + 1] * homeSin[i];
        const sin = phases[at] * homeSin[i] + phases[at + 1] * homeCos[i];
        const charge = born.charges[i];
        for (let a = 0; a < 3; a++) {
          const pole = x * charge[0][a] + y * charge[1][a] + z * charge[2][a];
          poleRe[3 * i + a] = pole * cos;
          poleIm[3 * i + a] = pole * sin;
        }
      }
      for (let a = 0, at = 0; a < size; a++) {
        const rowRe = weight * poleRe[a];
        const rowIm = weight * poleIm[a];
        for (let b = 0; b <= a; b++, at += 2) {
          lower[at] += rowRe * poleRe[b] + rowIm * poleIm[b];
          lower[at + 1] += rowIm * poleRe[b] - rowRe * poleIm[b];
        }
      }
    }
    for (let a = 0, at = 0; a < size; a++)
      for (let b = 0; b <= a; b++, at += 2) {
        re[a * size + b] += lower[at];
        im[a * size + b] += lower[at + 1];
        if (b === a) continue;
        re[b * size + a] += lower[at];
        im[b * size + a] -= lower[at + 1];
      }
  }

  /** −Zᵀ·∇∇[erfc(Λ·D)/(D·√det ε)]·Z′, with D² = d·ε⁻¹·d. */
  private nearBonds(reach: number): Bond[] {
    const { cell, split } = this;
    const { permittivity, charges } = this.born;
    const inverted = inverse(permittivity);
    const bonds = new Bonds();
    const scale = (-COULOMB * split ** 3) / Math.sqrt(determinant(permittivity));
    const far = complexMatrix(3 * charges.length);
    this.addWaves(far, ORIGIN);
    neighboursOf(cell, reach).forEach((list, from) => {
      const total = AXES.map((a) =>
        AXES.map((b) =>
          charges.reduce((sum, _, to) => sum + far.re[(3 * from + a) * far.size + 3 * to + b], 0),
        ),
      );
      for (const { atom, cell: where, vector } of list) {
        const slanted = applied(inverted, vector);
        const square = inner(vector, slanted);
        const y = split * Math.sqrt(square);
        if (y > EWALD_REACH) continue;
        const [tail, bell] = [(1 - erf(y)) / y ** 3, (2 * Math.exp(-y * y)) / Math.sqrt(Math.PI)];
        const curvature = AXES.map((a) =>
          AXES.map(
            (b) =>
              ((slanted[a] * slanted[b]) / square) * (3 * tail + bell * (3 / (y * y) + 2)) -
              inverted[a][b] * (tail + bell / (y * y)),
          ),
        );
        const block = product(product(transposed(charges[from]), curvature), charges[atom]).flat();
        bonds.add(from, atom, where, block, scale);
        block.forEach((value, k) => (total[Math.floor(k / 3)][k % 3] += scale * value));
      }
      bonds.relieve(from, total);
    });
    return bonds.list;
  }
}
