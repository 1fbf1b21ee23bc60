import { PAPERS } from '../../papers';
import { measure, type MeasurePreset } from './parts';

/** Silicon's acoustic branches to the edge of the zone, with power laws for lifetimes: 80 modes and 133.1 W/(m K). */
export const EIGHTY_MODES = {
  thickness: '1 mm',
  properties: {
    phonons: {
      modes: 40,
      cell: '0.543 nm',
      branches: [
        { name: 'LA', speed: 9010, curvature: -2e-7, to: '12.4 THz', rate: '(w/3e13)^2 / 60e-12' },
        {
          name: 'TA',
          count: 2,
          speed: 5230,
          curvature: -2.26e-7,
          to: '4.82 THz',
          rate: '(w/3e13)^1.6 / 25e-12',
        },
      ],
    },
  },
};

const FORGHANI = `${PAPERS.forghani}. It cites its two models of silicon without giving them, so this is another one, of 80 modes, and none of its figures is reproduced.`;
const LI = `${PAPERS.li}, which gives no heat capacities or coupling`;

const grating = (period: string, to: string, more: object = {}) => ({ kind: 'grating', period, to, ...more });
const spectral = { kind: 'spectral-boltzmann' };
const signalsOnly: MeasurePreset['case']['view'] = { charts: ['signal'] };

const gold = (properties: object) => ({
  layers: [
    {
      material: 'Au',
      thickness: '1 mm',
      properties: { groupVelocity: 2209, electronVelocity: 1.358e6, ...properties },
    },
  ],
  models: [{ kind: 'electron-phonon-boltzmann' }, { kind: 'two-temperature' }],
  view: signalsOnly,
});
const [electrons, lattice] = [{ quantity: 'electrons' }, { quantity: 'lattice' }];

/** A free path of 100 nm and a lifetime of 50 ps. */
const GRAY = {
  thickness: '1 mm',
  properties: {
    heatCapacity: 1.5e6,
    groupVelocity: 2000,
    meanFreePath: '100 nm',
    conductivity: 100,
    fluxLag: '50 ps',
  },
};

export const GRATING_PRESETS: readonly MeasurePreset[] = [
  {
    name: 'grating-against-fourier',
    case: {
      ...measure,
      title: 'Fine gratings outlast Fourier’s law',
      note: 'Fourier’s law erases a 100 nm grating in a few picoseconds, but phonons cannot fly that fast. An effective conductivity mends the rate at 1 µm. Below that the decay is no exponential, and at 10 nm it is free flight.',
      source: FORGHANI,
      layers: [EIGHTY_MODES],
      experiments: [
        grating('10 nm', '5 ps'),
        grating('100 nm', '80 ps'),
        grating('400 nm', '400 ps'),
        grating('1 um', '1.5 ns'),
      ],
      models: [
        { ...spectral, label: 'Boltzmann' },
        { kind: 'fourier', bulk: 'spectrum' },
        { kind: 'effective-conductivity', label: 'Effective k' },
        { kind: 'effective-conductivity', form: 'corrected', label: 'Corrected' },
        { ...spectral, collisions: 'none', label: 'Ballistic' },
      ],
      view: signalsOnly,
    },
  },
  {
    name: 'grating-by-particles',
    case: {
      ...measure,
      title: 'A grating by Monte Carlo',
      note: 'The simulated data are the mean of 1,000 particles, which is good to about 0.02. Every time is read from the same particles, so the noise drifts and does not scatter. The lines are the exact solution.',
      source: FORGHANI,
      layers: [EIGHTY_MODES],
      experiments: [grating('100 nm', '150 ps'), grating('400 nm', '600 ps'), grating('1 um', '1.5 ns')],
      models: [spectral],
      simulation: { model: { ...spectral, method: 'monte-carlo', particles: 1000 } },
      view: { charts: ['signal', 'residuals'] },
    },
  },
  {
    name: 'gray-gratings',
    case: {
      ...measure,
      title: 'From diffusion to ringing',
      note: 'One free path of 100 nm, and ever finer gratings; ξ is 2π times the path over the period. At ξ = 0.25 the three laws agree. By ξ = 3 crests and troughs trade places, which Fourier’s law forbids and Cattaneo’s overdoes.',
      source: `${PAPERS.guoXu}.`,
      layers: [GRAY],
      experiments: [
        grating('2513 nm', '8 ns', { label: 'ξ = 0.25' }),
        grating('628.3 nm', '800 ps', { label: 'ξ = 1' }),
        grating('209.4 nm', '250 ps', { label: 'ξ = 3' }),
        grating('62.83 nm', '100 ps', { label: 'ξ = 10' }),
      ],
      models: [{ kind: 'boltzmann' }, { kind: 'fourier' }, { kind: 'cattaneo' }],
      view: signalsOnly,
    },
  },
  {
    name: 'second-sound-grating',
    case: {
      ...measure,
      title: 'Second sound in a grating',
      note: 'Phonons that only fly freely swing the grating weakly. Add normal collisions, which keep the flux, and it rings as a standing wave of second sound. Shorten the mean free path to damp it.',
      source: `The gray grating of ${PAPERS.guoXu}, with Callaway’s collisions. The material is illustrative.`,
      layers: [
        {
          thickness: '1 mm',
          properties: {
            heatCapacity: 1e5,
            groupVelocity: 5000,
            meanFreePath: '20 um',
            normalMeanFreePath: '200 nm',
          },
        },
      ],
      experiments: [grating('10 um', '15 ns')],
      models: [{ kind: 'callaway' }, { kind: 'boltzmann' }],
      view: {
        ...signalsOnly,
        sliders: ['layers[0].properties.meanFreePath', 'layers[0].properties.normalMeanFreePath'],
      },
    },
  },
  {
    name: 'gold-gratings',
    case: {
      ...measure,
      title: 'Gratings of hot electrons in gold',
      note: 'At 100 nm the electrons’ grating outlasts what diffusion predicts, and so hands the lattice more of its pattern. At 1 µm the two models are close, and at 10 µm they coincide.',
      source: `${LI}; those are Lo’s. Its results are only figures.`,
      ...gold({
        heatCapacity: 2.5e6,
        meanFreePath: '1.5 nm',
        latticeConductivity: 2.76,
        electronHeatCapacity: 2.1e4,
        electronMeanFreePath: '33 nm',
        electronConductivity: 313.7,
        coupling: 2.6e16,
      }),
      experiments: [
        grating('100 nm', '150 fs', electrons),
        grating('100 nm', '150 fs', { ...lattice, label: 'The same grating' }),
        grating('1 um', '3 ps', electrons),
        grating('10 um', '4 ps', electrons),
      ],
    },
  },
  {
    name: 'cold-gold-gratings',
    case: {
      ...measure,
      title: 'The same gratings at 25 K',
      note: 'In the cold, electrons fly about a micrometre. Now the 1 µm grating rings too, and diffusion errs even at 10 µm. The properties are illustrative.',
      source: `${LI}, and no value at all for 25 K. These are round numbers of the right order.`,
      ...gold({
        heatCapacity: 5e5,
        meanFreePath: '50 nm',
        latticeConductivity: 18.41,
        electronHeatCapacity: 1750,
        electronMeanFreePath: '1 um',
        electronConductivity: 792.2,
        coupling: 5e14,
      }),
      initialTemperature: 25,
      experiments: [
        grating('100 nm', '250 fs', electrons),
        grating('1 um', '2.5 ps', electrons),
        grating('10 um', '10 ps', electrons),
        grating('10 um', '10 ps', { ...lattice, label: 'The same grating' }),
      ],
    },
  },
];

