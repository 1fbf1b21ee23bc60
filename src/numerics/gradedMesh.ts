import { interpolate, linearSpace } from './arrays';

/** Edges from 0 to `length` whose cells are about `sizeAt(x)` wide, or narrower. */
export function gradedEdges(length: number, sizeAt: (x: number) => number): number[] {
  const positions = [0];
  const counts = [0]; // ∫ dx / size, the number of cells so far
  const finest = length * 1e-12;
  for (let x = 0, count = 0; x < length;) {
    const size = Math.max(finest, Math.min(sizeAt(x), length));
    const stride = Math.min(size / 4, length - x);
    count += stride / Math.max(finest, Math.min(sizeAt(x + stride / 2), length));
    x = stride === length - x ? length : x + stride;
    positions.push(x);
    counts.push(count);
  }
  const total = counts[counts.length - 1];
  return linearSpace(0, total, Math.max(1, Math.ceil(total - 0.05))).map((count) =>
    interpolate(counts, positions, count),
  );
}
