import { fluid } from '../../physics/film/presets/hydrodynamics';
import { heldAt, kinds } from '../../physics/film/presets/parts';
import type { FilmStepCase, Lesson } from '../lesson';

const siliconFilm = (thickness: string, view: FilmStepCase['view']): FilmStepCase => ({
  layers: [{ material: 'Si', thickness }],
  steady: 'across',
  front: heldAt(301),
  back: heldAt(300),
  models: kinds('boltzmann', 'spectral-boltzmann'),
  view,
});

const ratios = {
  grayRatio: { model: 'boltzmann', measure: 'conductivityRatio' },
  trueRatio: { model: 'spectral-boltzmann', measure: 'conductivityRatio' },
  gray: { formula: '100 - 100 * grayRatio', dimension: 'number' },
  spectral: { formula: '100 - 100 * trueRatio', dimension: 'number' },
} as const;

export const manyPaths: Lesson = {
  name: 'no-single-mean-free-path',
  picture: 'silicon-across',
  title: 'Silicon has no single mean free path',
  summary: 'Its phonons fly from nanometres to millimetres, and the few long flights carry much of the heat.',
  steps: [
    {
      case: siliconFilm('100 um', { charts: ['temperature'], probes: ['0.5 um'] }),
      reveals: ['conductivity', 'paths'],
      question:
        'Textbooks give silicon a mean free path of 42 nm. A 1 µm film is 24 of those thick. How much of the bulk’s conductivity has it lost?',
      choices: ['About 5 %', 'About 15 %', 'Over a third'],
      answer: 2,
      task: 'Thin the film to 1 µm, and compare the gray model with the spectral one.',
      change: { 'layers[0].thickness': '1 um' },
      numbers: ratios,
      explanation:
        'With one path it would lose {gray} %. The real spectrum loses {spectral} %. The 42 nm is an average over all the heat that is stored, but the heat that moves rides on far longer paths, and the walls cut those short.',
      claims: ['4 < gray < 7', '33 < spectral < 40'],
    },
    {
      case: siliconFilm('1 um', { charts: ['temperature', 'paths'], probes: ['0.5 um'] }),
      reveals: ['conductivity', 'paths'],
      question:
        'A gray film that is ten times thicker loses a tenth as much. Does the same hold for real silicon, from 1 µm to 10 µm?',
      choices: ['Yes: under 4 % is lost', 'No: the loss fades more slowly', 'No: it vanishes'],
      answer: 1,
      task: 'Thicken the film to 10 µm.',
      change: { 'layers[0].thickness': '10 um' },
      numbers: ratios,
      explanation:
        'The gray film is now only {gray} % short of the bulk, but silicon is still {spectral} % short. However thick the film, some low frequencies fly further still. So no one path can fit every thickness.',
      claims: ['gray < 1', '7 < spectral < 9'],
    },
    {
      case: {
        ...siliconFilm('1 mm', { charts: ['temperature'], against: 'temperature' }),
        front: { kind: 'flux', value: 1e4 },
        back: { kind: 'temperature', value: 300, formula: 'T0' },
        models: kinds('spectral-boltzmann'),
      },
      reveals: ['temperature', 'conductivity'],
      question:
        'A millimetre of silicon is bulk at room temperature. Cool it to 10 K, where phonons scatter far less. Is it still bulk?',
      choices: ['Yes', 'No: its own thickness sets its conductivity'],
      answer: 1,
      task: 'Lower the starting temperature to 10 K.',
      change: { initialTemperature: 10 },
      numbers: {
        film: { model: 'spectral-boltzmann', measure: 'conductivity' },
        bulk: { model: 'spectral-boltzmann', measure: 'bulkConductivity' },
        warm: { model: 'spectral-boltzmann', measure: 'conductivityRatio', before: true },
      },
      explanation:
        'The plate conducts {film}, where an endless crystal would give {bulk}. Nearly every phonon now flies from wall to wall. The mean free paths belong to a temperature as well as to a frequency.',
      claims: ['0.99 < warm', 'film < bulk / 20'],
    },
  ],
};

