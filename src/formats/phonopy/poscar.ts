import { combined, determinant, inverse, type Matrix, type Vector } from '../../numerics/vectors';
import type { NamedFile } from '../file';
import { Lines, numberIn } from './lines';

/** A cell as a file holds it. Its vectors are rows, in Å. */
export interface Structure {
  vectors: Matrix;
  atoms: readonly { element: string; position: Vector; /** amu */ mass?: number }[];
}

const MOST_ATOMS = 10_000;

/** `Si_sv/a1b2` is silicon. */
const elementIn = (word: string): string | undefined => /^[A-Z][a-z]?(?![a-z])/.exec(word)?.[0];

/** VASP's format, with the elements above their counts or, in older files, as the title. */
export function readPoscar(file: NamedFile): Structure {
  const lines = new Lines(file);
  const title = lines.raw().trim().split(/\s+/);
  const axes = lines.peek().length === 3 && lines.peek().every((word) => numberIn(word) > 0);
  const factors = lines.numbers(axes ? 3 : 1, 'the scale factor', true);
  const rows = lines.rows(3, 'a lattice vector', true);
  if (!determinant(rows) || !factors[0])
    throw lines.fault('the lattice vectors and their scale give a cell with no volume');
  // A negative factor is the cell's volume.
  const [x, y = x, z = x] = factors[0] < 0 ? [Math.cbrt(-factors[0] / Math.abs(determinant(rows)))] : factors;
  const scaled = (vector: Vector) => [vector[0] * x, vector[1] * y, vector[2] * z];
  const vectors = rows.map(scaled);
  const symbols = Number.isNaN(numberIn(lines.peek()[0] ?? '')) ? lines.words('the elements') : title;
  const counts = lines.counts(lines.peek().length, 'the numbers of atoms', MOST_ATOMS);
  const elements = counts.flatMap((count, i) => {
    const element = elementIn(symbols[i] ?? '');
    if (!element)
      throw lines.fault(
        `there are ${counts.length} kinds of atom; put their elements on a line above this one`,
      );
    return Array.from({ length: count }, () => element);
  });
  if (/^s/i.test(lines.peek()[0] ?? '')) lines.words('');
  const [system] = lines.words('"Direct" or "Cartesian"');
  if (!/^[dck]/i.test(system)) throw lines.fault('should say "Direct" or "Cartesian"');
  const positions = lines.rows(elements.length, `the position of one of the ${elements.length} atoms`, true);
  return {
    vectors,
    atoms: positions.map((position, i) => ({
      element: elements[i],
      position: /^d/i.test(system) ? position : combined(inverse(vectors), scaled(position)),
    })),
  };
}

export const columns = (values: ArrayLike<number>): string =>
  Array.from(values, (value) => value.toFixed(15).padStart(22)).join('');

export function poscarText({ vectors, atoms }: Structure): string {
  const starts = [...atoms.keys()].filter((i) => atoms[i].element !== atoms[i - 1]?.element);
  const elements = starts.map((i) => atoms[i].element).join(' ');
  return [
    elements,
    '1.0',
    ...vectors.map(columns),
    elements,
    starts.map((start, n) => (starts[n + 1] ?? atoms.length) - start).join(' '),
    'Direct',
    ...atoms.map(({ position }) => columns(position)),
    '',
  ].join('\n');
}
