import { LINK, POPULATION } from '../../../kernels/phononLattice/grid';
import { linearSpace, runningSums } from '../../../numerics/arrays';
import { LEDGER, type Evolution } from '../model';
import type { FilmProblem } from '../problem';
import { LINEAR } from '../schemes/nodes';
import type { LatticeGrid } from './grid';

const gentler = (a: number, b: number): number => (a * b <= 0 ? 0 : Math.abs(a) < Math.abs(b) ? a : b);

/**
 * A layer's values at its cells' edges. Odd and even cells hardly meet on a lattice, and their mean is free of the
 * ripple that this leaves. Each end goes on along the gentlest of the nearest slopes, so that a front cannot throw it.
 */
function writeEdges(cells: Float64Array, out: Float64Array): void {
  const count = cells.length;
  for (let i = 1; i < count; i++) out[i] = (cells[i - 1] + cells[i]) / 2;
  for (const [end, inward, cell] of [
    [0, 1, 0],
    [count, -1, count - 1],
  ]) {
    if (count < 4) {
      out[end] = cells[cell];
      continue;
    }
    const [near, far] = [1, 2].map((i) => out[end + i * inward] - out[end + (i + 1) * inward]);
    out[end] = out[end + inward] + gentler(gentler(near, far), 2 * (cells[cell] - out[end + inward]));
  }
}

/** Lays a lattice's state out as a snapshot. */
export function latticeView(
  { layers }: FilmProblem,
  { row, step, links, slots }: LatticeGrid,
  counts: readonly number[],
) {
  const firsts = runningSums(counts);
  const fieldSize = firsts[counts.length] + counts.length;
  const [temperatureAt, fluxAt] = [LEDGER.size, LEDGER.size + fieldSize];
  const pieces = (start: number) =>
    layers.map(({ thickness }, i) => ({
      edges: linearSpace(0, thickness, counts[i]),
      nodes: LINEAR,
      stride: 1,
      offset: start + firsts[i] + i,
    }));
  const layout: Evolution['layout'] = { temperature: pieces(temperatureAt), heatFlux: pieces(fluxAt) };
  const [temperature, flux] = [0, 1].map(() => new Float64Array(slots));

  function observe(state: Float64Array, out: Float64Array): void {
    const [forward, backward, still] = [POPULATION.forward, POPULATION.backward, POPULATION.still].map(
      (population) => state.subarray(population * slots),
    );
    const held = (i: number) => row[i].capacity * row[i].width;
    out[LEDGER.lattice] = 0;
    for (let i = 1; i < slots - 1; i++) {
      temperature[i] = forward[i] + backward[i] + still[i];
      // The mean of the flux before the collision and after it.
      flux[i] = (held(i) / step) * (forward[i] - backward[i]) * (1 - links[LINK.relaxation * slots + i] / 2);
      out[LEDGER.lattice] += held(i) * temperature[i];
    }
    counts.forEach((count, layer) => {
      const [from, to] = [1 + firsts[layer], firsts[layer] + layer];
      writeEdges(temperature.subarray(from, from + count), out.subarray(temperatureAt + to));
      writeEdges(flux.subarray(from, from + count), out.subarray(fluxAt + to));
    });
    [0, slots - 1].forEach((ghost, side) => {
      out[LEDGER.front + side] = held(ghost) * still[ghost];
      out[fluxAt + side * (fieldSize - 1)] = ((1 - 2 * side) * held(ghost) * forward[ghost]) / step;
    });
  }

  return { layout, observe, snapshotSize: fluxAt + fieldSize };
}
