import { SOLIDS } from '../../physics/crystal/presets/parts';
import type { CrystalStepCase, Lesson } from '../lesson';

const silicon = (view: CrystalStepCase['view'], temperature = 300): CrystalStepCase => ({
  lab: 'crystal',
  ...SOLIDS.silicon,
  path: 'Γ X',
  temperature,
  models: [{ kind: 'harmonic' }],
  view,
});

const read = (measure: string, more = {}) => ({ model: 'harmonic', measure, ...more });
const ratio = { formula: 'is / was', dimension: 'number' } as const;

export const whatAPhononIs: Lesson = {
  name: 'what-a-phonon-is',
  picture: 'silicon-phonons',
  title: 'What a phonon is',
  summary:
    'Atoms on springs vibrate in waves. Each wave takes up heat in whole quanta, and carries it at its own speed.',
  steps: [
    {
      case: silicon({ charts: ['motion', 'bands'], along: 0.5, band: 1 }),
      question:
        'This wave runs through silicon’s atoms, which hold each other like balls on springs. What if every atom were four times as heavy?',
      choices: ['It swings at a quarter of the frequency', 'It swings at half of it', 'Nothing changes'],
      answer: 1,
      task: 'Give silicon a mass of 112.3 amu.',
      change: { 'masses.Si': '112.342 amu' },
      numbers: { was: read('frequency', { before: true }), is: read('frequency'), ratio },
      explanation:
        'It falls from {was} to {is}, and so does every other point on the curves: like any mass on a spring, a mode’s frequency goes as √(stiffness/mass). A phonon is one quantum, hν, of such a mode.',
      claims: ['0.499 < ratio < 0.501'],
    },
    {
      case: silicon({ charts: ['bands', 'motion'], along: 0.12, band: 1 }),
      reveals: ['bands', 'motion', 'speeds'],
      question:
        'On the lowest branch, long waves lie at the left and the shortest at X. Which carry their energy faster?',
      choices: ['The short ones: they swing faster', 'The long ones', 'All go at the speed of sound'],
      answer: 1,
      task: 'Click the lowest curve near each end, and read the speed above the atoms.',
      numbers: { long: read('speed', { x: '0.05' }), short: read('speed', { x: '0.97' }) },
      explanation:
        'Energy travels at the slope of the curve: {long} for a long wave, which is sound, and only {short} close to X. There neighbouring planes swing against each other, and the wave stands still.',
      claims: ['4500 < long', 'short < 500'],
    },
    {
      case: silicon({ charts: ['density', 'bands'] }, 1000),
      reveals: ['density', 'thermal'],
      question:
        'At 1000 K every mode holds about kT of heat. What happens to the heat capacity at 50 K, where kT is one quantum of 1 THz?',
      choices: ['It stays the same', 'It falls to about a half', 'It falls to under a tenth'],
      answer: 2,
      task: 'Cool the crystal to 50 K.',
      change: { temperature: '50 K' },
      numbers: {
        hot: read('classicalShare', { before: true }),
        cold: read('classicalShare'),
        was: { formula: '100 * hot', dimension: 'number' },
        is: { formula: '100 * cold', dimension: 'number' },
      },
      explanation:
        'It falls from {was} % of the classical value to {is} %. A mode takes up energy only in whole phonons, and most of silicon’s are too large for so little heat to make. Only the lowest few terahertz are still awake.',
      claims: ['95 < was', 'is < 10'],
    },
  ],
};
