import { DIMENSIONS, type Dimension } from '../../case/units';
import type { MeasureName, Study } from '../study/reading';
import { CRYSTAL_INPUTS } from './inputs';
import { scatters } from './models/threePhonon';
import type { CrystalCase } from './schema';
import { SELF_CONSISTENT_SCALARS, TOY_SCALARS } from './selfConsistent/measures';

const { number, frequency, atomicEnergy, atomicArea, atomicVolume, entropy, speed, stress, time } =
  DIMENSIONS;

const measure = (name: string, dimension: Dimension = number): MeasureName => ({ name, dimension });
const listed = (name: string, dimension?: Dimension) => ({ ...measure(name, dimension), listed: true });

/** The scalars of a run. The `listed` ones stand on its model's card. */
export const SCALARS: Record<string, MeasureName & { listed?: boolean }> = {
  highestFrequency: listed('Highest frequency on the path', frequency),
  lowestFrequency: measure('Lowest frequency', frequency),
  meanFrequency: listed('Mean frequency', frequency),
  heatCapacity: listed('Heat capacity of a cell', entropy),
  entropy: listed('Entropy of a cell', entropy),
  freeEnergy: listed('Free energy of a cell’s phonons', atomicEnergy),
  staticEnergy: listed('Energy of an atom at rest', atomicEnergy),
  pressure: listed('Pressure', stress),
  meanSquareDisplacement: listed('Mean square displacement, along one axis', atomicArea),
  bondVariance: listed('Mean square stretch of a bond', atomicArea),
  displacements: listed('Displacements that symmetry leaves'),
  fittedConstants: listed('Fitted constants'),
  misfit: listed('Misfit of the frozen waves, as a share'),
  conductivity: listed('Conductivity, averaged over directions', DIMENSIONS.conductivity),
  conductivityX: listed('Conductivity along x', DIMENSIONS.conductivity),
  conductivityY: listed('Conductivity along y', DIMENSIONS.conductivity),
  conductivityZ: listed('Conductivity along z', DIMENSIONS.conductivity),
  medianFreePath: listed('Half of the heat flies further than', DIMENSIONS.length),
  medianFrequency: listed('Half of the heat is carried below', frequency),
  volumeHeatCapacity: listed('Heat capacity of the modes', DIMENSIONS.heatCapacity),
  ballisticConductance: listed('Ballistic conductance', DIMENSIONS.conductance),
  irreducibleTriplets: measure('Irreducible triplets'),
  ...SELF_CONSISTENT_SCALARS,
  cellVolume: measure('Volume of a cell', atomicVolume),
  irreduciblePoints: measure('Irreducible points'),
  solveSeconds: measure('Time to solve', time),
  estimatedError: measure('Estimated error'),
};

export const MEASURES: Record<string, MeasureName> = {
  frequency: measure('Frequency of the chosen mode', frequency),
  speed: measure('Group speed of the chosen mode', speed),
  gruneisen: measure('Grüneisen parameter of the chosen mode'),
  classicalShare: measure('Heat capacity, over the classical 3k per atom'),
  ...SCALARS,
};

/** The mode that the view has chosen; `band` counts from 0, and may be more than the crystal has. */
export const chosenMode = ({ view }: CrystalCase): { along: number; band: number } => ({
  along: view.along ?? 0.12,
  band: (view.band ?? 1) - 1,
});

const OF_CRYSTALS = Object.fromEntries(Object.entries(MEASURES).filter(([name]) => !(name in TOY_SCALARS)));
const OF_TOYS = {
  ...TOY_SCALARS,
  solveSeconds: SCALARS.solveSeconds,
  estimatedError: SCALARS.estimatedError,
};
const plainMeasure = ({ toy }: CrystalCase) => (toy ? 'reducedHessianFrequency' : 'frequency');

export const crystalStudy: Study<CrystalCase> = {
  measuresOf: ({ toy }) => (toy ? OF_TOYS : OF_CRYSTALS),
  usualMeasure: (subject) => (scatters(subject) ? 'conductivity' : plainMeasure(subject)),
  unnamedMeasure: plainMeasure,
  durationOf: () => undefined,
  spotOf: (subject) => ({ x: chosenMode(subject).along, t: 0 }),
  placeInputs: ({ toy }) => (toy ? {} : { x: CRYSTAL_INPUTS.along }),
  lookingAt: (subject, { x }) => ({ ...subject, view: { ...subject.view, along: x } }),
  curves: ({ toy }) =>
    toy
      ? {
          key: 'freeEnergy',
          name: 'Free energy above its least',
          dimension: number,
          place: measure('Centroid'),
        }
      : {
          key: 'frequency',
          name: 'Frequency of the chosen band',
          dimension: frequency,
          place: measure('Share of the path'),
        },
};
