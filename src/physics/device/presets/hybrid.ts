import { PAPERS } from '../../papers';
import { black, device, DRIVEN, type DevicePreset } from './parts';

const mirror = { kind: 'specular' } as const;
const diffuse = { kind: 'diffuse' } as const;

const across = (hot: number, cold: number) =>
  ({ ...device, steady: true, left: black(hot), right: black(cold), bottom: mirror, top: mirror }) as const;
const along = { ...device, ...DRIVEN, bottom: diffuse, top: diffuse } as const;

const hybrid = (kind: string) => ({ kind, method: 'hybrid', label: 'Hybrid' });
const monteCarlo = (kind: string) => ({ kind, method: 'monte-carlo', label: 'Monte Carlo' });
const ordinates = (kind: string) => ({ kind, label: 'Ordinates alone' });

const OTHER_SPECTRA = 'It gives no dispersions and only figures, so its numbers are not reproduced';
const TEETH = 'shapes[0].outline.teeth';

export const HYBRID_PRESETS: DevicePreset[] = [
  {
    name: 'hybrid-race',
    case: {
      ...across(301, 299),
      title: 'The hybrid races Monte Carlo',
      note: 'Particles fly only in the middle 10 nm, and ordinates do the rest. Monte Carlo has a rough answer sooner, but the hybrid’s error in the temperature is about a tenth of it.',
      source: `The timing case of ${PAPERS.ran}. ${OTHER_SPECTRA}, nor are its times.`,
      width: '100 nm',
      height: '60 nm',
      material: 'Si',
      models: [hybrid('spectral-boltzmann'), monteCarlo('spectral-boltzmann')],
      tolerance: 0.02,
      view: { cut: { along: 'x', at: '30 nm' }, charts: ['map', 'errors', 'cut'], sliders: ['size'] },
    },
  },
  {
    name: 'hybrid-bilayer',
    case: {
      ...across(303, 297),
      title: 'Particles at the interface of germanium and silicon',
      note: 'Many of silicon’s frequencies have no match in germanium, and turn back. The interface takes over half of the whole fall in temperature, and Fourier’s law knows nothing of it.',
      source: `${PAPERS.ran}. ${OTHER_SPECTRA}.`,
      width: '100 nm',
      height: '60 nm',
      material: 'Ge',
      shapes: [
        {
          kind: 'region',
          material: 'Si',
          outline: { kind: 'rectangle', x: '75 nm', y: '30 nm', width: '50 nm', height: '60 nm' },
        },
      ],
      models: [
        { kind: 'fourier', bulk: 'spectrum' },
        { ...hybrid('spectral-boltzmann'), band: '6 nm' },
      ],
      tolerance: 0.02,
      view: { cut: { along: 'x', at: '30 nm' }, charts: ['map', 'cut'], sliders: ['size'] },
    },
  },
  {
    name: 'hybrid-along-a-film',
    case: {
      ...along,
      title: 'Along a film, by three methods',
      note: 'The faces scatter, so less heat flows beside them than in the middle. The hybrid’s particles fill only the middle, and their flux joins that of the ordinates on both sides.',
      source: `${PAPERS.ran}, with gray phonons in place of its spectrum.`,
      width: '60 nm',
      height: '60 nm',
      material: 'Si',
      models: [hybrid('boltzmann'), monteCarlo('boltzmann'), ordinates('boltzmann')],
      tolerance: 0.01,
      view: {
        field: 'heatFluxX',
        cutField: 'heatFluxX',
        cut: { along: 'y', at: '20 nm' },
        charts: ['map', 'cut', 'errors'],
        sliders: ['size'],
      },
    },
  },
  {
    name: 'hybrid-teeth',
    case: {
      ...along,
      title: 'Particles among the teeth',
      note: 'The band of particles holds all the teeth, and ordinates carry the heat in the smooth strips beside it. Teeth 28 nm high leave a third of the flat film’s conductivity.',
      source: `${PAPERS.ran}, with gray phonons. ${OTHER_SPECTRA}; its trends are.`,
      width: '32 nm',
      height: '40 nm',
      material: 'Ge',
      shapes: [
        {
          kind: 'region',
          material: 'Si',
          outline: { kind: 'layer', y: '20 nm', teeth: '10 nm', period: '16 nm' },
        },
      ],
      models: [hybrid('boltzmann'), ordinates('boltzmann')],
      tolerance: 0.02,
      view: {
        field: 'heatFlux',
        cutField: 'heatFluxX',
        cut: { along: 'y', at: '8 nm' },
        sliders: [TEETH, 'shapes[0].outline.period'],
      },
      sweep: { vary: TEETH, from: '0 nm', to: '28 nm', count: 5, measure: 'conductivity' },
    },
  },
];
