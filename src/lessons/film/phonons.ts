import type { FilmStepCase, Lesson } from '../lesson';

const silicon = (kinds: string[], thickness: string, duration: string): FilmStepCase => ({
  layers: [{ material: 'Si', thickness }],
  front: { kind: 'temperature', value: 310 },
  back: { kind: 'temperature', value: 300 },
  duration,
  models: kinds.map((kind) => ({ kind })),
  tolerance: 3e-3,
  view: { charts: ['temperature', 'flux'], time: duration, fronts: false },
});

const fluxes = {
  fourier: { model: 'fourier', measure: 'heatFlux' },
  phonons: { model: 'boltzmann', measure: 'heatFlux' },
  percent: { formula: '100 * phonons / fourier', dimension: 'number' },
} as const;

export const thinFilms: Lesson = {
  name: 'thinner-than-a-mean-free-path',
  picture: 'knudsen-sweep',
  title: 'Thinner than a mean free path',
  summary:
    'When phonons cross a film without scattering, conductivity stops being a property of the material.',
  steps: [
    {
      case: silicon(['fourier'], '40 nm', '200 ps'),
      question:
        'Silicon’s phonons fly about 42 nm between collisions, the whole width of this film. Do they carry more heat than Fourier predicts, or less?',
      choices: ['More: nothing is in their way', 'The same', 'Less'],
      answer: 2,
      task: 'Tick Boltzmann, which follows the phonons, and compare the fluxes.',
      tick: 'boltzmann',
      numbers: fluxes,
      explanation:
        'They carry {phonons}, only {percent} % of Fourier’s {fourier}. The bulk conductivity counts on flights of 42 nm on average, and the walls cut the long ones short.',
      claims: ['30 < percent < 50'],
    },
    {
      case: silicon(['fourier', 'boltzmann'], '40 nm', '200 ps'),
      question: 'The hot wall is at 310 K. In a film of only 4 nm, how warm is the silicon that touches it?',
      choices: ['310 K', 'Close to 305 K', '300 K'],
      answer: 1,
      task: 'Thin the film to 4 nm.',
      change: { 'layers[0].thickness': '4 nm' },
      numbers: {
        wall: { model: 'boltzmann', measure: 'temperature' },
        was: { model: 'boltzmann', measure: 'heatFlux', before: true },
        is: { model: 'boltzmann', measure: 'heatFlux' },
        factor: { formula: 'is / was', dimension: 'number' },
      },
      explanation:
        'It is at {wall}: half of the phonons there have come straight from the cold wall. And a tenth of the thickness carries only {factor} times the flux, since that is nearing the most that the walls can send.',
      claims: ['305 < wall < 306', '1 < factor < 2'],
    },
    {
      case: silicon(['fourier', 'boltzmann'], '400 nm', '100 ns'),
      question: 'How thick must the film be before Fourier’s flux is right to about 1 %?',
      choices: ['It is already, at 400 nm', 'About 5 µm', 'About a millimetre'],
      answer: 1,
      task: 'Thicken the film to 5 µm, and run for 1 µs so that it settles.',
      change: { 'layers[0].thickness': '5 um', duration: '1 us' },
      numbers: {
        ...fluxes,
        thinFourier: { model: 'fourier', measure: 'heatFlux', before: true },
        thinPhonons: { model: 'boltzmann', measure: 'heatFlux', before: true },
        thin: { formula: '100 - 100 * thinPhonons / thinFourier', dimension: 'number' },
        thick: { formula: '100 - percent', dimension: 'number' },
      },
      explanation:
        'At 400 nm the phonons fell {thin} % short, and at 5 µm they fall {thick} % short. Each wall adds the resistance of about 0.7 mean free paths, however thick the film is.',
      claims: ['10 < thin', '0.8 < thick < 1.5'],
    },
  ],
};
