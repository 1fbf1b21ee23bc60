import type { KernelPair } from '../../../kernels/choose';
import {
  extendSpans,
  Gates,
  scaled,
  SIDE,
  stirring,
  type Forcing,
  type Slot,
  type Term,
} from '../../../kernels/gates/gates';
import { ordinatesOnCpu } from '../../../kernels/ordinates/cpu';
import { ordinatesOnGpu } from '../../../kernels/ordinates/gpu';
import { ratesOf, type OrdinateGrid } from '../../../kernels/ordinates/grid';
import { clamp, largest, runningSums, smallest, sum } from '../../../numerics/arrays';
import { grayBand } from '../../phonons/ofMedium';
import { boundsOf, PORE } from '../geometry';
import type { Pause } from '../method';
import type { DeviceProblem } from '../problem';
import { SIDES } from '../sides';
import { foldedDirections, mirrorOf, type Direction } from './directions';
import { capacityRatios, fluxUnit, type Layout } from './layout';
import { TRIAL_STEPS } from './march';
import { mediaOn, patiently, type Mesh } from './mesh';

export interface Discretisation extends Mesh {
  scheme: OrdinateGrid['scheme'];
  perQuadrant: number;
  steps: number;
}

/**
 * Each medium has a sheet of its own in a plane: the rows that it may fill, with a free node all round. So the node
 * beyond every wall and interface is free to hold what comes in there.
 */
export function sheetsOf({ media, geometry, height }: DeviceProblem, { columns, rows }: Mesh) {
  const stride = columns + 2;
  const ranges = media.map((_, medium) => {
    if (medium === 0) return [0, rows];
    const own = geometry.patches
      .filter((patch) => patch.medium === medium)
      .map(({ piece }) => boundsOf(piece));
    const from = clamp(Math.floor((rows * smallest(own.map(({ bottom }) => bottom))) / height), 0, rows);
    return [from, clamp(Math.ceil((rows * largest(own.map(({ top }) => top))) / height), from, rows)];
  });
  const starts = runningSums(ranges.map(([from, to]) => (to - from + 2) * stride));
  return {
    stride,
    nodes: 2 * Math.ceil(starts[media.length] / 2),
    nodeAt: (medium: number, column: number, row: number) =>
      starts[medium] + (row - ranges[medium][0] + 1) * stride + column + 1,
  };
}

/** The directions that meet the side of a cell, by the side's place in SIDES. */
function facing(directions: readonly Direction[], side: number) {
  const axis = side >> 1;
  const all = directions.map(({ x, y, weight }, d) => ({
    d,
    plane: d + axis * directions.length,
    weight,
    outward: (axis === 0 ? x : y) * (side & 1 ? 1 : -1),
  }));
  const [leaving, entering] = [
    all.filter(({ outward }) => outward > 0),
    all.filter(({ outward }) => outward < 0),
  ];
  // The quadrature's own ⟨s·n⟩ over a half range, near ¼. With ¼ itself, walls would leak.
  const crossing = sum(leaving.map(({ weight, outward }) => weight * outward));
  return {
    axis,
    entering,
    crossing,
    /** What leaves a node by this side: weighted by its flux, and plainly. */
    byFlux: (node: number) =>
      leaving.map(({ plane, weight, outward }): Term => [plane, node, (weight * outward) / crossing]),
    plain: (node: number) => leaving.map(({ plane, weight }): Term => [plane, node, 2 * weight]),
  };
}

/**
 * Adds the gates of one side of one cell. A wall's rule holds for the distribution on the face, which is
 * free·F + (1 − free)·⟨F⟩. For it to enter evenly at θ, F must enter at (2θ − (1 − free)·plain)/(1 + free).
 */
