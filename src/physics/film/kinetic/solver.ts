import { DenseMatrix } from '../../../numerics/dense';
import { SkylineMatrix } from '../../../numerics/skyline';
import { blockResponse } from './response';
import type { KineticStack, Part } from './stack';

/** One block with its moments eliminated, which leaves how what arrives at its walls depends on what they emit. */
class Condensed {
  /** [emission × walls + arrival] */
  readonly scattering: Float64Array;
  private readonly walls: number;
  private readonly response: Float64Array;
  private readonly moments: DenseMatrix;

  constructor(readonly part: Part) {
    const { unknowns, wallSize } = part.block;
    this.walls = wallSize;
    this.scattering = new Float64Array(wallSize ** 2);
    this.response = new Float64Array(unknowns ** 2);
    this.moments = new DenseMatrix(unknowns - wallSize);
  }

  /** Afterwards an emission's column of the response holds the moments that would cancel it. */
  factor(): void {
    const { response, moments, walls } = this;
    const { unknowns } = this.part.block;
    const column = (j: number) => response.subarray(j * unknowns, (j + 1) * unknowns);
    blockResponse(this.part.block, response);
    for (let j = walls; j < unknowns; j++)
      moments.entries.set(column(j).subarray(walls), (j - walls) * moments.size);
    moments.factor();
    for (let j = 0; j < walls; j++) {
      const own = column(j);
      const arrivals = this.scattering.subarray(j * walls, (j + 1) * walls);
      this.eliminate(own, arrivals);
      for (let i = 0; i < walls; i++) arrivals[i] = own[i] - arrivals[i];
    }
  }

  /** Solves for the moments in place, and gives what those send to the walls. */
  eliminate(own: Float64Array, arrivals: Float64Array): void {
    const { response, walls } = this;
    const { unknowns } = this.part.block;
    this.moments.solve(own.subarray(walls));
    arrivals.fill(0, 0, walls);
    for (let j = walls; j < unknowns; j++)
      for (let i = 0; i < walls; i++) arrivals[i] += response[j * unknowns + i] * own[j];
  }

  /** Takes from the moments what the emissions account for. */
  substitute(own: Float64Array): void {
    const { response, walls } = this;
    const { unknowns } = this.part.block;
    for (let j = 0; j < walls; j++)
      for (let i = walls; i < unknowns; i++) own[i] -= response[j * unknowns + i] * own[j];
  }
}

/** The direct solve of a stack's sweep equations: dense within each block, and banded from wall to wall. */
export class StackSolver {
  private readonly blocks: Condensed[];
  private readonly matrix: SkylineMatrix;
  /** For the place of each emission among the unknowns: its row here, and its block. */
  private readonly rows = new Map<number, number>();
  private readonly owners = new Map<number, Condensed>();
  private readonly arrivals: Float64Array;
  private readonly emitted: Float64Array;

  constructor(private readonly stack: KineticStack) {
    this.blocks = stack.parts.map((part) => new Condensed(part));
    stack.emissions.forEach(({ row }, i) => this.rows.set(row, i));
    for (const own of this.blocks)
      for (let i = 0; i < own.part.block.wallSize; i++) this.owners.set(own.part.at + i, own);
    const reach = new Int32Array(stack.emissions.length);
    this.couple((row, column) => {
      const low = Math.min(row, column);
      reach[low] = Math.max(reach[low], row, column);
    });
    this.matrix = new SkylineMatrix(reach);
    this.arrivals = new Float64Array(stack.unknowns);
    this.emitted = new Float64Array(reach.length);
  }

  /** @param rate 1/h of an implicit stage, or 0 */
  factor(rate: number): void {
    this.stack.prepare(rate);
    for (const own of this.blocks) own.factor();
    this.matrix.clear();
    this.couple((row, column, value) => this.matrix.add(row, column, value));
    this.matrix.factor();
  }

  /** Overwrites a sweep's residual with the change that, taken from the unknowns, removes it. */
  solve(residual: Float64Array): void {
    const { arrivals, emitted, blocks } = this;
    const { emissions } = this.stack;
    for (const own of blocks) own.eliminate(residual.subarray(own.part.at), arrivals.subarray(own.part.at));
    emissions.forEach(({ row, from, shares }, i) => {
      emitted[i] = residual[row];
      for (let n = 0; n < from.length; n++) emitted[i] += shares[n] * arrivals[from[n]];
    });
    this.matrix.solve(emitted);
    emissions.forEach(({ row }, i) => (residual[row] = emitted[i]));
    for (const own of blocks) own.substitute(residual.subarray(own.part.at));
  }

  private couple(add: (row: number, column: number, value: number) => void): void {
    this.stack.emissions.forEach(({ from, shares }, row) => {
      add(row, row, 1);
      from.forEach((arrival, n) => {
        const own = this.owners.get(arrival);
        if (!own || shares[n] === 0) return;
        const { at, block } = own.part;
        for (let j = 0; j < block.wallSize; j++)
          add(
            row,
            this.rows.get(at + j) ?? 0,
            -shares[n] * own.scattering[j * block.wallSize + arrival - at],
          );
      });
    });
  }
}
