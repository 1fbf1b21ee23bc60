import type { GpuDevice } from '../gpuDevice';
import { GpuKernels } from '../gpuKernels';

/**
 * Steady sweeps of discontinuous cubic elements, as numbers. A track is one band in one slab. Tracks are padded to the
 * same number of elements, which pass all, and of directions, which weigh nothing.
 */
export interface SweepTables {
  tracks: number;
  elements: number;
  directions: number;
  /** [track][direction][pivot][element]: the four reciprocal pivots of each element's tridiagonal system. */
  pivots: Float64Array;
  /** [track][cosines, then weights][direction] */
  rays: Float64Array;
}

/** Each track's rows, one value an element: going in, the modes of its even source and of its drifting one; coming out, those of ⟨μu⟩ and ⟨μ²u⟩. */
export const TRACK_ROWS = {
  even: 0,
  drifting: 4,
  /** In its first two places: what each wall emits, or gets. */ walls: 8,
  count: 9,
} as const;

const { drifting, walls, count } = TRACK_ROWS;

/** Solves one element for u0 … u3, given `track`, `d`, `e`, `sign` and `entering`. */
const SOLVE_ELEMENT = `
  const cosine = rays[2 * track][d];
  const p = 4 * (track * this.constants.directions + d);
  const s = ${count} * track;
  const y0 = (sources[s][e] + sign * cosine * sources[s + ${drifting}][e] - entering) * pivots[p][e];
  const y1 = (sign * sources[s + 1][e] + cosine * sources[s + ${drifting + 1}][e] - y0) * pivots[p + 1][e];
  const y2 = (sources[s + 2][e] + sign * cosine * sources[s + ${drifting + 2}][e] - y1) * pivots[p + 2][e];
  const u3 = (sign * sources[s + 3][e] + cosine * sources[s + ${drifting + 3}][e] - y2) * pivots[p + 3][e];
  const u2 = y2 + pivots[p + 2][e] * u3;
  const u1 = y1 + pivots[p + 1][e] * u2;
  const u0 = y0 + pivots[p][e] * u1;`;

// Half is added before each floor, since single precision may put a whole quotient just below itself.
/** Row [track][direction][heading] holds what that ray brings to each element's edge, counted along its flight. */
const FLY = `function (sources, pivots, rays) {
  const ray = Math.floor((this.thread.y + 0.5) / 2);
  const heading = this.thread.y - 2 * ray;
  const track = Math.floor((ray + 0.5) / this.constants.directions);
  const d = ray - track * this.constants.directions;
  const sign = 1 - 2 * heading;
  let entering = sources[${count} * track + ${walls}][heading];
  for (let n = 0; n < this.constants.elements; n++) {
    if (n >= this.thread.x) { break; }
    const e = heading * (this.constants.elements - 1) + sign * n;
    ${SOLVE_ELEMENT}
    entering += 2 * u0;
  }
  return entering;
}`;

const GATHER = `function (sources, pivots, rays, flown) {
  const track = Math.floor((this.thread.y + 0.5) / ${count});
  const row = this.thread.y - ${count} * track;
  const e = Math.min(this.thread.x, this.constants.elements - 1);
  let total = 0;
  for (let d = 0; d < this.constants.directions; d++) {
    const ray = track * this.constants.directions + d;
    const weight = rays[2 * track + 1][d] * rays[2 * track][d];
    if (row > ${walls - 0.5}) {
      total += 2 * weight * flown[2 * ray + 1 - Math.min(this.thread.x, 1)][this.constants.elements];
    } else {
      for (let heading = 0; heading < 2; heading++) {
        const sign = 1 - 2 * heading;
        const entering = flown[2 * ray + heading][heading * (this.constants.elements - 1) + sign * e];
        ${SOLVE_ELEMENT}
        let mode = row;
        let factor = weight;
        if (row > ${drifting - 0.5}) { mode = row - ${drifting}; factor = weight * sign * cosine; }
        if (mode < 0.5) { total += factor * u0; }
        else if (mode < 1.5) { total += factor * sign * u1; }
        else if (mode < 2.5) { total += factor * u2; }
        else { total += factor * sign * u3; }
      }
    }
  }
  return total;
}`;

/** The tallest texture that every WebGL 2 adapter in use takes. */
const MOST_ROWS = 8192;

/** One thread follows one ray to one edge. Rows are `elements` + 1 long. Single precision, so give it sources near 1. */
export function sweepOnGpu({ tracks, elements, directions, pivots, rays }: SweepTables, device: GpuDevice) {
  if (4 * tracks * directions > MOST_ROWS || count * tracks > MOST_ROWS)
    throw new Error('it has too many rays for one texture');
  const kernels = new GpuKernels(device, elements + 1, { elements, directions });
  const tables = [
    kernels.uploader(4 * tracks * directions, elements)(pivots),
    kernels.uploader(2 * tracks, directions)(rays),
  ];
  const upload = kernels.uploader(count * tracks);
  const fly = kernels.compile(FLY, 2 * tracks * directions);
  const gather = kernels.compile(GATHER, count * tracks);
  return {
    /** Overwrites the tracks' sources with their sums. */
    sweep(rows: Float64Array): void {
      const sources = upload(rows);
      kernels.download([gather(sources, ...tables, fly(sources, ...tables))], rows);
    },
    dispose: () => kernels.dispose(),
  };
}
