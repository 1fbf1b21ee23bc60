import { InputError } from '../../../case/inputError';
import { sum } from '../../../numerics/arrays';
import { SkylineMatrix } from '../../../numerics/skyline';
import { Entries, reachOf } from '../../../numerics/sparse';
import { gamma } from '../../../numerics/special';
import type { Medium } from '../../materials/medium';
import type { Carrier } from '../continuum/carriers';
import { caputoCoefficient } from '../continuum/lagLaw';
import type { ModelEntry } from '../../modelEntry';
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
  type NodeLayer,
} from './nodes';

/** The L1 rule for a Caputo derivative of a list of values: scale × (the present values − `past`). It keeps every step. */
class L1History {
  readonly scale: number;
  readonly past: Float64Array;
  private readonly weights: Float64Array;
  private readonly steps: Float64Array[] = [];

  constructor(
    order: number,
    dt: number,
    stepCount: number,
    private readonly start: Float64Array,
  ) {
    this.scale = dt ** -order / gamma(2 - order);
    this.weights = Float64Array.from({ length: stepCount + 1 }, (_, l) =>
      l === 0 ? 1 : (l + 1) ** (1 - order) - l ** (1 - order),
    );
    this.past = start.slice();
  }

  push(values: ArrayLike<number>): void {
    const { weights, past, steps, start } = this;
    const k = steps.push(Float64Array.from(values));
    for (let i = 0; i < past.length; i++) past[i] = weights[k] * start[i];
    for (let l = 0; l < k; l++) {
      const weight = weights[k - l - 1] - weights[k - l];
      const old = steps[l];
      for (let i = 0; i < past.length; i++) past[i] += weight * old[i];
    }
  }
}

