import { PORE, type Geometry } from './geometry';
import { SLOT, type FieldName, type Frame } from './method';
import type { DeviceRun, Points } from './run';

const FIELD_NAMES = Object.keys(SLOT).filter((name): name is FieldName => name !== 'count');

/** Reads frames at a grid of places. */
export class Recorder {
  readonly fields: DeviceRun['fields'] = {};
  private readonly inPore: Uint8Array;
  private readonly point = new Float64Array(SLOT.count);

  /** @param picture the values are for a map: single precision serves, and a lattice is read node by node */
  constructor(
    geometry: Geometry,
    private readonly places: Pick<Points, 'x' | 'y'>,
    private readonly picture = false,
  ) {
    this.inPore = Uint8Array.from(
      places.y.flatMap((y) => places.x.map((x) => Number(geometry.mediumAt(x, y) === PORE))),
    );
  }

  get frames(): number {
    return this.fields.temperature?.length ?? 0;
  }

  /** @param index a steady pass overwrites its drafts */
  record(frame: Frame, index = this.frames): void {
    const { inPore, point, places, picture } = this;
    const read = picture && frame.atNode ? frame.atNode.bind(frame) : frame.at.bind(frame);
    const first = Math.max(0, inPore.indexOf(0));
    point.fill(NaN);
    if (inPore[first] === 0)
      read(places.x[first % places.x.length], places.y[Math.floor(first / places.x.length)], point);
    const count = Number.isNaN(point[SLOT.temperatureError]) ? SLOT.temperatureError : SLOT.count;
    const arrays = FIELD_NAMES.slice(0, count).map(
      (name) =>
        ((this.fields[name] ??= [])[index] = new (picture ? Float32Array : Float64Array)(inPore.length).fill(
          NaN,
        )),
    );
    let at = 0;
    for (const y of places.y)
      for (const x of places.x) {
        if (inPore[at] === 0) {
          read(x, y, point);
          for (let slot = 0; slot < count; slot++) arrays[slot][at] = point[slot];
        }
        at++;
      }
  }

  /** Whether every value outside the pores is a number. */
  isFinite(): boolean {
    return Object.values(this.fields).every((frames) =>
      frames.every((values) => this.inPore.every((pore, i) => pore === 1 || Number.isFinite(values[i]))),
    );
  }
}
