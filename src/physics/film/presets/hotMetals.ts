import { PAPERS } from '../../papers';
import { film, goldOptics, heldAt, kinds, paperGold, shortPulse, type FilmPreset } from './parts';

const LATTICE_LAWS = { heatCapacity: 'gold-lattice-heat', latticeConductivity: 'gold-lattice-conductivity' };

const wideRangeGold = {
  material: 'Au',
  thickness: '100 nm',
  properties: {
    laws: {
      ...LATTICE_LAWS,
      electronHeatCapacity: 'gold-wide-range-heat',
      electronConductivity: 'gold-wide-range-conductivity',
      coupling: 'gold-wide-range-coupling',
    },
  },
};

const liuPulse = {
  pulses: [{ fluence: '10 J/m^2', fwhm: '96 fs', peakTime: '192 fs' }],
  absorption: { kind: 'beer-lambert', reflectivity: 0.93, depth: '20.6 nm', absorbAll: true } as const,
};

/** Zhang and Chen's film and pulse. */
export const meltingGold = {
  layers: [
    {
      material: 'Au',
      thickness: '1 µm',
      properties: {
        laws: {
          ...LATTICE_LAWS,
          electronConductivity: 'gold-conductivity',
          liquidElectronConductivity: 'liquid-gold-conductivity',
          liquidLatticeConductivity: 'liquid-gold-lattice-conductivity',
        },
      },
    },
  ],
  pulses: [{ fluence: '0.3 J/cm^2', fwhm: '20 ps', peakTime: '40 ps' }],
  absorption: { kind: 'beer-lambert', reflectivity: 0.6, depth: '20.6 nm' } as const,
};

const wideRangeLaws = {
  laws: {
    electronConductivity: 'gold-wide-range-conductivity',
    liquidElectronConductivity: 'gold-wide-range-conductivity',
  },
};

const tungsten = {
  layers: [
    {
      thickness: '365 nm',
      properties: {
        heatCapacity: 2.58e6,
        electronHeatCapacity: 41_100,
        electronConductivity: 78.6,
        coupling: 2.67e17,
      },
    },
  ],
  absorption: { kind: 'beer-lambert', reflectivity: 0, depth: '15 nm' } as const,
};
const TUNGSTEN_SOURCE = `After ${PAPERS.smith}, which lists no properties: these give its groups and its diffusivity.`;

const disc = {
  layers: [{ material: 'Au', thickness: '100 nm', properties: { ...paperGold, latticeConductivity: 315 } }],
  pulses: [shortPulse('500 J/m^2')],
  absorption: goldOptics,
};

