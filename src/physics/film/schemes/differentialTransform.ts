import { InputError } from '../../../case/inputError';
import { bracket, largest, linearSpace, sum } from '../../../numerics/arrays';
import type { Medium } from '../../materials/medium';
import { capacityAt, SquareLaw, waveSpeed, type Carrier, type Conductor } from '../continuum/carriers';
import { LEDGER, type Method, type Snapshot } from '../model';
import type { FilmProblem } from '../problem';
import { uniformLadder } from './ladder';
import { requireOneLayer } from '../features';
import { nodalField, nodeLayers, nodeShare, timeOfStep, type NodeLayer } from './nodes';

/** Terms of the Taylor series in each step, as in Lo's paper. */
const ORDER = 7;

/** Rings, crowded towards the axis, and the links of a staggered grid. Areas are shares of the lit area. */
function ringGrid({ spot }: FilmProblem, layer: NodeLayer) {
  const round = spot?.kind === 'round' ? spot : undefined;
  const rings = round ? Math.max(4, Math.ceil(layer.cells / 2)) : 1;
  const stretch = round ? Math.asinh(round.extent / round.radius) : 0;
  const edges = linearSpace(0, stretch, rings).map((angle) => (round?.radius ?? 0) * Math.sinh(angle));
  const squares = edges.slice(1).map((outer, ring) => (edges[ring] ** 2 + outer ** 2) / 2);
  const lit = edges
    .slice(1)
    .map((outer, ring) =>
      round
        ? round.radius ** 2 *
          (Math.exp(-((edges[ring] / round.radius) ** 2)) - Math.exp(-((outer / round.radius) ** 2)))
        : 1,
    );
  const areas = edges.slice(1).map((outer, ring) => (round ? outer ** 2 - edges[ring] ** 2 : 1) / sum(lit));
  const nodes = layer.cells + 1;
  const links: { from: number; to: number; area: number; length: number }[] = [];
  for (let ring = 0; ring < rings; ring++) {
    for (let j = 0, node = ring * nodes; j < nodes; j++, node++) {
      if (j < layer.cells) links.push({ from: node, to: node + 1, area: areas[ring], length: layer.spacing });
      const radius = edges[ring + 1];
      if (ring < rings - 1)
        links.push({
          from: node,
          to: node + nodes,
          area: (2 * radius * layer.spacing * nodeShare(layer, j)) / sum(lit),
          length: (squares[ring + 1] - squares[ring]) / (2 * radius),
        });
    }
  }
  const volumes = areas.flatMap((area) =>
    layer.depths.map((_, j) => area * layer.spacing * nodeShare(layer, j)),
  );
  const loads = layer.light.map((shares) =>
    lit.flatMap((part) => shares.map((share) => (share * part) / sum(lit))),
  );
  return { rings, squares, links, volumes, loads };
}

const series = (length: number) => Array.from({ length: ORDER + 1 }, () => new Float64Array(length));

/** Term k of each array is H^k/k! times the k-th derivative, so a step's result is the sum of the terms. */
function* march(
  problem: FilmProblem,
  electrons: Carrier,
  { lattice, coupling }: Conductor,
  grid: ReturnType<typeof ringGrid>,
  steps: number,
): Generator<Snapshot> {
  const { duration, light, initialTemperature: start } = problem;
  const { links, volumes, loads } = grid;
  const law = new SquareLaw(problem);
  const count = volumes.length;
  const H = duration / steps;
  const [energy, hot, cold, squared] = [0, 1, 2, 3].map(() => series(count));
  const [hotFlux, coldFlux, driving] = [0, 1, 2].map(() => series(links.length));
  const from = Int32Array.from(links, (link) => link.from);
  const to = Int32Array.from(links, (link) => link.to);
  const values = new Float64Array(LEDGER.size + 2 * count);
  const latticeRate = lattice.conductivity > 0 ? H / lattice.fluxLag : 0;

  /** Term k of Te from that of its energy, and of ψ = ∫Te dTe, by the rule for products. */
  function electronTerms(k: number): void {
    for (let i = 0; i < count; i++) {
      if (k === 0) hot[0][i] = law.rise(energy[0][i], electrons.capacity, electrons.sommerfeld);
      let cross = 0;
      for (let l = 1; l < k; l++) cross += (hot[l][i] * hot[k - l][i]) / 2;
      const kelvin = start + hot[0][i];
      if (k > 0) hot[k][i] = (energy[k][i] - electrons.sommerfeld * cross) / capacityAt(electrons, kelvin);
      squared[k][i] = k === 0 ? law.value(hot[0][i]) : kelvin * hot[k][i] + cross;
    }
  }

  /** Term k + 1 of the fluxes, and their part of the next terms of the energies. Under the ratio law, ∇ψ/Tl is a quotient of series. */
  function fluxTerms(k: number): void {
    for (let n = 0; n < links.length; n++) {
      const a = from[n];
      const b = to[n];
      const { area, length } = links[n];
      let gradient =
        ((electrons.ratioLaw ? squared[k][b] - squared[k][a] : hot[k][b] - hot[k][a]) *
          electrons.conductivity) /
        length;
      if (electrons.ratioLaw) {
        for (let l = 0; l < k; l++) gradient -= (driving[l][n] * (cold[k - l][a] + cold[k - l][b])) / 2;
        driving[k][n] = gradient /= start + (cold[0][a] + cold[0][b]) / 2;
      }
      hotFlux[k + 1][n] = (-H / ((k + 1) * electrons.fluxLag)) * (hotFlux[k][n] + gradient);
      coldFlux[k + 1][n] =
        (-latticeRate / (k + 1)) *
        (coldFlux[k][n] + (lattice.conductivity * (cold[k][b] - cold[k][a])) / length);
      energy[k + 1][a] -= area * hotFlux[k][n];
      energy[k + 1][b] += area * hotFlux[k][n];
      cold[k + 1][a] -= area * coldFlux[k][n];
      cold[k + 1][b] += area * coldFlux[k][n];
    }
  }

  for (let step = 0; step < steps; step++) {
    const [time, end] = [step, step + 1].map((n) => timeOfStep(duration, steps, n));
    const powers = light.beams.map(({ schedule }) => (schedule.fluence(end) - schedule.fluence(time)) / H);
    for (let k = 0; k < ORDER; k++) {
      electronTerms(k);
      energy[k + 1].fill(0);
      cold[k + 1].fill(0);
      if (k === 0)
        loads.forEach((load, beam) => load.forEach((share, i) => (energy[1][i] += powers[beam] * share)));
      fluxTerms(k);
      for (let i = 0; i < count; i++) {
        const passed = coupling * (hot[k][i] - cold[k][i]);
        energy[k + 1][i] = (H / (k + 1)) * (energy[k + 1][i] / volumes[i] - passed);
        cold[k + 1][i] = ((H / (k + 1)) * (cold[k + 1][i] / volumes[i] + passed)) / lattice.capacity;
      }
    }
    for (const [total, ...terms] of [energy, cold, hotFlux, coldFlux])
      for (const term of terms) for (let i = 0; i < total.length; i++) total[i] += term[i];
    electronTerms(0);
    values[LEDGER.electrons] = volumes.reduce((total, volume, i) => total + volume * energy[0][i], 0);
    values[LEDGER.lattice] = volumes.reduce(
      (total, volume, i) => total + volume * lattice.capacity * cold[0][i],
      0,
    );
    values.set(cold[0], LEDGER.size);
    values.set(hot[0], LEDGER.size + count);
    yield { time: end, values, smooth: false };
  }
}

