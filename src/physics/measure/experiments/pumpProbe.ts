import { DIMENSIONS } from '../../../case/units';
import type { ExperimentKind } from '../experiment';
import { DELAY_AXIS } from './thermoreflectance';

const { length, time, number, temperatureDifference } = DIMENSIONS;

export const pumpProbe: ExperimentKind = {
  kind: 'pump-probe',
  title: 'Pump and probe',
  about:
    'One pulse heats the stack, and a delayed probe reads the rise in its temperature. Any model of the film lab can predict it. Delays count from the peak of the first pulse.',
  axis: { ...DELAY_AXIS, range: [-1e9, 1e9], slider: [1e-13, 1e-9], log: false },
  quantities: { rise: { name: 'Rise', dimension: temperatureDifference, arbitrary: true, heading: /./ } },
  inputs: {
    depth: {
      name: 'Depth of the probe',
      symbol: 'x',
      dimension: length,
      range: [0, 1e7],
      slider: [0, 1e-6],
      usual: 0,
    },
    latticeShare: {
      name: 'The lattice’s share of the signal',
      symbol: 's',
      dimension: number,
      range: [0, 1],
      slider: [0, 1],
      usual: 0,
    },
    zeroDelay: {
      name: 'Delay at the pulse’s peak',
      symbol: 't_0',
      dimension: time,
      range: [-1e9, 1e9],
      slider: [-1e-12, 1e-12],
      usual: 0,
    },
  },
  choices: {},
  usualRange: ({ pulses: [first] }) => [0, 50 * (first?.fwhm ?? 2e-12)],
};
