import { PAPERS } from '../../papers';
import { measure, type MeasurePreset } from './parts';

const source = PAPERS.liuWuPeriodic;
const MODEL_CRYSTAL = `${source}. A model crystal, 1 µm thick with v = 1 km/s, so that the paper’s ω = 1 is 159 MHz.`;

/** Gray silicon. Its conductivity is C·v·Λ/3, so that Fourier's law is the phonons' own limit. */
const silicon = {
  layers: [
    { material: 'Si', thickness: '1 mm', properties: { conductivity: (1.66e6 * 6400 * 41.8e-9) / 3 } },
  ],
  interfaces: [],
};

/** C·v·Λ/3 is given with each free path. */
const DIFFUSIVE = { meanFreePath: '10 nm', normalMeanFreePath: '100 um', conductivity: 5 };
const HYDRODYNAMIC = { meanFreePath: '100 um', normalMeanFreePath: '10 nm', conductivity: 5e4 };
const BALLISTIC = { meanFreePath: '100 um', normalMeanFreePath: '100 um', conductivity: 5e4 };

const crystal = (paths: typeof DIFFUSIVE) => ({
  layers: [{ thickness: '1 um', properties: { heatCapacity: 1.5e6, groupVelocity: 1000, ...paths } }],
  interfaces: [],
});

/** The frequency at which ωL/v has this value in the model crystal, Hz. */
const paced = (omega: number): number => Number(((omega * 1e9) / (2 * Math.PI)).toPrecision(4));

const cis = { kind: 'callaway', method: 'source-iteration', label: 'CIS' };
const gsis = { kind: 'callaway', method: 'general-synthetic', label: 'GSIS' };
const fewDirections = { kind: 'callaway', method: 'discrete-ordinates', label: 'Few directions' };

const deep = { kind: 'periodic-heating', geometry: 'half-space', from: '10 MHz', to: '2 THz' };

