import { PAPERS } from '../../papers';
import { black, device, DRIVEN, type DevicePreset } from './parts';

const FOURIER = { kind: 'fourier', bulk: 'gray', label: 'Fourier' };
const GRAY = { kind: 'boltzmann', method: 'discrete-ordinates', label: 'Boltzmann' };
const HYBRID = { ...GRAY, label: 'Fourier in the oxide', fourierAbove: 100 };

const oneHotWall = (rise: number) => ({
  left: black(300),
  right: black(300),
  bottom: black(300 + rise),
  top: black(300),
});

/** Lengths in nanometres. */
const nm = (length: number) => `${length} nm`;
const point = (x: number, y: number) => ({ x: nm(x), y: nm(y) });
const box = (x: number, y: number, width: number, height: number) =>
  ({ kind: 'rectangle', ...point(x, y), width: nm(width), height: nm(height) }) as const;
const square = (side: number) => ({ ...device, width: nm(side), height: nm(side), material: 'Si' });

const squarePores = (period: number) => ({
  ...square(period),
  ...DRIVEN,
  shapes: [{ kind: 'pore' as const, outline: box(period / 2, period / 2, period / 2, period / 2) }],
});

const BLOCK = {
  ...device,
  width: nm(250),
  height: nm(325),
  material: 'Si',
  materials: {
    Si: { meanFreePath: '40.9 nm' },
    SiO2: { heatCapacity: 1.686e6, groupVelocity: 4400, meanFreePath: '0.558 nm', conductivity: 1.38 },
  },
  shapes: [{ kind: 'region' as const, material: 'SiO2', outline: { kind: 'layer' as const, y: nm(75) } }],
  ...oneHotWall(0.1),
};
const BLOCK_SOURCE = `${PAPERS.srinivasan}, with the oxide’s speed corrected.`;
const LIU_WU_SOURCE = `The model of ${PAPERS.liuWu}, whose text has no case in two dimensions, on the square of ${PAPERS.guoXu}.`;

const callaway = (label: string, resistive: string, normal: string) => ({
  kind: 'callaway',
  label,
  properties: { meanFreePath: resistive, normalMeanFreePath: normal },
});

