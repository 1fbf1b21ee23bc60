import { Dissection } from '../../../numerics/dissection';
import { elementOf, endOf, startOf, type Mesh } from '../mesh/mesh';

/* Integrals of products of the discontinuous linear elements' functions, each named by its corner. */

export type Visit = (corner: number, other: number, value: number) => void;

export function elementGraph({ across, count, places }: Mesh): Dissection {
  const neighbours = Array.from({ length: count }, (): number[] => []);
  across.forEach((other, face) => other >= 0 && neighbours[elementOf(face)].push(elementOf(other)));
  return new Dissection(neighbours, places);
}

/** ∫ u·v over an element. */
export function elementMass({ areas }: Mesh, element: number, visit: Visit): void {
  for (let i = 3 * element; i < 3 * element + 3; i++)
    for (let j = 3 * element; j < 3 * element + 3; j++) visit(i, j, areas[element] / (i === j ? 6 : 12));
}

/** ∫ u·v along a face, with v on the same face or on the one across it. */
export function faceMass({ lengths }: Mesh, face: number, other: number, visit: Visit): void {
  const [start, end] = other === face ? [startOf(face), endOf(face)] : [endOf(other), startOf(other)];
  visit(startOf(face), start, lengths[face] / 3);
  visit(startOf(face), end, lengths[face] / 6);
  visit(endOf(face), start, lengths[face] / 6);
  visit(endOf(face), end, lengths[face] / 3);
}

/** ∫ of a field, which starts at `at`, times a corner's function. */
export const weighed = ({ areas }: Mesh, field: Float64Array, at: number, corner: number): number =>
  (areas[elementOf(corner)] / 12) *
  (2 * field[at + corner] + field[at + startOf(corner)] + field[at + endOf(corner)]);

/** A medium as a diffusion operator sees it. */
export interface Diffuser {
  conductivity: number;
  /** The least penalty on a jump, W/(m² K). With C·v/4 it is the upwind scheme's own in thick cells. */
  leastPenalty: number;
  /** Black sides hold its value. Without this they are left to the caller, like all other walls. */
  held: boolean;
}

/**
 * −∇·(k ∇u) within each medium, by the symmetric interior penalty method with Wang and Ragusa's least penalty.
 * @param visit is also told the face of a term that has one
 */
export function diffusionForm(
  mesh: Mesh,
  diffusers: readonly (Diffuser | undefined)[],
  visit: (corner: number, other: number, value: number, face: number) => void,
): void {
  const { normalX, normalY, areas, lengths, media, across, walls } = mesh;
  const dot = (i: number, j: number) => normalX[i] * normalX[j] + normalY[i] * normalY[j];
  const corners = new Int32Array(6);
  const [atStart, atEnd, flux] = [0, 1, 2].map(() => new Float64Array(6));
  for (let face = 0; face < across.length; face++) {
    const e = elementOf(face);
    const diffuser = diffusers[media[e]];
    if (!diffuser) continue;
    const { conductivity, leastPenalty, held } = diffuser;
    for (let j = 3 * e; j < 3 * e + 3; j++)
      visit(face, j, (conductivity * dot(face, j)) / (4 * areas[e]), -1);
    const other = across[face];
    const isInner = other > face && media[elementOf(other)] === media[e];
    if (!isInner && !(held && walls.get(face)?.kind === 'black')) continue;
    const count = isInner ? 6 : 3;
    // Weighing each side's flux by its area keeps the penalty small beside a sliver.
    const area = areas[e] + (isInner ? areas[elementOf(other)] : 0);
    for (let i = 0; i < count; i++) {
      const corner = (corners[i] = i < 3 ? 3 * e + i : 3 * elementOf(other) + i - 3);
      atStart[i] = i < 3 ? Number(corner === startOf(face)) : -Number(corner === endOf(other));
      atEnd[i] = i < 3 ? Number(corner === endOf(face)) : -Number(corner === startOf(other));
      flux[i] = (-conductivity * dot(corner, face)) / (2 * area);
    }
    const penalty = (Math.max(leastPenalty, (4 * conductivity * lengths[face]) / area) * lengths[face]) / 6;
    for (let i = 0; i < count; i++)
      for (let j = 0; j < count; j++) {
        const jumps = atStart[i] * (2 * atStart[j] + atEnd[j]) + atEnd[i] * (atStart[j] + 2 * atEnd[j]);
        const fluxes = flux[i] * (atStart[j] + atEnd[j]) + flux[j] * (atStart[i] + atEnd[i]);
        visit(corners[i], corners[j], penalty * jumps - fluxes / 2, face);
      }
  }
}
