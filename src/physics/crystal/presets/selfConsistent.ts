import { PAPERS } from '../../papers';
import { crystal, cubes, HARMONIC, SOLIDS, type CrystalPreset } from './parts';

const MODEL = { kind: 'self-consistent' } as const;
const RING = `In place of the tin telluride of ${PAPERS.monacelli}, whose forces the paper does not give.`;

/** Argon with nearest neighbours only, in 32 atoms. */
const nearArgon = (scale: string) => ({
  cell: SOLIDS.argon.cell && { ...SOLIDS.argon.cell, scale },
  potential: { kind: 'lennard-jones', cutoff: '4.6 Å' } as const,
  supercell: cubes(2),
});

export const SELF_CONSISTENT_PRESETS: readonly CrystalPreset[] = [
  {
    name: 'double-well',
    case: {
      ...crystal,
      title: 'A particle in a double well',
      note: 'A spring at the bottom of the deeper well misses the particle, which spreads over both. The best Gaussian finds it, and its energy is an upper bound: 0.29, where the exact one is 0.19. Make the particle heavy, and it settles in one well.',
      source: `The first figure of ${PAPERS.monacelli}.`,
      toy: { kind: 'double-well' },
      models: [MODEL],
      view: { charts: ['well', 'landscape'], sliders: ['toy.mass', 'toy.temperature'] },
    },
  },
  {
    name: 'soft-mode',
    case: {
      ...crystal,
      title: 'A soft mode, and hysteresis',
      note: 'Cold, this ring’s bonds are long and short in turn. Heat makes them equal, and fluctuations hold it there, on top of the barrier. On cooling, its Hessian frequency falls to zero at T = 1.33; on heating, the distortion lasts until 2.15.',
      source: RING,
      toy: { kind: 'ring', temperature: 2 },
      models: [{ ...MODEL, symmetry: 'released' }],
      view: { charts: ['landscape', 'warming', 'softening', 'lineshape'], sliders: ['toy.temperature'] },
    },
  },
  {
    name: 'phonon-satellites',
    case: {
      ...crystal,
      title: 'A phonon with satellites',
      note: 'The hot ring’s optical mode can split into two others, or join one. That moves its line below the auxiliary frequency, widens it, and gives it satellites that no Lorentzian has. Lessen the smearing, and each process shows by itself.',
      source: RING,
      toy: { kind: 'ring', temperature: 4 },
      models: [MODEL],
      view: {
        charts: ['lineshape', 'selfenergy', 'smearing', 'softening'],
        sliders: ['toy.smearing', 'toy.temperature'],
      },
    },
  },
  {
    name: 'argon-expansion',
    case: {
      ...crystal,
      title: 'Argon swells',
      note: 'At rest this lattice would measure 5.397 Å. Zero-point motion alone widens it to 5.474, and 60 K to 5.604. Its bands then lie below the harmonic ones of the lattice at rest.',
      source: `The relaxation of ${PAPERS.monacelli}, for Lennard-Jones pairs between nearest neighbours.`,
      ...nearArgon('5.397 Å'),
      temperature: 60,
      models: [{ ...MODEL, relax: 'pressure', hottest: 100 }, HARMONIC],
      view: {
        charts: ['warming', 'bands', 'lineshape', 'selfenergy'],
        along: 0.13,
        band: 3,
        sliders: ['temperature', 'models[0].pressure'],
      },
    },
  },
  {
    name: 'sampled-argon',
    case: {
      ...crystal,
      title: 'Watching the sampling',
      note: 'Random configurations stand in for the averages. As the springs stiffen, they are reweighted, until too few count and a new population is drawn. The descent stops once the gradient is lost in its noise, beside the noise-free answer.',
      source: `The stochastic minimisation of ${PAPERS.monacelli}, for Lennard-Jones pairs between nearest neighbours.`,
      ...nearArgon('5.6 Å'),
      temperature: 60,
      models: [
        { ...MODEL, label: 'Noise-free', hessian: 'none' },
        { ...MODEL, label: 'Sampled', method: 'sampling', population: 200, step: 0.15, hessian: 'none' },
      ],
      view: { charts: ['trace', 'steps', 'bands'], sliders: ['models[1].population', 'seed'] },
    },
  },
  {
    name: 'hot-salt',
    case: {
      ...crystal,
      title: 'Hot rock salt',
      note: 'Held at one volume, salt’s ions rattle against each other, and the auxiliary springs stiffen. The Hessian of the free energy takes that back again. Click a band to see how wide its line has grown.',
      source: `The interpolation with Born charges of ${PAPERS.monacelli}, for rigid ions.`,
      ...SOLIDS.salt,
      temperature: 800,
      models: [MODEL, HARMONIC],
      view: {
        charts: ['bands', 'lineshape', 'selfenergy', 'smearing'],
        along: 0.05,
        band: 4,
        sliders: ['temperature'],
      },
    },
  },
];
