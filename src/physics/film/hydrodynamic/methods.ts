import type { Medium } from '../../materials/medium';
import { viscousFlow } from '../../phonons/inPlane';
import { combinedPath, grayBand } from '../../phonons/ofMedium';
import { bandConductivity } from '../../phonons/spectrum';
import { carrier, type Conductor } from '../continuum/carriers';
import { spectralElements } from '../continuum/method';
import { hydrodynamicLattice } from '../lattices/methods';
import type { Method } from '../model';
import type { FilmProblem, PosedFace } from '../problem';
import { alongFilm } from '../steady/along';
import { steadyConduction } from '../steady/conduction';

/** In one dimension the viscous term acts as a gradient lag of 4τ_C/5, and as a push down the slope of any source. */
function fluidOf(medium: Medium): Conductor {
  const band = grayBand(medium);
  const viscousLag = (0.8 * combinedPath(medium)) / band.groupVelocity;
  const lattice = carrier({
    capacity: band.heatCapacity,
    conductivity: bandConductivity(band),
    fluxLag: band.meanFreePath / band.groupVelocity,
    gradientLag: viscousLag,
    viscousLag,
  });
  return { lattice, coupling: 0 };
}

/** A black wall passes q = (C·v/2)·(Tw − T). In a steady flow that is the jump T − Tw = (2/3)·Λ_R·∂T/∂n. */
function withWallJumps(problem: FilmProblem): FilmProblem {
  const wall = (side: number): PosedFace => {
    const face = problem.faces[side];
    const { medium } = problem.layers[side * (problem.layers.length - 1)];
    return face.kind === 'temperature'
      ? { ...face, kind: 'jump', length: (2 / 3) * medium.need('meanFreePath'), unlagged: true }
      : face;
  };
  return { ...problem, faces: [wall(0), wall(1)] };
}

const across = steadyConduction(spectralElements(fluidOf), fluidOf, false);

export const hydrodynamicMethods: Record<string, Method> = {
  'spectral-element': {
    accepts: [
      ...across.accepts.filter((feature) => !['laws', 'round', 'strip'].includes(feature)),
      'specular',
    ],
    plan: (problem, entry, context) =>
      problem.steady === 'along'
        ? alongFilm(problem, () => ({ medium, thickness }, _index, faces) => {
            const band = grayBand(medium);
            const normal = medium.need('normalMeanFreePath');
            return [
              {
                bulk: bandConductivity(band),
                ...viscousFlow(thickness, band.meanFreePath, normal, faces(band.groupVelocity)),
              },
            ];
          })
        : across.plan(entry.walls === 'held' ? problem : withWallJumps(problem), entry, context),
  },
  'lattice-boltzmann': hydrodynamicLattice,
};
