import { PAPERS } from '../../papers';
import { aluminiumOn, CONDUCTANCE, OPENING } from './opening';
import { free, measure, property, type MeasurePreset } from './parts';

const SIMULATED = `The layered model of ${PAPERS.cahill}. The data are simulated.`;
const fourier = [{ kind: 'fourier' }];
const gold = { material: 'Au', thickness: '80 nm', properties: { conductivity: 220 } };
const ACROSS = property(1, 'conductivity');
const ALONG = property(1, 'lateralConductivity');
const ELECTRONS = property(0, 'electronConductivity');

export const oxideOnSilicon = (thickness: string) => ({
  layers: [
    { material: 'Al', thickness: '80 nm', properties: { conductivity: 200 } },
    { material: 'SiO2', thickness, properties: { conductivity: 3 } },
    { material: 'Si', thickness: '500 um' },
  ],
  interfaces: [{ conductance: '150 MW/(m^2 K)' }, { conductance: '200 MW/(m^2 K)' }],
});

const tungsten = {
  layers: [
    {
      material: 'W',
      thickness: '365 nm',
      properties: {
        heatCapacity: 2.58e6,
        electronHeatCapacity: 41100,
        electronConductivity: 50,
        electronConductivityLaw: 'constant' as const,
        latticeConductivity: 0,
        coupling: 2.67e17,
      },
    },
  ],
  pulses: [{ fluence: '1.39 J/m^2', fwhm: '200 fs', peakTime: '600 fs' }],
  absorption: { kind: 'beer-lambert' as const, reflectivity: 0, depth: '15 nm' },
};

const nonlinear = {
  kind: 'two-temperature',
  label: 'Varying properties',
  properties: { sommerfeld: 137, electronConductivityLaw: 'ratio' },
};

