import { ChosenKernel } from '../../../kernels/choose';
import { latticeOnCpu } from '../../../kernels/latticeBoltzmann/cpu';
import { latticeOnGpu } from '../../../kernels/latticeBoltzmann/gpu';
import { ROWS, type LatticeGrid } from '../../../kernels/latticeBoltzmann/grid';
import { largest, linearSpace } from '../../../numerics/arrays';
import type { Medium } from '../../materials/medium';
import { absorbedBetween } from '../../optics/profile';
import {
  capacityAt,
  conductivityAt,
  diffusivity,
  SquareLaw,
  type Carrier,
  type Conductor,
} from '../continuum/carriers';
import { EnergyTable } from '../continuum/storage';
import { explicitSnapshots, processorOf } from '../explicit';
import { requireOneLayer } from '../features';
import { LEDGER, type Method, type Pass } from '../model';
import type { FilmProblem } from '../problem';
import { uniformLadder } from './ladder';
import { LINEAR } from './nodes';

function latticeGrid(
  { initialTemperature: start }: FilmProblem,
  { coupling, couplingLaw }: Conductor,
  carriers: Carrier[],
  cells: number,
  dt: number,
  dx: number,
  law: SquareLaw,
): LatticeGrid {
  const hasLaws =
    couplingLaw !== undefined ||
    carriers.some(({ capacityLaw, conductivityLaw }) => capacityLaw ?? conductivityLaw);
  function vary(rise: number, otherRise: number, coefficients: Float64Array): void {
    const lattice = law.slope(otherRise);
    carriers.forEach((carrier, c) => {
      const own = c === 0 ? law.slope(rise) : lattice;
      coefficients[2 * c] = carrier.capacityLaw?.(own, own) ?? capacityAt(carrier, own);
      coefficients[2 * c + 1] = (conductivityAt(carrier, own, lattice) * dt) / dx ** 2;
    });
    coefficients[4] = dt * (couplingLaw?.(law.slope(rise), lattice) ?? coupling);
  }
  return {
    cells,
    carriers: carriers.map(({ capacity, sommerfeld, conductivity, ratioLaw, fluxLag }) => ({
      capacity,
      sommerfeld,
      ratioLaw,
      conduction: (conductivity * dt) / dx ** 2,
      lag: fluxLag / dt,
    })),
    coupling: coupling * dt,
    start,
    vary: hasLaws ? vary : undefined,
  };
}

/** Liu, Li and Lou's scheme. It advances temperature, not energy, so its energy error is real where C depends on T. */
export function latticeBoltzmann(conductorOf: (medium: Medium) => Conductor): Method {
  return {
    accepts: ['laws'],
    usesGpu: true,
    plan(problem, entry, { gpu }) {
      requireOneLayer(problem, 'the lattice Boltzmann scheme');
      const {
        layers: [{ medium, thickness }],
        duration,
        initialTemperature,
        light,
      } = problem;
      const conductor = conductorOf(medium);
      const carriers = conductor.electrons ? [conductor.electrons, conductor.lattice] : [conductor.lattice];
      const law = new SquareLaw(problem);
      const tables = carriers.map(
        ({ capacityLaw }) => capacityLaw && new EnergyTable(capacityLaw, law.start, law.floor),
      );
      const fastest = largest(carriers.map((carrier) => diffusivity(carrier, initialTemperature)));
      const exchangeRate = conductor.coupling / capacityAt(carriers[0], initialTemperature);
      const isFixed = entry.cells !== undefined || entry.steps !== undefined;

      const passOf = ([cells]: number[], steps: number, fixed: boolean): Pass => ({
        steps,
        secondsPerStep: 5e-7 + cells * carriers.length * (tables.some((table) => table) ? 4e-7 : 4e-8),
        bytes: 400 * cells,
        start() {
          const [dt, dx] = [duration / steps, thickness / cells];
          const grid = latticeGrid(problem, conductor, carriers, cells, dt, dx, law);
          const trialSource = Float64Array.from(
            { length: cells },
            (_, i) => capacityAt(carriers[0], initialTemperature) * (1 + Math.sin(i / 3)),
          );
          // Passes that only measure a fixed grid's error run on the reference processor.
          const kernel = new ChosenKernel(
            { cpu: () => latticeOnCpu(grid), gpu: (device) => latticeOnGpu(grid, device), trialSource },
            isFixed && !fixed ? 'cpu' : processorOf(entry),
            gpu,
          );
          const bounds = linearSpace(0, thickness, cells);
          const centres = [0, ...bounds.slice(1).map((end) => end - dx / 2), thickness];
          const fieldAt = (c: number) => LEDGER.size + c * (cells + 2);
          const fluxAt = fieldAt(carriers.length);
          const piece = (edges: number[], offset: number) => [{ edges, nodes: LINEAR, stride: 1, offset }];

          function observe(state: Float64Array, out: Float64Array): void {
            out.fill(0);
            carriers.forEach((carrier, c) => {
              const [forward, backward] = [ROWS.forward, ROWS.backward].map((row) =>
                state.subarray((c * ROWS.count + row) * cells),
              );
              for (let i = 0; i < cells; i++) {
                const rise = (out[fieldAt(c) + 1 + i] = forward[i] + backward[i]);
                out[carrier === conductor.lattice ? LEDGER.lattice : LEDGER.electrons] +=
                  dx *
                  (tables[c]?.energy(rise) ?? carrier.capacity * rise + carrier.sommerfeld * law.value(rise));
                const capacity = tables[c]?.capacity ?? capacityAt(carrier, law.slope(rise));
                if (i > 0) out[fluxAt + i] += (capacity * (forward[i] - backward[i - 1]) * dx) / dt;
              }
              // At an insulated face the profile is a parabola with no slope.
              for (const [end, inward] of [
                [fieldAt(c), 1],
                [fieldAt(c) + cells + 1, -1],
              ])
                out[end] =
                  cells > 1 ? (9 * out[end + inward] - out[end + 2 * inward]) / 8 : out[end + inward];
            });
          }

          const loads = light.beams.map((beam) =>
            bounds.slice(1).map((end, i) => absorbedBetween(beam.layers[0], bounds[i], end) / dx),
          );
          return {
            layout: {
              temperature: piece(centres, fieldAt(carriers.length - 1)),
              electronTemperature: conductor.electrons && piece(centres, fieldAt(0)),
              heatFlux: piece(bounds, fluxAt),
            },
            snapshots: (times) =>
              explicitSnapshots(
                problem,
                {
                  kernel,
                  steps,
                  updates: 6 * cells,
                  loads,
                  slots: cells,
                  snapshotSize: fluxAt + cells + 1,
                  observe,
                },
                times,
              ),
            report: () => ({
              grid: `${cells} cells`,
              processor: kernel.processor,
              notes: kernel.note ? [kernel.note] : [],
            }),
          };
        },
      });

      // The lattice has a lag of its own, α·Δt²/Δx², which these steps keep below half a step. Coupling is explicit.
      return uniformLadder(problem, entry, passOf, ([cells]) =>
        Math.ceil(duration * Math.max((2.5 * fastest * cells ** 2) / thickness ** 2, 20 * exchangeRate)),
      );
    },
  };
}