export const ORDINATE_PRESETS: DevicePreset[] = [
  {
    name: 'hot-wall-square',
    case: {
      ...square(42),
      title: 'A square with one hot wall',
      note: 'This square is one free path wide, so the phonons beside the hot wall are only about half as warm as it is. Enlarge it a hundredfold, and Fourier’s picture returns. The centre stays at a quarter throughout.',
      source: `${PAPERS.guoXu}, whose results are only figures.`,
      ...oneHotWall(1),
      steady: true,
      models: [FOURIER, GRAY],
      view: { cut: { along: 'y', at: nm(21) }, probes: [point(21, 21), point(21, 4)], sliders: ['size'] },
    },
  },
  {
    name: 'flow-along-a-film',
    case: {
      ...square(100),
      title: 'Heat between two rough faces',
      note: 'The temperature falls evenly in every model, but the flux sags towards the faces, where phonons forget their direction. Silicon’s long free paths feel the faces right across the film.',
      source: `${PAPERS.guoXu}; the spectrum of ${PAPERS.zhangChenGuo}.`,
      ...DRIVEN,
      bottom: { kind: 'diffuse' },
      top: { kind: 'diffuse' },
      models: [FOURIER, GRAY, { kind: 'spectral-boltzmann', label: 'Spectral' }],
      view: { field: 'heatFluxX', cutField: 'heatFluxX', cut: { along: 'y', at: nm(50) }, sliders: ['size'] },
    },
  },
  {
    name: 'square-pores',
    case: {
      ...squarePores(1000),
      title: 'Square pores in silicon',
      note: 'Pores a micrometre apart are 24 gray free paths apart, and the gray model nearly agrees with Fourier’s law. The true spectrum conducts a third less.',
      source: `${PAPERS.zhangChenGuo}, whose conductivities are only a figure.`,
      models: [
        { ...FOURIER, bulk: 'spectrum' },
        { ...GRAY, label: 'Gray' },
        { kind: 'spectral-boltzmann', label: 'Spectral' },
      ],
      view: {
        field: 'heatFlux',
        flow: 'streamlines',
        cutField: 'heatFluxX',
        cut: { along: 'y', at: nm(500) },
        sliders: ['size'],
      },
    },
  },
  {
    name: 'pore-race',
    case: {
      ...squarePores(2000),
      title: 'Three ways to the same pores',
      note: 'A plain sweep moves heat by one free path, so it needs hundreds. A Fourier correction moves it across the cell at once, and one for each range of free paths does better still.',
      source: `${PAPERS.zhangChenGuo}. Its cells and directions are more, and its correction leaves the walls alone, so its counts differ.`,
      models: [
        ['Plain sweeps', 'source-iteration'],
        ['Fourier correction', 'implicit-kinetic'],
        ['Synthetic', 'discrete-ordinates'],
      ].map(([label, method]) => ({
        kind: 'spectral-boltzmann',
        label,
        method,
        cells: 16,
        directions: 32,
        stopAt: 1e-6,
      })),
      tolerance: 0.05,
      view: { charts: ['map', 'race'], flow: 'streamlines', sliders: ['size'] },
    },
  },
  {
    name: 'normal-collisions-in-a-square',
    case: {
      ...square(1000),
      title: 'Collisions that do not resist',
      note: 'Phonons collide every 50 nm in all three squares. Where the collisions keep momentum, the inside is nearly flat and the whole drop sits at the walls, yet far more heat flows.',
      source: LIU_WU_SOURCE,
      ...oneHotWall(1),
      steady: true,
      models: [
        callaway('Resistive', '50 nm', '0.1 m'),
        callaway('One in ten resists', '500 nm', '55.6 nm'),
        callaway('Normal', '0.1 m', '50 nm'),
      ],
      view: { cut: { along: 'y', at: nm(500) }, flow: 'streamlines', sliders: ['size'] },
    },
  },
  {
    name: 'callaway-race',
    case: {
      ...square(1000),
      title: 'Sweeps against a viscous correction',
      note: 'With both kinds of collision, plain sweeps need over four hundred rounds. Correcting each by the equations of a viscous phonon gas leaves fewer than ten.',
      source: `${LIU_WU_SOURCE} The correction is not the paper’s, which holds only for a slab.`,
      ...oneHotWall(1),
      steady: true,
      models: [
        ['Plain sweeps', 'source-iteration'],
        ['Synthetic', 'discrete-ordinates'],
      ].map(([label, method]) => ({
        ...callaway(label, '100 nm', '100 nm'),
        method,
        cells: 24,
        directions: 32,
        stopAt: 1e-7,
      })),
      tolerance: 0.02,
      view: { charts: ['map', 'race'], sliders: ['size'] },
    },
  },
  {
    name: 'silicon-oxide-block',
    case: {
      ...BLOCK,
      title: 'Where Fourier’s law fails in a block',
      note: 'The maps show each model less Fourier’s answer. It is wrong in the silicon, most of all at the corners, and nearly right in the oxide, so the hybrid loses nothing.',
      source: BLOCK_SOURCE,
      steady: true,
      models: [FOURIER, GRAY, HYBRID],
      view: { difference: true, cut: { along: 'y', at: nm(125) }, sliders: ['size'] },
    },
  },
  {
    name: 'block-after-a-step',
    pictureTime: 1e-9,
    case: {
      ...BLOCK,
      title: 'Silicon in picoseconds, oxide in nanoseconds',
      note: 'The bottom wall is suddenly warmer. The silicon settles in a tenth of a nanosecond, later than Fourier’s law says, and the oxide takes hundreds of times as long.',
      source: BLOCK_SOURCE,
      duration: '30 ns',
      models: [FOURIER, GRAY, HYBRID],
      tolerance: 0.03,
      view: { timeScale: 'log', cut: { along: 'y', at: nm(125) }, probes: [point(125, 60), point(125, 125)] },
    },
  },
  {
    name: 'transistor-hot-spot',
    case: {
      ...device,
      title: 'A transistor’s hot spot',
      note: 'A heater of 10 nm lies in 20 nm of silicon on oxide. The layer’s faces scatter the phonons that should carry its heat to the contacts, so it gets over twice as hot as Fourier’s law says.',
      source: `The interfaces of ${PAPERS.srinivasan}. The sizes are typical, not a paper’s.`,
      width: nm(300),
      height: nm(100),
      material: 'SiO2',
      shapes: [
        { kind: 'region', material: 'Si', outline: { kind: 'layer', y: nm(80), teeth: 0 } },
        { kind: 'heater', outline: box(150, 95, 10, 10), power: 2e18 },
      ],
      left: black(300),
      right: black(300),
      bottom: black(300),
      steady: true,
      models: [FOURIER, GRAY],
      view: { cut: { along: 'x', at: nm(95) }, probes: [point(150, 95)], sliders: ['shapes[1].power'] },
    },
  },
];
