import { InputError } from '../../../case/inputError';
import { linearSpace, runningSums } from '../../../numerics/arrays';
import { absorbedBetween } from '../../optics/profile';
import type { Carrier } from '../continuum/carriers';
import { LEDGER, type Piecewise } from '../model';
import { SIDES, type FilmProblem } from '../problem';

export const LINEAR = Float64Array.of(0, 1);

/** One layer of a grid of equal cells, whose end nodes it shares with its neighbours. */
export interface NodeLayer {
  index: number;
  carrier: Carrier;
  cells: number;
  spacing: number;
  firstNode: number;
  /** Of its nodes, from the stack's front. */
  depths: number[];
  /** By beam: the share of the light that falls on each node's half cells. */
  light: number[][];
}

export function nodeLayers(
  { layers, bounds, light }: FilmProblem,
  carriers: readonly Carrier[],
  counts: readonly number[],
): NodeLayer[] {
  const firsts = runningSums(counts);
  return layers.map(({ thickness }, index) => {
    const spacing = thickness / counts[index];
    const offsets = linearSpace(0, thickness, counts[index]);
    const halves = (beam: (typeof light.beams)[number]) =>
      offsets.map((x) =>
        absorbedBetween(
          beam.layers[index],
          Math.max(0, x - spacing / 2),
          Math.min(thickness, x + spacing / 2),
        ),
      );
    return {
      index,
      carrier: carriers[index],
      cells: counts[index],
      spacing,
      firstNode: firsts[index],
      depths: offsets.map((x) => bounds[index] + x),
      light: light.beams.map(halves),
    };
  });
}

export const nodalField = (grid: readonly NodeLayer[], offset: number = LEDGER.size): Piecewise[] =>
  grid.map(({ cells, spacing, firstNode }) => ({
    edges: linearSpace(0, cells * spacing, cells),
    nodes: LINEAR,
    stride: 1,
    offset: offset + firstNode,
  }));

/** A formula of the layers at t = 0 on every node, less a base; zero where there is none. */
export function initialNodes(
  { layers }: FilmProblem,
  grid: readonly NodeLayer[],
  name: 'initial' | 'initialRate',
  base: number,
): Float64Array {
  const last = grid[grid.length - 1];
  const values = new Float64Array(last.firstNode + last.cells + 1);
  for (const { index, depths, firstNode } of grid) {
    const formula = layers[index].formulas[name];
    if (formula)
      values.set(
        depths.map((x) => formula(x, 0) - base),
        firstNode,
      );
  }
  return values;
}

export interface JumpFace {
  side: number;
  layer: NodeLayer;
  node: number;
  length: number;
  /** The wall's rise against time. */
  wall: (time: number) => number;
}

export const jumpFaces = (
  { faces, faceValues, initialTemperature }: FilmProblem,
  grid: readonly NodeLayer[],
): JumpFace[] =>
  faces.flatMap((face, side) => {
    if (face.kind !== 'jump') return [];
    const layer = grid[side * (grid.length - 1)];
    return [
      {
        side,
        layer,
        node: layer.firstNode + side * layer.cells,
        length: face.length,
        wall: (time: number) => faceValues[side](time) - initialTemperature,
      },
    ];
  });

export function requireJumpLengths({ faces }: FilmProblem): void {
  const side = faces.findIndex((face) => face.kind === 'jump' && face.length === 0);
  if (side >= 0) throw new InputError([SIDES[side], 'length'], 'must be above 0 in this method');
}

/** The share of a layer's spacing that its node j stands for. */
export const nodeShare = ({ cells }: NodeLayer, j: number): number => (j === 0 || j === cells ? 0.5 : 1);

export const timeOfStep = (duration: number, steps: number, step: number): number =>
  step === steps ? duration : (duration * step) / steps;
