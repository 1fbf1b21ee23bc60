import { PAPERS } from '../../papers';
import { PATHS, unitSlab } from './hydrodynamics';
import { film, heldAt, mirror, type FilmPreset } from './parts';

const racer = (kind: string, label: string, method?: string) => ({ kind, label, ...(method && { method }) });

export const PHONON_SCHEME_PRESETS: readonly FilmPreset[] = [
  {
    name: 'method-race',
    case: {
      ...film,
      title: 'A race to the steady state',
      note: 'A plain sweep moves heat one free path, so a slab of 100 takes thousands. Synthetic schemes correct the whole slab at once.',
      source: `${PAPERS.liuWu}; ${PAPERS.zhangChenGuo}. Their schemes run here on cubic elements, so the counts differ from theirs.`,
      ...unitSlab(0.01, 1e5),
      models: [
        racer('boltzmann', 'FilmHeat’s default'),
        racer('boltzmann', 'Liu and Wu', 'general-synthetic'),
        racer('boltzmann', 'Zhang, Chen and Guo', 'implicit-kinetic'),
        racer('boltzmann', 'Plain', 'source-iteration'),
      ],
      view: { probes: ['0.1 um'], charts: ['race', 'temperature'], sliders: [PATHS[0]] },
      sweep: { vary: PATHS[0], from: '10 nm', to: '10 um', count: 7, scale: 'log', measure: 'decayRate' },
    },
  },
  {
    name: 'silicon-race',
    case: {
      ...film,
      title: 'The race in spectral silicon',
      note: 'With 55 bands a sweep is dear, so the plain method shares each one between two workers. It still needs hundreds where the default needs a handful.',
      source: `${PAPERS.zhangChenGuo}, table 1, with a looser stop.`,
      layers: [{ material: 'Si', thickness: '1 um' }],
      steady: 'across',
      front: heldAt(301),
      back: heldAt(300),
      models: [
        racer('spectral-boltzmann', 'FilmHeat’s default'),
        racer('spectral-boltzmann', 'Zhang, Chen and Guo', 'implicit-kinetic'),
        { ...racer('spectral-boltzmann', 'Plain', 'source-iteration'), workers: 2 },
      ],
      view: { probes: ['0.1 um'], charts: ['race', 'temperature'] },
    },
  },
  {
    name: 'dugks-and-rivals',
    case: {
      ...film,
      title: 'A scheme that conducts by itself',
      note: 'A grating on cells that are ten free paths wide. DUGKS keeps the true decay. Second-order upwinding nearly does, with ten times the steps. First-order upwinding adds a false conductivity of C·v·Δx/4, and wipes the grating out; its error is most of the signal.',
      source: `${PAPERS.guoXu}, appendix B.`,
      layers: [{ material: 'Si', thickness: '4.18 um', formulas: { initial: 'T0 + cos(pi*x/4.18e-6)' } }],
      front: mirror,
      back: mirror,
      duration: '10 ns',
      models: [
        racer('boltzmann', 'Converged'),
        { ...racer('boltzmann', 'DUGKS', 'dugks'), cells: 10 },
        { ...racer('boltzmann', 'Second-order upwind', 'upwind'), cells: 10 },
        { ...racer('boltzmann', 'First-order upwind', 'implicit-step'), cells: 10, steps: 100 },
      ],
      tolerance: 0.01,
      view: { fronts: false, charts: ['temperature', 'history'] },
    },
    fails: ['Second-order upwind', 'First-order upwind'],
  },
  {
    name: 'two-stream-lattice',
    pictureTime: 2e-11,
    case: {
      ...film,
      title: 'Two streams for all directions',
      note: 'The simplest lattice sends phonons straight to the left and right, so a wall step makes one sharp front. Halving their speed gets the ballistic flux right, and shortening their path gets the diffusive one too.',
      source: `${PAPERS.nabovati}. Its speed of v/2 alone gives three quarters of the bulk’s conductivity.`,
      layers: [{ material: 'Si', thickness: '100 nm' }],
      front: heldAt(301),
      back: heldAt(300),
      duration: '150 ps',
      models: [
        racer('boltzmann', 'All directions'),
        racer('boltzmann', 'v/2 and 2Λ/3', 'two-stream'),
        { ...racer('boltzmann', 'v/2', 'two-stream'), latticeSpeed: 'half' },
      ],
      tolerance: 5e-3,
      view: { probes: ['40 nm'], fronts: false, charts: ['temperature', 'history', 'flux', 'overview'] },
    },
  },
];
