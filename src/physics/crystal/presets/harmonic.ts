import { PAPERS } from '../../papers';
import { crystal, cubes, HARMONIC, SOLIDS, type CrystalPreset } from './parts';

const BY_POTENTIAL = `The methods of ${PAPERS.togo}, whose own figures need forces from electronic structure`;

/** Lawler's wave vectors, in multiples of 2π/a, with ⅔K in place of the ¾K that needs 32 cells. */
const LAWLER = 'Γ X [2/3,0,0] [1/2,0,0] L [1/3,1/3,1/3] [1/4,1/4,1/4] K [1/2,1/2,0] W [3/4,3/4,1/4]';

const EXACT = { ...HARMONIC, label: 'Exact' };
const fitted = (label: string, shells: number) => ({ ...HARMONIC, label, method: 'frozen-waves', shells });

export const HARMONIC_PRESETS: readonly CrystalPreset[] = [
  {
    name: 'solid-argon',
    case: {
      ...crystal,
      title: 'Solid argon',
      note: 'One atom in the cell gives three branches and no more. Its bonds soften quickly as they stretch: widen the lattice by 1 %, and every frequency falls by about 9 %. That is a Grüneisen parameter of 3.',
      source: `${BY_POTENTIAL}; here, Lennard-Jones pairs out to the fifth shell.`,
      ...SOLIDS.argon,
      temperature: 20,
      models: [HARMONIC],
      view: { charts: ['bands', 'motion', 'gruneisen', 'thermal'], along: 0.13, band: 3 },
    },
  },
  {
    name: 'rock-salt',
    case: {
      ...crystal,
      title: 'Rock salt’s two optical frequencies',
      note: 'When the ions of NaCl move along the wave, they heap up charge, whose field stiffens the mode from 4.6 to 9.6 THz. No supercell holds so long a force: without the dipole correction, the top branch drops at Γ.',
      source: `${BY_POTENTIAL}. Rigid ions are not screened by their electrons, so the split is nearly twice the real one.`,
      ...SOLIDS.salt,
      models: [
        { ...HARMONIC, label: 'With dipoles' },
        { ...HARMONIC, label: 'Without', dipoles: 'off' },
      ],
      view: { along: 0.04, band: 6 },
    },
  },
  {
    name: 'wurtzite',
    case: {
      ...crystal,
      title: 'A wurtzite’s two directions',
      note: 'Salt’s ions, stacked as in zinc oxide. The hexagonal axis differs from the others, so the optical branches reach Γ at one height from K and at another from A.',
      source: `In place of the aluminium nitride of ${PAPERS.togo}: an imagined crystal of rigid ions, squeezed along its axis. Import phonopy’s ZnO example to see a real one.`,
      cell: {
        scale: '4.5 Å',
        vectors: [
          [1, 0, 0],
          [-0.5, Math.sqrt(3) / 2, 0],
          [0, 0, 1.52],
        ],
        atoms: [
          { element: 'Na', position: ['1/3', '2/3', 0] },
          { element: 'Na', position: ['2/3', '1/3', 0.5] },
          { element: 'Cl', position: ['1/3', '2/3', 0.39847] },
          { element: 'Cl', position: ['2/3', '1/3', 0.89847] },
        ],
      },
      potential: SOLIDS.salt.potential,
      charges: SOLIDS.salt.charges,
      models: [HARMONIC],
      view: { charts: ['bands', 'motion', 'density', 'zone'], along: 0.9, band: 12 },
    },
  },
  {
    name: 'graphite-sheets',
    case: {
      ...crystal,
      title: 'Graphite’s stiff sheets',
      note: 'Bonds in a sheet ring at 50 THz, while whole sheets bounce on each other at under 4. The lowest branch bends the sheets, and starts as a parabola: it has almost no speed.',
      source: `The crystal of ${PAPERS.lawler}, with a classical potential in place of its electronic structure.`,
      ...SOLIDS.graphite,
      models: [HARMONIC],
      view: { charts: ['bands', 'motion', 'speeds', 'zone'], along: 0.12, band: 1 },
    },
  },
  {
    name: 'unstable-argon',
    case: {
      ...crystal,
      title: 'A lattice that cannot stand',
      note: 'Argon on a simple cubic lattice is in balance, as a pencil on its tip is. Shearing it lowers the energy, so those modes have imaginary frequencies, drawn below zero.',
      source: `${BY_POTENTIAL}; here, Lennard-Jones pairs.`,
      cell: {
        scale: '3.65 Å',
        vectors: [
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
        ],
        atoms: [{ element: 'Ar', position: [0, 0, 0] }],
      },
      potential: SOLIDS.argon.potential,
      temperature: 20,
      models: [HARMONIC],
      view: { charts: ['bands', 'motion', 'density', 'zone'], along: 0.12, band: 1 },
    },
  },
  {
    name: 'one-displacement',
    case: {
      ...crystal,
      title: 'One push gives all the bands',
      note: 'Silicon is so symmetric that the forces from moving one atom, once, fix every spring. The bands from that push lie on the exact ones. In its settings, push by 0.3 Å, and they part.',
      source: `${BY_POTENTIAL}; here, the potential of ${PAPERS.tersoff}.`,
      ...SOLIDS.tersoffSilicon,
      supercell: cubes(2),
      models: [
        EXACT,
        { ...HARMONIC, label: 'One displacement', method: 'finite-displacement', displacement: '0.01 Å' },
      ],
      view: {
        charts: ['bands', 'motion', 'constants', 'zone'],
        motion: 'displaced',
        sliders: ['models[1].displacement'],
      },
    },
  },
  {
    name: 'thermal-jitter',
    case: {
      ...crystal,
      title: 'Atoms never rest',
      note: 'A warm crystal is all of its modes at once, with random phases. Cool it to absolute zero, and half of the mean square displacement is still there: that is zero-point motion.',
      source: `The random displacements of ${PAPERS.togo}, with the potential of ${PAPERS.stillingerWeber}.`,
      ...SOLIDS.silicon,
      supercell: cubes(2),
      models: [HARMONIC],
      view: {
        charts: ['spread', 'motion', 'thermal', 'density'],
        motion: 'thermal',
        sliders: ['temperature'],
      },
    },
  },
  {
    name: 'vacancy',
    case: {
      ...crystal,
      title: 'One atom missing',
      note: 'With a vacancy in every 32 sites, a wave is no longer one mode but a blend of many. Long waves hardly notice; short ones blur and split, which is how defects scatter heat.',
      source: `The unfolding of ${PAPERS.togo}, whose crystal is aluminium. This one is argon, with nearest neighbours only, and nothing relaxed.`,
      cell: SOLIDS.argon.cell,
      potential: { kind: 'lennard-jones', cutoff: '4.5 Å' },
      supercell: cubes(2),
      defect: { kind: 'vacancy' },
      path: 'L Γ L',
      temperature: 20,
      models: [HARMONIC],
      view: { charts: ['unfolded', 'motion'], along: 0.2, band: 3 },
    },
  },
];

