import { PAPERS } from '../../papers';
import { EXPLICIT_METHODS, EXPLICIT_OPTIONS } from '../explicit/entry';
import type { DeviceModel } from '../model';
import {
  CORRECTION_METHODS,
  ORDINATE_METHODS,
  ORDINATE_OPTIONS,
  RESISTIVE_OPTIONS,
  SPECTRAL_OPTIONS,
} from '../ordinates/entry';
import { PARTICLE_METHODS, PARTICLE_OPTIONS } from '../particles/entry';
import { GRAY, SPECTRAL, WITH_NORMAL_SCATTERING } from './phonons';

export const boltzmann: DeviceModel = {
  kind: 'boltzmann',
  title: 'Boltzmann',
  equations: [
    String.raw`\partial_t f + v\,\mathbf s\cdot\nabla f = \frac{T - f}{\Lambda / v} + \frac{S}{C}`,
    String.raw`T = \langle f\rangle,\quad \mathbf q = C v\,\langle \mathbf s f\rangle`,
  ],
  lookFor:
    'Phonons fly a mean free path before they scatter, so the temperature jumps at walls, pores cast shadows, and a small structure conducts less.',
  source: `${PAPERS.guoXu}; interfaces after ${PAPERS.srinivasan}`,
  line: 5,
  ...GRAY,
  options: { ...ORDINATE_OPTIONS, ...RESISTIVE_OPTIONS, ...EXPLICIT_OPTIONS, ...PARTICLE_OPTIONS },
  methods: { ...ORDINATE_METHODS, ...EXPLICIT_METHODS, ...CORRECTION_METHODS, ...PARTICLE_METHODS },
  usualMethod: (steady) => (steady ? 'discrete-ordinates' : 'dugks'),
};

export const spectralBoltzmann: DeviceModel = {
  kind: 'spectral-boltzmann',
  title: 'Spectral Boltzmann',
  equations: [
    String.raw`\partial_t f_b + v_b\,\mathbf s\cdot\nabla f_b = \frac{T_s - f_b}{\tau_b} + \frac{S}{C}`,
    String.raw`\sum_b \frac{C_b}{\tau_b}\bigl(T_s - \langle f_b\rangle\bigr) = 0,\quad C\,T = \sum_b C_b\langle f_b\rangle`,
  ],
  lookFor:
    'Each frequency has its own mean free path. The long ones carry much of the heat, so pores a micrometre apart still cost far more than Fourier’s law says.',
  source: `${PAPERS.zhangChenGuo}; ${PAPERS.ran}; ${PAPERS.srinivasan}`,
  line: 9,
  ...SPECTRAL,
  options: { ...ORDINATE_OPTIONS, ...RESISTIVE_OPTIONS, ...SPECTRAL_OPTIONS, ...PARTICLE_OPTIONS },
  methods: { ...ORDINATE_METHODS, ...CORRECTION_METHODS, ...PARTICLE_METHODS },
  usualMethod: () => 'discrete-ordinates',
};

export const callaway: DeviceModel = {
  kind: 'callaway',
  title: 'Callaway',
  equations: [
    String.raw`\partial_t f + v\,\mathbf s\cdot\nabla f = \frac{T - f}{\tau_R} + \frac{T + 3\,\mathbf s\cdot\mathbf q/(Cv) - f}{\tau_N} + \frac{S}{C}`,
    String.raw`T = \langle f\rangle,\quad \mathbf q = C v\,\langle \mathbf s f\rangle`,
  ],
  lookFor:
    'Normal collisions keep the flux, so they do not resist. Where they dominate, the inside is nearly flat in temperature, and heat flows like a fluid.',
  source: PAPERS.liuWu,
  line: 10,
  advanced: true,
  ...WITH_NORMAL_SCATTERING,
  options: ORDINATE_OPTIONS,
  methods: ORDINATE_METHODS,
  usualMethod: () => 'discrete-ordinates',
};
