import { add, complex, exp, expm1, multiply, scale, type Complex } from '../../../numerics/complex';

/** The periodic state under a wall at exp(iωt) kelvin. Depths are in m. */
export interface Wave {
  /** K. */
  temperature: (x: number) => Complex;
  /** W/m². */
  flux: (x: number) => Complex;
  /** About the most that its phase turns in a metre. */
  waveNumber: number;
}

/** Gray phonons between black walls. */
export interface PhononSlab {
  /** m; Infinity for a half-space. */
  thickness: number;
  /** v, m/s. */
  speed: number;
  /** C·v, W/(m² K). */
  conductance: number;
  /** 1/Λ_R and 1/Λ_N, 1/m. */
  resistive: number;
  normal: number;
}

/** A part of a wave that leaves the front wall as exp(−κx). */
export interface Mode {
  /** κ, 1/m, with a positive real part. */
  decay: Complex;
  temperature: Complex;
  flux: Complex;
}

const TWO = complex(2);

/** 1 − exp(−κd) and 1 + exp(−κd): a mode less and plus its mirror image, which has come d further. */
export function withImage(decay: Complex, distance: number): [less: Complex, plus: Complex] {
  if (distance === Infinity) return [complex(1), complex(1)];
  const change = expm1(scale(decay, -distance));
  return [scale(change, -1), add(TWO, change)];
}

/** The back wall is the front wall's opposite, so T is odd about the middle of a slab, and q is even. */
export function waveOfModes(modes: readonly Mode[], thickness: number, waveNumber: number): Wave {
  const total = (field: 'temperature' | 'flux', x: number): Complex => {
    const near = Math.min(x, thickness - x);
    let found = complex(0);
    for (const mode of modes) {
      const image = withImage(mode.decay, thickness - 2 * near)[field === 'temperature' ? 0 : 1];
      found = add(found, multiply(multiply(mode[field], exp(scale(mode.decay, -near))), image));
    }
    return field === 'temperature' && near < x ? scale(found, -1) : found;
  };
  return { temperature: (x) => total('temperature', x), flux: (x) => total('flux', x), waveNumber };
}

/** That of a ray, of second sound or of diffusion, whichever is the largest. @param omega rad/s */
export function phononWaveNumber(
  { speed, resistive }: Pick<PhononSlab, 'speed' | 'resistive'>,
  omega: number,
): number {
  const flight = omega / speed;
  return Math.sqrt(3 * flight * Math.hypot(flight, resistive));
}