/** Ji, Dai and Sun's scheme for the mean rate v over a step. As in the paper, each layer's equation is divided by its heat capacity. */
function* march(
  problem: FilmProblem,
  grid: readonly NodeLayer[],
  steps: number,
  [alpha, beta]: readonly number[],
): Generator<Snapshot> {
  const { duration, light, layers, initialTemperature } = problem;
  const dt = duration / steps;
  const u = initialNodes(problem, grid, 'initial', initialTemperature);
  const startRate = initialNodes(problem, grid, 'initialRate', 0);
  const faces = jumpFaces(problem, grid);
  const history = (order: number, start: Float64Array) => new L1History(order, dt, steps, start);
  const rates = history(alpha, startRate);
  const means = history(beta, u.slice());
  const powers = history(alpha, new Float64Array(light.beams.length));
  const walls = history(
    beta,
    Float64Array.from(faces, ({ wall, layer }) => (layers[layer.index].formulas.initial ? wall(0) : 0)),
  );
  /** The true flux in through each face, then each layer's true source, for the energy balance. */
  const flows = history(alpha, new Float64Array(faces.length + grid.length));
  const onRate = ({ carrier }: NodeLayer) => caputoCoefficient(carrier.fluxLag, alpha) * rates.scale;
  const onMean = ({ carrier }: NodeLayer) => caputoCoefficient(carrier.gradientLag, beta) * means.scale;

  const [mass, laggedMass, stiffness, laggedStiffness] = [0, 1, 2, 3].map(() => new Entries());
  const capacities = new Float64Array(u.length);
  for (const layer of grid) {
    const { carrier, spacing, firstNode, cells } = layer;
    for (let j = 0; j <= cells; j++) {
      const [node, width] = [firstNode + j, spacing * nodeShare(layer, j)];
      capacities[node] += carrier.capacity * width;
      mass.add(node, node, width);
      laggedMass.add(node, node, onRate(layer) * width);
      if (j === cells) continue;
      stiffness.link(node, node + 1, carrier.conductivity / carrier.capacity / spacing);
      laggedStiffness.link(
        node,
        node + 1,
        (onMean(layer) * carrier.conductivity) / carrier.capacity / spacing,
      );
    }
  }
  const conductances = faces.map(
    ({ layer: { carrier }, length }) => carrier.conductivity / carrier.capacity / length,
  );
  faces.forEach(({ node, layer }, f) => {
    stiffness.add(node, node, conductances[f]);
    laggedStiffness.add(node, node, onMean(layer) * conductances[f]);
  });
  const matrix = new SkylineMatrix(reachOf(u.length, stiffness));
  for (const [entries, factor] of [
    [mass, 1],
    [laggedMass, 1],
    [stiffness, dt / 2],
    [laggedStiffness, dt / 2],
  ] as const)
    entries.forEach((row, column, value) => matrix.add(row, column, factor * value));
  matrix.factor();

  const values = new Float64Array(LEDGER.size + u.length);
  const snapshot = (time: number): Snapshot => {
    values[LEDGER.lattice] = u.reduce((total, rise, i) => total + capacities[i] * rise, 0);
    values.set(u, LEDGER.size);
    return { time, values, smooth: false };
  };
  yield { ...snapshot(0), steps: 0 };
  const rate = new Float64Array(u.length);
  for (let step = 0; step < steps; step++) {
    const [time, end] = [step, step + 1].map((n) => timeOfStep(duration, steps, n));
    const power = light.beams.map(({ schedule }) => (schedule.fluence(end) - schedule.fluence(time)) / dt);
    const wall = faces.map((face) => (face.wall(time) + face.wall(end)) / 2);
    rate.fill(0);
    const sourceTotals = grid.map((layer) => {
      const { laggedSource } = layers[layer.index].formulas;
      const load = layer.depths.map((x, j) =>
        laggedSource
          ? (layer.spacing * nodeShare(layer, j) * (laggedSource(x, time) + laggedSource(x, end))) / 2
          : 0,
      );
      load.forEach((value, j) => {
        const lit = layer.light.reduce(
          (total, shares, beam) =>
            total + shares[j] * (power[beam] + onRate(layer) * (power[beam] - powers.past[beam])),
          0,
        );
        rate[layer.firstNode + j] += (value + lit) / layer.carrier.capacity;
      });
      return sum(load);
    });
    const pulls = faces.map(
      ({ layer }, f) => conductances[f] * (wall[f] + onMean(layer) * (wall[f] - walls.past[f])),
    );
    faces.forEach(({ node }, f) => (rate[node] += pulls[f]));
    laggedMass.multiplyInto(rate, 1, rates.past);
    stiffness.multiplyInto(rate, -1, u);
    laggedStiffness.multiplyInto(rate, -1, u);
    laggedStiffness.multiplyInto(rate, 1, means.past);
    matrix.solve(rate);

    const mean = u.map((rise, i) => rise + (dt * rate[i]) / 2);
    const lagged = [
      ...faces.map(
        ({ node, layer }, f) =>
          layer.carrier.capacity *
          (pulls[f] - conductances[f] * (mean[node] + onMean(layer) * (mean[node] - means.past[node]))),
      ),
      ...sourceTotals,
    ];
    const flow = [...faces.map(({ layer }) => layer), ...grid].map(
      (layer, i) => (lagged[i] + onRate(layer) * flows.past[i]) / (1 + onRate(layer)),
    );
    flow.forEach(
      (value, i) => (values[i < faces.length ? LEDGER.front + faces[i].side : LEDGER.source] += dt * value),
    );
    for (const [kept, latest] of [
      [rates, rate],
      [means, mean],
      [powers, power],
      [walls, wall],
      [flows, flow],
    ] as const)
      kept.push(latest);
    for (let i = 0; i < u.length; i++) u[i] += dt * rate[i];
    yield snapshot(end);
  }
}

export function l1Scheme(
  carrierOf: (medium: Medium) => Carrier,
  ordersOf: (entry: ModelEntry) => number[],
): Method {
  return {
    accepts: ['jump', 'layerFormulas', 'lagFormulas', 'faceFormulas'],
    plan(problem, entry) {
      const carriers = problem.layers.map(({ medium }) => carrierOf(medium));
      const plain = problem.layers.findIndex(({ formulas }) => formulas.source);
      if (plain >= 0)
        throw new InputError(
          ['layers', plain, 'formulas', 'source'],
          'cannot be taken by the L1 scheme, which is written for laggedSource',
        );
      requireJumpLengths(problem);
      const alike = carriers.every(
        ({ fluxLag, capacity }) => fluxLag === carriers[0].fluxLag && capacity === carriers[0].capacity,
      );
      const notes = alike
        ? []
        : [
            'This is the paper’s interface rule, which matches the lagged flux over the heat capacity. It creates or loses heat; the default method does not.',
          ];
      return uniformLadder(problem, entry, (counts, steps) => ({
        steps,
        secondsPerStep: 2e-5 + (sum(counts) + 30) * (3e-7 + 2e-9 * steps),
        bytes: 16 * (sum(counts) + 100) * steps,
        start() {
          const grid = nodeLayers(problem, carriers, counts);
          return {
            layout: { temperature: nodalField(grid) },
            snapshots: () => march(problem, grid, steps, ordersOf(entry)),
            report: () => ({ grid: `${sum(counts)} cells`, processor: 'cpu', notes }),
          };
        },
      }));
    },
  };
}
