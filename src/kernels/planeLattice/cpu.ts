import type { Kernel } from '../choose';
import { GatesOnCpu, readoutOnCpu } from '../gates/cpu';
import type { Forcing } from '../gates/gates';
import { Arena } from '../simd/arena';
import { hopsOf, type PlaneLattice } from './grid';

/** The collision reads a table of this many planes, whatever the lattice. */
const MOST_LINKS = 9;

/**
 * The reference kernel, in double precision. Populations are never copied along their links: each plane's origin slides
 * the other way instead, so a step reads and writes memory once, in place. When a plane has used up its slack, it is
 * moved back.
 */
export function planeLatticeOnCpu(lattice: PlaneLattice): Kernel<Forcing> {
  const { nodes, directions, relaxation, spans } = lattice;
  const arena = new Arena();
  const hops = hopsOf(lattice);
  const slides = Math.max(8, Math.min(128, Math.ceil(nodes / lattice.stride / 2)));
  const homes = hops.map(
    (hop) => arena.reserve(nodes + slides * Math.abs(hop)) + 8 * slides * Math.max(hop, 0),
  );
  const [planes, spansAt, heatingAt] = [
    arena.reserve(MOST_LINKS),
    arena.storeIntegers(spans),
    arena.reserve(nodes),
  ];
  const rates = arena.storeDoubles([
    1 - relaxation,
    ...[0, 4, 8].map((link) => relaxation * (directions[link]?.weight ?? 0)),
    ...[0, 4].map((link) => (directions[link]?.drift ?? 0) / relaxation),
  ]);
  const drifts = Number(directions[0].drift !== 0);
  const walls = new GatesOnCpu(arena, lattice.walls);
  const { ledger, read, reset } = readoutOnCpu(arena, lattice);
  const origins = arena.integers(planes, hops.length);
  origins.set(homes);
  let slid = 0;
  let forcing: Forcing | undefined;

  function force(next: Forcing): void {
    forcing = next;
    for (const gates of [walls, ledger]) gates.force(next.sides);
    if (next.heating) arena.doubles(heatingAt, nodes).set(next.heating);
  }

  function goHome(): void {
    homes.forEach((home, link) => arena.doubles(home, nodes).set(arena.doubles(origins[link], nodes)));
    origins.set(homes);
    slid = 0;
  }

  return {
    advance(from, to, forcingAt) {
      for (let step = from; step < to; step++) {
        const now = forcingAt(step);
        if (now !== forcing) force(now);
        if (slid === slides) goHome();
        arena.simd.collide(
          hops.length,
          drifts,
          planes,
          spansAt,
          spans.length / 2,
          now.heating ? heatingAt : 0,
          rates,
        );
        walls.evaluate(planes);
        ledger.evaluate(planes, 1);
        for (let link = 0; link < hops.length; link++) origins[link] -= 8 * hops[link];
        slid++;
        walls.set(planes);
      }
    },
    read() {
      // What has slid into pores is no part of the state, but two kernels must read alike.
      const out = read(planes);
      for (let plane = 0; plane < 3 * nodes; plane += nodes)
        for (let n = 0, from = 0; n <= spans.length; from = spans[n] + spans[n + 1], n += 2)
          out.fill(0, plane + from, plane + (spans[n] ?? nodes));
      return out;
    },
    load(temperatures) {
      for (const origin of origins) arena.doubles(origin, nodes).set(temperatures.subarray(0, nodes));
      reset();
    },
    dispose() {},
  };
}
