import type { Kernel } from '../choose';
import { forEachNode, type Forcing } from '../gates/gates';
import { gateConstants, GatesOnGpu, readoutOnGpu } from '../gates/gpu';
import type { GpuDevice } from '../gpuDevice';
import { GpuPlanes } from '../gpuPlanes';
import { haloNodes, ratesOf, type OrdinateGrid } from './grid';

/** The planes of `cells`, which describe each node. `courantX` is 0 outside the material. */
const CELL = { courantX: 0, courantY: 1, rate: 2, free: 3, known: 4, count: 5 } as const;
/** The planes of `rays`, which describe each direction. `toX` and `toY` lead to the upwind neighbours. */
const RAY = { x: 0, y: 1, weight: 2, toX: 3, toY: 4 } as const;

const IN_MATERIAL = `const i = this.thread.x;
  if (cells{${CELL.courantX}, i} <= 0) { return 0; }`;

/** The state, with T as one more plane. */
const WITH_MEAN = `function (f, rays) {
  if (this.thread.z < this.constants.directions) { return f{this.thread.z, this.thread.x}; }
  const first = f{0, this.thread.x};
  let excess = 0;
  for (let d = 0; d < this.constants.directions; d++) {
    excess += rays{${RAY.weight}, d} * (f{d, this.thread.x} - first);
  }
  return first + excess;
}`;

const DIRECTION_OF_FACE = `let d = this.thread.z;
  if (this.thread.z >= this.constants.directions) { d = this.thread.z - this.constants.directions; }`;

const UPWIND_FACES = `function (f) {
  ${DIRECTION_OF_FACE}
  return f{d, this.thread.x};
}`;

const blended = (node: string) =>
  `(f{d, ${node}} + rate * (f{this.constants.directions, ${node}} - f{d, ${node}}))`;

const slope = (axis: 'X' | 'Y', limited: boolean) => `
  const behind${axis} = i + rays{${RAY[`to${axis}`]}, d};
  const ahead${axis} = i - rays{${RAY[`to${axis}`]}, d};
  let back${axis} = cells{${CELL.known}, behind${axis}} * (centre - ${blended(`behind${axis}`)});
  let front${axis} = cells{${CELL.known}, ahead${axis}} * (${blended(`ahead${axis}`)} - centre);
  if (cells{${CELL.known}, behind${axis}} < 0.5) { back${axis} = front${axis}; }
  if (cells{${CELL.known}, ahead${axis}} < 0.5) { front${axis} = back${axis}; }
  let slope${axis} = ${limited ? 0 : `0.5 * (back${axis} + front${axis})`};
  ${limited ? `if (back${axis} * front${axis} > 0) { slope${axis} = 2 * back${axis} * front${axis} / (back${axis} + front${axis}); }` : ''}`;

const dugksFaces = (limited: boolean) => `function (f, cells, rays, heating) {
  ${IN_MATERIAL}
  ${DIRECTION_OF_FACE}
  const rate = 0.75 * cells{${CELL.rate}, i};
  const centre = ${blended('i')};
  ${slope('X', limited)}
  ${slope('Y', limited)}
  let across = slopeX;
  if (this.thread.z >= this.constants.directions) { across = slopeY; }
  const cx = cells{${CELL.courantX}, i} * Math.abs(rays{${RAY.x}, d});
  const cy = cells{${CELL.courantY}, i} * Math.abs(rays{${RAY.y}, d});
  return centre + 0.5 * (heating{0, i} + across - cx * slopeX - cy * slopeY);
}`;

/** The rise of ⟨F⟩ across a cell, along x and along y. */
const RISES = `function (faces, cells, rays) {
  ${IN_MATERIAL}
  let total = 0;
  for (let d = 0; d < this.constants.directions; d++) {
    const plane = d + this.thread.z * this.constants.directions;
    const row = this.thread.z + ${RAY.toX};
    const to = rays{row, d};
    const behind = i + to;
    total -= Math.sign(to) * rays{${RAY.weight}, d} * (faces{plane, i} - faces{plane, behind});
  }
  return total;
}`;

