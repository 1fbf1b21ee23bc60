import { linearSpace, runningSums } from '../../../numerics/arrays';
import type { FieldName } from '../fields';
import { LEDGER, type Evolution } from '../model';
import type { FilmProblem } from '../problem';
import type { Slot } from '../slots';

const NODES = Float64Array.of(0, 0.5, 1);

/** Lays fields on a row of slots out as a snapshot, with a value at each cell's front, centre and back. */
export class CellView {
  readonly layout: Evolution['layout'] = {};
  readonly size: number;
  private readonly fieldSize: number;

  constructor(
    { layers }: FilmProblem,
    private readonly slots: readonly Slot[],
    counts: readonly number[],
    private readonly fields: readonly FieldName[] = ['temperature', 'heatFlux'],
  ) {
    const offsets = runningSums(counts.map((count) => count * NODES.length));
    this.fieldSize = offsets[counts.length];
    this.size = LEDGER.size + fields.length * this.fieldSize;
    for (const field of fields)
      this.layout[field] = layers.map(({ thickness }, i) => ({
        edges: linearSpace(0, thickness, counts[i]),
        nodes: NODES,
        offset: this.startOf(field) + offsets[i],
      }));
  }

  /** From values by slot. An inner face lies on the line between its cells. */
  writeCells(
    field: FieldName,
    values: Float64Array,
    atWall: (slot: number, side: number) => number,
    out: Float64Array,
  ): void {
    const { slots } = this;
    for (let i = 0, to = this.startOf(field); i < slots.length; i++) {
      if (!slots[i].isCell) continue;
      out[to + 1] = values[i];
      for (let side = 0; side < 2; side++) {
        const j = i + 2 * side - 1;
        const share = slots[i].width / (slots[i].width + slots[j].width);
        out[to + 2 * side] = slots[j].isCell ? values[i] + share * (values[j] - values[i]) : atWall(i, side);
      }
      to += NODES.length;
    }
  }

  /** From values by face, where face i is in front of slot i. */
  writeFaces(field: FieldName, values: Float64Array, out: Float64Array): void {
    for (let i = 0, to = this.startOf(field); i < this.slots.length; i++) {
      if (!this.slots[i].isCell) continue;
      out[to++] = values[i];
      out[to++] = (values[i] + values[i + 1]) / 2;
      out[to++] = values[i + 1];
    }
  }

  private startOf(field: FieldName): number {
    return LEDGER.size + this.fields.indexOf(field) * this.fieldSize;
  }
}
