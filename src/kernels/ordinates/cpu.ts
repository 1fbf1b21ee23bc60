import type { Kernel } from '../choose';
import { GatesOnCpu, readoutOnCpu } from '../gates/cpu';
import { forEachNode, type Forcing } from '../gates/gates';
import { Arena } from '../simd/arena';
import { haloNodes, ratesOf, type OrdinateGrid } from './grid';

/** The addresses of a grid's planes, and the coefficients of each direction in each medium. */
function layOut(arena: Arena, grid: OrdinateGrid) {
  const { nodes, stride, directions, scheme } = grid;
  const plane = () => arena.reserve(nodes);
  const state = directions.map(plane);
  const [mean, gain, heating] = [plane(), plane(), plane()];
  const media = grid.media.map(({ spans, courantX, courantY, collisions }) => ({
    spans: arena.storeIntegers(spans),
    count: spans.length / 2,
    ...ratesOf(scheme, collisions),
    rays: directions.map(({ x, y, weight }, d) => ({
      d,
      f: state[d],
      toX: -8 * Math.sign(x),
      toY: -8 * stride * Math.sign(y),
      cx: courantX * Math.abs(x),
      cy: courantY * Math.abs(y),
      weight,
    })),
  }));
  return { state, mean, gain, heating, media, planes: arena.storeIntegers([...state, mean]) };
}

type Layout = ReturnType<typeof layOut>;
type Stepping = { step(): void; gates: GatesOnCpu[] };

/** It stores no faces. Nodes outside the material stay 0, and what comes in from walls is added after the sweep. */
function upwindStepping(arena: Arena, grid: OrdinateGrid, layout: Layout, ledger: GatesOnCpu): Stepping {
  const { simd } = arena;
  const { state, mean, gain, heating, media, planes } = layout;
  const faces = arena.storeIntegers([...state, ...state]);
  const walls = new GatesOnCpu(arena, grid.walls);
  const mediumAt = new Uint8Array(grid.nodes);
  grid.media.forEach(({ spans }, medium) => forEachNode(spans, (node) => (mediumAt[node] = medium)));
  const [slots, gates, factors]: number[][] = [[], [], []];
  grid.walls.targetGates.forEach((gate, n) => {
    const [face, beyond] = [grid.walls.targets[2 * n], grid.walls.targets[2 * n + 1]];
    const [d, acrossX] = [face % state.length, face < state.length];
    const node = beyond - media[0].rays[d][acrossX ? 'toX' : 'toY'] / 8;
    const { weight, [acrossX ? 'cx' : 'cy']: crossed } = media[mediumAt[node]].rays[d];
    slots.push(d, node, state.length, node);
    gates.push(gate, gate);
    factors.push(crossed, weight * crossed);
  });
  const feeds = [arena.storeIntegers(slots), arena.storeIntegers(gates), arena.storeDoubles(factors)];
  return {
    gates: [walls],
    step() {
      walls.evaluate(faces);
      ledger.evaluate(faces, 1);
      for (const { spans, count, rate, rays } of media) {
        simd.prepareGain(spans, count, mean, heating, gain, rate);
        for (const { f, toX, toY, cx, cy, weight } of rays)
          simd.upwind(spans, count, f, toX, toY, gain, mean, rate, cx, cy, weight);
      }
      simd.feedSlots(planes, factors.length, feeds[0], feeds[1], feeds[2], walls.values);
    },
  };
}

function dugksStepping(arena: Arena, grid: OrdinateGrid, layout: Layout, ledger: GatesOnCpu): Stepping {
  const { simd } = arena;
  const { nodes } = grid;
  const { state, mean, gain, heating, media, planes } = layout;
  const [faceX, faceY] = [state, state].map((each) => each.map(() => arena.reserve(nodes)));
  const faces = arena.storeIntegers([...faceX, ...faceY]);
  const [known, riseX] = [arena.reserve(nodes), arena.reserve(2 * nodes)];
  const riseY = riseX + 8 * nodes;
  const bits = arena.integers(known, 2 * nodes);
  const mark = (node: number) => (bits[2 * node] = bits[2 * node + 1] = -1);
  for (const { spans } of grid.media) forEachNode(spans, mark);
  haloNodes(grid).forEach(mark);
  const [halo, walls] = [grid.halo, grid.walls].map((gates) => new GatesOnCpu(arena, gates));
  const limited = Number(grid.scheme === 'van-leer');
  return {
    gates: [halo, walls],
    step() {
      halo.evaluate(planes);
      halo.set(planes);
      for (const { spans, count, rate, rays } of media)
        for (const { d, f, toX, toY, cx, cy } of rays)
          // prettier-ignore
          simd.dugksFaces(spans, count, f, toX, toY, mean, heating, known, faceX[d], faceY[d], limited, 0.75 * rate, cx, cy);
      walls.evaluate(faces);
      ledger.evaluate(faces, 1);
      walls.set(faces);
      arena.doubles(riseX, 2 * nodes).fill(0);
      for (const { spans, count, rate, free, rays } of media) {
        simd.prepareGain(spans, count, mean, heating, gain, rate);
        for (const { d, f, toX, toY, cx, cy, weight } of rays)
          // prettier-ignore
          simd.dugksTransport(spans, count, f, toX, toY, gain, mean, faceX[d], faceY[d], riseX, riseY, rate, free * cx, free * cy, weight);
        for (const { f, toX, toY, cx, cy } of rays) {
          const [x, y] = [(free - 1) * Math.sign(toX) * cx, (free - 1) * Math.sign(toY) * cy];
          simd.dugksScattered(spans, count, f, riseX, riseY, x, y);
        }
      }
    },
  };
}

/** The reference kernel, in double precision. */
export function ordinatesOnCpu(grid: OrdinateGrid): Kernel<Forcing> {
  const { nodes } = grid;
  const arena = new Arena();
  const layout = layOut(arena, grid);
  const { ledger, read, reset } = readoutOnCpu(arena, grid);
  const stepping = (grid.scheme === 'upwind' ? upwindStepping : dugksStepping)(arena, grid, layout, ledger);
  const beyond = haloNodes(grid);
  let forcing: Forcing | undefined;
  return {
    advance(from, to, forcingAt) {
      for (let step = from; step < to; step++) {
        const now = forcingAt(step);
        if (now !== forcing) {
          forcing = now;
          for (const gates of [...stepping.gates, ledger]) gates.force(now.sides);
          const heating = arena.doubles(layout.heating, nodes).fill(0);
          if (now.heating) heating.set(now.heating);
        }
        stepping.step();
      }
    },
    read() {
      const out = read(layout.planes);
      for (const node of beyond) out[node] = out[nodes + node] = out[2 * nodes + node] = 0;
      return out;
    },
    load(temperatures) {
      for (const plane of [...layout.state, layout.mean])
        arena.doubles(plane, nodes).set(temperatures.subarray(0, nodes));
      reset();
    },
    dispose() {},
  };
}
