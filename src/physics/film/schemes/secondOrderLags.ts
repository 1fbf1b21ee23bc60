import { InputError } from '../../../case/inputError';
import { sum } from '../../../numerics/arrays';
import { gauss } from '../../../numerics/quadrature';
import { SkylineMatrix } from '../../../numerics/skyline';
import { Entries, reachOf } from '../../../numerics/sparse';
import type { Medium } from '../../materials/medium';
import { absorbedDensity } from '../../optics/profile';
import type { Carrier } from '../continuum/carriers';
import { uniformField } from '../direct';
import { LEDGER, type Method, type Snapshot } from '../model';
import type { FilmProblem } from '../problem';
import { uniformLadder } from './ladder';
import {
  initialNodes,
  jumpFaces,
  nodalField,
  nodeLayers,
  nodeShare,
  requireJumpLengths,
  timeOfStep,
  type JumpFace,
  type NodeLayer,
} from './nodes';

/*
 * The schemes of Coronel et al. and of Zhu et al., which eliminate the flux:
 *   M (u′ + τq u″) + K (u + τT u′) = F,   by Crank-Nicolson on u and v = u′.
 * Coronel's mass matrix is diagonal, and its loads are nodal values averaged over a step's ends: second order. Zhu's is
 * compact, and its loads are corrected integrals at mid-step: fourth order in space. Both match q + τq·q′ at an
 * interface, which is the flux only where τq is the same on both sides.
 */

const HALF_CELL = gauss(4);

/** Zhu's weights on a node and the next two inwards, in 24ths of a cell: at a face, and at an interface. */
const COMPACT_ENDS = { face: [10, 2, 0], interface: [7, 6, -1] };

function addMass(
  mass: Entries,
  layer: NodeLayer,
  layerCount: number,
  compact: boolean,
  factor: number,
): void {
  const { cells, spacing, firstNode, index, carrier } = layer;
  const whole = factor * carrier.capacity * spacing;
  for (let j = 0; j <= cells; j++) {
    const node = firstNode + j;
    if (!compact) mass.add(node, node, whole * nodeShare(layer, j));
    else if (j > 0 && j < cells)
      [1, 10, 1].forEach((weight, n) => mass.add(node, node + n - 1, (whole * weight) / 12));
    else
      COMPACT_ENDS[index === (j === 0 ? 0 : layerCount - 1) ? 'face' : 'interface'].forEach((weight, n) =>
        mass.add(node, node + (j === 0 ? n : -n), (whole * weight) / 24),
      );
  }
}

/** What Zhu's loads add at each cell's middle, h²/24 of the source's slope, to the node in front and from the one behind. */
function addSlopes(
  load: number[],
  { depths, spacing, cells }: NodeLayer,
  source: (x: number) => number,
): number[] {
  for (let j = 0; j < cells; j++) {
    const middle = depths[j] + spacing / 2;
    const correction =
      (spacing * (source(middle + spacing / 200) - source(middle - spacing / 200)) * 100) / 24;
    load[j] += correction;
    load[j + 1] -= correction;
  }
  return load;
}

function loadOf(layer: NodeLayer, compact: boolean, source: (x: number) => number): number[] {
  const { depths, spacing, cells } = layer;
  if (!compact) return depths.map((x, j) => spacing * nodeShare(layer, j) * source(x));
  const half = (from: number) =>
    HALF_CELL.weights.reduce(
      (total, weight, g) =>
        total + (weight * spacing * source(from + (HALF_CELL.nodes[g] * spacing) / 2)) / 2,
      0,
    );
  return addSlopes(
    depths.map((x, j) => (j > 0 ? half(x - spacing / 2) : 0) + (j < cells ? half(x) : 0)),
    layer,
    source,
  );
}

/** The first and second derivative, to fourth order. */
function derivatives(course: (time: number) => number, time: number, step: number): [number, number] {
  const [a, b, c, d, e] = [-2, -1, 0, 1, 2].map((n) => course(time + n * step));
  return [(a - e + 8 * (d - b)) / (12 * step), (16 * (b + d) - a - e - 30 * c) / (12 * step * step)];
}

/** Undoes a lag by the scheme's own rule, to give the true flux or source for the energy balance. */
class Unlagged {
  total = 0;

  constructor(
    private readonly lag: number,
    private readonly dt: number,
    private value = 0,
  ) {}