/** Each period, with the time at which it has decayed to 1 %, or 5 ns if that is sooner. */
const PERIODS: [string, number][] = [
  ['10 nm', 3.4e-11],
  ['50 nm', 8e-11],
  ['100 nm', 1.25e-10],
  ['500 nm', 6.5e-10],
  ['1 um', 1.8e-9],
  ['5 um', 5e-9],
  ['10 um', 5e-9],
  ['50 um', 5e-9],
];

const sampled = (periods: [string, number][], count = 100) =>
  periods.map(([period, to]) => ({
    kind: 'grating',
    period,
    from: Number((to / count).toPrecision(3)),
    to,
    count,
  }));

const reconstruction = {
  ...measure,
  source: `${FORGHANI} The data are simulated.`,
  layers: [EIGHTY_MODES],
  models: [spectral],
};
const LAWS = { segments: 3, branches: 'polarisation', conductivity: 133.1 } as const;
const view: MeasurePreset['case']['view'] = { charts: ['signal', 'lifetimes', 'cumulative', 'fit'] };

export const RECONSTRUCTION_PRESETS: readonly MeasurePreset[] = [
  {
    name: 'lifetimes-from-gratings',
    case: {
      ...reconstruction,
      title: 'Phonon lifetimes from eight gratings',
      note: 'The search knows the phonons’ speeds and the bulk conductivity, but not their lifetimes. It bends a law of three segments for each branch until Boltzmann’s equation follows all eight simulated decays.',
      experiments: sampled(PERIODS),
      fit: { lifetimes: LAWS },
      simulation: {},
      view,
    },
  },
  {
    name: 'lifetimes-from-noisy-gratings',
    case: {
      ...reconstruction,
      title: 'Lifetimes from noisy gratings',
      note: 'With noise of 0.02 on the simulated data, the bands open where the data say little: at low frequencies, which hold almost no heat. Clear the known conductivity under Fit to see what it was worth.',
      experiments: sampled(PERIODS),
      fit: { lifetimes: LAWS },
      simulation: { noise: 0.02 },
      view,
    },
  },
  {
    name: 'lifetimes-from-coarse-gratings',
    case: {
      ...reconstruction,
      title: 'Lifetimes from coarse gratings only',
      note: 'Visible light writes no period much under a micrometre. Four such simulated gratings, with noise of 0.002, still give the spread of free paths well, but cannot tell which branch carries which.',
      experiments: sampled([
        ['1 um', 1.8e-9],
        ['5 um', 2.9e-8],
        ['10 um', 5e-8],
        ['50 um', 5e-8],
      ]),
      fit: { lifetimes: LAWS },
      simulation: { noise: 0.002 },
      view,
    },
  },
  {
    name: 'lifetimes-by-simplex',
    case: {
      ...reconstruction,
      title: 'Lifetimes by the paper’s simplex',
      note: 'Nelder and Mead’s search needs no slopes, but far more solutions, so it gets fewer simulated data and one power law for each branch. It finds one law for both from five starts, and then lets them part.',
      experiments: sampled([PERIODS[2], PERIODS[3], PERIODS[4], PERIODS[5]], 8),
      fit: { lifetimes: { ...LAWS, segments: 1, method: 'nelder-mead' } },
      simulation: { noise: 0.002 },
      view: { charts: ['signal', 'lifetimes', 'convergence', 'fit'] },
    },
  },
];
