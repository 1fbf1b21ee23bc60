import { SOLIDS } from '../../physics/crystal/presets/parts';
import type { CrystalStepCase, Lesson } from '../lesson';

const silicon = (view: CrystalStepCase['view'], temperature = 300, options = {}): CrystalStepCase => ({
  lab: 'crystal',
  ...SOLIDS.tersoffSilicon,
  temperature,
  mesh: { divisions: 9 },
  models: [{ kind: 'three-phonon', ...options }],
  view,
});

const read = (measure: string, more = {}) => ({ model: 'three-phonon', measure, ...more });
const change = {
  was: read('conductivity', { before: true }),
  is: read('conductivity'),
  ratio: { formula: 'is / was', dimension: 'number' },
} as const;

export const whereConductivityComesFrom: Lesson = {
  name: 'where-conductivity-comes-from',
  picture: 'silicon-conductivity',
  title: 'Where conductivity comes from',
  summary:
    'Each mode carries its heat at its own speed until it meets another. Add up the modes, and you have the conductivity.',
  steps: [
    {
      case: silicon({ charts: ['lifetimes'] }, 500),
      reveals: ['lifetimes', 'conductivity'],
      question:
        'On ideal springs a phonon would fly for ever. Real bonds let it split or merge, and each dot is how long one mode of silicon lasts. What does doubling the temperature do to the conductivity?',
      choices: ['It doubles: there are more phonons to carry heat', 'It stays the same', 'It halves'],
      answer: 2,
      task: 'Warm the crystal from 500 K to 1000 K.',
      change: { temperature: '1000 K' },
      numbers: change,
      explanation:
        'It falls from {was} to {is}. Each mode adds C·v²·τ/3. Its heat capacity C is already full and its speed v is fixed, but twice as many phonons are in its way, so its lifetime τ halves.',
      claims: ['0.45 < ratio < 0.52'],
    },
    {
      case: silicon({ charts: ['lifetimes'] }),
      reveals: ['lifetimes', 'byFrequency'],
      question:
        'Silicon’s modes reach up to 16 THz, and half of them lie above 10. Which carry the heat at 300 K?',
      choices: [
        'The low ones',
        'All alike, since each holds about kT',
        'The high ones: their quanta are larger',
      ],
      answer: 0,
      task: 'Find where the summed conductivity reaches half of its height.',
      numbers: { median: read('medianFrequency') },
      explanation:
        'Half of the heat is carried below {median}. Those modes are fast, and live long. The optical ones near the top hold much heat, but hardly move it.',
      claims: ['3e12 < median < 7e12'],
    },
    {
      case: silicon({ charts: ['lifetimes'] }, 300, { boundary: '1 mm' }),
      reveals: ['lifetimes', 'byPath'],
      question:
        'Walls end flights too. A wire 100 nm wide is still 400 atoms across. How much of the conductivity does it keep?',
      choices: ['Nearly all', 'About nine tenths', 'Under a half'],
      answer: 2,
      task: 'Bring the free path between walls down to 100 nm.',
      change: { 'models[0].boundary': '100 nm' },
      numbers: { ...change, path: read('medianFreePath', { before: true }) },
      explanation:
        'It falls from {was} to {is}, because in the bulk half of the heat flies further than {path}. This is why Fourier’s law fails in thin films. The potential is a classical one, and real silicon conducts 148 W/(m K): trust the trends more than the numbers.',
      claims: ['ratio < 0.5', '1e-7 < path'],
    },
  ],
};