  push(meanOfLagged: number): void {
    const mean = (meanOfLagged + (2 * this.lag * this.value) / this.dt) / (1 + (2 * this.lag) / this.dt);
    this.value = 2 * mean - this.value;
    this.total += mean * this.dt;
  }
}

function* march(
  problem: FilmProblem,
  grid: readonly NodeLayer[],
  steps: number,
  compact: boolean,
): Generator<Snapshot> {
  const { duration, light, layers, bounds, initialTemperature } = problem;
  const dt = duration / steps;
  const u = initialNodes(problem, grid, 'initial', initialTemperature);
  const v = initialNodes(problem, grid, 'initialRate', 0);
  const faces = jumpFaces(problem, grid);
  const faceMass = ({ layer: { carrier, spacing }, length }: JumpFace) =>
    compact ? (carrier.capacity * spacing ** 2) / (12 * length) : 0;
  const [mass, laggedMass, stiffness, laggedStiffness] = [0, 1, 2, 3].map(() => new Entries());
  for (const layer of grid) {
    const { conductivity, fluxLag, gradientLag } = layer.carrier;
    addMass(mass, layer, grid.length, compact, 1);
    addMass(laggedMass, layer, grid.length, compact, fluxLag);
    for (let node = layer.firstNode; node < layer.firstNode + layer.cells; node++) {
      stiffness.link(node, node + 1, conductivity / layer.spacing);
      laggedStiffness.link(node, node + 1, (gradientLag * conductivity) / layer.spacing);
    }
  }
  for (const face of faces) {
    const { conductivity, fluxLag, gradientLag } = face.layer.carrier;
    const terms = [
      faceMass(face),
      fluxLag * faceMass(face),
      conductivity / face.length,
      (gradientLag * conductivity) / face.length,
    ];
    [mass, laggedMass, stiffness, laggedStiffness].forEach((entries, i) =>
      entries.add(face.node, face.node, terms[i]),
    );
  }
  const matrix = new SkylineMatrix(reachOf(u.length, mass, stiffness));
  for (const [entries, factor] of [
    [mass, 1],
    [laggedMass, 2 / dt],
    [laggedStiffness, 1],
    [stiffness, dt / 2],
  ] as const)
    entries.forEach((row, column, value) => matrix.add(row, column, factor * value));
  matrix.factor();

  const atMidStep = (course: (time: number) => number, time: number) =>
    compact ? course(time + dt / 2) : (course(time) + course(time + dt)) / 2;
  const differenceStep = duration / 500;
  const fromRest = !layers.some(({ formulas }) => formulas.initial ?? formulas.initialRate);
  const lightLoads = grid.map((layer) =>
    layer.light.map((load, beam) =>
      compact
        ? addSlopes([...load], layer, (x) =>
            absorbedDensity(light.beams[beam].layers[layer.index], x - bounds[layer.index]),
          )
        : load,
    ),
  );
  const powers = light.beams.map(() => 0);
  const form = (entries: Entries, left: Float64Array | undefined, right: Float64Array) =>
    sum(entries.values.map((value, n) => value * (left?.[entries.rows[n]] ?? 1) * right[entries.columns[n]]));
  const inflows = faces.map(({ layer }) => new Unlagged(layer.carrier.fluxLag, dt));
  const sources = grid.map(
    ({ carrier, index }) => new Unlagged(carrier.fluxLag, dt, index === 0 ? form(mass, undefined, v) : 0),
  );
  const values = new Float64Array(LEDGER.size + u.length + 1);
  const snapshot = (time: number): Snapshot => {
    values[LEDGER.lattice] = form(mass, undefined, u);
    faces.forEach(({ side }, f) => (values[LEDGER.front + side] = inflows[f].total));
    values[LEDGER.source] = sum(sources.map(({ total }) => total));
    values.set(u, LEDGER.size);
    values[values.length - 1] = form(laggedMass, v, v) + form(stiffness, u, u); // it cannot grow without sources
    return { time, values, smooth: false };
  };

  yield { ...snapshot(0), steps: 0 };
  const mean = new Float64Array(u.length);
  for (let step = 0; step < steps; step++) {
    const [time, end] = [step, step + 1].map((n) => timeOfStep(duration, steps, n));
    const meanPowers = light.beams.map(
      ({ schedule }) => (schedule.fluence(end) - schedule.fluence(time)) / dt,
    );
    mean.fill(0);
    for (const layer of grid) {
      const { source, laggedSource } = layers[layer.index].formulas;
      const { fluxLag } = layer.carrier;
      const lagged = (x: number, t: number) =>
        (laggedSource?.(x, t) ?? 0) +
        (source ? source(x, t) + fluxLag * derivatives((at) => source(x, at), t, differenceStep)[0] : 0);
      const switchedOn = (x: number) =>
        source && fromRest && step === 0 ? (fluxLag * source(x, 0)) / dt : 0;
      const load =
        (source ?? laggedSource)
          ? loadOf(layer, compact, (x) => atMidStep((t) => lagged(x, t), time) + switchedOn(x))
          : [];
      sources[layer.index].push(sum(load));
      load.forEach((value, j) => (mean[layer.firstNode + j] += value));
      lightLoads[layer.index].forEach((shares, beam) => {
        const power = meanPowers[beam] + (2 * fluxLag * (meanPowers[beam] - powers[beam])) / dt;
        shares.forEach((share, j) => (mean[layer.firstNode + j] += power * share));
      });
    }
    meanPowers.forEach((power, beam) => (powers[beam] = 2 * power - powers[beam]));
    const faceLoads = faces.map((face) => {
      const { conductivity, fluxLag, gradientLag } = face.layer.carrier;
      const load = atMidStep((t) => {
        const [slope, bend] = derivatives(face.wall, t, differenceStep);
        return (
          (conductivity / face.length) * (face.wall(t) + gradientLag * slope) +
          faceMass(face) * (slope + fluxLag * bend)
        );
      }, time);
      const switchedOn =
        fromRest && step === 0 ? (conductivity * gradientLag * face.wall(0)) / (face.length * dt) : 0;
      mean[face.node] += load + switchedOn;
      return load + switchedOn;
    });
    laggedMass.multiplyInto(mean, 2 / dt, v);
    stiffness.multiplyInto(mean, -1, u);
    matrix.solve(mean);
    faces.forEach(({ node, length, layer: { carrier } }, f) =>
      inflows[f].push(
        faceLoads[f] -
          (carrier.conductivity / length) * (u[node] + (dt / 2 + carrier.gradientLag) * mean[node]),
      ),
    );
    for (let i = 0; i < u.length; i++) {
      u[i] += dt * mean[i];
      v[i] = 2 * mean[i] - v[i];
    }
    yield snapshot(end);
  }
}

