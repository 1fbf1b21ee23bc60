import { linearSpace, sortedUnique, sum } from '../../../numerics/arrays';
import { gradedEdges } from '../../../numerics/gradedMesh';
import { referenceElement } from '../continuum/element';
import { continuumEdges } from '../continuum/mesh';
import { fixedRung, gridText, rungAt, type Rung } from '../continuum/method';
import { buildNetwork, layStack } from '../continuum/network';
import { ANY_STACK } from '../features';
import { expectedSteps, implicitSnapshots } from '../implicit';
import type { Method, Pass } from '../model';
import { shortestTime } from '../problem';
import { meltLawOf, type PhaseOf } from './law';
import { MeltingSystem } from './system';

export function trackedFront(conductorOf: PhaseOf): Method {
  return {
    accepts: [...ANY_STACK, 'laws', 'faceFormulas'],
    plan(problem, entry, { earliest }) {
      const { layers } = problem;
      const solids = layers.map(({ medium }) => conductorOf(medium, false));
      const liquid = conductorOf(layers[0].medium, true);
      const law = meltLawOf(problem, solids[0]);
      const shortest = shortestTime(problem, earliest);
      const { thickness } = layers[0];
      // The latent heat is drawn from a layer as thick as the lattice's diffusivity over the front's speed.
      const { conductivity, capacity } = solids[0].lattice;
      const frontLayer = Math.min(
        Math.sqrt((conductivity / capacity) * shortest),
        conductivity / capacity / Math.min(law.speed / 3, 500),
      );

      function pass({ degree, size, stepping }: Rung, cells?: number): Pass {
        const usual = continuumEdges(problem, solids, [], shortest, size);
        const edges = cells ? layers.map((layer) => linearSpace(0, layer.thickness, cells)) : usual;
        const nearest = (x: number) => usual[0].find((edge) => edge > x) ?? thickness;
        const usualSize = (x: number) =>
          nearest(x) - (usual[0].findLast((edge) => edge <= x) ?? 0) || thickness;
        const solid = cells
          ? edges[0]
          : gradedEdges(thickness, (x) =>
              Math.min(size * (2.5 * frontLayer + x), usualSize(Math.min(x, 0.999999 * thickness))),
            );
        const melt = cells
          ? linearSpace(0, 1, cells)
          : gradedEdges(1, (share) => size * (0.1 + 0.9 * (1 - share)));
        const count = melt.length + solid.length - 2 + sum(edges.slice(1).map((own) => own.length - 1));
        return {
          steps: expectedSteps(problem, stepping) + (stepping.steps ? 0 : 10 * stepping.tolerance ** -0.25),
          secondsPerStep: 3e-4 + count * degree * 1e-5,
          bytes: count * degree * 3000,
          start(depths) {
            const spans = [
              { layer: 0, conductor: liquid, edges: melt.map((share) => share * law.seed) },
              {
                layer: 0,
                conductor: solids[0],
                edges: solid.map((edge) => law.seed + edge * (1 - law.seed / thickness)),
              },
              ...edges.slice(1).map((own, i) => ({ layer: i + 1, conductor: solids[i + 1], edges: own })),
            ];
            const reference = referenceElement(degree);
            const network = buildNetwork(problem, layStack(problem, spans, degree), reference);
            const system = new MeltingSystem(
              problem,
              network,
              reference,
              stepping.tolerance,
              { ...law, liquidElements: melt.length - 1 },
              depths,
            );
            return {
              layout: system.layout,
              snapshots: (times) => implicitSnapshots(system, problem, stepping, sortedUnique(times)),
              report: () => ({ grid: gridText(count, degree), processor: 'cpu' }),
            };
          },
        };
      }

      const fixed = fixedRung(problem, entry, shortest);
      return {
        edges: continuumEdges(problem, solids, [], shortest, 1),
        // The temperature has a kink at the front.
        frontShare: 0.15,
        fixed: fixed && pass(fixed, entry.cells),
        pass: (level) => pass(rungAt(problem, level, shortest)),
      };
    },
  };
}
