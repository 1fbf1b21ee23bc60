import type { FilmStepCase, Lesson } from '../lesson';

const goldFilm = (kinds: string[], probes: string[]): FilmStepCase => ({
  layers: [{ material: 'Au', thickness: '100 nm' }],
  pulses: [{ fluence: '1 mJ/cm^2', fwhm: '100 fs', peakTime: '300 fs' }],
  absorption: { kind: 'beer-lambert', reflectivity: 0.93, depth: '15.3 nm' },
  duration: '5 ps',
  models: kinds.map((kind) => ({ kind })),
  view: { probes, charts: ['temperature', 'history'] },
});

export const hotElectrons: Lesson = {
  name: 'hot-electrons',
  picture: 'hot-electrons',
  title: 'Hot electrons',
  summary: 'For a picosecond after a pulse, a metal has two temperatures.',
  steps: [
    {
      case: goldFilm(['fourier'], ['0 nm']),
      question:
        'Fourier says that this pulse warms the surface by about 14 K. But light heats only the electrons. How hot do they get?',
      choices: ['About as hot', 'Twice as hot', 'Hundreds of kelvin hotter'],
      answer: 2,
      task: 'Tick Two-temperature. The electrons get a panel of their own.',
      tick: 'two-temperature',
      numbers: {
        fourier: { model: 'fourier', measure: 'peakTemperature' },
        electrons: { model: 'two-temperature', measure: 'peakElectronTemperature' },
        lattice: { model: 'two-temperature', measure: 'peakTemperature' },
      },
      explanation:
        'The electrons reach {electrons}, since they hold under a hundredth of gold’s heat capacity. They spread through the film before they cool, so the lattice peaks at only {lattice}, not Fourier’s {fourier}.',
      claims: ['313 < fourier < 315', '550 < electrons', 'lattice - 300 < (fourier - 300) / 3'],
    },
    {
      case: goldFilm(['two-temperature'], ['0 nm']),
      question: 'With ten times the fluence, how much more do the electrons rise?',
      choices: ['Ten times more', 'Less than ten times', 'More than ten times'],
      answer: 1,
      task: 'Raise the fluence to 10 mJ/cm².',
      change: { 'pulses[0].fluence': '10 mJ/cm^2' },
      numbers: {
        weak: { model: 'two-temperature', measure: 'peakElectronTemperature', before: true },
        strong: { model: 'two-temperature', measure: 'peakElectronTemperature' },
        factor: { formula: '(strong - 300) / (weak - 300)', dimension: 'number' },
      },
      explanation:
        'Their peak goes from {weak} to {strong}, a rise only {factor} times larger. The heat capacity of electrons grows with their temperature: Ce = γ·Te.',
      claims: ['2 < factor < 7'],
    },
    {
      case: goldFilm(['two-temperature'], ['0 nm', '100 nm']),
      question:
        'Chromium’s electrons pass their heat to the lattice 16 times faster. With that coupling, what happens to the lattice at the surface?',
      choices: ['It gets hotter', 'It gets there sooner, but no hotter', 'It stays cooler'],
      answer: 0,
      task: 'Raise the coupling to 4.2e17 W/(m³ K).',
      change: { 'layers[0].properties.coupling': 4.2e17 },
      numbers: {
        was: { model: 'two-temperature', measure: 'peakTemperature', before: true },
        is: { model: 'two-temperature', measure: 'peakTemperature' },
      },
      explanation:
        'The surface peaked at {was}, and now peaks at {is}. Electrons that cool quickly cannot carry the heat away first. Weak coupling is why gold mirrors survive short pulses so well.',
      claims: ['1.5 * (was - 300) < is - 300'],
    },
  ],
};

const lit = (layers: FilmStepCase['layers'], wavelength: string, extra = {}): FilmStepCase => ({
  layers,
  pulses: [{ fluence: '1 mJ/cm^2', fwhm: '100 fs', peakTime: '300 fs', wavelength, ...extra }],
  duration: '5 ps',
  models: [{ kind: 'fourier' }],
  view: { charts: ['temperature', 'overview'], overview: 'absorption' },
});

const absorbedShares = {
  was: { model: 'fourier', measure: 'absorbedFluence', before: true },
  is: { model: 'fourier', measure: 'absorbedFluence' },
  percentWas: { formula: '10 * was', dimension: 'number' },
  percentIs: { formula: '10 * is', dimension: 'number' },
} as const;

export const whereLightGoes: Lesson = {
  name: 'where-the-light-goes',
  picture: 'standing-wave',
  title: 'Where the light goes',
  summary: 'Colour, interference and angle decide how much of a pulse becomes heat, and where.',
  steps: [
    {
      case: lit([{ material: 'Au', thickness: '100 nm' }], '800 nm'),
      question:
        'The pulse is infrared, at 800 nm. Would a blue one of the same energy heat gold differently?',
      choices: ['About the same', 'Far less', 'Far more'],
      answer: 2,
      task: 'Set the wavelength to 400 nm.',
      change: { 'pulses[0].wavelength': '400 nm' },
      numbers: absorbedShares,
      explanation:
        'Gold took {percentWas} % of the infrared, and takes {percentIs} % of the blue. That is why it looks yellow.',
      claims: ['15 * was < is'],
    },
    {
      case: lit(
        [
          { material: 'Ge', thickness: '70 nm' },
          { material: 'Au', thickness: '100 nm' },
        ],
        '800 nm',
      ),
      question:
        'This germanium lies on a gold mirror. If you make it much thinner, 22 nm, how much light will the stack absorb?',
      choices: ['About a third as much', 'About the same', 'More'],
      answer: 2,
      task: 'Slide the germanium down to 22 nm, and watch the absorbed share.',
      change: { 'layers[0].thickness': '22 nm' },
      numbers: absorbedShares,
      explanation:
        'The thick layer took {percentWas} %, and the thin one takes {percentIs} %. At this thickness the reflections from its two sides cancel, so the light cannot leave. Beer-Lambert absorption knows nothing of this.',
      claims: ['1.5 * was < is'],
    },
    {
      case: lit([{ material: 'Cr', thickness: '100 nm' }], '800 nm', { polarization: 'p' }),
      question:
        'This pulse is p-polarized. Tilt it to 75°, keeping the energy on each square centimetre. Does chromium absorb more of it, or less?',
      choices: ['Less: it glances off', 'More'],
      answer: 1,
      task: 'Set the angle of incidence to 75°.',
      change: { 'pulses[0].angle': '75 deg' },
      numbers: absorbedShares,
      explanation:
        'Head on it took {percentWas} %, and at 75° it takes {percentIs} %. Metals have a remnant of Brewster’s angle, at which p light is reflected least.',
      claims: ['1.4 * was < is'],
    },
  ],
};