/** Lo's method: a Taylor series in time on central differences. It is explicit, so the electrons' wave bounds its step. */
export function differentialTransform(conductorOf: (medium: Medium) => Conductor): Method {
  return {
    accepts: ['round'],
    plan(problem, entry) {
      requireOneLayer(problem, 'the differential transform');
      const {
        layers: [{ medium, thickness }],
        duration,
        initialTemperature,
        spot,
      } = problem;
      const conductor = conductorOf(medium);
      const { electrons, lattice } = conductor;
      const carriers = [electrons, lattice].flatMap((carrier) =>
        carrier && carrier.conductivity > 0 ? carrier : [],
      );
      if (!electrons || electrons.fluxLag === 0 || carriers.some(({ fluxLag }) => fluxLag === 0)) {
        throw new InputError(
          ['layers', 0, 'properties'],
          'must be those of a metal with flux lags above 0 for the differential transform, which is explicit',
        );
      }
      const stableSteps = ([cells]: number[]) => {
        const finest = Math.min(
          thickness / cells,
          spot?.kind === 'round'
            ? (2 * spot.radius * Math.asinh(spot.extent / spot.radius)) / Math.max(8, cells + 1)
            : Infinity,
        );
        const rates = carriers.flatMap((carrier) => [
          (1.4 * waveSpeed(carrier, initialTemperature)) / finest,
          1 / carrier.fluxLag,
        ]);
        return Math.ceil(
          duration * largest([...rates, conductor.coupling / capacityAt(electrons, initialTemperature)]),
        );
      };
      return uniformLadder(
        problem,
        entry,
        (counts, steps) => {
          if (steps < stableSteps(counts))
            throw new InputError(
              'steps',
              `must be at least ${stableSteps(counts)} on this grid, or the series diverges`,
            );
          const nodes = counts[0] * (spot ? counts[0] / 2 : 1);
          return {
            steps,
            secondsPerStep: 1e-5 + 1.2e-6 * nodes,
            bytes: 1200 * nodes,
            start() {
              const layers = nodeLayers(problem, [lattice], counts);
              const grid = ringGrid(problem, layers[0]);
              const weights = (y: number) => {
                // Straight in r², which continues to the axis as a smooth field does.
                const above = Math.max(1, bracket(grid.squares, y * y).above);
                const share = Math.min(
                  1,
                  (y * y - grid.squares[above - 1]) / (grid.squares[above] - grid.squares[above - 1]),
                );
                return grid.squares.map((_, ring) =>
                  ring === above ? share : ring === above - 1 ? 1 - share : 0,
                );
              };
              return {
                layout: {
                  temperature: nodalField(layers),
                  electronTemperature: nodalField(layers, LEDGER.size + grid.volumes.length),
                },
                lateral: spot && { stride: counts[0] + 1, weights },
                snapshots: () => march(problem, electrons, conductor, grid, steps),
                report: () => ({
                  grid: `${counts[0]} cells${spot ? ` in ${grid.rings} rings` : ''}`,
                  processor: 'cpu',
                }),
              };
            },
          };
        },
        stableSteps,
      );
    },
  };
}
