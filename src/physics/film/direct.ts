import { sortedUnique } from '../../numerics/arrays';
import type { FieldName } from './fields';
import { LEDGER, type Evolution, type Piecewise } from './model';
import { locate, type FilmProblem } from './problem';

const ONE_VALUE = Float64Array.of(0.5);

/** A field with one value for the whole stack, at this place in a snapshot. */
export const uniformField = ({ layers }: FilmProblem, offset: number): Piecewise[] =>
  layers.map(({ thickness }) => ({ edges: [0, thickness], nodes: ONE_VALUE, offset }));

/** The layout of a method that gives its fields at exactly the depths that will be read. */
export class DirectLayout {
  /** In the order of the snapshot. */
  readonly points: { layer: number; offset: number }[];
  readonly layout: Evolution['layout'];
  readonly size: number;

  /** @param has whether a layer has a field */
  constructor(
    { layers, bounds }: FilmProblem,
    depths: readonly number[],
    private readonly names: readonly FieldName[],
    has: (name: FieldName, layer: number) => boolean = () => true,
  ) {
    const byLayer = layers.map((): number[] => []);
    for (const { layer, offset } of depths.map((x) => locate(bounds, x))) byLayer[layer].push(offset);
    const offsets = byLayer.map(sortedUnique);
    this.points = offsets.flatMap((own, layer) => own.map((offset) => ({ layer, offset })));
    this.size = LEDGER.size + names.length * this.points.length;
    // Each point is the back edge of a flat element of its own, which is the element that a look-up there finds.
    this.layout = Object.fromEntries(
      names.map((name) => {
        let offset = this.at(name);
        return [
          name,
          offsets.map((own, layer) => {
            offset += own.length;
            return has(name, layer)
              ? { edges: [-1, ...own], nodes: ONE_VALUE, offset: offset - own.length }
              : undefined;
          }),
        ];
      }),
    );
  }

  /** Where a field's first point lies in a snapshot. */
  at(name: FieldName): number {
    return LEDGER.size + this.names.indexOf(name) * this.points.length;
  }
}
