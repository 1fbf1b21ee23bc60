import type { Kernel } from '../choose';
import type { GpuDevice } from '../gpuDevice';
import { GpuKernels } from '../gpuKernels';
import { ROWS, type LatticeGrid } from './grid';

const { forward, backward, forwardChange, backwardChange, excess, source, count } = ROWS;

/** `own` is the first row of this thread's carrier. */
const PLACE = `
  const i = this.thread.x;
  let own = 0;
  let carrier = 0;
  if (this.thread.y >= ${count}) { own = ${count}; carrier = 1; }
  const row = this.thread.y - own;`;

// `c` has a row for each carrier: capacity, sommerfeld, conduction, ratio law, lag, coupling, starting temperature.
const COLLIDE = `function (f, heating, c) { ${PLACE}
  if (row < ${forwardChange}) { return f[this.thread.y][i]; }
  const first = f[${forward}][i] + f[${backward}][i];
  const second = f[this.constants.last + ${forward}][i] + f[this.constants.last + ${backward}][i];
  const difference = 0.5 * (f[own + ${forward}][i] - f[own + ${backward}][i]);
  if (row === ${excess}) { return difference; }
  let gained = c[0][5] * (first - second);
  if (carrier < 0.5) { gained = heating[i] - gained; }
  if (row === ${source}) { return gained; }
  const capacity = c[carrier][0] + c[carrier][1] * (c[0][6] + first);
  const conduction = c[carrier][2] * (1 + c[carrier][3] * (first - second) / (c[0][6] + second));
  const b = 1 / (2 * conduction / capacity + 1 + c[carrier][4]);
  const a = c[carrier][4] * b;
  let odd = 2 * a * f[own + ${excess}][i] - 2 * (a + b) * difference;
  if (row === ${backwardChange}) { odd = -odd; }
  return a * f[this.thread.y][i] + (gained - a * f[own + ${source}][i]) / (2 * capacity) + odd;
}`;

const leaving = (population: number, cell: string) =>
  `f[own + ${population}][${cell}] + f[own + ${population + 2}][${cell}]`;

const STREAM = `function (f) { ${PLACE}
  if (row === ${forward}) {
    if (i === 0) { return ${leaving(backward, 'i')}; }
    return ${leaving(forward, 'i - 1')};
  }
  if (row === ${backward}) {
    if (i === this.constants.cells - 1) { return ${leaving(forward, 'i')}; }
    return ${leaving(backward, 'i + 1')};
  }
  return f[this.thread.y][i];
}`;

/** The same step in single precision. */
export function latticeOnGpu(
  { cells, carriers, coupling, start, vary }: LatticeGrid,
  device: GpuDevice,
): Kernel<Float64Array> {
  if (vary) throw new Error('laws given by formulas or tables run only on the CPU');
  const height = carriers.length * count;
  const kernels = new GpuKernels(device, cells, { cells, last: height - count });
  const table = carriers.flatMap(({ capacity, sommerfeld, conduction, ratioLaw, lag }) => [
    capacity,
    sommerfeld,
    conduction,
    Number(ratioLaw),
    lag,
    coupling,
    start,
  ]);
  const c = kernels.uploader(carriers.length, 7)(Float64Array.from(table));
  const upload = kernels.uploader(height);
  const [collide, stream] = [COLLIDE, STREAM].map((code) => kernels.compile(code, height));
  const report = new Float64Array(height * cells);
  const heating = new Float32Array(cells);
  let state = upload(report);
  return {
    advance(from, to, heatingAt) {
      for (let step = from; step < to; step++) {
        heating.set(heatingAt(step));
        state = stream(collide(state, heating, c));
      }
    },
    read: () => kernels.download([state], report),
    load(saved) {
      state = upload(saved);
    },
    dispose: () => kernels.dispose(),
  };
}