export const THERMOREFLECTANCE_PRESETS: readonly MeasurePreset[] = [
  OPENING,
  {
    name: 'tdtr-oxide',
    case: {
      ...measure,
      title: 'A hundred nanometres of oxide',
      note: 'The oxide holds nearly all of the resistance, so its conductivity comes out to a few per cent. Nearly all of that error is the metal’s thickness: more averaging would not help.',
      source: SIMULATED,
      ...oxideOnSilicon('100 nm'),
      experiments: [{ kind: 'tdtr' }],
      models: fourier,
      fit: {
        free: free(ACROSS),
        uncertain: [
          { key: 'layers[0].thickness', share: 0.03 },
          { key: property(1, 'heatCapacity'), share: 0.02 },
          { key: CONDUCTANCE, share: 0.2 },
        ],
      },
      simulation: { values: { [ACROSS]: 1.38 }, noise: 0.01 },
    },
  },
  {
    name: 'fdtr-sapphire',
    case: {
      ...measure,
      title: 'Sapphire by FDTR',
      note: 'Slow waves spread sideways and tell the conductivity; fast ones stop at the interface and tell its conductance. The size of the spot matters more than the noise.',
      source: SIMULATED,
      layers: [gold, { material: 'sapphire', thickness: '500 um', properties: { conductivity: 10 } }],
      interfaces: [{ conductance: '100 MW/(m^2 K)' }],
      experiments: [{ kind: 'fdtr', pumpRadius: '4 um', probeRadius: '4 um', from: '20 kHz', to: '20 MHz' }],
      models: fourier,
      fit: {
        free: free(ACROSS, CONDUCTANCE),
        uncertain: [
          { key: 'experiments[0].probeRadius', share: 0.05 },
          { key: 'layers[0].thickness', share: 0.03 },
        ],
      },
      simulation: { values: { [ACROSS]: 35, [CONDUCTANCE]: 4e7 }, noise: 0.004 },
    },
  },
  {
    name: 'fdtr-graphite',
    case: {
      ...measure,
      title: 'Graphite, along and across',
      note: 'Graphite conducts three hundred times better along its planes than across them. A small spot feels both, and a wide one mostly the second, so two data sets are fitted together.',
      source: SIMULATED,
      layers: [
        gold,
        {
          material: 'graphite',
          thickness: '500 um',
          properties: { conductivity: 15, lateralConductivity: 700 },
        },
      ],
      interfaces: [{ conductance: '100 MW/(m^2 K)' }],
      experiments: [
        { kind: 'fdtr', label: '2.5 µm spot', pumpRadius: '2.5 um', probeRadius: '2.5 um' },
        { kind: 'fdtr', label: '12 µm spot', pumpRadius: '12 um', probeRadius: '12 um' },
      ],
      models: fourier,
      fit: { free: free(ACROSS, ALONG, CONDUCTANCE) },
      simulation: { values: { [ACROSS]: 6, [ALONG]: 1900, [CONDUCTANCE]: 5e7 }, noise: 0.004 },
    },
  },
  {
    name: 'inseparable',
    case: {
      ...measure,
      title: 'Two numbers that look like one',
      note: 'Under a wide spot, heat flows straight down and feels only the product of conductivity and heat capacity. The fit is perfect, and its values are worthless. Shrink both radii to 2 µm to part them.',
      source: SIMULATED,
      ...aluminiumOn('sapphire', 20),
      experiments: [{ kind: 'tdtr', pumpRadius: '40 um', probeRadius: '40 um' }],
      models: fourier,
      fit: { free: free(ACROSS, property(1, 'heatCapacity')) },
      simulation: { values: { [ACROSS]: 35, [property(1, 'heatCapacity')]: 3.09e6 }, noise: 0.01 },
    },
  },
  {
    name: 'delay-stage',
    case: {
      ...measure,
      title: 'Which beam is delayed?',
      note: 'Moving the modulated pump also turns the lock-in’s phase. The same sample then gives quite another curve, and a fit with the wrong setting gives wrong values.',
      source: `${PAPERS.cahill}.`,
      ...aluminiumOn('Si', 142),
      interfaces: [{ conductance: '150 MW/(m^2 K)' }],
      experiments: [
        { kind: 'tdtr', label: 'Probe delayed', to: '2 ns' },
        { kind: 'tdtr', label: 'Pump advanced', delayed: 'pump', to: '2 ns' },
      ],
      models: fourier,
    },
  },
  {
    name: 'tungsten-fit',
    case: {
      ...measure,
      title: 'Tungsten’s diffusivity from one pulse',
      note: 'The data come from electrons whose properties vary with their temperature. A series with constant properties fits them as well, but to a conductivity a few per cent off. An acoustic echo’s window is left out.',
      source: `${PAPERS.smith}. Its data are only in a figure, so these are simulated, and its 26 and 30 mm²/s are not reproduced. The diffusivity is the conductivity over 2.62 MJ/(m³ K).`,
      ...tungsten,
      experiments: [
        {
          kind: 'pump-probe',
          from: '30 ps',
          to: '250 ps',
          count: 56,
          exclude: [{ from: '120 ps', to: '150 ps' }],
        },
      ],
      models: [{ kind: 'two-temperature', label: 'Series', method: 'series' }, nonlinear],
      fit: { free: free(ELECTRONS) },
      simulation: { values: { [ELECTRONS]: 78.6 }, model: nonlinear, noise: 0.004 },
    },
  },
  {
    name: 'gold-coupling',
    case: {
      ...measure,
      title: 'How fast hot electrons cool',
      note: 'In a thin gold film the electrons lose their heat only to the lattice, so the decay gives their coupling. The signal’s scale and the zero of the delay are unknown too.',
      source: 'The data are simulated.',
      layers: [{ material: 'Au', thickness: '20 nm', properties: { coupling: 6e16 } }],
      pulses: [{ fluence: '10 J/m^2', fwhm: '100 fs', peakTime: '300 fs' }],
      absorption: { kind: 'beer-lambert', reflectivity: 0.93, depth: '15.3 nm' },
      experiments: [{ kind: 'pump-probe', from: '-0.3 ps', to: '6 ps', count: 90, normalise: true }],
      models: [{ kind: 'two-temperature' }],
      fit: { free: free(property(0, 'coupling'), 'experiments[0].zeroDelay') },
      simulation: {
        values: { [property(0, 'coupling')]: 2.6e16, 'experiments[0].zeroDelay': '40 fs' },
        noise: 0.015,
      },
    },
  },
];
