import type { ChartName } from '../../../physics/crystal/schema';
import type { ChartSpec } from '../../charts/spec';
import type { Theme } from '../../state/theme';
import { bandsChart, gruneisenChart, speedsChart, unfoldedChart } from './alongPath';
import { SELF_CONSISTENT_CHARTS } from './selfConsistent';
import type { Setting } from './setting';
import { constantsChart, densityChart, spreadChart, thermalChart } from './sums';
import { byFrequencyChart, byPathChart, conductivityChart, lifetimesChart, meshesChart } from './transport';

interface ChartKind {
  /** On its switch. */
  short: string;
  title: string;
  /** Without it, the card is a picture in three dimensions. */
  build?: (setting: Setting, theme: Theme) => ChartSpec | string;
  /** What a click on it looks among, to choose a mode. */
  picks?: 'frequencies' | 'speeds' | 'gruneisen';
}

/** The page and the report both draw these. */
export const CHARTS: Record<ChartName, ChartKind> = {
  bands: { short: 'Bands', title: 'Bands', build: bandsChart, picks: 'frequencies' },
  motion: { short: 'Atoms', title: 'The atoms' },
  unfolded: {
    short: 'Unfolded',
    title: 'Bands with the defect, unfolded',
    build: unfoldedChart,
    picks: 'frequencies',
  },
  conductivity: {
    short: 'Conductivity',
    title: 'Conductivity against temperature',
    build: conductivityChart,
  },
  lifetimes: { short: 'Lifetimes', title: 'Lifetimes of the modes', build: lifetimesChart },
  byPath: { short: 'By path', title: 'Conductivity, summed by free path', build: byPathChart },
  byFrequency: { short: 'By frequency', title: 'Conductivity, summed by frequency', build: byFrequencyChart },
  meshes: { short: 'Meshes', title: 'Convergence with the mesh', build: meshesChart },
  density: { short: 'States', title: 'Density of states, of one primitive cell', build: densityChart },
  thermal: { short: 'Heat', title: 'Thermal properties', build: thermalChart },
  zone: { short: 'Zone', title: 'Brillouin zone' },
  speeds: { short: 'Speeds', title: 'Group speeds', build: speedsChart, picks: 'speeds' },
  gruneisen: { short: 'Grüneisen', title: 'Grüneisen parameters', build: gruneisenChart, picks: 'gruneisen' },
  constants: { short: 'Springs', title: 'Force constants', build: constantsChart },
  spread: { short: 'Jitter', title: 'Mean square displacement along one axis', build: spreadChart },
  ...SELF_CONSISTENT_CHARTS,
};
