import type { DeviceStepCase, Lesson } from '../lesson';

const PERIODIC = { kind: 'periodic' } as const;

const sheet = (period: number, kinds: string[]): DeviceStepCase => ({
  lab: 'device',
  width: `${period} nm`,
  height: `${period} nm`,
  material: 'Si',
  shapes: [
    {
      kind: 'pore',
      outline: { kind: 'circle', x: `${period / 2} nm`, y: `${period / 2} nm`, radius: `${period / 4} nm` },
    },
  ],
  left: { ...PERIODIC, drop: 1 },
  right: PERIODIC,
  bottom: PERIODIC,
  top: PERIODIC,
  steady: true,
  models: kinds.map((kind) => ({ kind })),
  tolerance: 0.03,
  view: { charts: ['map'], field: 'heatFlux', flow: 'streamlines' },
});

const left = (model: string, before = false) => ({ model, measure: 'conductivityRatio', before });
const percent = (formula: string) => ({ formula: `100 * ${formula}`, dimension: 'number' }) as const;

export const pores: Lesson = {
  name: 'what-pores-do',
  picture: 'silicon-with-pores',
  title: 'What pores do',
  summary:
    'Small pores block far more heat than their area suggests, because phonons scatter from their walls.',
  steps: [
    {
      case: sheet(5000, ['fourier']),
      question:
        'Pores 5 µm apart take a fifth of this silicon. What does Fourier’s law say if the whole pattern shrinks a hundredfold?',
      choices: ['It conducts better', 'Its conductivity stays the same', 'It conducts worse'],
      answer: 1,
      task: 'Shrink the size to 50 nm.',
      change: { size: '50 nm' },
      numbers: {
        was: left('fourier', true),
        is: left('fourier'),
        large: percent('was'),
        small: percent('is'),
      },
      explanation:
        'The sheet kept {large} % of the bulk conductivity, and it keeps {small} %. Fourier’s law has no length of its own, so only the shape counts: the heat loses the pore’s area, and makes a detour.',
      claims: ['66 < large < 69', '-0.1 < large - small < 0.1'],
    },
    {
      case: sheet(50, ['fourier']),
      question:
        'The necks between these pores are 25 nm wide, and silicon’s phonons fly about 42 nm. How much do they carry?',
      choices: ['More than Fourier says', 'About as much', 'Little more than half as much'],
      answer: 2,
      task: 'Tick Boltzmann, and compare the two maps.',
      tick: 'boltzmann',
      numbers: {
        law: left('fourier'),
        flown: left('boltzmann'),
        fourier: percent('law'),
        phonons: percent('flown'),
      },
      explanation:
        'They carry {phonons} % of the bulk’s flux, against Fourier’s {fourier} %. A wall sends a phonon off in any direction, so it ends a flight as a collision does. The flux is no longer largest on the rim, but in the open corridor.',
      claims: ['0.5 < phonons / fourier < 0.62'],
    },
    {
      case: { ...sheet(1000, ['boltzmann']), tolerance: 0.05 },
      question:
        'With one free path of 42 nm, pores 1 µm apart are almost back to Fourier’s 67 %. Real silicon has a whole spectrum of free paths. Does that matter here?',
      choices: [
        'No: the mean is far below 1 µm',
        'Yes: it conducts clearly less',
        'Yes: it conducts clearly more',
      ],
      answer: 1,
      task: 'Tick Porous membrane, which gives each mode its own free path.',
      tick: 'membrane',
      numbers: {
        one: left('boltzmann'),
        many: left('membrane'),
        gray: percent('one'),
        spectral: percent('many'),
      },
      explanation:
        'With one free path {gray} % is left, and with the spectrum only {spectral} %. Much of silicon’s heat rides on a few modes that fly for micrometres, and these pores already cut those short.',
      claims: ['60 < gray < 67', 'spectral < gray - 12'],
    },
  ],
};
