import type { KernelPair } from '../../../kernels/choose';
import { extendSpans, stirring, type Forcing } from '../../../kernels/gates/gates';
import { planeLatticeOnCpu } from '../../../kernels/planeLattice/cpu';
import { planeLatticeOnGpu } from '../../../kernels/planeLattice/gpu';
import type { PlaneLattice } from '../../../kernels/planeLattice/grid';
import { fluxUnit, type Layout } from '../explicit/layout';
import { TRIAL_STEPS } from '../explicit/march';
import { mediaOn, patiently, type Mesh } from '../explicit/mesh';
import { PORE } from '../geometry';
import type { Pause } from '../method';
import type { DeviceProblem } from '../problem';
import { crossingOf, type Link } from './entry';
import { LatticeWalls } from './walls';

/** What sets one lattice scheme apart from another. */
export interface LatticeScheme {
  name: string;
  links: readonly Link[];
  staggered?: boolean;
  /** c, along an axial link, m/s. */
  speed: number;
  /** The time in which the flux relaxes, s. */
  lifetime: number;
  /** It relaxes by Δt/τ in a step, and not by Δt/(τ + Δt/2), so the conductivity is that of τ − Δt/2. */
  uncentred?: boolean;
  /** Of a fluid: the time in which all but the energy and the flux relax, s; and each link's share of a drift. */
  viscous?: { time: number; drifts: readonly number[] };
}

export const stepOf = ({ width }: DeviceProblem, { speed }: LatticeScheme, { columns }: Mesh): number =>
  width / columns / speed;

/** The lifetime that sets the conductivity, at a step. */
export const lagOf = ({ lifetime, uncentred }: LatticeScheme, step: number): number =>
  uncentred ? lifetime - step / 2 : lifetime;

export function* layOutLattice(
  problem: DeviceProblem,
  scheme: LatticeScheme,
  mesh: Mesh,
): Generator<Pause, { layout: Layout; lattice: PlaneLattice; pair: KernelPair<Forcing> }, void> {
  const { columns, rows } = mesh;
  const { links, viscous } = scheme;
  const step = stepOf(problem, scheme, mesh);
  const fluxRelaxation = step / (lagOf(scheme, step) + step / 2);
  const relaxation = viscous ? step / (viscous.time + step / 2) : fluxRelaxation;
  /** The flux along each axis when a kelvin moves a cell in a step. */
  const carried = [problem.width / columns, problem.height / rows].map(
    (cell) => (problem.media[0].need('heatCapacity') * cell) / step,
  );
  const media = yield* mediaOn(problem, mesh);
  const stride = columns + (mesh.staggered ? 0.5 : 0);
  const nodes = 2 * Math.ceil((rows * stride + 1) / 2);
  const nodeOf = Int32Array.from(media, (medium, cell) =>
    medium === PORE ? -1 : Math.ceil(Math.floor(cell / columns) * stride) + (cell % columns),
  );
  const [gainX, gainY] = (['x', 'y'] as const).map(
    (axis, n) => fluxUnit(problem) / (carried[n] * crossingOf(links, axis)),
  );
  const builder = new LatticeWalls(problem, mesh, nodeOf, links, [gainX, gainX, gainY, gainY]);
  const spans: number[] = [];
  yield* patiently(nodeOf.length, (cell) => {
    if (nodeOf[cell] >= 0) extendSpans(spans, nodeOf[cell]);
    builder.add(cell);
  });
  const lattice: PlaneLattice = {
    nodes,
    stride,
    spans,
    relaxation,
    directions: links.map((link, n) => ({
      ...link,
      drift: (relaxation - fluxRelaxation) * (viscous?.drifts[n] ?? 0),
    })),
    walls: builder.walls,
    ledger: builder.ledger,
  };
  // The flux is the mean of that before a collision and after it.
  const [scaleX, scaleY] = carried.map((flux) => flux * (1 - fluxRelaxation / 2));
  return {
    lattice,
    layout: {
      mesh,
      media,
      nodeOf,
      nodes,
      step,
      fluxScales: [[scaleX, scaleY]],
      isLattice: true,
      showsNodes: !viscous,
    },
    pair: {
      cpu: () => planeLatticeOnCpu(lattice),
      gpu: (device) => planeLatticeOnGpu(lattice, device),
      trialSource: stirring(nodes, spans),
      trialSteps: TRIAL_STEPS,
    },
  };
}
