import { latticePoints } from '../../../numerics/integerLattice';
import { combined, inner, minus, norm, ORIGIN, times, type Vector } from '../../../numerics/vectors';
import { EWALD_REACH } from '../forces/field';
import { placeOf, reciprocalOf, volumeOf, type Cell } from '../structure/cell';
import { COULOMB } from '../units';
import type { Tensor } from './transform';

/**
 * The cubic constants of the part of point charges' energy that Ewald's split leaves to waves. For a pair energy φ,
 * Φ₃(q, q′, q″)ᵢⱼₖ = δᵢⱼ·Tᵢₖ(q″) + δᵢₖ·Tᵢⱼ(q′) + δⱼₖ·Tⱼᵢ(q) − δᵢⱼₖ·Σₗ Tᵢₗ(0), with Tᵢₖ(q) = Σ_R ∇∇∇φ(R + τₖ − τᵢ)·e^{iq·R}.
 */
export class ChargeWaves {
  private readonly reciprocal;
  private readonly waves: Vector[];
  private readonly atRest: Tensor;

  /** @param split Ewald's, 1/Å */
  constructor(
    private readonly cell: Cell,
    private readonly split: number,
  ) {
    this.reciprocal = reciprocalOf(cell).map((row) => times(row, 2 * Math.PI));
    const margin = this.reciprocal.reduce((total, row) => total + norm(row) / 2, 0);
    this.waves = latticePoints(this.reciprocal, 2 * split * EWALD_REACH + margin);
    this.atRest = this.pairSums(ORIGIN);
  }

  /** Tᵢₖ(q) = (qᵢqₖ/ε₀Ω)·Σ (iK)³·e^{−K²/4η²}·e^{iK·(τₖ − τᵢ)}/K² over K = G − q, at 27·(i·atoms + k). @param q within ½ of zero */
  pairSums(q: Vector): Tensor {
    const { cell, split } = this;
    const { atoms } = cell;
    const places = atoms.map((_, atom) => placeOf(cell, atom));
    const [re, im] = [0, 1].map(() => new Float64Array(27 * atoms.length ** 2));
    const strength = (4 * Math.PI * COULOMB) / volumeOf(cell);
    for (const point of this.waves) {
      const wave = combined(this.reciprocal, minus(point, q));
      const square = inner(wave, wave);
      if (square < 1e-18 || square > (2 * split * EWALD_REACH) ** 2) continue;
      const weight = (strength * Math.exp(-square / (4 * split * split))) / square;
      for (let i = 0, at = 0; i < atoms.length; i++)
        for (let k = 0; k < atoms.length; k++) {
          const angle = inner(wave, places[k]) - inner(wave, places[i]);
          const sin = weight * atoms[i].charge * atoms[k].charge * Math.sin(angle);
          const cos = weight * atoms[i].charge * atoms[k].charge * Math.cos(angle);
          for (let a = 0; a < 3; a++)
            for (let b = 0; b < 3; b++)
              for (let c = 0; c < 3; c++, at++) {
                const cube = wave[a] * wave[b] * wave[c];
                re[at] += cube * sin;
                im[at] -= cube * cos;
              }
        }
    }
    return { re, im };
  }

  /** Adds them to a whole tensor. @param sums `pairSums` at q, q′ and q″ */
  addTo({ re, im }: Tensor, [first, second, third]: readonly Tensor[]): void {
    const count = this.cell.atoms.length;
    const size = 3 * count;
    const add = (i: number, j: number, k: number, sums: Tensor, pair: number, sign: number) => {
      for (let a = 0, from = 27 * pair; a < 3; a++)
        for (let b = 0; b < 3; b++)
          for (let c = 0, at = ((3 * i + a) * size + 3 * j + b) * size + 3 * k; c < 3; c++, at++, from++) {
            re[at] += sign * sums.re[from];
            im[at] += sign * sums.im[from];
          }
    };
    for (let twice = 0, pair = 0; twice < count; twice++)
      for (let once = 0; once < count; once++, pair++) {
        add(once, twice, twice, first, pair, 1);
        add(twice, once, twice, second, pair, 1);
        add(twice, twice, once, third, pair, 1);
        add(twice, twice, twice, this.atRest, pair, -1);
      }
  }
}
