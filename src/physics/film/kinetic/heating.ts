import { sum } from '../../../numerics/arrays';
import { gauss, legendre } from '../../../numerics/quadrature';
import { ABSORPTION_SAMPLES, absorbedAtSamples } from '../../optics/light';
import { MODES } from './block';
import type { Cell, KineticStack } from './stack';

const basisAt = (points: Float64Array): Float64Array[] =>
  Array.from({ length: MODES }, (_, i) => points.map((x) => (2 * i + 1) * legendre(i, 2 * x - 1)));

const LIGHT_BASIS = basisAt(ABSORPTION_SAMPLES);
const POINTS = gauss(MODES + 1);
const POINT_BASIS = basisAt(POINTS.nodes);

const modesOf = (weighted: ArrayLike<number>, basis: Float64Array[]): number[] =>
  basis.map((own) => own.reduce((total, value, g) => total + value * weighted[g], 0));

/** The Legendre modes, on a cell, of a function of the depth in its layer. */
export const project = ({ from, to }: Cell, value: (offset: number) => number): number[] =>
  modesOf(
    POINTS.nodes.map((node, g) => POINTS.weights[g] * value(from + node * (to - from))),
    POINT_BASIS,
  );

/** Fills a stack's `heating` from the light and the layers' formulas. */
export class Heating {
  /** By slab and beam: the modes of the power density that a unit of incident power makes. */
  private readonly loads: Float64Array[][];

  constructor(private readonly stack: KineticStack) {
    this.loads = stack.cells.map((cells) =>
      stack.problem.light.beams.map((beam) =>
        Float64Array.from(
          cells.flatMap(({ layer, from, to }) =>
            modesOf(absorbedAtSamples(beam.layers[layer], from, to), LIGHT_BASIS).map(
              (mode) => mode / (to - from),
            ),
          ),
        ),
      ),
    );
  }

  /** @param drive each beam's power. @returns the power of the formulas, W/m² */
  set(time: number, drive: ArrayLike<number>): number {
    const { cells, heating, problem } = this.stack;
    return sum(
      heating.map((modes, s) => {
        modes.fill(0);
        this.loads[s].forEach((load, beam) => {
          for (let i = 0; i < load.length; i++) modes[i] += drive[beam] * load[i];
        });
        let power = 0;
        cells[s].forEach((cell, e) => {
          const { source } = problem.layers[cell.layer].formulas;
          if (!source) return;
          const own = project(cell, (offset) => source(problem.bounds[cell.layer] + offset, time));
          own.forEach((mode, i) => (modes[e * MODES + i] += mode));
          power += own[0] * (cell.to - cell.from);
        });
        return power;
      }),
    );
  }
}
