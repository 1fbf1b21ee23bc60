import { PAPERS } from '../../papers';
import { film, heldAt, kinds, mirror, type FilmPreset } from './parts';

const across = { steady: 'across', front: heldAt(301), back: heldAt(300) } as const;
const spectral = (label: string, options: object = {}) => ({ kind: 'spectral-boltzmann', label, ...options });
const graySilicon = { heatCapacity: 1.66e6, groupVelocity: 6400, meanFreePath: '40.9 nm' };
const grayOxide = {
  heatCapacity: 1.686e6,
  groupVelocity: 4400,
  meanFreePath: '0.558 nm',
  conductivity: 1.38,
};
const liGold = {
  heatCapacity: 2.5e6,
  electronHeatCapacity: 2.1e4,
  electronConductivity: 313.7,
  electronConductivityLaw: 'constant',
  latticeConductivity: 2.76,
} as const;
const LI_SOURCE = `${PAPERS.li}, which gives no heat capacities or coupling; those are Lo’s. Its results are only figures.`;

export const PHONON_PRESETS: readonly FilmPreset[] = [
  {
    name: 'silicon-across',
    case: {
      ...film,
      title: 'Silicon has no single mean free path',
      note: 'One gray path of 42 nm says that a micrometre of silicon conducts almost like the bulk. The true spectrum loses over a third, since half of the heat travels on paths of half a micrometre or more. Drag the thickness.',
      source: `${PAPERS.zhangChenGuo}.`,
      layers: [{ material: 'Si', thickness: '1 um' }],
      ...across,
      models: kinds('fourier', 'boltzmann', 'spectral-boltzmann'),
      view: { probes: ['0.5 um'] },
    },
  },
  {
    name: 'silicon-along',
    case: {
      ...film,
      title: 'Heat along a silicon film',
      note: 'Rough faces scatter the phonons that run along the film, so the flux sags towards them. Raise their specularity, and the bulk’s conductivity returns.',
      source: `${PAPERS.zhangChenGuo}; Holland’s model after ${PAPERS.srinivasan}.`,
      layers: [{ material: 'Si', thickness: '100 nm' }],
      steady: 'along',
      front: { kind: 'adiabatic', specularity: 0 },
      back: { kind: 'adiabatic', specularity: 0 },
      models: [
        ...kinds('fourier', 'boltzmann', 'spectral-boltzmann'),
        spectral('Holland’s model', { properties: { phonons: 'holland' } }),
      ],
      view: { probes: ['50 nm'] },
    },
  },
  {
    name: 'silicon-cold',
    case: {
      ...film,
      title: 'A crystal that is too small, at 7 mm',
      note: 'At 10 K the phonons that carry most of the heat fly further than this crystal is thick. So its conductivity peaks near 25 K, and below that it falls with the heat capacity, as T³.',
      source: `${PAPERS.zhangChenGuo}, figure 3.`,
      layers: [{ material: 'Si', thickness: '7.16 mm' }],
      steady: 'across',
      initialTemperature: 10,
      front: heldAt(10.1),
      back: heldAt(10),
      models: kinds('spectral-boltzmann'),
      view: { probes: ['3.58 mm'], against: 'temperature' },
    },
  },
  {
    name: 'germanium-on-silicon',
    case: {
      ...film,
      title: 'Where two spectra meet',
      note: 'Germanium has no phonons to match silicon’s highest, so those are reflected. Most of the temperature drop falls at the interface, far more than two gray materials give.',
      source: `After ${PAPERS.ran}, which gives no dispersions, so its figures cannot be checked.`,
      layers: ['Ge', 'Si'].map((material) => ({ material, thickness: '50 nm' })),
      steady: 'across',
      materials: { Si: { phonons: 'silicon-umklapp' } },
      front: heldAt(303),
      back: heldAt(297),
      models: kinds('boltzmann', 'spectral-boltzmann'),
      view: { probes: ['55 nm'] },
    },
  },
  {
    name: 'thin-oxide',
    case: {
      ...film,
      title: 'Two nanometres of oxide',
      note: 'The jumps at the oxide’s two interfaces now rival its own resistance. If frequencies cannot trade heat, less gets through. Thicken the oxide, and Fourier’s law in it becomes good enough.',
      source: `The spectra of ${PAPERS.srinivasan}. Its 2.54 W/(m K) for the oxide is an artefact, and is not reproduced.`,
      materials: { Si: { phonons: 'holland-longitudinal' } },
      layers: [
        { material: 'Si', thickness: '50 nm' },
        { material: 'SiO2', thickness: '2 nm' },
        { material: 'Si', thickness: '100 nm' },
      ],
      ...across,
      models: [
        spectral('Spectral'),
        spectral('Frequencies apart', { scattering: 'separate' }),
        spectral('Fourier in the oxide', { fourierAbove: 3 }),
      ],
      view: { probes: ['45 nm'], charts: ['temperature', 'junctions', 'paths', 'directions'] },
    },
  },
  {
    name: 'hybrid-oxide',
    pictureTime: 3e-11,
    case: {
      ...film,
      title: 'Phonons in silicon, Fourier in the oxide',
      note: 'The silicon settles in a tenth of a nanosecond, and the oxide takes a hundred. The oxide is 448 free paths thick, so the hybrid lies on the full answer.',
      source: `${PAPERS.srinivasan}, with the oxide’s speed corrected.`,
      materials: { Si: graySilicon, SiO2: grayOxide },
      layers: [
        { material: 'Si', thickness: '75 nm' },
        { material: 'SiO2', thickness: '250 nm' },
      ],
      front: heldAt(300.1),
      back: heldAt(300),
      duration: '200 ns',
      models: [...kinds('fourier', 'boltzmann'), { kind: 'boltzmann', label: 'Hybrid', fourierAbove: 100 }],
      tolerance: 5e-3,
      view: { probes: ['60 nm'], timeScale: 'log', fronts: false },
    },
  },
  {
    name: 'spectral-pulse',
    case: {
      ...film,
      title: 'A flash on spectral silicon',
      note: 'Most of the heat sits in slow phonons that stay near the front, and the few fast ones carry little of it in so short a time. The gray model, given the same heat capacity and conductivity, spreads it far too quickly.',
      source: `The spectrum of ${PAPERS.zhangChenGuo}, which has acoustic modes only.`,
      layers: [
        {
          material: 'Si',
          thickness: '300 nm',
          properties: { heatCapacity: 9.86e5, conductivity: 145.9, meanFreePath: '69.4 nm' },
        },
      ],
      pulses: [{ fluence: '1 J/m^2', fwhm: '10 ps', peakTime: '20 ps' }],
      absorption: { kind: 'beer-lambert', reflectivity: 0, depth: '60 nm' },
      duration: '600 ps',
      models: kinds('fourier', 'boltzmann', 'spectral-boltzmann'),
      tolerance: 1e-2,
      view: { probes: ['100 nm', 0], fronts: false },
    },
  },
  {
    name: 'graded-film',
    pictureTime: 10,
    case: {
      ...film,
      title: 'Ballistic on one side, diffusive on the other',
      note: 'The mean free path falls from ten thicknesses to a ten-thousandth of one. The front half empties at once and stays flat; the back half diffuses.',
      source: `${PAPERS.guoXu}, equation 75. Its units are read as SI.`,
      layers: [
        {
          thickness: 1,
          properties: { heatCapacity: 1, groupVelocity: 1, meanFreePath: 10 },
          formulas: { meanFreePath: '(value + 1e-4)/2 - (value - 1e-4)/2*tanh((x - 0.5)/0.02)' },
        },
      ],
      front: heldAt(299.5),
      back: heldAt(300.5),
      duration: 50,
      models: kinds('boltzmann'),
      tolerance: 0.02,
      view: { probes: [0.25, 0.65], fronts: false },
    },
  },
  {
    name: 'thermal-grating',
    case: {
      ...film,
      title: 'A grating that rings',
      note: 'Between mirrors, this film is half a period of an endless grating. Fourier’s law lets it fade; phonons that outfly the period overshoot and reverse it. Shorten the mean free path to calm them.',
      source: `${PAPERS.guoXu}.`,
      layers: [{ material: 'Si', thickness: '25 nm', formulas: { initial: 'T0 + cos(pi*x/25e-9)' } }],
      front: mirror,
      back: mirror,
      duration: '25 ps',
      models: kinds('fourier', 'boltzmann'),
      view: { fronts: false, sliders: ['layers[0].properties.meanFreePath'] },
    },
  },
  {
    name: 'electron-film',
    case: {
      ...film,
      title: 'Electrons and phonons across gold',
      note: 'Electrons fly 33 nm and phonons 1.5 nm, so near a wall the two have different temperatures even in a steady flow. The two-temperature model sees neither that nor the lost third of the conductivity.',
      source: LI_SOURCE,
      layers: [{ material: 'Au', thickness: '100 nm', properties: liGold }],
      ...across,
      models: kinds('two-temperature', 'electron-phonon-boltzmann'),
      view: { probes: ['5 nm'] },
    },
  },
  {
    name: 'electron-grating',
    case: {
      ...film,
      title: 'A grating of hot electrons',
      note: 'With a period of 100 nm, the electrons’ grating outlasts what diffusion predicts, since they fly a third of it between collisions. The lattice gets more of it, too.',
      source: LI_SOURCE,
      layers: [
        {
          material: 'Au',
          thickness: '50 nm',
          properties: liGold,
          formulas: { initialElectrons: 'T0 + 10*cos(pi*x/50e-9)' },
        },
      ],
      front: mirror,
      back: mirror,
      duration: '200 fs',
      models: [
        ...kinds('two-temperature', 'electron-phonon-boltzmann'),
        { kind: 'electron-phonon-boltzmann', label: 'By Lax-Wendroff', method: 'lax-wendroff' },
      ],
    },
  },
];