export const FROZEN_PRESETS: readonly CrystalPreset[] = [
  {
    name: 'frozen-silicon',
    case: {
      ...crystal,
      title: 'Eleven frozen waves',
      note: 'The dots come from freezing standing waves into cells of at most 16 atoms. Springs to the nearest neighbours cannot pass through them. Add the second shell, and the curves lock on everywhere.',
      source: `The wave vectors of ${PAPERS.lawler}, with the potential of ${PAPERS.stillingerWeber} in place of its electronic structure.`,
      ...SOLIDS.silicon,
      samples: LAWLER,
      models: [fitted('Fitted', 1), EXACT],
      view: {
        charts: ['bands', 'motion', 'constants', 'zone'],
        motion: 'frozen',
        shown: 4,
        sliders: ['models[0].shells'],
      },
    },
  },
  {
    name: 'frozen-salt',
    case: {
      ...crystal,
      title: 'Fitting a polar crystal',
      note: 'Four shells of springs cannot follow salt’s top branch near Γ. With the dipoles taken out before the fit, and put back after it, one shell is exact.',
      source: `The method of ${PAPERS.lawler}, whose gallium arsenide cannot be rebuilt: the paper gives no Born charges.`,
      ...SOLIDS.salt,
      samples: LAWLER,
      models: [fitted('With dipoles', 1), { ...fitted('Springs alone', 4), dipoles: 'off' }],
      view: {
        charts: ['bands', 'motion', 'constants', 'density'],
        motion: 'frozen',
        shown: 4,
        sliders: ['models[1].shells'],
      },
    },
  },
  {
    name: 'frozen-graphite',
    case: {
      ...crystal,
      title: 'Fitting graphite',
      note: 'Three shells stay within a sheet, and miss how sheets hold each other, so the bands between Γ and A collapse. Raise the range until the fit reaches the next sheet.',
      source: `The wave vectors of ${PAPERS.lawler}, less one that the hexagonal zone does not have, with a classical potential.`,
      ...SOLIDS.graphite,
      samples: 'Γ K M A (1/3,0,0) (1/4,0,0) (1/4,1/4,0) H L',
      models: [{ ...fitted('Fitted', 3), centreWeight: 10 }, EXACT],
      view: {
        charts: ['bands', 'motion', 'constants', 'zone'],
        motion: 'frozen',
        shown: 6,
        sliders: ['models[0].shells'],
      },
    },
  },
];
