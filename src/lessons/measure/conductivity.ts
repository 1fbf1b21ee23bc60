import { aluminiumOn, CONDUCTANCE } from '../../physics/measure/presets/opening';
import { free, property } from '../../physics/measure/presets/parts';
import type { Lesson, MeasureStepCase } from '../lesson';

const CONDUCTIVITY = property(1, 'conductivity');
const CAPACITY = property(1, 'heatCapacity');
const THICKNESS = 'layers[0].thickness';
const NOISE = 'simulation.noise';

const tdtr = {
  lab: 'measure',
  experiments: [{ kind: 'tdtr' }],
  models: [{ kind: 'fourier' }],
} satisfies Partial<MeasureStepCase>;

/** The simulated metal is 80 nm thick, whatever the fit is told. */
const fitOfSilicon = (uncertain: { key: string; share: number }[] = []): MeasureStepCase => ({
  ...tdtr,
  ...aluminiumOn('Si', 60),
  fit: { free: free(CONDUCTIVITY, CONDUCTANCE), uncertain },
  simulation: { values: { [CONDUCTIVITY]: 142, [CONDUCTANCE]: 1.5e8, [THICKNESS]: '80 nm' }, noise: 0.02 },
  view: { charts: ['signal', 'fit', 'residuals'], sliders: [THICKNESS, NOISE] },
});

const after = (measure: string) => ({ model: 'fourier', measure });
const before = (measure: string) => ({ ...after(measure), before: true });
const percent = (formula: string) => ({ formula: `100 * (${formula})`, dimension: 'number' }) as const;

export const measuringConductivity: Lesson = {
  name: 'measuring-a-conductivity',
  picture: 'tdtr-silicon',
  title: 'Measuring a conductivity',
  summary: 'Fit a thermoreflectance trace, and learn why a perfect fit can still be wrong.',
  steps: [
    {
      case: {
        ...tdtr,
        ...aluminiumOn('Si', 35),
        interfaces: [{ conductance: '150 MW/(m^2 K)' }],
        view: { charts: ['signal'], sliders: [CONDUCTIVITY] },
      },
      question:
        'Laser pulses, switched on and off ten million times a second, warm a thin metal film. The curve is the cooling after the latest pulse, over the slow swing that all the earlier ones leave in the substrate. What does four times the substrate’s conductivity do to it, at 100 ps?',
      choices: ['Nothing: the heat is still in the metal', 'It about doubles', 'It grows fourfold'],
      answer: 1,
      task: 'Raise the silicon’s conductivity to 140 W/(m K).',
      change: { [CONDUCTIVITY]: 140 },
      numbers: { poor: { ...before('signal'), x: '100 ps' }, good: { ...after('signal'), x: '100 ps' } },
      explanation:
        'The ratio goes from {poor} to {good}. The latest pulse’s heat is indeed still in the metal. But the slow swing reaches only a micrometre or two into the substrate, and shrinks as 1/√(kC). A ratio needs neither the laser’s power nor the metal’s reflectance.',
      claims: ['1.8 * poor < good < 2.3 * poor'],
    },
    {
      case: fitOfSilicon(),
      question:
        'These simulated data come from 142 W/(m K) under 80 nm of aluminium, and the fit finds that conductivity. Suppose that you had mismeasured the metal by 5 %. What would the fit show?',
      choices: [
        'A curve that plainly misses the data',
        'As good a fit, and nearly the same conductivity',
        'As good a fit, and a conductivity about 10 % off',
      ],
      answer: 2,
      task: 'Tell the fit that the aluminium is 84 nm thick.',
      change: { [THICKNESS]: '84 nm' },
      numbers: {
        right: before('fitted1'),
        wrong: after('fitted1'),
        share: after('uncertainty1'),
        stated: percent('share'),
        misfit: before('residual'),
        newMisfit: after('residual'),
      },
      explanation:
        'It moves from {right} to {wrong}, yet claims an error of {stated} %, and its residuals are as small as before. The metal’s heat capacity per area is the yardstick of this measurement. The signal goes as √k over that, so an error in the thickness counts twice.',
      claims: ['1.08 * right < wrong < 1.13 * right', 'share < 0.02', 'newMisfit < 1.05 * misfit'],
    },
    {
      case: fitOfSilicon([{ key: THICKNESS, share: 0.03 }]),
      question:
        'Now the fit is told that the thickness is known only to 3 %, and its error bar includes that. You average a hundred times longer, for a tenth of the noise. What becomes of the error bar?',
      choices: ['It falls to a tenth', 'It halves', 'It hardly changes'],
      answer: 2,
      task: 'Lower the noise to 0.002.',
      change: { [NOISE]: 0.002 },
      numbers: {
        noisyShare: before('uncertainty1'),
        quietShare: after('uncertainty1'),
        noisy: percent('noisyShare'),
        quiet: percent('quietShare'),
      },
      explanation:
        'It goes from {noisy} % to {quiet} %. Independent errors add in squares, so the largest one rules, and here that is the thickness. The afternoon is better spent on measuring the metal.',
      claims: ['0.9 * noisy < quiet < 1.05 * noisy', '5 < quiet'],
    },
    {
      case: {
        ...tdtr,
        ...aluminiumOn('Si', 100),
        interfaces: [{ conductance: '150 MW/(m^2 K)' }],
        experiments: [{ kind: 'tdtr', pumpRadius: '30 um', probeRadius: '2 um' }],
        fit: { free: free(CONDUCTIVITY, CAPACITY) },
        simulation: { values: { [CONDUCTIVITY]: 142, [CAPACITY]: 1.64e6 }, noise: 0.005 },
        view: { charts: ['signal', 'fit'], sliders: ['experiments[0].pumpRadius'] },
      },
      question:
        'Here the substrate’s heat capacity is unknown too. Under this wide pump, heat flows almost straight down and feels little but the product kC, so the fit can hardly part the two. What would help?',
      choices: [
        'A pump as narrow as the heat is deep',
        'A still wider pump',
        'Nothing: only the product ever counts',
      ],
      answer: 0,
      task: 'Shrink the pump’s radius to 2 µm.',
      change: { 'experiments[0].pumpRadius': '2 um' },
      numbers: {
        wideShare: before('uncertainty1'),
        narrowShare: after('uncertainty1'),
        wide: percent('wideShare'),
        narrow: percent('narrowShare'),
        found: after('fitted1'),
      },
      explanation:
        'The conductivity’s error falls from {wide} % to {narrow} %, and it comes out at {found}. Heat now spreads sideways too, at a pace set by k/C, and a product and a ratio give both. The price is that the spot’s size must be known well.',
      claims: [
        '20 < wide',
        'narrow < 1',
        '142 * (1 - 2 * narrowShare) < found < 142 * (1 + 2 * narrowShare)',
      ],
    },
  ],
};