export const PERIODIC_PRESETS: readonly MeasurePreset[] = [
  {
    name: 'flux-lead',
    case: {
      ...measure,
      title: 'The 45° lead collapses',
      note: 'By Fourier’s law the flux leads the surface temperature by 45° at any frequency. In gray silicon ωτ passes 1 at 24 GHz, and the lead is lost. The phonons at the wall then swing by only half a kelvin: half of them come from the depths, which do not swing.',
      source,
      ...silicon,
      experiments: [deep, { ...deep, quantity: 'temperatureAmplitude' }],
      models: [{ kind: 'boltzmann' }, { kind: 'fourier' }, { kind: 'cattaneo' }],
      view: { charts: ['signal'] },
    },
  },
  {
    name: 'standing-second-sound',
    case: {
      ...measure,
      title: 'Standing waves of second sound',
      note: 'Two slabs scatter their phonons equally often. Resistive collisions kill the wave near the walls. Normal ones let it cross at v/√3 and stand, with nodes 0.18 µm apart. The flux swings most where the temperature rests.',
      source: MODEL_CRYSTAL,
      ...crystal(HYDRODYNAMIC),
      experiments: ['temperature', 'flux'].map((quantity) => ({
        kind: 'thermal-wave',
        quantity,
        frequency: paced(10),
      })),
      models: [
        { kind: 'callaway', label: 'Normal collisions' },
        { kind: 'boltzmann', label: 'Resistive collisions', properties: { meanFreePath: '10 nm' } },
      ],
      view: { charts: ['signal'] },
    },
  },
  {
    name: 'periodic-race',
    case: {
      ...measure,
      title: 'Thousands of sweeps, or thirty',
      note: 'A plain sweep (CIS) carries news of the wall one free path further, so its faint early profiles creep inwards. The synthetic equations (GSIS) reach the whole slab at once. A direct solve with four directions corrects better still.',
      source: MODEL_CRYSTAL,
      ...crystal(DIFFUSIVE),
      experiments: [
        { kind: 'thermal-wave', quantity: 'temperatureAmplitude', frequency: paced(0.5), to: '500 nm' },
      ],
      models: [cis, gsis, fewDirections],
      tolerance: 0.01,
      view: { charts: ['signal', 'race'] },
    },
  },
  {
    name: 'periodic-coarse-mesh',
    fails: ['CIS'],
    case: {
      ...measure,
      title: 'Twenty-one nodes for a hundred free paths',
      note: 'Both iterations settle, but not on the same answer, and that of CIS is marked as wrong. On cells many free paths wide, plain sweeps (CIS) carry the wave too far. The synthetic equations (GSIS) turn into Fourier’s law there, and stay close to the exact wave.',
      source: MODEL_CRYSTAL,
      ...crystal(DIFFUSIVE),
      experiments: ['temperatureAmplitude', 'temperaturePhase'].map((quantity) => ({
        kind: 'thermal-wave',
        quantity,
        frequency: paced(0.5),
        to: '450 nm',
      })),
      models: [
        { kind: 'callaway', label: 'Exact' },
        { ...cis, cells: 21 },
        { ...gsis, cells: 21 },
      ],
      tolerance: 0.1,
      view: { charts: ['signal'] },
    },
  },
  {
    name: 'second-sound-coarse-mesh',
    fails: ['CIS'],
    case: {
      ...measure,
      title: 'Second sound on forty-one nodes',
      note: 'On so coarse a mesh, plain sweeps (CIS) settle on a wrong wave. The synthetic equations (GSIS) turn into those of Guyer and Krumhansl, which miss little but the layers at the walls. On the paper’s 21 nodes, GSIS diverges here.',
      source: MODEL_CRYSTAL,
      ...crystal(HYDRODYNAMIC),
      experiments: [
        { kind: 'thermal-wave', quantity: 'temperatureAmplitude', frequency: paced(5), to: '500 nm' },
      ],
      models: [
        { kind: 'callaway', label: 'Exact' },
        { ...cis, cells: 41 },
        { ...gsis, cells: 41 },
        { kind: 'guyer-krumhansl' },
      ],
      tolerance: 0.05,
      view: { charts: ['signal'] },
    },
  },
  {
    name: 'periodic-spectral-radius',
    case: {
      ...measure,
      title: 'What one sweep leaves of an error',
      note: 'Where phonons collide often, a plain sweep (CIS) leaves nearly all of a long wave of error, until the period is as short as a lifetime. The synthetic scheme (GSIS) leaves almost none. It is at its worst where phonons fly freely, and plain sweeps would do.',
      source: MODEL_CRYSTAL,
      ...crystal(DIFFUSIVE),
      experiments: [
        { kind: 'periodic-heating', quantity: 'spectralRadius', from: paced(0.01), to: paced(1000) },
      ],
      models: [
        { ...cis, label: 'CIS, diffusive' },
        { ...gsis, label: 'GSIS, diffusive' },
        { ...cis, label: 'CIS, ballistic', properties: BALLISTIC },
        { ...gsis, label: 'GSIS, ballistic', properties: BALLISTIC },
      ],
      view: { charts: ['signal'] },
    },
  },
  {
    name: 'wave-penetration',
    case: {
      ...measure,
      title: 'How deep a thermal wave goes',
      note: 'The depth at which a hundredth of the wall’s swing is left falls as 1/√f while heat diffuses. Past ωτ = 1 Cattaneo’s wave keeps a fixed reach. Phonons do not: rays that left the wall at different angles fall out of step, and cancel.',
      source,
      ...silicon,
      experiments: [
        { ...deep, quantity: 'penetrationDepth' },
        { kind: 'thermal-wave', geometry: 'half-space', frequency: '50 GHz' },
      ],
      models: [{ kind: 'boltzmann' }, { kind: 'fourier' }, { kind: 'cattaneo' }],
      view: { charts: ['signal'] },
    },
  },
];