export const HOT_METAL_PRESETS: readonly FilmPreset[] = [
  {
    name: 'melting-gold',
    case: {
      ...film,
      title: 'Gold melts and freezes',
      note: 'The front sets off through solid that is 200 K above its melting point, keeps advancing for 200 ps after the pulse, and creeps back undercooled.',
      source: `${PAPERS.zhangChen}, with its first law of conductivity.`,
      ...meltingGold,
      duration: '700 ps',
      tolerance: 3e-3,
      models: kinds('melting'),
      view: { depthScale: 'log', history: 'meltDepth' },
    },
  },
  {
    name: 'melting-two-laws',
    case: {
      ...film,
      title: 'One law, four times the melt',
      note: 'The wide-range law lets hot electrons conduct less than k₀·Te/Tl does. The heat stays near the surface, and the same pulse melts four times deeper.',
      source: `${PAPERS.zhangChen}. Its 60 nm for the wide-range law is not reproduced: converged solvers give 52 nm.`,
      ...meltingGold,
      duration: '1.25 ns',
      models: [
        { kind: 'melting', label: 'k₀·Te/Tl' },
        { kind: 'melting', label: 'Wide-range law', properties: wideRangeLaws },
      ],
      tolerance: 3e-3,
      view: { depthScale: 'log', history: 'meltDepth', profile: 'electronConductivity', overviewModel: 1 },
      sweep: {
        vary: 'pulses[0].fluence',
        from: '0.2 J/cm^2',
        to: '0.35 J/cm^2',
        count: 4,
        measure: 'peakMeltDepth',
      },
    },
  },
  {
    name: 'stefan-problem',
    pictureTime: 1e-9,
    case: {
      ...film,
      title: 'Stefan’s problem',
      note: 'A face held far above the melting point, and a front in equilibrium. The melt deepens as √t, and the profile has a kink where the latent heat is taken.',
      source: 'Round values for gold. Neumann’s similarity solution gives 136.5 nm after 1 ns.',
      layers: [
        {
          thickness: '1.5 µm',
          properties: {
            heatCapacity: 3e6,
            conductivity: 280,
            meltingPoint: 1336,
            latentHeat: 1.1e9,
            liquidHeatCapacity: 2.82e6,
            liquidLatticeConductivity: 105,
          },
        },
      ],
      front: heldAt(2400),
      duration: '1 ns',
      models: kinds('melting'),
      view: { history: 'meltDepth' },
    },
  },
  {
    name: 'wide-range-gold',
    case: {
      ...film,
      title: 'The echo of hot electrons',
      note: 'With properties that hold up to the Fermi temperature, the lag changes only the first half picosecond: the electron wave reaches the back late, and overshoots.',
      source: `${PAPERS.liu}. Its peaks are up to 22 K off, since its scheme does not conserve energy.`,
      layers: [wideRangeGold],
      ...liuPulse,
      duration: '2 ps',
      models: kinds('two-temperature', 'hyperbolic-two-temperature'),
      view: { probes: [0, '100 nm'] },
    },
  },
  {
    name: 'lattice-boltzmann',
    case: {
      ...film,
      title: 'A scheme that loses energy',
      note: 'The lattice Boltzmann scheme is sound for constant properties, but not for these. The energy chart shows what it holds falling short of what was put in.',
      source: `The scheme of ${PAPERS.liu}, beside the default method.`,
      layers: [wideRangeGold],
      ...liuPulse,
      duration: '1 ps',
      tolerance: 0.05,
      models: [
        { kind: 'hyperbolic-two-temperature', label: 'Default method' },
        {
          kind: 'hyperbolic-two-temperature',
          label: 'Lattice Boltzmann',
          method: 'lattice-boltzmann',
          cells: 30,
          steps: 4000,
        },
      ],
      view: { overview: 'energy', overviewModel: 1 },
    },
  },
  {
    name: 'damage-threshold',
    case: {
      ...film,
      title: 'The damage threshold',
      note: 'This pulse just fails to melt the surface. The Sweep page finds the fluence that does, against thickness: it levels off once the film is thicker than hot electrons can reach.',
      source: `${PAPERS.liu}. Its fivefold drop of the threshold under a lag is not reproduced: its scheme creates that energy.`,
      layers: [wideRangeGold],
      pulses: [{ fluence: '1.3 J/cm^2', fwhm: '28 fs', peakTime: '56 fs' }],
      absorption: { ...liuPulse.absorption, reflectivity: 0.98, ballisticRange: '106 nm' },
      duration: '40 ps',
      models: kinds('two-temperature'),
      tolerance: 3e-3,
      view: { timeScale: 'log' },
      sweep: {
        vary: 'layers[0].thickness',
        from: '50 nm',
        to: '1.6 µm',
        count: 6,
        scale: 'log',
        measure: 'damageThreshold',
      },
    },
  },
  {
    name: 'tungsten',
    case: {
      ...film,
      title: 'Constant or varying properties?',
      note: 'Tungsten’s electrons gain hundreds of kelvin, and its lattice about 16 K. Constant properties overshoot the electrons’ peak, the more so as the fluence grows.',
      source: TUNGSTEN_SOURCE,
      ...tungsten,
      pulses: [{ fluence: '1.39 J/m^2', fwhm: '200 fs', peakTime: '600 fs' }],
      duration: '4 ps',
      tolerance: 3e-3,
      models: [
        { kind: 'two-temperature', label: 'Constant' },
        {
          kind: 'two-temperature',
          label: 'Varying',
          method: 'crank-nicolson',
          properties: { sommerfeld: 137, electronConductivityLaw: 'ratio' },
        },
      ],
      convergence: { cells: 40, steps: 50 },
    },
  },
  {
    name: 'tungsten-series',
    case: {
      ...film,
      title: 'A cosine series',
      note: 'For an instantaneous pulse and constant properties the two temperatures are a sum of cosines. The time-stepped answer lies on it.',
      source: TUNGSTEN_SOURCE,
      ...tungsten,
      pulses: [{ fluence: '1.39 J/m^2', shape: 'instantaneous', peakTime: 0 }],
      duration: '250 ps',
      models: [
        { kind: 'two-temperature', label: 'Time steps' },
        { kind: 'two-temperature', label: 'Series', method: 'series' },
      ],
      view: { timeScale: 'log', depthScale: 'log' },
    },
  },
  {
    name: 'tight-spot',
    case: {
      ...film,
      title: 'A tightly focused spot',
      note: 'The spot is no wider than hot electrons can travel, so they carry heat sideways as well as down, and the lattice warms well outside the light.',
      source: `The gold disc of ${PAPERS.lo}, under a smaller spot.`,
      ...disc,
      spot: { kind: 'round', radius: '100 nm', extent: '1 µm' },
      duration: '1.5 ps',
      models: kinds('two-temperature'),
      tolerance: 3e-3,
      view: { mapField: 'electronTemperature' },
    },
  },
  {
    name: 'gold-disc',
    case: {
      ...film,
      title: 'An electron wave under a spot',
      note: 'The back of the disc stays cold until the wave arrives, and then briefly overtakes the front. The paper’s Taylor-series scheme runs beside the default method.',
      source: `${PAPERS.lo}, which does not give its spot; 1 µm is assumed. Its peak of about 3300 K is not reproduced.`,
      ...disc,
      spot: { kind: 'round', radius: '1 µm', extent: '3 µm' },
      duration: '1 ps',
      models: [
        { kind: 'hyperbolic-two-temperature', label: 'Default method' },
        {
          kind: 'hyperbolic-two-temperature',
          label: 'Differential transform',
          method: 'differential-transform',
          cells: 24,
        },
      ],
      tolerance: 1e-2,
      view: { probes: ['100 nm', 0], mapField: 'electronTemperature' },
    },
  },
];
