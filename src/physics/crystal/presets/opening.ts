import { PAPERS } from '../../papers';
import { crystal, HARMONIC, SOLIDS, type CrystalPreset } from './parts';

/** The crystal lab opens on this one, without loading the others. */
export const OPENING: CrystalPreset = {
  name: 'silicon-phonons',
  case: {
    ...crystal,
    title: 'Phonons of silicon',
    note: 'Every point on these curves is one way for the whole crystal to vibrate. Click one, and the atoms move in that mode; the density of states counts them all. Then make the atoms heavier, or stretch the lattice.',
    source: `The methods of ${PAPERS.togo}, with the potential of ${PAPERS.stillingerWeber}. That puts the top frequency at 17.8 THz, where 15.5 is measured.`,
    ...SOLIDS.silicon,
    models: [HARMONIC],
    view: { along: 0.088, band: 1 },
  },
};
