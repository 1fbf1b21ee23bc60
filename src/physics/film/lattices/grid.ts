import { LINK, type PhononLattice } from '../../../kernels/phononLattice/grid';
import { sum } from '../../../numerics/arrays';
import { gradedPath } from '../kinetic/mesh';
import type { FilmProblem } from '../problem';
import { cellsOf, withGhosts, type Slot } from '../slots';

/** What sets one phonon lattice apart from another. */
export interface LatticeScheme {
  /** The lattice speed c over the group velocity. */
  speed: number;
  /** w, the share of an equilibrium that moves. Waves travel at √w·c. */
  moving: number;
  /** The time in which the flux relaxes, over Λ/v. */
  lag: number;
  /** τC, s. Without it, none stay and there is no viscosity. */
  viscousTime?: number;
  /** The flux relaxes by Δt/τ in a step, and not by Δt/(τ + Δt/2), so the conductivity is that of τ − Δt/2. */
  uncentred?: boolean;
  /** A temperature face holds its temperature, and does not just emit at it. */
  held?: boolean;
  /** How the equations that it converges to differ from the model's, where that matters. */
  caveat?: string;
}

export interface LatticeGrid extends PhononLattice {
  row: Slot[];
  step: number;
  /** Of the cells in series, W/(m K): as the lattice has it, and C·v·Λ/3. */
  conductivity: number;
  bulkConductivity: number;
}

/** The time that a population takes to cross each layer. */
export const crossingTimes = ({ layers }: FilmProblem, { speed }: LatticeScheme): number[] =>
  layers.map(({ thickness, medium }) => thickness / (speed * medium.need('groupVelocity')));

/**
 * Walls lie half a link beyond the outer cells, which keeps the energy exactly. A layer is a whole number of cells, so
 * its lattice speed Δx/Δt may differ a little from the scheme's. Its lag then changes to keep its conductivity.
 */
export function latticeGrid(
  problem: FilmProblem,
  scheme: LatticeScheme,
  counts: readonly number[],
  step: number,
): LatticeGrid {
  const { layers, interfaces, faces, bounds } = problem;
  const { moving, viscousTime = 0 } = scheme;
  const row = withGhosts(
    layers.flatMap(({ medium }, layer) =>
      cellsOf(problem, layer, counts[layer], medium.need('heatCapacity')),
    ),
  );
  const links = new Float64Array(LINK.count * row.length);
  /** C·c·w/2, the flux that a black wall emits for each kelvin. */
  const conductance = ({ capacity, width }: Slot) => (capacity * width * moving) / (2 * step);

  function entering(own: Slot, other: Slot, side: number): [passed: number, reflected: number] {
    if (!other.isCell) {
      if (faces[side].kind !== 'temperature') return [step / (own.capacity * own.width), 1];
      return scheme.held ? [moving, -1] : [moving / 2, 0];
    }
    if (own.layer === other.layer) return [1, 0];
    // Diffuse mismatch puts both sides' resistances in series. Half of that leaves no jump at all.
    const { resistance, transparent } = interfaces[Math.min(own.layer, other.layer)];
    const transmitted =
      1 /
      conductance(own) /
      ((1 / conductance(own) + 1 / conductance(other)) / (transparent ? 2 : 1) + resistance);
    return [transmitted, 1 - transmitted];
  }

  const [resistances, bulkResistances]: number[][] = [[], []];
  row.forEach((slot, i) => {
    if (!slot.isCell) return;
    const { layer, from, width, capacity } = slot;
    const velocity = layers[layer].medium.need('groupVelocity');
    const path = gradedPath(problem, layer, from + width / 2, layers[layer].medium.need('meanFreePath'));
    const misfit = (scheme.speed * velocity * step) / width;
    const lag = ((scheme.lag * path) / velocity - (scheme.uncentred ? step / 2 : 0)) * misfit ** 2;
    [step / (lag + step / 2), ...entering(slot, row[i - 1], 0), ...entering(slot, row[i + 1], 1)].forEach(
      (value, link) => (links[link * row.length + i] = value),
    );
    resistances.push(width / (capacity * moving * (width / step) ** 2 * lag));
    bulkResistances.push((3 * width) / (capacity * velocity * path));
  });
  return {
    slots: row.length,
    moving,
    viscousRelaxation: viscousTime && step / (viscousTime + step / 2),
    links,
    row,
    step,
    conductivity: bounds[layers.length] / sum(resistances),
    bulkConductivity: bounds[layers.length] / sum(bulkResistances),
  };
}
