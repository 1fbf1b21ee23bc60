import type { Kernel } from '../choose';
import type { GpuDevice } from '../gpuDevice';
import { GpuKernels } from '../gpuKernels';
import { LINK, POPULATION, type PhononLattice } from './grid';

// `c` holds the links, and `shared` holds w and ωΠ.
const { forward, backward, still } = POPULATION;

const COLLIDE = `function (f, heating, c, shared) {
  const i = this.thread.x;
  if (i === 0 || i === this.constants.slots - 1) {
    if (this.thread.y === ${still}) { return f[${still}][i]; }
    return heating[i];
  }
  const moving = shared[0][0];
  const movers = f[${forward}][i] + f[${backward}][i];
  const stirred = shared[0][1] * (moving * (movers + f[${still}][i]) - movers);
  if (this.thread.y === ${still}) { return f[${still}][i] + ((1 - moving) * heating[i] - stirred); }
  let odd = (1 - c[${LINK.relaxation}][i]) * (f[${forward}][i] - f[${backward}][i]);
  if (this.thread.y === ${backward}) { odd = -odd; }
  return 0.5 * (movers + stirred + 0.5 * moving * heating[i] + odd);
}`;

const atFront = (i: string) =>
  `c[${LINK.frontPassed}][${i}] * sent[${forward}][${i} - 1] + c[${LINK.frontReflected}][${i}] * sent[${backward}][${i}]`;
const atBack = (i: string) =>
  `c[${LINK.backPassed}][${i}] * sent[${backward}][${i} + 1] + c[${LINK.backReflected}][${i}] * sent[${forward}][${i}]`;

const STREAM = `function (sent, heating, c, shared) {
  const i = this.thread.x;
  if (i === 0 || i === this.constants.slots - 1) {
    let entered = 0;
    if (i === 0) { entered = ${atFront('i + 1')} - sent[${backward}][i + 1]; }
    else { entered = ${atBack('i - 1')} - sent[${forward}][i - 1]; }
    if (this.thread.y === ${still}) { return sent[${still}][i] + entered; }
    if (this.thread.y === ${forward}) { return entered; }
    return 0;
  }
  const gained = 0.25 * shared[0][0] * heating[i];
  if (this.thread.y === ${forward}) { return ${atFront('i')} + gained; }
  if (this.thread.y === ${backward}) { return ${atBack('i')} + gained; }
  return sent[${still}][i];
}`;

/** The same step in single precision. */
export function phononLatticeOnGpu(
  { slots, moving, viscousRelaxation, links }: PhononLattice,
  device: GpuDevice,
): Kernel<Float64Array> {
  const kernels = new GpuKernels(device, slots, { slots });
  const c = kernels.uploader(LINK.count)(links);
  const shared = kernels.uploader(1, 2)(Float64Array.of(moving, viscousRelaxation));
  const upload = kernels.uploader(POPULATION.count);
  const [collide, stream] = [COLLIDE, STREAM].map((code) => kernels.compile(code, POPULATION.count));
  const report = new Float64Array(POPULATION.count * slots);
  const heating = new Float32Array(slots);
  let state = upload(report);
  return {
    advance(from, to, heatingAt) {
      for (let step = from; step < to; step++) {
        heating.set(heatingAt(step));
        state = stream(collide(state, heating, c, shared), heating, c, shared);
      }
    },
    read: () => kernels.download([state], report),
    load(saved) {
      state = upload(saved);
    },
    dispose: () => kernels.dispose(),
  };
}
