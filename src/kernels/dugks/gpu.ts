import type { Texture } from 'gpu.js';
import type { Kernel } from '../choose';
import type { GpuDevice } from '../gpuDevice';
import { GpuKernels } from '../gpuKernels';
import { COEFFICIENT, REPORT, type DugksGrid, type Reconstruction } from './grid';

// Each kernel mirrors the method of the same name in cpu.ts. `c` holds the coefficients and `rays` the cosines and weights.
const {
  isCell,
  courant,
  relaxation,
  towardFront,
  towardBack,
  unscattered,
  isWall,
  own,
  other,
  source,
  partner,
  specularity,
} = COEFFICIENT;

const CELL_MEANS = `function (f, rays) {
  let mean = 0;
  for (let d = 0; d < this.constants.directions; d++) { mean += rays[1][d] * f[d][this.thread.x]; }
  return mean;
}`;

const midway = (i: string) =>
  `(f[d][${i}] + lead * (3 * c[${relaxation}][${i}] * (mean[0][${i}] - f[d][${i}]) + heating[${i}]))`;

const carryToFacesCode = ({ lead, limited }: Reconstruction) => `function (f, mean, heating, c, rays) {
  const lead = ${lead};
  const d = this.thread.y;
  const cosine = rays[0][d];
  let i = this.thread.x;
  let offset = -0.5;
  if (cosine > 0) { i = this.thread.x - 1; offset = 0.5; }
  if (i < 1 || i > this.constants.slots - 2) { return 0; }
  if (c[${isCell}][i] < 0.5) { return 0; }
  const here = ${midway('i')};
  const front = (here - ${midway('i - 1')}) * c[${towardFront}][i];
  const back = (${midway('i + 1')} - here) * c[${towardBack}][i];
  let slope = 0;
  if (c[${towardFront}][i] * c[${towardBack}][i] <= 0) { slope = front + back; }
  else ${limited ? 'if (front * back > 0) { slope = 2 * front * back / (front + back); }' : '{ slope = 0.5 * (front + back); }'}
  return here + (offset - lead * c[${courant}][i] * cosine) * slope;
}`;

const SETTLE_FACES = `function (carried, heating, c, rays) {
  const i = this.thread.x;
  const p = c[${partner}][i];
  let mean = 0;
  let arriving = 0;
  let otherMean = 0;
  let otherArriving = 0;
  for (let d = 0; d < this.constants.directions; d++) {
    const fluxWeight = 4 * rays[1][d] * Math.abs(rays[0][d]);
    mean += rays[1][d] * carried[d][i];
    arriving += fluxWeight * carried[d][i];
    otherMean += rays[1][d] * carried[d][p];
    otherArriving += fluxWeight * carried[d][p];
  }
  if (c[${isWall}][i] < 0.5) {
    if (this.thread.y === ${REPORT.temperature}) { return mean; }
    return 0;
  }
  const a = c[${unscattered}][i];
  const b = c[${unscattered}][p];
  const rescattered = (1 - a) / (1 + a);
  const known = a * (arriving + 2 * rescattered * mean);
  const otherKnown = b * (otherArriving + 2 * otherMean * (1 - b) / (1 + b));
  const ghost = i - c[${isCell}][i];
  const emission = c[${own}][i] * known + c[${other}][i] * otherKnown + c[${source}][i] * heating[ghost];
  const mirrored = c[${specularity}][i] * (mean - 0.5 * arriving);
  if (this.thread.y === ${REPORT.temperature}) { return (emission + 2 * a * mean) / (1 + a) + mirrored; }
  if (this.thread.y === ${REPORT.emission}) { return emission + (1 - a) * mirrored; }
  return (1 - rescattered) * emission - known;
}`;

const leaving = (ray: string, face: string) =>
  `c[${unscattered}][${face}] * carried[${ray}][${face}] + (1 - c[${unscattered}][${face}]) * faces[${REPORT.temperature}][${face}]`;

const faceValue = (name: string, face: string) => `
  if (c[${isCell}][${face} - behind] > 0.5) { ${name} = ${leaving('d', face)}; }
  else {
    ${name} = faces[${REPORT.emission}][${face}];
    ${name} += c[${specularity}][${face}] * (${leaving('mirror', face)} - ${name});
  }`;

const UPDATE = `function (f, mean, carried, faces, heating, c, rays) {
  const d = this.thread.y;
  const i = this.thread.x;
  const cosine = rays[0][d];
  let behind = 0;
  let mirror = d - this.constants.eachWay;
  if (cosine > 0) { behind = 1; mirror = d + this.constants.eachWay; }
  let front = 0;
  let back = 0;
  if (i > 0) { ${faceValue('front', 'i')} }
  if (i < this.constants.slots - 1) { ${faceValue('back', 'i + 1')} }
  return f[d][i] + (2 * c[${relaxation}][i] * (mean[0][i] - f[d][i]) - c[${courant}][i] * cosine * (back - front) + c[${isCell}][i] * heating[i]);
}`;

/** The same step in single precision. The state stays in textures between reads. */
export function dugksOnGpu(grid: DugksGrid, device: GpuDevice): Kernel<Float64Array> {
  const { slots, cosines, weights, coefficients } = grid;
  const directions = cosines.length;
  const kernels = new GpuKernels(device, slots, { slots, directions, eachWay: directions / 2 });
  const c = kernels.uploader(COEFFICIENT.count)(coefficients);
  const rays = kernels.uploader(2, directions)(Float64Array.of(...cosines, ...weights));
  const upload = kernels.uploader(directions);
  const cellMeans = kernels.compile(CELL_MEANS, 1);
  const carryToFaces = kernels.compile(carryToFacesCode(grid), directions);
  const settleFaces = kernels.compile(SETTLE_FACES, REPORT.earlierMean);
  // A kernel cannot read the texture that it writes, so two take turns.
  const updates = [0, 1].map(() => kernels.compile(UPDATE, directions));

  const report = new Float64Array((directions + REPORT.count) * slots);
  const heating = new Float32Array(slots);
  let state = upload(report);
  let reported: Texture[] = [];
  let turn = 0;

  return {
    advance(from, to, heatingAt) {
      for (let step = from; step < to; step++) {
        heating.set(heatingAt(step));
        const mean = cellMeans(state, rays);
        const carried = carryToFaces(state, mean, heating, c, rays);
        const faces = settleFaces(carried, heating, c, rays);
        reported = [faces, mean];
        state = updates[turn++ % 2](state, mean, carried, faces, heating, c, rays);
      }
    },
    read: () => kernels.download([state, ...reported], report),
    load(saved) {
      state = upload(saved);
      reported = [];
    },
    dispose: () => kernels.dispose(),
  };
}
