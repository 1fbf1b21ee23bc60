import type { Kernel } from '../choose';
import { GatesOnCpu, readoutOnCpu } from '../gates/cpu';
import { extendSpans, forEachNode, type Forcing } from '../gates/gates';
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
type Stepping = { step(heated: boolean): void; gates: GatesOnCpu[] };

/** It stores no faces. Nodes outside the material stay 0, and what comes in from walls is added after the sweep. */
function upwindStepping(arena: Arena, grid: OrdinateGrid, layout: Layout, ledger: GatesOnCpu): Stepping {
  const { simd } = arena;
  const { state, mean, gain, heating, media, planes } = layout;
  const faces = arena.storeIntegers([...state, ...state]);
  const walls = new GatesOnCpu(arena, grid.walls);
  const mediumAt = new Uint8Array(grid.nodes);
  grid.media.forEach(({ spans }, medium) => forEachNode(spans, (node) => (mediumAt[node] = medium)));
  const lists = Array.from(
    { length: state.length / 2 },
    (): Record<'slots' | 'gates' | 'factors', number[]> => ({ slots: [], gates: [], factors: [] }),
  );
  grid.walls.targetGates.forEach((gate, n) => {
    const [face, beyond] = [grid.walls.targets[2 * n], grid.walls.targets[2 * n + 1]];
    const [d, acrossX] = [face % state.length, face < state.length];
    const node = beyond - media[0].rays[d][acrossX ? 'toX' : 'toY'] / 8;
    const { weight, [acrossX ? 'cx' : 'cy']: crossed } = media[mediumAt[node]].rays[d];
    const { slots, gates, factors } = lists[d >> 1];
    slots.push(d, node, state.length, node);
    gates.push(gate, gate);
    factors.push(crossed, weight * crossed);
  });
  const feeds = lists.map(({ slots, gates, factors }) => ({
    count: gates.length,
    slots: arena.storeIntegers(slots),
    gates: arena.storeIntegers(gates),
    factors: arena.storeDoubles(factors),
  }));
  return {
    gates: [walls],
    step() {
      walls.evaluate(faces);
      ledger.evaluate(faces, 1);
      for (const { spans, count, rate } of media) simd.prepareGain(spans, count, mean, heating, gain, rate);
      for (let pair = 0; pair < feeds.length; pair++) {
        for (const { spans, count, rate, rays } of media) {
          const { f, toX, toY, cx, cy, weight } = rays[2 * pair];
          const other = rays[2 * pair + 1];
          simd.upwind(
            spans,
            count,
            f,
            other.f,
            toX,
            toY,
            gain,
            mean,
            rate,
            cx,
            cy,
            other.cx,
            other.cy,
            weight,
          );
        }
        const { count, slots, gates, factors } = feeds[pair];
        simd.feedSlots(planes, count, slots, gates, factors, walls.values);
      }
    },
  };
}

function dugksStepping(arena: Arena, grid: OrdinateGrid, layout: Layout, ledger: GatesOnCpu): Stepping {
  const { simd } = arena;
  const { nodes, stride } = grid;
  const { state, mean, gain, heating, media, planes } = layout;
  const [faceX, faceY] = [state, state].map((each) => each.map(() => arena.reserve(nodes)));
  const faces = arena.storeIntegers([...faceX, ...faceY]);
  const [known, riseX] = [arena.reserve(nodes), arena.reserve(2 * nodes)];
  const riseY = riseX + 8 * nodes;
  const bits = arena.integers(known, 2 * nodes);
  const mark = (node: number) => (bits[2 * node] = bits[2 * node + 1] = -1);
  for (const { spans } of grid.media) forEachNode(spans, mark);
  haloNodes(grid).forEach(mark);
  const isWalled = (node: number) =>
    (bits[2 * node - 2] & bits[2 * node + 2] & bits[2 * (node - stride)] & bits[2 * (node + stride)]) === 0;
  const sorted = grid.media.map(({ spans }) => {
    const [open, walled]: number[][] = [[], []];
    forEachNode(spans, (node) => extendSpans(isWalled(node) ? walled : open, node));
    // The bytes that hold these cells and their neighbours.
    const ends =
      spans.length > 0
        ? [spans[0] - stride, spans[spans.length - 2] + spans[spans.length - 1] + stride]
        : [0, 0];
    return { open, walled, start: 8 * ends[0], end: 8 * ends[1] };
  });
  const stored = sorted.map(({ open, walled }) => [open, walled].map((spans) => arena.storeIntegers(spans)));
  const [halo, walls] = [grid.halo, grid.walls].map((gates) => new GatesOnCpu(arena, gates));
  const limited = Number(grid.scheme === 'van-leer');

  /** The plane `gain` is free at this stage, and holds the profile that is followed back. */
  function findFaces(medium: number, source: number): void {
    const [{ open, walled, start, end }, [openAt, walledAt]] = [sorted[medium], stored[medium]];
    for (const { d, f, toX, toY, cx, cy } of media[medium].rays) {
      const x = faceX[d];
      const y = faceY[d];
      simd.blend(start, end, f, mean, gain, 0.75 * media[medium].rate);
      simd.dugksFaces(openAt, open.length / 2, gain, toX, toY, source, 0, x, y, limited, cx, cy);
      simd.dugksFaces(walledAt, walled.length / 2, gain, toX, toY, source, known, x, y, limited, cx, cy);
    }
  }

  return {
    gates: [halo, walls],
    step(heated) {
      halo.evaluate(planes);
      halo.set(planes);
      for (let medium = 0; medium < media.length; medium++) findFaces(medium, heated ? heating : 0);
      walls.evaluate(faces);
      ledger.evaluate(faces, 1);
      walls.set(faces);
      arena.doubles(riseX, 2 * nodes).fill(0);
      for (const { spans, count, rate, free, rays } of media) {
        simd.prepareGain(spans, count, mean, heating, gain, rate);
        for (const { d, f, toX, toY, cx, cy, weight } of rays)
          simd.dugksTransport(
            spans,
            count,
            f,
            toX,
            toY,
            gain,
            mean,
            faceX[d],
            faceY[d],
            riseX,
            riseY,
            rate,
            free * cx,
            free * cy,
            weight,
          );
        for (const { f, toX, toY, cx, cy } of rays)
          simd.dugksScattered(
            spans,
            count,
            f,
            riseX,
            riseY,
            (free - 1) * Math.sign(toX) * cx,
            (free - 1) * Math.sign(toY) * cy,
          );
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
        stepping.step(now.heating !== undefined);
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
