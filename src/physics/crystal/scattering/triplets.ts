import { applied, plus, times } from '../../../numerics/vectors';
import { shareAmong, type MeshPhonons } from './meshPhonons';
import { tensorOf, type Tensor } from './transform';

/** The triplets q + q′ + q″ = G of one q, by the point of q′. */
export interface Triplets {
  /** The point of q″. */
  thirds: Int32Array;
  /** The q′ of one triplet from each set that is made equal by the turns that keep q, and by exchanging q′ with q″. */
  irreducible: number[];
  /** The place of each in `irreducible`, and whether it takes that exchange to get there. */
  stars: Int32Array;
  exchanged: Uint8Array;
}

export function tripletsOf({ mesh, addresses }: MeshPhonons, first: number): Triplets {
  const keeping = mesh.turns.filter(
    ({ address }) => mesh.indexOf(applied(address, addresses[first])) === first,
  );
  const thirds = Int32Array.from(addresses, (address) =>
    mesh.indexOf(times(plus(addresses[first], address), -1)),
  );
  const stars = new Int32Array(mesh.size).fill(-1);
  const exchanged = new Uint8Array(mesh.size);
  const irreducible: number[] = [];
  for (let second = 0; second < mesh.size; second++) {
    if (stars[second] >= 0) continue;
    for (const { address } of keeping) {
      const image = mesh.indexOf(applied(address, addresses[second]));
      stars[image] = stars[thirds[image]] = irreducible.length;
      exchanged[thirds[image]] = 1;
      exchanged[image] = 0;
    }
    irreducible.push(second);
  }
  return { thirds, irreducible, stars, exchanged };
}

/** Sums a cube's last index against each row of a matrix, and makes the row its first index. */
function contract(cube: Tensor, rows: Tensor, size: number, { re, im }: Tensor): void {
  const { re: cubeRe, im: cubeIm } = cube;
  const { re: rowRe, im: rowIm } = rows;
  const face = size * size;
  // Three rows at once read the cube a third as often. The size is three for each atom.
  for (let row = 0; row < size; row += 3)
    for (let line = 0, from = 0; line < face; line++) {
      let aRe = 0;
      let aIm = 0;
      let bRe = 0;
      let bIm = 0;
      let cRe = 0;
      let cIm = 0;
      for (let a = row * size, b = a + size, c = b + size, end = b; a < end; a++, b++, c++, from++) {
        const x = cubeRe[from];
        const y = cubeIm[from];
        aRe += x * rowRe[a] - y * rowIm[a];
        aIm += x * rowIm[a] + y * rowRe[a];
        bRe += x * rowRe[b] - y * rowIm[b];
        bIm += x * rowIm[b] + y * rowRe[b];
        cRe += x * rowRe[c] - y * rowIm[c];
        cIm += x * rowIm[c] + y * rowRe[c];
      }
      const at = row * face + line;
      re[at] = aRe;
      im[at] = aIm;
      re[at + face] = bRe;
      im[at + face] = bIm;
      re[at + 2 * face] = cRe;
      im[at + 2 * face] = cIm;
    }
}

/**
 * |V|²/(ν·ν′·ν″) with V = Σ Φ₃·W·W′·W″/√(m·m′·m″), as [irreducible triplet × band × band′ × band″], in the lab's units.
 * @param fill gives Φ₃ at q and the points of q′ and q″
 */
export function* strengthsOf(
  { mesh, bands, points, amplitudes, degenerate }: MeshPhonons,
  first: number,
  { thirds, irreducible }: Triplets,
  fill: (cube: Tensor, second: number, third: number) => void,
): Generator<void, Float64Array, void> {
  const volume = bands ** 3;
  const strengths = new Float64Array(irreducible.length * volume);
  const [cube, other] = [tensorOf(volume), tensorOf(volume)];
  const apart = (a: number, b: number, axis: number) =>
    Math.round(1e9 * (points[irreducible[a]][axis] - points[irreducible[b]][axis]));
  const byRows = [...irreducible.keys()].toSorted((a, b) => apart(a, b, 2) || apart(a, b, 1));
  const pauseEvery = Math.ceil(2e5 / bands ** 4);
  for (const [done, n] of byRows.entries()) {
    const second = irreducible[n];
    const third = thirds[second];
    fill(cube, second, third);
    contract(cube, amplitudes[third], bands, other);
    contract(other, amplitudes[second], bands, cube);
    contract(cube, amplitudes[first], bands, other);
    const own = strengths.subarray(n * volume, (n + 1) * volume);
    const { re, im } = other;
    for (let at = 0; at < volume; at++) own[at] = re[at] * re[at] + im[at] * im[at];
    shareAmong(degenerate[mesh.stars[second]], own, bands, bands);
    shareAmong(degenerate[mesh.stars[third]], own, bands, 1);
    if (done % pauseEvery === 0) yield;
  }
  return strengths;
}
