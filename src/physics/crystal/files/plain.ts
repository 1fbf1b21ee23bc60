import type { Matrix } from '../../../numerics/vectors';

/** Without the noise of rounding, which would lengthen a case's file. */
export const plain = (matrix: Matrix): number[][] =>
  matrix.map((row) => row.map((value) => Number(value.toPrecision(13)) + 0));
