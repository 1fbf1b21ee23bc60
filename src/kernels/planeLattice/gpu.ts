import type { Kernel } from '../choose';
import { forEachNode, type Forcing } from '../gates/gates';
import { gateConstants, GatesOnGpu, readoutOnGpu } from '../gates/gpu';
import type { GpuDevice } from '../gpuDevice';
import { GpuPlanes } from '../gpuPlanes';
import { collisionMatrix, hopsOf, type PlaneLattice } from './grid';

// The matrix's rows sum to 1. Written as differences, an equilibrium survives rounding exactly.
const COLLIDE = `function (f, matrix, heating) {
  const own = f{this.thread.z, this.thread.x};
  let change = heating{0, this.thread.x};
  for (let d = 0; d < this.constants.directions; d++) {
    change += matrix{this.thread.z, d} * (f{d, this.thread.x} - own);
  }
  return own + change;
}`;

const STREAM = `function (sent, material, hops, gateOf, values) {
  if (material{0, this.thread.x} < 0.5) { return 0; }
  const gate = gateOf{this.thread.z, this.thread.x};
  if (gate >= 0) { return values{0, gate}; }
  const origin = this.thread.x - hops{0, this.thread.z};
  return sent{this.thread.z, origin};
}`;

/** The same step in single precision. */
export function planeLatticeOnGpu(lattice: PlaneLattice, device: GpuDevice): Kernel<Forcing> {
  const { nodes, directions } = lattice;
  const kernels = new GpuPlanes(device, nodes, gateConstants(lattice, lattice.walls));
  const filled = new Float32Array(nodes);
  forEachNode(lattice.spans, (node) => (filled[node] = 1));
  const [matrix, hops, material] = [collisionMatrix(lattice), [hopsOf(lattice)], [filled]].map((planes) =>
    kernels.table(planes),
  );
  const walls = new GatesOnGpu(kernels, lattice.walls);
  const gateOf = walls.gateTable(directions.length, nodes);
  const readout = readoutOnGpu(kernels, lattice);
  const [collide, stream] = [COLLIDE, STREAM].map((code) => kernels.planes(code, directions.length));
  const [upload, uploadHeating] = [directions.length, 1].map((planes) => kernels.planeUploader(planes));
  let [state, heating] = [upload(directions.map(() => [])), uploadHeating([[]])];
  let forcing: Forcing | undefined;
  return {
    advance(from, to, forcingAt) {
      for (let step = from; step < to; step++) {
        const now = forcingAt(step);
        if (now !== forcing) {
          forcing = now;
          for (const gates of [walls, readout]) gates.force(now.sides);
          heating = uploadHeating([now.heating ?? []]);
        }
        const sent = collide(state, matrix, heating);
        readout.tally(sent);
        state = stream(sent, material, hops, gateOf, walls.evaluate(sent));
      }
    },
    read: () => readout.read(state),
    settle: () => readout.settle(state),
    load(temperatures) {
      state = upload(directions.map(() => temperatures.subarray(0, nodes)));
      readout.reset();
    },
    dispose: () => kernels.dispose(),
  };
}
