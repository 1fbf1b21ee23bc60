import { extent } from '../../../numerics/arrays';
import { deltaWeights, sortCorners } from '../../../numerics/tetrahedron';
import { DEGENERATE } from '../properties/slopes';
import type { Mesh } from '../structure/mesh';

/**
 * Adds to `weights`, as [point × levels + level], so that the zone's mean of δ(level − value)·f is Σ weight·f.
 * @param values at each point of the mesh, THz @param levels ascending @returns false if it added nothing
 */
export type DeltaRule = (values: Float64Array, levels: Float64Array, weights: Float64Array) => boolean;

function reaches(values: Float64Array, levels: Float64Array, margin: number): boolean {
  const [low, high] = extent(values);
  return levels.some((level) => level > low - margin && level < high + margin);
}

export function tetrahedronRule(mesh: Mesh): DeltaRule {
  const corners = mesh.tetrahedra();
  const share = 4 / corners.length;
  const [sorted, own] = [new Float64Array(4), new Float64Array(4)];
  const tags = new Int32Array(4);
  /** For each point, how many levels are at or below its value. A tetrahedron whose corners agree is not cut. */
  const ranks = new Int32Array(mesh.size);
  return (values, levels, weights) => {
    if (!reaches(values, levels, 0)) return false;
    const count = levels.length;
    for (let point = 0; point < values.length; point++) {
      let rank = 0;
      while (rank < count && levels[rank] <= values[point]) rank++;
      ranks[point] = rank;
    }
    for (let at = 0; at < corners.length; at += 4) {
      const rank = ranks[corners[at]];
      if (
        rank === ranks[corners[at + 1]] &&
        rank === ranks[corners[at + 2]] &&
        rank === ranks[corners[at + 3]]
      )
        continue;
      for (let c = 0; c < 4; c++) sorted[c] = values[(tags[c] = corners[at + c])];
      sortCorners(sorted, tags);
      if (sorted[3] - sorted[0] < DEGENERATE) continue;
      for (let level = ranks[tags[0]]; level < count && levels[level] < sorted[3]; level++) {
        deltaWeights(sorted, levels[level], own);
        for (let c = 0; c < 4; c++) weights[tags[c] * count + level] += share * own[c];
      }
    }
    return true;
  };
}

/** A Gaussian is cut so many standard deviations out. */
const GAUSSIAN_REACH = 6;

/** @param width the standard deviation, THz */
export function gaussianRule(mesh: Mesh, width: number): DeltaRule {
  const height = 1 / (mesh.size * width * Math.sqrt(2 * Math.PI));
  return (values, levels, weights) => {
    if (!reaches(values, levels, GAUSSIAN_REACH * width)) return false;
    for (let point = 0, at = 0; point < values.length; point++)
      for (let level = 0; level < levels.length; level++, at++) {
        const off = (levels[level] - values[point]) / width;
        if (Math.abs(off) < GAUSSIAN_REACH) weights[at] += height * Math.exp(-0.5 * off * off);
      }
    return true;
  };
}