const update = (scatters: boolean) => `function (f, faces, cells, rays, heating${scatters ? ', rises' : ''}) {
  ${IN_MATERIAL}
  const d = this.thread.z;
  const planeY = this.thread.z + this.constants.directions;
  const behindX = i + rays{${RAY.toX}, d};
  const behindY = i + rays{${RAY.toY}, d};
  const cx = cells{${CELL.courantX}, i} * rays{${RAY.x}, d};
  const cy = cells{${CELL.courantY}, i} * rays{${RAY.y}, d};
  const free = cells{${CELL.free}, i};
  let moved = free * (Math.abs(cx) * (faces{d, i} - faces{d, behindX}) + Math.abs(cy) * (faces{planeY, i} - faces{planeY, behindY}));
  ${scatters ? 'moved += (1 - free) * (cx * rises{0, i} + cy * rises{1, i});' : ''}
  const own = f{d, i};
  return own + (cells{${CELL.rate}, i} * (f{this.constants.directions, i} - own) + heating{0, i} - moved);
}`;

function cellPlanes(grid: OrdinateGrid): Float32Array[] {
  const planes = Array.from({ length: CELL.count }, () => new Float32Array(grid.nodes));
  for (const { spans, courantX, courantY, collisions } of grid.media) {
    const { rate, free } = ratesOf(grid.scheme, collisions);
    [courantX, courantY, rate, free, 1].forEach((value, plane) =>
      forEachNode(spans, (node) => (planes[plane][node] = value)),
    );
  }
  for (const node of haloNodes(grid)) planes[CELL.known][node] = 1;
  return planes;
}

/** The same step in single precision. */
export function ordinatesOnGpu(grid: OrdinateGrid, device: GpuDevice): Kernel<Forcing> {
  const { nodes, stride, directions, scheme } = grid;
  const [count, dugks] = [directions.length, scheme !== 'upwind'];
  const kernels = new GpuPlanes(device, nodes, gateConstants(grid, grid.walls, grid.halo));
  const cells = kernels.table(cellPlanes(grid));
  const rays = kernels.table([
    ...(['x', 'y', 'weight'] as const).map((part) => directions.map((direction) => direction[part])),
    directions.map(({ x }) => -Math.sign(x)),
    directions.map(({ y }) => -stride * Math.sign(y)),
  ]);
  const [halo, walls] = [grid.halo, grid.walls].map((gates) => new GatesOnGpu(kernels, gates));
  const [withHalo, withWalls] = [halo.setter(count + 1, nodes), walls.setter(2 * count, nodes)];
  const readout = readoutOnGpu(kernels, grid);
  const withMean = kernels.planes(WITH_MEAN, count + 1);
  const facesOf = kernels.planes(dugks ? dugksFaces(scheme === 'van-leer') : UPWIND_FACES, 2 * count);
  const risesOf = dugks && kernels.planes(RISES, 2);
  const next = kernels.planes(update(dugks), count);
  const [upload, uploadHeating] = [count, 1].map((planes) => kernels.planeUploader(planes));
  let [state, heating] = [upload(directions.map(() => [])), uploadHeating([[]])];
  let forcing: Forcing | undefined;
  return {
    advance(from, to, forcingAt) {
      for (let step = from; step < to; step++) {
        const now = forcingAt(step);
        if (now !== forcing) {
          forcing = now;
          for (const gates of [halo, walls, readout]) gates.force(now.sides);
          heating = uploadHeating([now.heating ?? []]);
        }
        const f = withHalo(withMean(state, rays));
        const leaving = dugks ? facesOf(f, cells, rays, heating) : facesOf(f);
        readout.tally(leaving);
        const faces = withWalls(leaving);
        state = next(f, faces, cells, rays, heating, ...(risesOf ? [risesOf(faces, cells, rays)] : []));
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
