import { PAPERS } from '../papers';
import type { FilmCaseInput } from './schema';

export interface FilmPreset {
  name: string;
  /** What its picture in the gallery shows: the profiles at a time (s), or else the first probe's history. */
  pictureTime?: number;
  case: FilmCaseInput & { title: string; note: string; source: string };
}

const film = { version: 1, lab: 'film' } as const;
const goldOptics = { kind: 'beer-lambert', reflectivity: 0.93, depth: '15.3 nm' } as const;
const shortPulse = (fluence: string) => ({ fluence, fwhm: '100 fs', peakTime: '200 fs' });
const heldAt = (value: number) => ({ kind: 'temperature', value }) as const;
const kinds = (...names: string[]) => names.map((kind) => ({ kind }));

/** Round numbers: the wave crosses 100 nm in one flux lag. */
const waveSlab = {
  materials: {
    'Model solid': { heatCapacity: 1e6, conductivity: 100, fluxLag: '100 ps', gradientLag: '4 ps' },
  },
  layers: [{ material: 'Model solid', thickness: '100 nm' }],
  front: heldAt(400),
};

const paperGold = { heatCapacity: 2.5e6, electronConductivity: 315, latticeConductivity: 3.15 };

export const FILM_PRESETS: readonly FilmPreset[] = [
  {
    name: 'gold-on-chromium',
    pictureTime: 3e-12,
    case: {
      ...film,
      title: 'Gold on chromium',
      note: 'One 100 fs pulse, three laws of heat conduction. Cattaneo holds the heat at the surface and sends it off as a wave; dual-phase-lag spreads it faster than Fourier.',
      source: `Materials and pulse of ${PAPERS.ji}, in layers 50 times thicker than theirs. Their interface rule creates heat and is not used, so their curves are not reproduced.`,
      layers: [
        { material: 'Au', thickness: '50 nm' },
        { material: 'Cr', thickness: '50 nm' },
      ],
      pulses: [shortPulse('13.7 J/m^2')],
      absorption: goldOptics,
      duration: '8 ps',
      models: kinds('fourier', 'cattaneo', 'dpl'),
    },
  },
  {
    name: 'thermal-wave',
    pictureTime: 7e-11,
    case: {
      ...film,
      title: 'A thermal wave reflects',
      note: 'The front face jumps to 400 K. Under Cattaneo’s law a sharp front crosses the film, bounces off the insulated back, and leaves it hotter than the face that heats it.',
      source: 'Round numbers, not from a paper.',
      ...waveSlab,
      duration: '280 ps',
      models: kinds('fourier', 'cattaneo'),
      view: { probes: ['100 nm'] },
    },
  },
  {
    name: 'two-lags',
    pictureTime: 4e-11,
    case: {
      ...film,
      title: 'What the two lags do',
      note: 'With the gradient lag far below the flux lag, heat moves as a rounded wave. With equal lags it diffuses as Fourier says, and with a larger one it runs ahead.',
      source: `Round numbers, with the equations of ${PAPERS.zhu}.`,
      ...waveSlab,
      duration: '200 ps',
      models: [
        { kind: 'fourier' },
        { kind: 'dpl', label: 'Gradient lag 2 ps', properties: { gradientLag: '2 ps' } },
        { kind: 'dpl', label: 'Gradient lag 20 ps', properties: { gradientLag: '20 ps' } },
        { kind: 'dpl', label: 'Gradient lag 400 ps', properties: { gradientLag: '400 ps' } },
      ],
      view: { probes: ['70 nm'] },
    },
  },
  {
    name: 'hot-electrons',
    case: {
      ...film,
      title: 'Hot electrons',
      note: 'Gold’s electrons take the light and pass 700 K, while its lattice gains about 4 K. They carry the heat through the whole film first, so the surface never gets as hot as Fourier predicts.',
      source: `The model of ${PAPERS.smith}, with the gold of ${PAPERS.lo}.`,
      layers: [{ material: 'Au', thickness: '100 nm', properties: paperGold }],
      pulses: [shortPulse('13.4 J/m^2')],
      absorption: goldOptics,
      duration: '4 ps',
      models: kinds('fourier', 'two-temperature'),
      view: { probes: [0, '100 nm'] },
    },
  },
  {
    name: 'buried-heat',
    pictureTime: 3e-12,
    case: {
      ...film,
      title: 'The buried layer gets hot',
      note: 'The chromium sees almost no light, yet gets over 200 K hotter than the gold above it. Electrons bring the energy down, and chromium takes it from them 16 times faster.',
      source: `The model of ${PAPERS.smith}, on library materials with no lattice conduction.`,
      layers: [
        { material: 'Au', thickness: '50 nm', properties: { latticeConductivity: 0 } },
        { material: 'Cr', thickness: '50 nm' },
      ],
      pulses: [shortPulse('500 J/m^2')],
      absorption: goldOptics,
      duration: '6 ps',
      models: kinds('two-temperature'),
      view: { probes: [0, '55 nm'] },
    },
  },
  {
    name: 'electron-wave',
    case: {
      ...film,
      title: 'A wave of hot electrons',
      note: 'With a flux lag of 40 fs, the back of the film stays cold until the electron wave arrives, and near 0.4 ps is briefly hotter than the front.',
      source: `${PAPERS.lo}, under a wide beam, with its lattice conductivity of 315 W/(m K). Its peak of about 3300 K is not reproduced: converged solvers give about 4350 K.`,
      layers: [
        { material: 'Au', thickness: '100 nm', properties: { ...paperGold, latticeConductivity: 315 } },
      ],
      pulses: [shortPulse('500 J/m^2')],
      absorption: goldOptics,
      duration: '1 ps',
      models: kinds('two-temperature', 'hyperbolic-two-temperature'),
      view: { probes: ['100 nm', 0] },
    },
  },
  {
    name: 'knudsen-sweep',
    pictureTime: 1.5e-9,
    case: {
      ...film,
      title: 'A Knudsen sweep',
      note: 'One silicon film between a hot and a cold wall, with ever longer mean free paths. As the Knudsen number grows, Fourier’s straight line flattens and the drop moves into jumps at the walls.',
      source: `The cross-plane film of ${PAPERS.guoXu}.`,
      layers: [{ material: 'Si', thickness: '100 nm' }],
      front: heldAt(310),
      back: heldAt(300),
      duration: '1.5 ns',
      models: [
        { kind: 'fourier' },
        ...[0.03, 0.3, 3].map((knudsen) => ({
          kind: 'boltzmann',
          label: `Kn = ${knudsen}`,
          properties: { meanFreePath: `${100 * knudsen} nm` },
        })),
      ],
      tolerance: 2e-3,
      view: { timeScale: 'log' },
    },
  },
  {
    name: 'ballistic-phonons',
    pictureTime: 4e-12,
    case: {
      ...film,
      title: 'Phonons outrun by Fourier',
      note: 'In a diamond film thinner than a mean free path, Fourier’s law moves heat faster than any phonon flies. The Boltzmann equation keeps the speed limit.',
      source: `After the diamond films of ${PAPERS.srinivasan}, with library values.`,
      layers: [{ material: 'diamond', thickness: '100 nm' }],
      front: heldAt(310),
      duration: '25 ps',
      models: kinds('fourier', 'boltzmann'),
      tolerance: 3e-3,
      view: { probes: ['100 nm'] },
    },
  },
  {
    name: 'silicon-on-oxide',
    pictureTime: 1e-10,
    case: {
      ...film,
      title: 'Silicon on oxide',
      note: 'The silicon settles in a tenth of a nanosecond and the oxide, 450 mean free paths thick, takes a thousand times longer. Boltzmann departs from Fourier in the first and agrees in the second.',
      source: `${PAPERS.srinivasan}, with the oxide’s phonon speed corrected to 4400 m/s and a step of 10 K in place of 0.1 K.`,
      layers: [
        { material: 'Si', thickness: '75 nm', properties: { meanFreePath: '40.9 nm', conductivity: 144.8 } },
        {
          material: 'SiO2',
          thickness: '250 nm',
          properties: {
            heatCapacity: 1.686e6,
            groupVelocity: 4400,
            meanFreePath: '0.558 nm',
            conductivity: 1.38,
          },
        },
      ],
      front: heldAt(310),
      back: heldAt(300),
      duration: '50 ns',
      models: kinds('fourier', 'boltzmann'),
      view: { timeScale: 'log', probes: ['70 nm', '200 nm'] },
    },
  },
  {
    name: 'superlattice',
    pictureTime: 1e-9,
    case: {
      ...film,
      title: 'A superlattice',
      note: 'Ten periods of silicon and germanium. Every interface scatters phonons, so the Boltzmann profile is a staircase and carries far less heat than Fourier’s.',
      source: `Library materials, with the diffuse mismatch interfaces of ${PAPERS.srinivasan}.`,
      layers: Array.from({ length: 20 }, (_, i) => ({ material: i % 2 ? 'Ge' : 'Si', thickness: '10 nm' })),
      front: heldAt(310),
      back: heldAt(300),
      duration: '4 ns',
      models: kinds('fourier', 'boltzmann'),
      tolerance: 2e-3,
      view: { probes: ['95 nm'] },
    },
  },
  {
    name: 'film-on-substrate',
    case: {
      ...film,
      title: 'A film on a substrate',
      note: 'Seven decades of time on one chart. The models disagree while the electrons are hot, then cool together, first through the interface and then into the sapphire.',
      source:
        'Library materials and an illustrative interface resistance, as in a thermoreflectance experiment.',
      layers: [
        { material: 'Au', thickness: '80 nm' },
        { material: 'sapphire', thickness: '0.5 mm' },
      ],
      interfaces: [{ resistance: 2e-8 }],
      pulses: [shortPulse('50 J/m^2')],
      absorption: goldOptics,
      duration: '200 ns',
      models: kinds('fourier', 'two-temperature'),
      view: { timeScale: 'log', depthScale: 'log' },
    },
  },
  {
    name: 'pulse-train',
    case: {
      ...film,
      title: 'Heat piles up',
      note: 'Pulses from an 80 MHz laser come before glass can carry the last one’s heat away, so each starts from a warmer film.',
      source: 'Library materials, not from a paper.',
      layers: [
        { material: 'Al', thickness: '80 nm' },
        { material: 'SiO2', thickness: '1 mm' },
      ],
      interfaces: [{ resistance: 1e-8 }],
      pulses: [
        { fluence: '1 mJ/cm^2', fwhm: '200 ps', peakTime: '2 ns', train: { count: 8, period: '12.5 ns' } },
      ],
      duration: '120 ns',
      models: kinds('fourier'),
    },
  },
  {
    name: 'standing-wave',
    pictureTime: 1e-12,
    case: {
      ...film,
      title: 'Where the light goes',
      note: 'Light reflected from the gold mirror meets itself in the germanium, which heats in stripes. Change the wavelength or the angle and the stripes move.',
      source: 'Library materials and coherent thin-film optics, not from a paper.',
      layers: [
        { material: 'Ge', thickness: '400 nm' },
        { material: 'Au', thickness: '100 nm' },
      ],
      pulses: [{ ...shortPulse('1 mJ/cm^2'), wavelength: '1030 nm' }],
      duration: '2 ns',
      models: kinds('fourier'),
      view: { timeScale: 'log', probes: [0, '60 nm'] },
    },
  },
  {
    name: 'jump-faces',
    pictureTime: 3e-12,
    case: {
      ...film,
      title: 'Temperature jumps at the faces',
      note: 'The walls are at 400 K and 300 K, but the film’s faces reach neither: a jump length stands in for phonons that cross it without scattering.',
      source: `The second example of ${PAPERS.zhu}, in SI units and driven by a step.`,
      layers: [
        {
          thickness: '5 nm',
          properties: { heatCapacity: 1e6, conductivity: 216.15, fluxLag: '1 ps', gradientLag: '1.5 ps' },
        },
        {
          thickness: '5 nm',
          properties: { heatCapacity: 1e6, conductivity: 54.038, fluxLag: '1 ps', gradientLag: '4 ps' },
        },
      ],
      front: { kind: 'jump', value: 400, length: '2.5465 nm' },
      back: { kind: 'jump', value: 300, length: '2.5465 nm' },
      duration: '3 ps',
      models: kinds('fourier', 'dpl'),
      view: { probes: [0, '10 nm'] },
    },
  },
  {
    name: 'double-pane-window',
    pictureTime: 7200,
    case: {
      ...film,
      title: 'A double-pane window',
      note: 'The same lab in millimetres and hours. On a freezing night nearly all the drop lies across the air gap, and the loss settles at 31.5 W/m².',
      source: `The three layers of ${PAPERS.coronel}, with the sizes of a real window, which that paper does not give. The gap only conducts: there is no convection or radiation.`,
      materials: {
        Glass: { heatCapacity: 2.1e6, conductivity: 1 },
        Air: { heatCapacity: 1200, conductivity: 0.026 },
      },
      layers: [
        { material: 'Glass', thickness: '4 mm' },
        { material: 'Air', thickness: '12 mm' },
        { material: 'Glass', thickness: '4 mm' },
      ],
      front: { kind: 'jump', value: 273, length: '40 mm' },
      back: { kind: 'jump', value: 293, length: '125 mm' },
      initialTemperature: 293,
      duration: '2 h',
      models: kinds('fourier'),
      view: { probes: [0, '20 mm'] },
    },
  },
];