function wallBuilder(problem: DeviceProblem, grid: OrdinateGrid) {
  const { directions, stride, walls, halo, ledger, scheme } = grid;
  const sides = SIDES.map((_, side) => facing(directions, side));
  const ratios = capacityRatios(problem);
  const materials = grid.media.map(({ collisions }, medium) => {
    const { heatCapacity, groupVelocity } = grayBand(problem.media[medium]);
    const { free } = ratesOf(scheme, collisions);
    return { free, conductance: (free * heatCapacity * groupVelocity) / fluxUnit(problem) };
  });
  type Cell = { node: number; medium: number };

  /** Diffuse mismatch: both sides emit the one θ that keeps the energy. */
  function mismatch(side: number, own: Cell, other: Cell, shift: Term[]): Term[] {
    const parts = [own, other].map(({ node, medium }, n) => {
      const [{ free, conductance }, face] = [materials[medium], sides[side ^ n]];
      const offered = [...face.byFlux(node), ...scaled(face.plain(node), (1 - free) / (1 + free))];
      return { terms: scaled(offered, conductance), weight: (2 * conductance) / (1 + free) };
    });
    const terms = [...parts[0].terms, ...parts[1].terms, ...scaled(shift, parts[1].weight)];
    return scaled(terms, 1 / (parts[0].weight + parts[1].weight));
  }

  /** @param other the cell beyond, if it holds material */
  return (side: number, own: Cell, other: Cell | undefined, onBorder: boolean): void => {
    const { node, medium } = own;
    const { axis, entering, crossing, byFlux, plain } = sides[side];
    const { free, conductance } = materials[medium];
    const beyond = node + (axis === 0 ? 1 : stride) * (side & 1 ? 1 : -1);
    const kind = onBorder ? problem.sides[SIDES[side]].kind : 'diffuse';
    const shift: Term[] = kind === 'periodic' ? [[SIDE, side, 1]] : [];
    if (kind === 'specular' || other?.medium === medium) {
      const from = other?.node ?? node;
      const image = (d: number) =>
        other || d === directions.length ? d : mirrorOf(d, axis, directions.length);
      for (const { d, plane } of entering)
        walls.add([[plane - d + image(d), from, 1], ...shift], [[plane, beyond]]);
      if (scheme !== 'upwind')
        for (let d = 0; d <= directions.length; d++) halo.add([[image(d), from, 1], ...shift], [[d, beyond]]);
      return;
    }
    const emitting = (theta: Term[]) =>
      scaled([...scaled(theta, 2), ...scaled(plain(node), free - 1)], 1 / (1 + free));
    const given: Term[] = kind === 'flux' ? [[SIDE, side, 1 / (conductance * crossing)]] : [];
    const terms = other
      ? emitting(mismatch(side, own, other, shift))
      : kind === 'black'
        ? emitting([[SIDE, side, 1]])
        : [...byFlux(node), ...given];
    walls.add(
      terms,
      entering.map(({ plane }): Slot => [plane, beyond]),
    );
    if (kind !== 'black' && kind !== 'flux') return;
    const courant = grid.media[medium][axis === 0 ? 'courantX' : 'courantY'];
    const gained = kind === 'flux' ? given : [...terms, ...scaled(byFlux(node), -1)];
    ledger.add(scaled(gained, ratios[medium] * free * courant * crossing));
  };
}

export function* layOutOrdinates(
  problem: DeviceProblem,
  mesh: Discretisation,
): Generator<Pause, { layout: Layout; pair: KernelPair<Forcing> }, void> {
  const { columns, rows, scheme } = mesh;
  const step = problem.duration / mesh.steps;
  const media = yield* mediaOn(problem, mesh);
  const { stride, nodes, nodeAt } = sheetsOf(problem, mesh);
  const bands = problem.media.map(grayBand);
  const spans = bands.map((): number[] => []);
  const nodeOf = Int32Array.from(media, (medium, cell) =>
    medium === PORE ? -1 : nodeAt(medium, cell % columns, Math.floor(cell / columns)),
  );
  const grid: OrdinateGrid = {
    scheme,
    nodes,
    stride,
    directions: foldedDirections(mesh.perQuadrant),
    media: bands.map(({ groupVelocity, meanFreePath }, medium) => ({
      spans: spans[medium],
      courantX: (groupVelocity * step * columns) / problem.width,
      courantY: (groupVelocity * step * rows) / problem.height,
      collisions: (groupVelocity * step) / meanFreePath,
    })),
    halo: new Gates(),
    walls: new Gates(),
    ledger: new Gates(),
  };
  const addWall = wallBuilder(problem, grid);
  const cellOf = (cell: number) =>
    media[cell] === PORE ? undefined : { node: nodeOf[cell], medium: media[cell] };
  yield* patiently(media.length, (cell) => {
    const own = cellOf(cell);
    if (!own) return;
    extendSpans(spans[own.medium], own.node);
    for (let side = 0; side < SIDES.length; side++) {
      const hop = side & 1 ? 1 : -1;
      const [column, row] = [
        (cell % columns) + (side < 2 ? hop : 0),
        Math.floor(cell / columns) + (side < 2 ? 0 : hop),
      ];
      const onBorder = column < 0 || column === columns || row < 0 || row === rows;
      const next = ((row + rows) % rows) * columns + ((column + columns) % columns);
      if (!onBorder && media[next] === own.medium) continue;
      addWall(
        side,
        own,
        !onBorder || problem.sides[SIDES[side]].kind === 'periodic' ? cellOf(next) : undefined,
        onBorder,
      );
    }
  });
  const fluxScales = bands.map(({ heatCapacity, groupVelocity }, medium): [number, number] => {
    // DUGKS stores the distribution less half a step's collisions, whose flux is larger.
    const scale =
      (heatCapacity * groupVelocity) / (scheme === 'upwind' ? 1 : 1 + grid.media[medium].collisions / 2);
    return [scale, scale];
  });
  return {
    layout: { mesh, media, nodeOf, nodes, step, fluxScales, isLattice: false },
    pair: {
      cpu: () => ordinatesOnCpu(grid),
      gpu: (device) => ordinatesOnGpu(grid, device),
      trialSource: stirring(nodes, spans.flat()),
      trialSteps: TRIAL_STEPS,
    },
  };
}
