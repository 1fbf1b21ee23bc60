import { InputError } from '../../../case/inputError';
import { classesOf } from '../../../numerics/disjointSets';
import { elementOf, forcingOf, type Mesh } from './mesh';

/** The elements of each connected part that no black side touches. Its steady level is free. */
export function islandsOf(
  mesh: Mesh,
  conducts: (element: number, other: number) => boolean = () => true,
): number[][] {
  const { labels, count } = classesOf(mesh.count, (join) =>
    mesh.across.forEach((other, face) => {
      if (other > face && conducts(elementOf(face), elementOf(other)))
        join(elementOf(face), elementOf(other));
    }),
  );
  const parts = Array.from({ length: count }, (): number[] | undefined => []);
  for (const [face, { kind }] of mesh.walls) if (kind === 'black') parts[labels[elementOf(face)]] = undefined;
  labels.forEach((label, element) => parts[label]?.push(element));
  return parts.filter((part) => part !== undefined);
}

export function requireSteadyState(mesh: Mesh, islands: readonly number[][]): void {
  const isHeated = (element: number) =>
    mesh.heating(element, 0) !== 0 ||
    [0, 1, 2].some((k) => {
      const wall = mesh.walls.get(3 * element + k);
      return wall && forcingOf(wall, 0) !== 0;
    });
  if (islands.some((island) => island.some(isHeated)))
    throw new InputError('steady', 'cannot be reached: heat is put into a part that no black side cools');
}

/** Shifts a field, given by corner, to a mean of zero on each island. */
export function levelIslands({ areas }: Mesh, islands: readonly number[][], rise: Float64Array): void {
  for (const island of islands) {
    let [total, area] = [0, 0];
    for (const e of island) {
      total += (areas[e] * (rise[3 * e] + rise[3 * e + 1] + rise[3 * e + 2])) / 3;
      area += areas[e];
    }
    for (const e of island) for (let k = 0; k < 3; k++) rise[3 * e + k] -= total / area;
  }
}
