import type { FilmStepCase, Lesson } from '../lesson';

const slab = (kinds: string[], probe: string, duration = '200 ps', gradientLag = '100 ps'): FilmStepCase => ({
  materials: { 'Model solid': { heatCapacity: 1e6, conductivity: 100, fluxLag: '100 ps', gradientLag } },
  layers: [{ material: 'Model solid', thickness: '100 nm' }],
  front: { kind: 'temperature', value: 400 },
  duration,
  models: kinds.map((kind) => ({ kind })),
  view: { probes: [probe], charts: ['temperature', 'history'] },
});

const FLUX_LAG = 'layers[0].properties.fluxLag';
const GRADIENT_LAG = 'layers[0].properties.gradientLag';

export const infiniteSpeed: Lesson = {
  name: 'infinite-speed',
  picture: 'ballistic-phonons',
  title: 'Fourier’s infinite speed',
  summary:
    'The usual law of conduction lets heat arrive everywhere at once. See it happen, and see what stops it.',
  steps: [
    {
      case: slab(['fourier'], '100 nm'),
      question:
        'The front face jumps from 300 K to 400 K. If the film were half as thick, how much sooner would its back warm up?',
      choices: ['Twice as soon', 'Four times as soon', 'No sooner'],
      answer: 1,
      task: 'Set the thickness to 50 nm, and watch the probe on the back face.',
      change: { 'layers[0].thickness': '50 nm' },
      numbers: {
        thick: { model: 'fourier', measure: 'halfRiseTime', before: true },
        thin: { model: 'fourier', measure: 'halfRiseTime' },
        slow: { formula: '100e-9 / thick', dimension: 'speed' },
        fast: { formula: '50e-9 / thin', dimension: 'speed' },
      },
      explanation:
        'The back was halfway up after {thick}, and now is after {thin}. Diffusion time goes as thickness squared, so heat seems to move at {slow} through the thick film and {fast} through the thin one. Over ever shorter distances that speed has no limit.',
      claims: ['3.8 < thick / thin < 4.2'],
    },
    {
      case: slab(['fourier'], '100 nm'),
      question:
        'In this solid, heat’s carriers move at 1000 m/s and need 100 ps to cross. Under Fourier’s law, how warm is the back after only 30 ps?',
      choices: ['Still exactly 300 K', 'A trace above 300 K', 'Tens of kelvin warmer'],
      answer: 2,
      task: 'Tick Cattaneo, which keeps to that speed, and compare the two at the probe.',
      tick: 'cattaneo',
      numbers: {
        fourier: { model: 'fourier', measure: 'temperature', t: '30 ps' },
        cattaneo: { model: 'cattaneo', measure: 'temperature', t: '30 ps' },
      },
      explanation:
        'At 30 ps Fourier has the back at {fourier}, long before anything could have arrived. Cattaneo’s law makes the flux lag behind the gradient, and its back is still at {cattaneo}.',
      claims: ['320 < fourier', 'abs(cattaneo - 300) < 0.05'],
    },
    {
      case: slab(['fourier', 'cattaneo'], '100 nm'),
      question:
        'Real flux lags are often near a picosecond. What becomes of the difference between the two laws then?',
      choices: ['It all but vanishes', 'It stays the same', 'It grows'],
      answer: 0,
      task: 'Bring the flux lag down to 1 ps.',
      change: { [FLUX_LAG]: '1 ps' },
      numbers: {
        fourier: { model: 'fourier', measure: 'temperature', t: '50 ps' },
        lagging: { model: 'cattaneo', measure: 'temperature', t: '50 ps', before: true },
        prompt: { model: 'cattaneo', measure: 'temperature', t: '50 ps' },
        was: { formula: 'abs(fourier - lagging)', dimension: 'temperature' },
        is: { formula: 'abs(fourier - prompt)', dimension: 'temperature' },
      },
      explanation:
        'At 50 ps the laws differed by {was} at the back, and now differ by {is}. Fourier’s law is the limit of times much longer than the lag, which is why its flaw never shows in a kitchen.',
      claims: ['is < was / 30'],
    },
  ],
};

