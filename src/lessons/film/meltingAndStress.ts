import { meltingGold } from '../../physics/film/presets/hotMetals';
import type { FilmStepCase, Lesson } from '../lesson';

const molten = (fluence: string, duration: string, history: 'temperature' | 'meltDepth'): FilmStepCase => ({
  ...meltingGold,
  pulses: [{ ...meltingGold.pulses[0], fluence }],
  duration,
  models: [{ kind: 'melting' }],
  tolerance: 3e-3,
  view: { depthScale: 'log', history, charts: ['temperature', 'history'] },
});

const ofTheMelt = (measure: string, before = false) => ({ model: 'melting', measure, before });

export const howGoldMelts: Lesson = {
  name: 'melting',
  picture: 'melting-gold',
  title: 'Melting in a hurry',
  summary: 'A melt front needs time, so a solid can be hotter than its melting point.',
  steps: [
    {
      case: molten('0.2 J/cm^2', '700 ps', 'temperature'),
      question:
        'This pulse leaves gold below its melting point of 1337 K. If a stronger one melts it, how hot is the solid at the front?',
      choices: ['1337 K, as in any melting', 'A few kelvin more', 'Over 100 K more'],
      answer: 2,
      task: 'Raise the fluence to 0.3 J/cm².',
      change: { 'pulses[0].fluence': '0.3 J/cm^2' },
      numbers: {
        was: ofTheMelt('peakTemperature', true),
        over: ofTheMelt('superheating'),
        speed: ofTheMelt('peakFrontSpeed'),
      },
      explanation:
        'The front runs {over} above the melting point. It moves only as fast as that excess drives it, here {speed}, and the electrons deliver heat faster than it can use it up.',
      claims: ['was < 1337', '100 < over'],
    },
    {
      case: molten('0.3 J/cm^2', '100 ps', 'meltDepth'),
      question: 'The pulse is over by 80 ps. What does the melt do next?',
      choices: ['It starts to freeze at once', 'It goes on deepening for a while', 'It stays as it is'],
      answer: 1,
      task: 'Lengthen the run to 700 ps.',
      change: { duration: '700 ps' },
      numbers: {
        time: ofTheMelt('peakMeltTime'),
        depth: ofTheMelt('peakMeltDepth'),
        end: ofTheMelt('meltEndTime'),
        under: ofTheMelt('undercooling'),
      },
      explanation:
        'It deepens to {depth} at {time}, on the heat stored in the superheated solid. Freezing needs a drive too: the front returns up to {under} below the melting point, and all is solid at {end}.',
      claims: ['160e-12 < time < end', '10 < under'],
    },
    {
      case: molten('0.3 J/cm^2', '700 ps', 'meltDepth'),
      question: 'How much deeper does a fifth more light melt?',
      choices: ['Less than a fifth', 'About a fifth', 'More than twice as deep'],
      answer: 2,
      task: 'Raise the fluence to 0.36 J/cm².',
      change: { 'pulses[0].fluence': '0.36 J/cm^2' },
      numbers: { was: ofTheMelt('peakMeltDepth', true), is: ofTheMelt('peakMeltDepth') },
      explanation:
        'From {was} to {is}. Most of the pulse only brings the gold to its melting point. What is left over does the melting, and that has grown by far more than a fifth.',
      claims: ['2 * was < is'],
    },
  ],
};

const struck = (fwhm: string, peakTime: string): FilmStepCase => ({
  layers: [{ material: 'Cr', thickness: '200 nm' }],
  pulses: [{ fluence: '10 J/m^2', fwhm, peakTime }],
  absorption: { kind: 'beer-lambert', reflectivity: 0.6, depth: '15 nm' },
  duration: '100 ps',
  models: [{ kind: 'thermoelastic' }],
  tolerance: 5e-3,
  view: { probes: ['100 nm'], history: 'stress', charts: ['flux', 'history'] },
});

const ofTheSolid = (measure: string, more = {}) => ({ model: 'thermoelastic', measure, ...more });

export const stressWave: Lesson = {
  name: 'stress-wave',
  picture: 'stress-wave',
  title: 'The stress wave',
  summary: 'Heat that comes faster than sound can leave makes a bang.',
  steps: [
    {
      case: {
        ...struck('1 ps', '2 ps'),
        duration: '2.5 ps',
        view: { ...struck('', '').view, probes: ['15 nm'] },
      },
      question:
        'The pulse heats chromium before it can expand, so it is compressed. Will the film ever be stretched?',
      choices: ['No, heating only compresses', 'Yes, just behind the compression'],
      answer: 1,
      task: 'Lengthen the run to 25 ps.',
      change: { duration: '25 ps' },
      numbers: { first: ofTheSolid('stress', { before: true }), tension: ofTheSolid('peakTension') },
      explanation:
        'The stress at the probe starts at {first}. Half of that compression runs towards the free face, and reflects as tension of up to {tension}, which follows the other half into the film.',
      claims: ['first < 0', '-first / 4 < tension'],
    },
    {
      case: struck('1 ps', '40 ps'),
      question:
        'Sound crosses the heated 15 nm in about 2 ps. What does the same energy do in a 20 ps pulse?',
      choices: ['The same stress, for longer', 'Much less stress', 'More stress'],
      answer: 1,
      task: 'Widen the pulse to 20 ps.',
      change: { 'pulses[0].fwhm': '20 ps' },
      numbers: { short: ofTheSolid('peakTension', { before: true }), long: ofTheSolid('peakTension') },
      explanation:
        'The peak tension falls from {short} to {long}. The metal now expands as it is heated. Only a pulse shorter than the time that sound needs to leave builds up stress.',
      claims: ['4 * long < short'],
    },
  ],
};