function scheme(compact: boolean, carrierOf: (medium: Medium) => Carrier): Method {
  return {
    accepts: ['jump', 'layerFormulas', 'lagFormulas', 'faceFormulas'],
    plan(problem, entry) {
      const carriers = problem.layers.map(({ medium }) => carrierOf(medium));
      const odd = carriers.findIndex(({ fluxLag }) => fluxLag !== carriers[0].fluxLag);
      requireJumpLengths(problem);
      if (compact && odd >= 0)
        throw new InputError(
          ['layers', odd, 'properties', 'fluxLag'],
          'must be the same in every layer for the compact scheme',
        );
      if (compact && entry.cells === 1)
        throw new InputError('cells', 'must be at least 2 for the compact scheme');
      const notes =
        odd < 0
          ? []
          : [
              'With unequal flux lags this scheme matches q + τq·∂q/∂t at interfaces, not the flux, so it solves other equations than the default method.',
            ];
      const hasSources = problem.layers.some(({ formulas }) => formulas.source ?? formulas.laggedSource);
      return uniformLadder(problem, entry, (counts, steps) => ({
        steps,
        secondsPerStep: 2e-5 + sum(counts) * (hasSources ? 3e-6 : 5e-7),
        bytes: 1000 * sum(counts),
        start() {
          const grid = nodeLayers(problem, carriers, counts);
          return {
            layout: {
              temperature: nodalField(grid),
              schemeEnergy: uniformField(problem, LEDGER.size + sum(counts) + 1),
            },
            snapshots: () => march(problem, grid, steps, compact),
            report: () => ({ grid: `${sum(counts)} cells`, processor: 'cpu', notes }),
          };
        },
      }));
    },
  };
}

export const lagSchemes = (carrierOf: (medium: Medium) => Carrier): Record<string, Method> => ({
  compact: scheme(true, carrierOf),
  'finite-difference': scheme(false, carrierOf),
});
