import { rowsOf } from '../../numerics/arrays';
import type { Kernel } from '../choose';
import { LINK, POPULATION, type PhononLattice } from './grid';

/** Collides and streams in one pass from front to back: a cell settles the link in front of it. */
function advanceOnce(
  { slots, moving, viscousRelaxation }: PhononLattice,
  populations: readonly Float64Array[],
  links: readonly Float64Array[],
  heating: Float64Array,
): void {
  const forward = populations[POPULATION.forward];
  const backward = populations[POPULATION.backward];
  const still = populations[POPULATION.still];
  const relaxation = links[LINK.relaxation];
  const frontPassed = links[LINK.frontPassed];
  const frontReflected = links[LINK.frontReflected];
  const backPassed = links[LINK.backPassed];
  const backReflected = links[LINK.backReflected];
  const last = slots - 1;
  let arriving = heating[0];
  let gainedInFront = 0;
  for (let i = 1; i < last; i++) {
    const movers = forward[i] + backward[i];
    const stirred = viscousRelaxation * (moving * (movers + still[i]) - movers);
    const gained = 0.25 * moving * heating[i];
    const even = 0.5 * (movers + stirred) + gained;
    const odd = 0.5 * (1 - relaxation[i]) * (forward[i] - backward[i]);
    const entering = frontPassed[i] * arriving + frontReflected[i] * (even - odd);
    if (i === 1) still[0] += forward[0] = entering - (even - odd);
    still[i] += (1 - moving) * heating[i] - stirred;
    forward[i] = entering + gained;
    backward[i - 1] = backPassed[i - 1] * (even - odd) + backReflected[i - 1] * arriving + gainedInFront;
    arriving = even + odd;
    gainedInFront = gained;
  }
  const entering = backPassed[last - 1] * heating[last] + backReflected[last - 1] * arriving;
  backward[last - 1] = entering + gainedInFront;
  still[last] += forward[last] = entering - arriving;
}

/** The reference kernel, in double precision. Its source is the rise that each cell is given in a step. */
export function phononLatticeOnCpu(lattice: PhononLattice): Kernel<Float64Array> {
  const state = new Float64Array(POPULATION.count * lattice.slots);
  const populations = rowsOf(state, lattice.slots);
  const links = rowsOf(lattice.links, lattice.slots);
  return {
    advance(from, to, heatingAt) {
      for (let step = from; step < to; step++) advanceOnce(lattice, populations, links, heatingAt(step));
    },
    read: () => state,
    load: (saved) => state.set(saved),
    dispose() {},
  };
}