export const heatAsAWave: Lesson = {
  name: 'heat-as-a-wave',
  picture: 'thermal-wave',
  title: 'Heat as a wave',
  summary: 'With a lagging flux, heat has a front, a speed and an echo.',
  steps: [
    {
      case: slab(['cattaneo'], '50 nm'),
      question:
        'The front reaches the probe after 50 ps. When will it arrive if the flux lag is four times longer?',
      choices: ['After 25 ps', 'After 100 ps', 'After 200 ps'],
      answer: 1,
      task: 'Raise the flux lag to 400 ps, and shorten the run to 150 ps to look closely.',
      change: { [FLUX_LAG]: '400 ps', duration: '150 ps' },
      numbers: {
        was: { model: 'cattaneo', measure: 'halfRiseTime', before: true },
        is: { model: 'cattaneo', measure: 'halfRiseTime' },
      },
      explanation:
        'The front took {was}, and now takes {is}. Its speed is √(k/(C·τ)), so four times the lag halves it.',
      claims: ['48e-12 < was < 52e-12', '97e-12 < is < 103e-12'],
    },
    {
      case: slab(['fourier'], '100 nm', '250 ps'),
      question:
        'The front face is held at 400 K and the back is insulated. Can the back get hotter than 400 K?',
      choices: ['Never, under any law', 'Yes, if heat is a wave'],
      answer: 1,
      task: 'Tick Cattaneo, and watch the front hit the back face.',
      tick: 'cattaneo',
      numbers: {
        fourier: { model: 'fourier', measure: 'probePeakTemperature' },
        wave: { model: 'cattaneo', measure: 'probePeakTemperature' },
      },
      explanation:
        'Under Fourier’s law the back reaches {fourier}. The wave reflects from it and adds to itself, like water against a wall, and reaches {wave}. Heat flowing from cold to hot is one reason that Cattaneo’s law is still argued over.',
      claims: ['fourier < 400.1', '420 < wave'],
    },
    {
      case: slab(['fourier', 'cattaneo'], '100 nm', '250 ps'),
      question: 'With a lag of 10 ps the front is faster. Will it hit the back harder?',
      choices: ['Yes, harder', 'No, it fades on the way'],
      answer: 1,
      task: 'Set the flux lag to 10 ps.',
      change: { [FLUX_LAG]: '10 ps' },
      numbers: {
        slow: { model: 'cattaneo', measure: 'temperature', t: '105 ps', before: true },
        fast: { model: 'cattaneo', measure: 'temperature', t: '33.5 ps' },
      },
      explanation:
        'Just after the front arrived, the back stood at {slow}; now it stands at {fast}. A front shrinks by the factor e in every two lags, so thermal waves show only in films that they cross within a few lags.',
      claims: ['300 < fast', 'fast - 300 < (slow - 300) / 2'],
    },
  ],
};

export const twoLags: Lesson = {
  name: 'two-lags',
  picture: 'two-lags',
  title: 'What the two lags do',
  summary:
    'One lag delays the flux and the other the gradient. Their ratio turns a wave into diffusion, and beyond.',
  steps: [
    {
      case: slab(['fourier', 'dpl'], '70 nm', '200 ps', '2 ps'),
      question: 'The flux lag is 100 ps and the gradient lag 2 ps. What if both were 100 ps?',
      choices: ['The wave would be twice as slow', 'The curve would fall on Fourier’s', 'No heat would flow'],
      answer: 1,
      task: 'Raise the gradient lag to 100 ps.',
      change: { [GRADIENT_LAG]: '100 ps' },
      numbers: {
        fourier: { model: 'fourier', measure: 'temperature', t: '30 ps' },
        was: { model: 'dpl', measure: 'temperature', t: '30 ps', before: true },
        is: { model: 'dpl', measure: 'temperature', t: '30 ps' },
      },
      explanation:
        'At 30 ps the probe read {was} and now reads {is}, against Fourier’s {fourier}. Delaying both flux and gradient by the same time only shifts the clock on both sides of the law.',
      claims: ['abs(is - fourier) < 0.2', '30 < fourier - was'],
    },
    {
      case: slab(['fourier', 'dpl'], '70 nm'),
      question: 'Now make the gradient lag the longer one. Does more lag mean that heat arrives later?',
      choices: ['Later than Fourier’s', 'Sooner than Fourier’s'],
      answer: 1,
      task: 'Raise the gradient lag to 400 ps.',
      change: { [GRADIENT_LAG]: '400 ps' },
      numbers: {
        fourier: { model: 'fourier', measure: 'halfRiseTime' },
        lagged: { model: 'dpl', measure: 'halfRiseTime' },
      },
      explanation:
        'The probe is halfway up after {lagged}, against {fourier} under Fourier’s law. At short times the solid conducts as if k were multiplied by τT/τq. Metals do this, because their electrons run ahead of the lattice.',
      claims: ['lagged < fourier / 2'],
    },
  ],
};
