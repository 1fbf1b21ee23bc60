import { InputError } from '../../../case/inputError';
import { linearSpace, sum } from '../../../numerics/arrays';
import type { FlowProfile, Specularities } from '../../phonons/inPlane';
import { DirectLayout } from '../direct';
import { FreePathColumns } from '../kinetic/freePaths';
import type { Evolution, Plan } from '../model';
import { specularityOf, type FilmProblem, type StackLayer } from '../problem';

/** One kind of carrier in one layer, with the conductivity that it has in bulk. */
export interface Flow extends FlowProfile {
  bulk: number;
  meanFreePath?: number;
}

/** @param faces the layer's specularities for carriers of a speed */
type FlowsOf = (layer: StackLayer, index: number, faces: (speed: number) => Specularities) => Flow[];

/** A flat diffuse interface passes on no flux along it, so each layer is a film of its own. */
function evolve(
  problem: FilmProblem,
  flowsOf: FlowsOf,
  depths: readonly number[],
  detailed: boolean,
): Evolution {
  const { layers, bounds } = problem;
  const flows = layers.map((layer, i) =>
    flowsOf(layer, i, (speed) => [
      i === 0 ? specularityOf(problem, 0, speed) : 0,
      i === layers.length - 1 ? specularityOf(problem, 1, speed) : 0,
    ]),
  );
  const direct = new DirectLayout(problem, depths, ['alongConductivity']);
  const { points } = direct;
  const at = direct.at('alongConductivity');
  const columns = detailed
    ? FreePathColumns.over(flows.flat().flatMap((flow) => flow.meanFreePath ?? []))
    : undefined;
  const values = new Float64Array(direct.size + (columns?.count ?? 0) * points.length);
  const mean = (of: (flow: Flow) => number) =>
    sum(flows.map((own, i) => layers[i].thickness * sum(own.map(of)))) / bounds[layers.length];
  return {
    layout: direct.layout,
    details: columns && {
      freePath: columns.detail(
        (direct.layout.alongConductivity ?? []).map(
          (piece) => piece && { ...piece, offset: piece.offset + points.length },
        ),
        points.length,
      ),
    },
    stepless: true,
    *snapshots() {
      for (const [i, { layer, offset }] of points.entries()) {
        for (const flow of flows[layer]) {
          const flux = flow.bulk * flow.at(offset);
          values[at + i] += flux;
          for (const [column, share] of columns?.sharesOf(flow.meanFreePath ?? 0) ?? [])
            values[direct.size + column * points.length + i] += share * flux;
        }
        yield { steps: flows[layer].length };
      }
      yield { time: 0, values, smooth: false };
    },
    report: () => ({
      grid: `exact across the film${flows.some((own) => own.length > 2) ? `, ${sum(flows.map((own) => own.length))} bands` : ''}`,
      processor: 'cpu',
      scalars: {
        conductivity: mean((flow) => flow.bulk * flow.mean),
        bulkConductivity: mean((flow) => flow.bulk),
      },
    }),
  };
}

/**
 * The steady flux along a stack under a small uniform gradient.
 * @param flowsAt gives finer quadratures at each level
 * @param perLayer about how many flows a layer has
 */
export function alongFilm(problem: FilmProblem, flowsAt: (level: number) => FlowsOf, perLayer = 1): Plan {
  const { layers } = problem;
  const heated = layers.findIndex(({ formulas }) => formulas.source);
  if (heated >= 0)
    throw new InputError(['layers', heated, 'formulas', 'source'], 'cannot heat a flow along the film');
  return {
    edges: layers.map(({ thickness }) => linearSpace(0, thickness, 2)),
    frontShare: 0,
    pass: (level) => ({
      steps: (200 + 10 * layers.length) * perLayer,
      secondsPerStep: 3e-6,
      bytes: 1e4 * layers.length * perLayer,
      start: (depths, _fields, detailed = false) => evolve(problem, flowsAt(level), depths, detailed),
    }),
  };
}
