import { PAPERS } from '../../papers';
import { film, goldOptics, kinds, shortPulse, type FilmPreset } from './parts';

/** The page opens on this one, without loading the others. */
export const OPENING: FilmPreset = {
  name: 'gold-on-chromium',
  pictureTime: 3e-12,
  case: {
    ...film,
    title: 'Gold on chromium',
    note: 'One 100 fs pulse, three laws of heat conduction. Cattaneo holds the heat at the surface and sends it off as a wave; dual-phase-lag spreads it faster than Fourier.',
    source: `Materials and pulse of ${PAPERS.ji}, in layers 50 times thicker than theirs. Their interface rule creates heat and is not used, so their curves are not reproduced.`,
    layers: [
      { material: 'Au', thickness: '50 nm' },
      { material: 'Cr', thickness: '50 nm' },
    ],
    pulses: [shortPulse('13.7 J/m^2')],
    absorption: goldOptics,
    duration: '8 ps',
    models: kinds('fourier', 'cattaneo', 'dpl'),
  },
};
