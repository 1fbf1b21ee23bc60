import { PAPERS } from '../../papers';
import { black, device, DRIVEN, type DevicePreset } from './parts';

const NANOMETRE = 1e-9;
const nanometres = (count: number): number => Number((count * NANOMETRE).toPrecision(6));

const pore = (x: number, y: number, radius: number) =>
  ({
    kind: 'pore',
    outline: { kind: 'circle', x: nanometres(x), y: nanometres(y), radius: nanometres(radius) },
  }) as const;

/** Circular pores of this radius, in nm, take a fifth of a cell of 50 nm. */
const RADIUS = 12.616;

const porous = {
  ...device,
  ...DRIVEN,
  width: '50 nm',
  height: '50 nm',
  material: 'Si',
  shapes: [pore(25, 25, RADIUS)],
  tolerance: 0.02,
};

const membrane = (label: string, options: object = {}) => ({ kind: 'membrane', label, ...options });
const fourier = { kind: 'fourier', bulk: 'spectrum' };
const monteCarlo = (kind: string, label: string) => ({ kind, method: 'monte-carlo', label });
const fluxView = { field: 'heatFlux', cutField: 'heatFluxX', cut: { along: 'y', at: '3 nm' } } as const;

const OTHER_SILICON = `${PAPERS.romano}. Its first-principles modes are not given; these are acoustic branches`;

