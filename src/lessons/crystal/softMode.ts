import type { CrystalStepCase, Lesson } from '../lesson';

const ring = (temperature: number, symmetry: string, view: CrystalStepCase['view']): CrystalStepCase => ({
  lab: 'crystal',
  toy: { kind: 'ring', temperature },
  models: [{ kind: 'self-consistent', symmetry }],
  view,
});

const read = (name: string, more = {}) => ({ model: 'self-consistent', measure: `reduced${name}`, ...more });

export const aSoftMode: Lesson = {
  name: 'a-soft-mode',
  picture: 'soft-mode',
  title: 'A soft mode',
  summary:
    'Heat can hold a crystal in a shape that it could never keep at rest. As it cools, one vibration slows to a stop.',
  steps: [
    {
      case: ring(0.5, 'released', { charts: ['landscape'] }),
      question:
        'In this ring of atoms, each bond would rather be long or short than in between, so cold bonds alternate by ±D. Equal bonds sit on top of a barrier. Where does the ring settle when it is hot?',
      choices: [
        'Still in one of the two wells',
        'On top of the barrier, with equal bonds',
        'Farther out, as heat expands it',
      ],
      answer: 1,
      task: 'Warm the ring to T = 3.',
      change: { 'toy.temperature': 3 },
      numbers: { cold: read('Order', { before: true }), hot: read('Order'), curvature: read('Curvature') },
      explanation:
        'The distortion, which was {cold}, is gone. The bonds now swing across both wells, and feel the steep walls more than the hump between them. So the free energy has one well, with a curvature of {curvature}, where the energy at rest has a peak.',
      claims: ['1.9 < cold', 'hot < 0.001', '0 < curvature'],
    },
    {
      case: ring(3, 'kept', { charts: ['landscape'] }),
      reveals: ['softening', 'landscape'],
      question:
        'Push the even ring towards long and short bonds, and it swings back at a frequency that the free energy’s curvature sets. What does cooling do to that frequency?',
      choices: [
        'It rises, as cold things are stiffer',
        'Nothing: springs do not know the temperature',
        'It falls towards zero',
      ],
      answer: 2,
      task: 'Cool the ring to T = 1.4.',
      change: { 'toy.temperature': 1.4 },
      numbers: {
        hot: read('HessianFrequency', { before: true }),
        cool: read('HessianFrequency'),
        auxiliary: read('AuxiliaryFrequency'),
        soft: read('SoftTemperature'),
      },
      explanation:
        'It falls from {hot} to {cool}, and reaches zero at T = {soft}. That is a soft mode: below it nothing pushes back, and the mode freezes in as the distortion. The auxiliary frequency, still {auxiliary}, gives no such warning, since it is real by construction.',
      claims: ['0 < cool < hot / 3', '1.3 < soft < 1.4', '2 * cool < auxiliary'],
    },
    {
      case: ring(1, 'released', { charts: ['landscape'] }),
      reveals: ['warming', 'landscape'],
      question:
        'On cooling, the even ring gives way at T = 1.33. If you heat the distorted ring again, when does it snap back?',
      choices: ['At the same temperature', 'At a higher one', 'At a lower one'],
      answer: 1,
      task: 'Warm it to T = 1.9, and count the wells of the free energy.',
      change: { 'toy.temperature': 1.9 },
      numbers: {
        soft: read('SoftTemperature'),
        crossing: read('CrossingTemperature'),
        upper: read('UpperTemperature'),
      },
      explanation:
        'It lasts until {upper}. From {soft} up to there the free energy has three wells, and the ring stays in the one that it came from: that is hysteresis. The wells are equally deep at {crossing}, where a ring that had time to cross the barriers would change.',
      claims: ['soft < 1.9 < crossing', 'crossing < upper'],
    },
  ],
};
