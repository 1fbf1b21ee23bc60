import { PAPERS } from '../../papers';
import { film, heldAt, kinds, type FilmPreset } from './parts';

/** Guo and Wang's model solid, with the bulk conductivity C·v·Λ/3 of each resistive path. */
export const fluid = (meanFreePath: number) => ({
  heatCapacity: 1.66e6,
  groupVelocity: 6400,
  meanFreePath,
  normalMeanFreePath: '41.8 nm',
  conductivity: Number(((1.66e6 * 6400 * meanFreePath) / 3).toPrecision(4)),
});

export const unitSlab = (meanFreePath: number, normalMeanFreePath: number) => ({
  layers: [
    {
      thickness: '1 um',
      properties: {
        heatCapacity: 1.66e6,
        groupVelocity: 6400,
        meanFreePath: meanFreePath / 1e6,
        normalMeanFreePath: normalMeanFreePath / 1e6,
      },
    },
  ],
  steady: 'across' as const,
  front: heldAt(301),
  back: heldAt(299),
});

export const PATHS = ['layers[0].properties.meanFreePath', 'layers[0].properties.normalMeanFreePath'];

export const HYDRODYNAMIC_PRESETS: readonly FilmPreset[] = [
  {
    name: 'second-sound',
    pictureTime: 1.5e-9,
    case: {
      ...film,
      title: 'Second sound',
      note: 'Phonons collide every 42 nm but keep their momentum, so a pulse of heat crosses the plate as a wave at v/√3 and echoes. Shorten the mean free path, and it turns into a spreading blob.',
      source: `After the heat pulse of ${PAPERS.guoWang}, in a plate a third as thick.`,
      layers: [{ thickness: '10 um', properties: fluid(42e-6) }],
      front: { kind: 'flux', value: 1e10, formula: 'value*exp(-((t - 6e-10)/2.5e-10)^2)' },
      duration: '9 ns',
      models: [
        ...kinds('guyer-krumhansl', 'callaway'),
        { kind: 'guyer-krumhansl', label: 'On a lattice', method: 'lattice-boltzmann' },
      ],
      tolerance: 2e-2,
      view: {
        probes: ['10 um'],
        fronts: false,
        sliders: PATHS,
        charts: ['temperature', 'history', 'flux', 'overview'],
      },
    },
  },
  {
    name: 'heat-pulse',
    case: {
      ...film,
      title: 'From a wave to diffusion',
      note: 'The same square pulse in three solids whose resistive paths differ. At the back it arrives whole, at half its height, or as a slow creep.',
      source: `${PAPERS.guoWang}. Its diffusive solid has a resistive Knudsen number of 0.00129; this one has 0.129, so that it arrives within the run.`,
      layers: [{ thickness: '32.4 um', properties: fluid(41.8e-3) }],
      front: { kind: 'flux', value: 1e8, until: '653 ps' },
      duration: '30 ns',
      models: [
        { kind: 'guyer-krumhansl', label: 'Λ = 42 mm' },
        { kind: 'guyer-krumhansl', label: 'Λ = 42 µm', properties: { meanFreePath: '41.8 um' } },
        { kind: 'guyer-krumhansl', label: 'Λ = 4.2 µm', properties: { meanFreePath: '4.18 um' } },
      ],
      tolerance: 1e-2,
      view: { probes: ['32.4 um'], fronts: false },
    },
  },
  {
    name: 'phonon-poiseuille',
    case: {
      ...film,
      title: 'Phonons flow like water in a pipe',
      note: 'Only the faces hold this flow back, through the phonons’ viscosity, so its profile is a parabola. Without normal collisions it is nearly flat. Shorten the mean free path, and the parabola flattens into Fourier’s plug.',
      source: `${PAPERS.guoWang}.`,
      layers: [{ thickness: '4.18 um', properties: fluid(418e-6) }],
      steady: 'along',
      models: kinds('guyer-krumhansl', 'callaway', 'boltzmann'),
      view: { probes: ['2.09 um'], sliders: PATHS },
    },
  },
  {
    name: 'collisions-that-do-not-resist',
    case: {
      ...film,
      title: 'Collisions need not resist',
      note: 'A phonon collides a hundred times on its way across, yet the inside is flat, the temperature drops only at and near the walls, and the flux is 94 % of the ballistic one.',
      source: `${PAPERS.liuWu}.`,
      ...unitSlab(1e5, 0.01),
      models: [
        { kind: 'callaway', label: 'Normal collisions' },
        { kind: 'callaway', label: 'Both kinds', properties: { meanFreePath: '1 um' } },
        { kind: 'boltzmann', label: 'Resistive collisions', properties: { meanFreePath: '10 nm' } },
      ],
      view: {
        probes: ['0.5 um'],
        charts: ['temperature', 'flux', 'directions', 'junctions'],
        sliders: [PATHS[1]],
      },
      sweep: { vary: PATHS[1], from: '10 nm', to: '10 um', count: 7, scale: 'log', measure: 'conductivity' },
    },
  },
];
