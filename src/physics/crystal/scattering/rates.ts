import { PLANCK } from '../../phonons/statistics';
import type { Cell } from '../structure/cell';
import { AMU, ANGSTROM, ELECTRON_VOLT, TERAHERTZ } from '../units';
import type { DeltaRule } from './deltas';
import { shareAmong, type MeshPhonons } from './meshPhonons';
import type { Triplets } from './triplets';

type Work<Result> = Generator<void, Result, void>;

/** πħ/8, and the units of |V|²·δ(ω)/(ω·ω′·ω″) where frequencies are in THz. */
const GOLDEN_RULE =
  ((PLANCK / 16) * (ELECTRON_VOLT / ANGSTROM ** 3 / AMU ** 1.5) ** 2) / (2 * Math.PI * TERAHERTZ) ** 4;

/** The rates 1/τ of one point's modes are linear in the occupations of all others, so these serve at any temperature. In 1/s. */
export interface Collisions {
  /** For each band: its decay in an empty crystal. */
  spontaneous: Float64Array;
  /** What one phonon in each mode of a star adds, as [band × irreducible point × band′]. */
  stimulated: Float64Array;
}

/** 1/τ = (πħ/8N)·Σ |V|²/(ω·ω′·ω″)·[(1 + n′ + n″)·δ(ω − ω′ − ω″) + 2(n′ − n″)·δ(ω + ω′ − ω″)], Togo's Eq. 111. */
export function* collisionsOf(
  { mesh, bands, frequencies, degenerate }: MeshPhonons,
  first: number,
  { thirds, stars, exchanged }: Triplets,
  strengths: Float64Array,
  rule: DeltaRule,
): Work<Collisions> {
  const modes = mesh.irreducible.length * bands;
  const levels = frequencies.slice(first * bands, (first + 1) * bands);
  const [spontaneous, stimulated] = [new Float64Array(bands), new Float64Array(bands * modes)];
  const [values, weights] = [new Float64Array(mesh.size), new Float64Array(mesh.size * bands)];
  function add(second: number, third: number, decays: boolean): void {
    for (let point = 0; point < values.length; point++)
      values[point] =
        frequencies[thirds[point] * bands + third] + (decays ? 1 : -1) * frequencies[point * bands + second];
    if (!rule(values, levels, weights)) return;
    // A decay into two bands is met once, and stands for both of their orders.
    const factor = GOLDEN_RULE * (decays && second === third ? 1 : 2);
    for (let point = 0, at = 0; point < values.length; point++)
      for (let band = 0; band < bands; band++, at++) {
        if (weights[at] === 0) continue;
        const pair = exchanged[point] ? third * bands + second : second * bands + third;
        const rate = factor * weights[at] * strengths[(stars[point] * bands + band) * bands * bands + pair];
        weights[at] = 0;
        // On a coarse mesh a corner may have ν″ below ν′. It would add a negative rate.
        if (values[point] < 0) continue;
        if (decays) spontaneous[band] += rate;
        stimulated[band * modes + mesh.stars[point] * bands + second] += rate;
        stimulated[band * modes + mesh.stars[thirds[point]] * bands + third] += decays ? rate : -rate;
      }
  }
  for (let second = 0; second < bands; second++) {
    for (let third = 0; third < bands; third++) {
      if (third >= second) add(second, third, true);
      add(second, third, false);
    }
    yield;
  }
  shareAmong(degenerate[mesh.stars[first]], spontaneous, bands, 1);
  shareAmong(degenerate[mesh.stars[first]], stimulated, bands, modes);
  return { spontaneous, stimulated };
}

/** Tamura's 1/τ = (π/2N)·ω²·Σ δ(ω − ω′)·Σᵢ gᵢ·|Wᵢ*·Wᵢ′|², for a mass variance gᵢ of 1, as [band × atom], 1/s. */
export function* disorderRatesOf(
  { mesh, bands, frequencies, amplitudes, degenerate }: MeshPhonons,
  { atoms }: Cell,
  first: number,
  rule: DeltaRule,
): Work<Float64Array> {
  const levels = frequencies.slice(first * bands, (first + 1) * bands);
  const rates = new Float64Array(bands * atoms.length);
  const [values, weights] = [new Float64Array(mesh.size), new Float64Array(mesh.size * bands)];
  const own = amplitudes[first];
  function add(other: number): void {
    for (let point = 0; point < values.length; point++) values[point] = frequencies[point * bands + other];
    if (!rule(values, levels, weights.fill(0))) return;
    for (let at = 0; at < weights.length; at++) {
      if (weights[at] === 0) continue;
      const point = Math.floor(at / bands);
      const band = at % bands;
      const { re, im } = amplitudes[point];
      // The amplitudes hold 1/√(m·ν) each, which is taken out again.
      const scale = Math.PI ** 2 * TERAHERTZ * weights[at] * levels[band] ** 3 * values[point];
      for (let atom = 0, a = band * bands, b = other * bands; atom < atoms.length; atom++) {
        let overlapRe = 0;
        let overlapIm = 0;
        for (let k = 0; k < 3; k++, a++, b++) {
          overlapRe += own.re[a] * re[b] + own.im[a] * im[b];
          overlapIm += own.re[a] * im[b] - own.im[a] * re[b];
        }
        rates[band * atoms.length + atom] +=
          scale * atoms[atom].mass ** 2 * (overlapRe ** 2 + overlapIm ** 2);
      }
    }
  }
  for (let other = 0; other < bands; other++) {
    add(other);
    yield;
  }
  shareAmong(degenerate[mesh.stars[first]], rates, bands, atoms.length);
  return rates;
}
