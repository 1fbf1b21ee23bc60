import { analyze_cell, initSync } from '@spglib/moyo-wasm';
import { areAlike, type Cell } from './cell';

export interface SpaceGroup {
  number: number;
  /** Hermann-Mauguin: `Fd-3m`. */
  symbol: string;
}

/** Undefined where the atoms lie so near the tolerance that no group closes. @param program moyo's WebAssembly @param tolerance Å */
export function spaceGroupOf(
  { vectors, atoms }: Cell,
  tolerance: number,
  program: BufferSource,
): SpaceGroup | undefined {
  initSync({ module: program });
  const cell = {
    lattice: { basis: vectors.flat() },
    positions: atoms.map(({ position }) => position),
    numbers: atoms.map((atom) => 1 + atoms.findIndex((other) => areAlike(atom, other))),
  };
  try {
    const { number, hm_symbol: symbol } = analyze_cell(JSON.stringify(cell), tolerance, 'Standard');
    return { number, symbol: symbol.replaceAll(' ', '') };
  } catch {
    return undefined;
  }
}
