import type { Medium } from '../../materials/medium';
import { viscousFlow } from '../../phonons/inPlane';
import { grayBand } from '../../phonons/ofMedium';
import { bandConductivity } from '../../phonons/spectrum';
import { carrier, type Conductor } from '../continuum/carriers';
import { spectralElements } from '../continuum/method';
import type { Method } from '../model';
import { combinedPath } from '../models/hydrodynamic';
import { alongFilm } from '../steady/along';
import { steadyConduction } from '../steady/conduction';

/** In one dimension the viscous term acts as a gradient lag of 4τ_C/5. */
function fluidOf(medium: Medium): Conductor {
  const band = grayBand(medium);
  const lattice = carrier({
    capacity: band.heatCapacity,
    conductivity: bandConductivity(band),
    fluxLag: band.meanFreePath / band.groupVelocity,
    gradientLag: (0.8 * combinedPath(medium)) / band.groupVelocity,
  });
  return { lattice, coupling: 0 };
}

const across = steadyConduction(spectralElements(fluidOf), fluidOf, false);

export const hydrodynamicMethods: Record<string, Method> = {
  'spectral-element': {
    accepts: [...across.accepts, 'specular'],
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
        : across.plan(problem, entry, context),
  },
};