export const FLIGHT_PRESETS: DevicePreset[] = [
  {
    name: 'porous-silicon',
    case: {
      ...porous,
      title: 'Silicon with pores 50 nm apart',
      note: 'Fourier’s law says that these pores cost a third of the conductivity, at any size. The phonons lose 87 % of it, and the heat runs in the corridors between the pores. Drag the size.',
      source: `${OTHER_SILICON}, which give 18.7 W/(m K) against its 23.7.`,
      models: [fourier, membrane('Phonons')],
      view: { ...fluxView, sliders: ['size'] },
    },
  },
  {
    name: 'thin-porous-membrane',
    case: {
      ...porous,
      title: 'A porous membrane, 10 nm thick',
      note: 'The two rough faces end the long flights along the corridors, and cost well over half of what the pores left. Drag the thickness.',
      source: `${OTHER_SILICON}, which give 7.0 W/(m K) against its 11.3.`,
      thickness: '10 nm',
      models: [membrane('Interpolated'), monteCarlo('spectral-boltzmann', 'Monte Carlo')],
      tolerance: 0.025,
      view: { ...fluxView, sliders: ['thickness', 'size'] },
    },
  },
  {
    name: 'anisotropic-membrane',
    case: {
      ...porous,
      title: 'Pores in an anisotropic crystal',
      note: 'All three conduct alike along the flow in bulk. Phonons that are slow across it keep to the corridors and leave a long shadow behind the pore; fast ones run into the walls.',
      source: `The interpolation of ${PAPERS.romano}, on silicon whose velocities are stretched. The paper has no such case.`,
      models: [
        membrane('Slow across', { stretchY: 0.3 }),
        membrane('Isotropic'),
        membrane('Fast across', { stretchY: 3 }),
      ],
      tolerance: 0.04,
      view: { ...fluxView, sliders: ['size'] },
    },
  },
  {
    name: 'staggered-pores',
    case: {
      ...porous,
      title: 'Staggered pores close the corridors',
      note: 'The same pores and porosity as in “Silicon with pores 50 nm apart”, with every second column moved by half a period. No flight runs straight along the flow any more, so the heat weaves between the pores; yet the conductivity falls by only a few per cent.',
      source: `${OTHER_SILICON}. It shows only aligned pores.`,
      width: '100 nm',
      shapes: [pore(25, 25, RADIUS), pore(75, 0, RADIUS)],
      models: [fourier, membrane('Phonons')],
      view: { ...fluxView, sliders: ['size'] },
    },
  },
  {
    name: 'many-modes',
    case: {
      ...porous,
      title: 'A thousand times the modes, in about twice the time',
      note: 'Every mode is interpolated from one grid of vector free paths, so 100,000 take only about twice as long as 100. With the few, the conductivity is a few per cent off.',
      source: `${OTHER_SILICON}, spread over quasi-random directions.`,
      models: [100, 100_000].map((sampledModes) =>
        membrane(`${sampledModes.toLocaleString('en')} modes`, { sampledModes, cells: 28 }),
      ),
      tolerance: 0.05,
      view: fluxView,
    },
  },
  {
    name: 'membrane-methods',
    case: {
      ...porous,
      title: 'Three ways to one membrane',
      note: 'Interpolating the modes changes nothing that can be seen. Plain iteration creeps from Fourier’s answer to the same one, and needs ever more sweeps as the size grows.',
      source: `${PAPERS.romano}, figure 1, with two bands in place of its modes.`,
      width: '200 nm',
      height: '200 nm',
      shapes: [pore(100, 100, 4 * RADIUS)],
      properties: {
        phonons: {
          bands: [
            { heatCapacity: 1.2e6, groupVelocity: 1000, meanFreePath: '10 nm' },
            { heatCapacity: 3e5, groupVelocity: 3000, meanFreePath: '200 nm' },
          ],
        },
      },
      models: [
        membrane('Interpolated'),
        membrane('Each mode on its own', { method: 'mode-resolved' }),
        membrane('Plain iteration', { method: 'source-iteration' }),
      ],
      view: { ...fluxView, sliders: ['size'], charts: ['map', 'race', 'cut'] },
    },
  },
  {
    name: 'rough-bilayer',
    case: {
      ...device,
      ...DRIVEN,
      title: 'Heat along a rough interface',
      note: 'Silicon lies on germanium. Every tooth stands across the flow, so the heat is pressed into the two smooth strips that are left. Flatten the teeth, and it spreads out again.',
      source: `${PAPERS.ran}. It gives no dispersions and only figures, so its trends are reproduced and its numbers are not.`,
      width: '32 nm',
      height: '40 nm',
      material: 'Ge',
      bottom: { kind: 'diffuse' },
      top: { kind: 'diffuse' },
      shapes: [
        {
          kind: 'region',
          material: 'Si',
          outline: { kind: 'layer', y: '20 nm', teeth: '16 nm', period: '16 nm' },
        },
      ],
      models: [{ kind: 'fourier', bulk: 'gray' }, monteCarlo('boltzmann', 'Monte Carlo')],
      tolerance: 0.02,
      view: { ...fluxView, cut: { along: 'y', at: '8 nm' }, sliders: ['shapes[0].outline.teeth', 'size'] },
    },
  },
  {
    name: 'hot-spot-particles',
    pictureTime: 8e-12,
    case: {
      ...device,
      title: 'The phonons of a hot spot',
      note: 'Each particle carries a share of the excess heat. Gray ones all leave at one speed, and scatter into a cloud; in the true spectrum the slow ones stay behind, while a few fast ones reach the cold sides.',
      source: `The deviational particles of ${PAPERS.ran}, followed in time. The paper solves only steady cases.`,
      width: '200 nm',
      height: '200 nm',
      material: 'Si',
      left: black(300),
      right: black(300),
      bottom: black(300),
      top: black(300),
      shapes: [
        {
          kind: 'hot-spot',
          rise: 10,
          outline: { kind: 'circle', x: '100 nm', y: '100 nm', radius: '20 nm' },
        },
      ],
      duration: '20 ps',
      models: [monteCarlo('boltzmann', 'Gray'), monteCarlo('spectral-boltzmann', 'Spectral')].map(
        (entry) => ({ ...entry, cells: 36, particles: 1e6 }),
      ),
      tolerance: 0.05,
      view: {
        rescale: true,
        cut: { along: 'x', at: '100 nm' },
        probes: [
          { x: '100 nm', y: '100 nm' },
          { x: '150 nm', y: '100 nm' },
        ],
        sliders: ['size'],
      },
    },
  },
];
