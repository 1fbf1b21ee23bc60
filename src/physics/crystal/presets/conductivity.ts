import { PAPERS } from '../../papers';
import { crystal, HARMONIC, SOLIDS, type CrystalPreset } from './parts';

const SCATTERING = { kind: 'three-phonon' } as const;
const NATURAL = { ...SCATTERING, isotopes: 'natural' } as const;

const METHOD = `The method of ${PAPERS.togo}`;
const MEASURED = 'The measured values are from the tables of Incropera and DeWitt.';

export const CONDUCTIVITY_PRESETS: readonly CrystalPreset[] = [
  {
    name: 'silicon-conductivity',
    case: {
      ...crystal,
      title: 'Silicon’s conductivity, from its atoms',
      note: 'Phonons split and merge, and a warmer crystal has more of them to meet, so it conducts less. The value creeps up as the mesh takes in longer waves. Drag the temperature, then use the crystal as a material.',
      source: `${METHOD}, with the potential of ${PAPERS.tersoff}. ${MEASURED}`,
      ...SOLIDS.tersoffSilicon,
      models: [NATURAL],
      view: { sliders: ['temperature'] },
    },
  },
  {
    name: 'isotopes-and-walls',
    case: {
      ...crystal,
      title: 'Isotopes and walls',
      note: 'At 100 K phonons seldom meet, and other things stop them. Isotopes scatter the high frequencies, and walls the long paths. With walls, cooling ends by lowering the conductivity, since the heat capacity goes.',
      source: `${METHOD}, with the potential of ${PAPERS.tersoff}. ${MEASURED}`,
      ...SOLIDS.tersoffSilicon,
      temperature: 100,
      mesh: { divisions: 11 },
      models: [
        { ...SCATTERING, label: 'One isotope' },
        { ...NATURAL, label: 'Natural' },
        { ...NATURAL, label: 'With walls', boundary: '1 um' },
      ],
      view: {
        charts: ['conductivity', 'lifetimes', 'byPath', 'byFrequency'],
        sliders: ['temperature', 'models[2].boundary'],
      },
    },
  },
  {
    name: 'argon-conductivity',
    case: {
      ...crystal,
      title: 'Why solid argon insulates',
      note: 'Soft bonds make slow phonons, and bonds far from ideal springs make short lives. Half of the heat flies less than 15 nm, and the crystal conducts about as glass does.',
      source: `${METHOD}, with Lennard-Jones pairs. The lattice does not expand with the temperature, as the real one does.`,
      ...SOLIDS.argon,
      temperature: 20,
      mesh: { divisions: 16 },
      models: [SCATTERING],
    },
  },
  {
    name: 'salt-conductivity',
    case: {
      ...crystal,
      title: 'Rock salt’s short-lived phonons',
      note: 'No gap parts salt’s sound from its optical branches, so its phonons find many partners. Most live a few picoseconds, and salt conducts far less than silicon.',
      source: `${METHOD}, with rigid ions. Import phono3py’s NaCl example to compare forces from electronic structure.`,
      ...SOLIDS.salt,
      mesh: { divisions: 11 },
      models: [HARMONIC, NATURAL],
      view: { charts: ['bands', 'lifetimes', 'conductivity', 'meshes'] },
    },
  },
  {
    name: 'graphite-conductivity',
    case: {
      ...crystal,
      title: 'Graphite conducts along its sheets',
      note: 'The conductivity is a tensor: heat runs along the sheets over a hundred times as well as across them. Relaxation times count every collision as a loss, though many here keep the heat going, so the value is too low.',
      source: `${METHOD}, with a classical potential. ${MEASURED}`,
      ...SOLIDS.graphite,
      mesh: { divisions: [13, 13, 4] },
      models: [NATURAL],
    },
  },
];