const plate = (meanFreePath: number): FilmStepCase => ({
  layers: [{ thickness: '10 um', properties: fluid(meanFreePath) }],
  front: { kind: 'flux', value: 1e10, formula: 'value*exp(-((t - 4e-10)/1.5e-10)^2)' },
  duration: '6 ns',
  models: kinds('guyer-krumhansl'),
  tolerance: 1e-2,
  view: { charts: ['temperature', 'history'], probes: ['10 um', '2 um'], fronts: false },
});

const PATH = 'layers[0].properties.meanFreePath';
const atBack = (measure: string, before = false) => ({ model: 'guyer-krumhansl', measure, before });

export const secondSound: Lesson = {
  name: 'second-sound',
  picture: 'second-sound',
  title: 'Second sound',
  summary:
    'Collisions that keep the phonons’ momentum make them a gas, which carries heat as a wave and flows like a fluid.',
  steps: [
    {
      case: plate(1e-7),
      question:
        'Phonons here fly at 6400 m/s, and collide every 42 nm without losing momentum. Resistive collisions make this pulse diffuse. If those become rare, how does it cross the 10 µm plate?',
      choices: [
        'It still diffuses, since phonons collide as often',
        'As a pulse, at 6400 m/s',
        'As a pulse, but more slowly',
      ],
      answer: 2,
      task: 'Raise the mean free path, between resistive collisions, to 1 mm.',
      change: { [PATH]: '1 mm' },
      numbers: {
        arrival: atBack('probePeakTime'),
        speed: { formula: '1e-5 / (arrival - 4e-10)', dimension: 'speed' },
      },
      explanation:
        'It leaves the front at 0.4 ns and peaks at the back at {arrival}, so it travels at {speed}. That is v/√3: a sound wave in the gas of phonons, whose members fly in all directions. No phonon crosses the plate, but the wave does.',
      claims: ['3600 < speed < 3800'],
    },
    {
      case: plate(1e-3),
      question: 'Normal collisions make the wave possible. What do rarer ones do to it?',
      choices: ['They sharpen it, since less scatters', 'They smear it out'],
      answer: 1,
      task: 'Raise the free path between normal collisions from 42 nm to 400 nm.',
      change: { 'layers[0].properties.normalMeanFreePath': '400 nm' },
      numbers: {
        was: atBack('probePeakTemperature', true),
        is: atBack('probePeakTemperature'),
        percent: { formula: '100 * (is - 300) / (was - 300)', dimension: 'number' },
      },
      explanation:
        'The peak at the back falls to {percent} % of what it was. The gas’s viscosity grows with its free path, and damps short waves first. Second sound needs many normal collisions and few resistive ones, which is why it shows only in pure, cold crystals.',
      claims: ['25 < percent < 60'],
    },
    {
      case: {
        layers: [{ thickness: '2 um', properties: fluid(1e-2) }],
        steady: 'along',
        models: kinds('guyer-krumhansl'),
        view: { charts: ['flux'], probes: [] },
      },
      reveals: ['flux', 'conductivity'],
      question:
        'Now the gas flows steadily along a film, held back only by its faces. Double the thickness. What happens to the film’s conductivity?',
      choices: ['It stays the same', 'It doubles', 'It almost quadruples'],
      answer: 2,
      task: 'Thicken the film to 4 µm.',
      change: { 'layers[0].thickness': '4 um' },
      numbers: {
        was: atBack('conductivity', true),
        is: atBack('conductivity'),
        factor: { formula: 'is / was', dimension: 'number' },
      },
      explanation:
        'It grows {factor} times, to {is}. The profile is a parabola, as for water in a pipe, and so the flow goes as the square of the width. Phonons that only flew from face to face would at most double it.',
      claims: ['3.5 < factor < 4'],
    },
  ],
};
