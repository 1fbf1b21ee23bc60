import { PAPERS } from '../../papers';
import type { DeviceModel } from '../model';
import { SPECTRAL } from './phonons';

export const membrane: DeviceModel = {
  kind: 'membrane',
  title: 'Porous membrane',
  equations: [
    String.raw`\mathbf F\cdot\nabla T_{\mathbf F} + T_{\mathbf F} = T_L,\quad \mathbf F = \mathbf v\,\tau`,
    String.raw`\sum \frac{C}{\tau}\bigl(T_{\mathbf F} - T_L\bigr) = 0,\quad \mathbf q = \sum C\,\mathbf v\,T_{\mathbf F}`,
  ],
  lookFor:
    'Each mode is cut short by its own amount, which depends on the length and the direction of its flight. The heat runs in the corridors between the pores.',
  source: PAPERS.romano,
  line: 3,
  ...SPECTRAL,
  options: {},
  methods: { interpolated: 'Interpolation in the vector mean free path (Romano)' },
  usualMethod: () => 'interpolated',
};
