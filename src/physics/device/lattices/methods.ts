import { InputError } from '../../../case/inputError';
import { numberOption } from '../../modelEntry';
import { combinedPath, grayBand } from '../../phonons/ofMedium';
import { allBut } from '../features';
import type { Method } from '../method';
import type { DeviceProblem } from '../problem';
import { withOneFrequency } from './boseEinstein';
import { latticeOf, squareLinks } from './entry';
import type { LatticeScheme } from './grid';
import { latticePlan } from './plan';

/** One step serves one speed, so a lattice holds one material. */
const ACCEPTS = allBut('regions', 'thickness');

function requireLinksTo({ sides }: DeviceProblem, { name, links }: LatticeScheme): void {
  const driven = (['bottom', 'top'] as const).find((which) => {
    const side = sides[which];
    return side.kind === 'black' || side.kind === 'flux' || (side.kind === 'periodic' && side.shift !== 0);
  });
  if (driven && links.every(({ y }) => y === 0))
    throw new InputError([driven], `can pass no heat to ${name}, which has links along x only`);
}

/** The equal-weight lattices of Nabovati, Sellan and Amon. */
export const phononLattice: Method = {
  accepts: ACCEPTS,
  usesGpu: true,
  plan(problem, entry, context) {
    const scheme = { ...latticeOf(problem, entry), uncentred: entry.relaxation === 'uncentred' };
    requireLinksTo(problem, scheme);
    const planOf = (linear: DeviceProblem) => latticePlan(linear, entry, context, scheme);
    const frequency = numberOption(entry, 'frequency');
    return frequency ? withOneFrequency(problem, frequency, planOf) : planOf(problem);
  },
};

/** Guo and Wang's D2Q8: the energy weights w are 2/9 and 1/36, and the flux weights a are 1/5 and 1/20. */
export function hydrodynamicScheme({ media: [medium] }: DeviceProblem): LatticeScheme {
  const { groupVelocity, meanFreePath } = grayBand(medium);
  const links = squareLinks(8, 1, 0);
  return {
    name: 'D2Q8',
    links,
    speed: Math.sqrt(3 / 5) * groupVelocity,
    lifetime: meanFreePath / groupVelocity,
    viscous: {
      time: combinedPath(medium) / groupVelocity,
      drifts: links.map(({ x, y, weight }) => ((5 / 3) * (x * y === 0 ? 1 / 5 : 1 / 20)) / weight),
    },
  };
}

export const hydrodynamicLattice: Method = {
  accepts: ACCEPTS,
  usesGpu: true,
  plan: (problem, entry, context) => latticePlan(problem, entry, context, hydrodynamicScheme(problem)),
};
