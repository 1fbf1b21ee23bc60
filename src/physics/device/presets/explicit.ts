import { PAPERS } from '../../papers';
import { black, device, PERIODIC, type DevicePreset } from './parts';

/** The gray silicon of Nabovati's table 1, with another free path if one is given. */
const solid = (meanFreePath = '41.8 nm') => ({ heatCapacity: 1.66e6, groupVelocity: 6400, meanFreePath });

/** Guo and Wang's solid: phonons collide every 42 nm, but seldom lose their momentum. */
const fluid = (meanFreePath: string) => ({ ...solid(meanFreePath), normalMeanFreePath: '41.8 nm' });

const disc = (x: number, y: number, radius: number, unit: string) =>
  ({ kind: 'circle', x: `${x} ${unit}`, y: `${y} ${unit}`, radius: `${radius} ${unit}` }) as const;

const FOURIER = { kind: 'fourier', bulk: 'gray' };
const PATH = 'properties.meanFreePath';
const CHANNEL = { left: { kind: 'periodic', drop: 1 }, right: PERIODIC.right, steady: true } as const;

export const EXPLICIT_PRESETS: readonly DevicePreset[] = [
  {
    name: 'ray-effects',
    case: {
      ...device,
      title: 'Ray effects',
      note: 'A hot disc far smaller than a free path flies apart as six spots on a hexagonal lattice and as eight on a square one, whose diagonals run ahead. Real phonons fill a round disc; shorten the free path, and all three turn round.',
      source: `After the hot disc of ${PAPERS.nabovati}, with its lattice speed 2v/π, run for twice as long. At 3000 nm the paper has D2Q9’s peak 20% below D2Q7’s; its equations give 27%.`,
      width: '100 nm',
      height: '100 nm',
      properties: solid(),
      shapes: [{ kind: 'hot-spot', rise: 1, outline: disc(50, 50, 3.333, 'nm') }],
      ...PERIODIC,
      initialTemperature: 299.5,
      duration: '6.25 ps',
      models: [
        { kind: 'lattice', label: 'D2Q7', lattice: 'D2Q7', latticeSpeed: 'paper', cells: 208 },
        { kind: 'lattice', label: 'D2Q9', lattice: 'D2Q9', latticeSpeed: 'paper', cells: 256 },
        { kind: 'boltzmann', label: 'All directions', cells: 120, directions: 208 },
      ],
      view: {
        rescale: true,
        flow: 'none',
        cut: { along: 'x', at: '50 nm' },
        probes: [{ x: '70 nm', y: '50 nm' }],
        sliders: ['size', PATH],
      },
    },
  },
  {
    name: 'lattice-square',
    case: {
      ...device,
      title: 'Lattices in a thick square',
      note: 'In a square 120 free paths wide, both lattices draw Fourier’s temperatures. Their fluxes differ: with the paper’s speed, D2Q9 conducts 91% as well as the solid, and D2Q7 only 61%.',
      source: `After the steady square of ${PAPERS.nabovati}, solved directly on far fewer than its 6001 × 6929 nodes. The paper takes its corrected lattices to have the bulk conductivity; they do not.`,
      width: '5 um',
      height: '5 um',
      properties: solid(),
      left: black(299.5),
      right: black(299.5),
      bottom: black(299.5),
      top: black(300.5),
      initialTemperature: 299.5,
      steady: true,
      models: [
        FOURIER,
        { kind: 'lattice', label: 'D2Q9', lattice: 'D2Q9', latticeSpeed: 'paper' },
        { kind: 'lattice', label: 'D2Q7', lattice: 'D2Q7', latticeSpeed: 'paper' },
      ],
      view: {
        cut: { along: 'x', at: '2.5 um' },
        cutField: 'heatFluxY',
        flow: 'streamlines',
        sliders: ['size'],
      },
    },
  },
  {
    name: 'poiseuille-channel',
    case: {
      ...device,
      title: 'Poiseuille flow of heat',
      note: 'Where collisions keep the phonons’ momentum, only the walls hold the heat back, and its flux is a parabola, like water’s in a pipe. Shorten the resistive path, and the profile goes flat.',
      source: `After the in-plane film of ${PAPERS.guoWang}, at normal and resistive Knudsen numbers of 0.01 and 100.`,
      width: '4.18 um',
      height: '4.18 um',
      properties: fluid('418 um'),
      ...CHANNEL,
      models: [
        { kind: 'guyer-krumhansl' },
        {
          kind: 'guyer-krumhansl',
          label: 'A hundredth of the resistive path',
          properties: { meanFreePath: '4.18 um' },
        },
      ],
      view: {
        field: 'heatFlux',
        cutField: 'heatFluxX',
        cut: { along: 'y', at: '2.09 um' },
        flow: 'arrows',
        sliders: ['size', PATH, 'properties.normalMeanFreePath'],
      },
    },
  },
  {
    name: 'flow-past-a-pore',
    case: {
      ...device,
      title: 'Heat flows round a pore',
      note: 'Fourier’s flux is greatest on the rim of the pore. A phonon fluid clings to the rim and to the walls, and squeezes through the two gaps as jets.',
      source: `The scheme of ${PAPERS.guoWang}, in a channel with a row of pores, which the paper does not have.`,
      width: '8 um',
      height: '4 um',
      properties: fluid('20 um'),
      shapes: [{ kind: 'pore', outline: disc(4, 2, 0.8, 'um') }],
      ...CHANNEL,
      models: [FOURIER, { kind: 'guyer-krumhansl' }],
      tolerance: 2e-2,
      view: {
        field: 'heatFlux',
        cutField: 'heatFluxX',
        cut: { along: 'y', at: '4 um' },
        flow: 'streamlines',
        rescale: true,
        sliders: ['size', PATH],
      },
    },
  },
  {
    name: 'second-sound-ring',
    pictureTime: 0.9e-9,
    case: {
      ...device,
      title: 'A ring of second sound',
      note: 'A warm spot sends out a ring at v/√3, leaves its centre colder than it began, and echoes from the walls. Where every collision resists, the same spot only spreads.',
      source: `The scheme and the solid of ${PAPERS.guoWang}, whose heat pulse is one-dimensional.`,
      width: '10 um',
      height: '10 um',
      properties: fluid('42 um'),
      initialRise: 'exp(-((x/width - 0.5)^2 + (y/height - 0.5)^2)/0.05^2)',
      duration: '2.4 ns',
      models: [
        { kind: 'guyer-krumhansl', label: 'Normal collisions' },
        { kind: 'guyer-krumhansl', label: 'Resistive collisions', properties: { meanFreePath: '100 nm' } },
      ],
      view: {
        rescale: true,
        flow: 'none',
        cut: { along: 'x', at: '5 um' },
        probes: [
          { x: '5 um', y: '5 um' },
          { x: '8 um', y: '5 um' },
        ],
        sliders: [PATH, 'properties.normalMeanFreePath'],
      },
    },
  },
  {
    name: 'hot-wall-switched-on',
    pictureTime: 4e-12,
    case: {
      ...device,
      title: 'A hot wall, switched on',
      note: 'In a square one free path wide, heat advances behind a front at the phonons’ speed, and the temperature jumps at the wall. Fourier’s law has filled the square by then.',
      source: `The square of ${PAPERS.guoXu}, at a Knudsen number of 1. The paper shows only its steady state.`,
      width: '41.8 nm',
      height: '41.8 nm',
      properties: solid(),
      left: black(300),
      right: black(300),
      bottom: black(301),
      top: black(300),
      duration: '10 ps',
      models: [FOURIER, { kind: 'boltzmann' }],
      tolerance: 2e-2,
      view: {
        cut: { along: 'y', at: '20.9 nm' },
        probes: [{ x: '20.9 nm', y: '20.9 nm' }],
        sliders: ['size', PATH],
      },
    },
  },
  {
    name: 'false-conduction',
    fails: ['Upwind'],
    case: {
      ...device,
      title: 'DUGKS against upwind',
      note: 'On cells that are five free paths wide, plain upwinding conducts several times too well. DUGKS lets phonons collide on their way to each face, and follows Fourier’s law on the same cells.',
      source: `The square of ${PAPERS.guoXu}, on its 40 × 40 cells, at a Knudsen number of 0.005. The paper’s upwind schemes are implicit or of second order; this one is explicit and of first order.`,
      width: '8.36 um',
      height: '8.36 um',
      properties: solid(),
      left: black(300),
      right: black(300),
      bottom: black(301),
      top: black(300),
      duration: '15 ns',
      models: [
        FOURIER,
        { kind: 'boltzmann', label: 'DUGKS', cells: 40, directions: 32 },
        { kind: 'boltzmann', label: 'Upwind', method: 'upwind', cells: 40, directions: 32 },
      ],
      view: { cut: { along: 'y', at: '4.18 um' }, probes: [{ x: '4.18 um', y: '2 um' }], sliders: [PATH] },
    },
  },
  {
    name: 'spot-among-pores',
    pictureTime: 1.1e-11,
    case: {
      ...device,
      title: 'A hot spot among pores',
      note: 'Phonons that fly straight escape between the pores as four beams, and leave shadows behind them. Fourier’s heat seeps round every corner.',
      source: `The scheme of ${PAPERS.guoXu}, among diffuse pores, which the paper does not have.`,
      width: '200 nm',
      height: '200 nm',
      properties: solid('200 nm'),
      shapes: [
        ...[70, 130].flatMap((x) =>
          [70, 130].map((y) => ({ kind: 'pore', outline: disc(x, y, 18, 'nm') }) as const),
        ),
        { kind: 'hot-spot', rise: 10, outline: disc(100, 100, 14, 'nm') },
      ],
      duration: '16 ps',
      models: [FOURIER, { kind: 'boltzmann' }],
      tolerance: 2e-2,
      view: {
        rescale: true,
        flow: 'none',
        cut: { along: 'x', at: '100 nm' },
        probes: [
          { x: '165 nm', y: '100 nm' },
          { x: '155 nm', y: '155 nm' },
        ],
        sliders: ['size', PATH],
      },
    },
  },
];
