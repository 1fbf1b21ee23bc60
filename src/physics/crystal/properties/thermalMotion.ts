import { Random } from '../../../numerics/random';
import { inner, plus, unit } from '../../../numerics/vectors';
import { PLANCK, thermalFrequency } from '../../phonons/statistics';
import type { Dynamics } from '../dynamics';
import { neighboursOf, shortestDistance } from '../structure/cell';
import type { Supercell } from '../structure/supercell';
import { AMU, ANGSTROM, TERAHERTZ } from '../units';
import { STILL } from './slopes';

/** ⟨Q²⟩ = (ħ/2ω)·(1 + 2n) of a mode, in amu Å². */
export function modeVariance(frequency: number, temperature: number): number {
  const hertz = frequency * TERAHERTZ;
  return (
    PLANCK /
    (8 * Math.PI ** 2 * hertz * AMU * ANGSTROM ** 2) /
    Math.tanh(hertz / (2 * thermalFrequency(temperature)))
  );
}

/** Draws the quantum thermal displacements of a supercell's atoms, three numbers each, in Å. Translations and imaginary modes stay still. */
export function thermalSampler(
  dynamics: Dynamics,
  supercell: Supercell,
  temperature: number,
): (random: Random) => Float64Array {
  const { size: bands, cell } = dynamics;
  const waves = supercell.commensuratePoints().map((q) => {
    const { frequencies, vectors } = dynamics.modesAt(q);
    const angles = Float64Array.from(
      { length: supercell.size },
      (_, s) => 2 * Math.PI * inner(q, supercell.positionOf(s)),
    );
    const spreads = frequencies.map((frequency) =>
      frequency > STILL ? Math.sqrt(modeVariance(frequency, temperature) / supercell.cells) : 0,
    );
    return { vectors, spreads, cosines: angles.map(Math.cos), sines: angles.map(Math.sin) };
  });
  const [re, im] = [new Float64Array(bands), new Float64Array(bands)];
  return (random) => {
    const moves = new Float64Array(3 * supercell.size);
    for (const { vectors, spreads, cosines, sines } of waves) {
      re.fill(0);
      im.fill(0);
      for (let band = 0; band < bands; band++) {
        const real = spreads[band] * random.normal();
        const imaginary = spreads[band] * random.normal();
        for (let i = 0, at = band * bands; i < bands; i++, at++) {
          re[i] += real * vectors.re[at] - imaginary * vectors.im[at];
          im[i] += real * vectors.im[at] + imaginary * vectors.re[at];
        }
      }
      for (let s = 0; s < supercell.size; s++)
        for (let k = 0, from = 3 * supercell.atomOf(s); k < 3; k++)
          moves[3 * s + k] += re[from + k] * cosines[s] - im[from + k] * sines[s];
    }
    return moves.map((move, at) => move / Math.sqrt(cell.atoms[supercell.atomOf(Math.floor(at / 3))].mass));
  };
}

/** Over many draws, in Å²: the mean square of one component of a displacement, and of a nearest pair's stretch along its bond. */
export function thermalSpreads(
  dynamics: Dynamics,
  supercell: Supercell,
  temperature: number,
  draws: number,
  seed: number,
): { single: number; bond: number } {
  const draw = thermalSampler(dynamics, supercell, temperature);
  const random = new Random(seed);
  const neighbours = neighboursOf(dynamics.cell, 1.001 * shortestDistance(dynamics.cell));
  const pairs = Array.from({ length: supercell.size }, (_, s) =>
    neighbours[supercell.atomOf(s)].map(({ atom, cell, vector }) => ({
      from: 3 * s,
      to: 3 * supercell.indexOf(atom, plus(supercell.cellOf(s), cell)),
      along: unit(vector),
    })),
  ).flat();
  let [single, bond] = [0, 0];
  for (let n = 0; n < draws; n++) {
    const moves = draw(random);
    for (const move of moves) single += move * move;
    for (const { from, to, along } of pairs)
      bond +=
        (along[0] * (moves[to] - moves[from]) +
          along[1] * (moves[to + 1] - moves[from + 1]) +
          along[2] * (moves[to + 2] - moves[from + 2])) **
        2;
  }
  return { single: single / (3 * supercell.size * draws), bond: bond / (pairs.length * draws) };
}

/** What the mean square of one component tends to over many draws, in Å², at any temperature. */
export function exactSpread(dynamics: Dynamics, supercell: Supercell): (temperature: number) => number {
  const { size, cell } = dynamics;
  const modes = supercell.commensuratePoints().flatMap((q) => {
    const { frequencies, vectors } = dynamics.modesAt(q);
    return [...frequencies].flatMap((frequency, band) => {
      let lightness = 0;
      for (let i = 0, at = band * size; i < size; i++, at++)
        lightness += (vectors.re[at] ** 2 + vectors.im[at] ** 2) / cell.atoms[Math.floor(i / 3)].mass;
      return frequency > STILL ? { frequency, lightness } : [];
    });
  });
  return (temperature) =>
    modes.reduce(
      (total, { frequency, lightness }) => total + lightness * modeVariance(frequency, temperature),
      0,
    ) /
    (3 * supercell.size);
}
