import type { Arena } from '../simd/arena';
import { MOMENTS, readLength, type Gates, type PlaneGrid } from './gates';

/** Gates in an arena. `planes` is the address of a table of the planes' addresses. */
export class GatesOnCpu {
  readonly values: number;
  private readonly at: Record<
    'ends' | 'sources' | 'weights' | 'constants' | 'targets' | 'targetGates',
    number
  >;

  /** @param values where they go, if not in room of their own */
  constructor(
    private readonly arena: Arena,
    private readonly gates: Gates,
    values?: number,
  ) {
    this.values = values ?? arena.reserve(gates.count);
    this.at = {
      ends: arena.storeIntegers(gates.ends),
      sources: arena.storeIntegers(gates.sources),
      weights: arena.storeDoubles(gates.weights),
      constants: arena.reserve(gates.count),
      targets: arena.storeIntegers(gates.targets),
      targetGates: arena.storeIntegers(gates.targetGates),
    };
  }

  force(sides: readonly number[]): void {
    this.arena.doubles(this.at.constants, this.gates.count).set(this.gates.constants(sides));
  }

  /** @param kept 1 adds to the values so far */
  evaluate(planes: number, kept: 0 | 1 = 0): void {
    const { ends, sources, weights, constants } = this.at;
    this.arena.simd.evaluateGates(
      planes,
      this.gates.count,
      ends,
      sources,
      weights,
      constants,
      this.values,
      kept,
    );
  }

  set(planes: number): void {
    const { targets, targetGates } = this.at;
    this.arena.simd.setSlots(planes, this.gates.targetGates.length, targets, targetGates, this.values);
  }
}

/** The ledger of a grid, and the `read` and reset that go with it. */
export function readoutOnCpu(arena: Arena, grid: PlaneGrid) {
  const { nodes, directions } = grid;
  const weights = arena.storeDoubles(
    directions.flatMap(({ x, y, weight }) => [weight, weight * x, weight * y]),
  );
  const out = arena.reserve(readLength(grid));
  return {
    ledger: new GatesOnCpu(arena, grid.ledger, out + 8 * MOMENTS * nodes),
    reset: () => arena.doubles(out, readLength(grid)).fill(0),
    read: (planes: number): Float64Array => {
      arena.simd.moments(planes, directions.length, weights, nodes, out);
      return arena.doubles(out, readLength(grid));
    },
  };
}
