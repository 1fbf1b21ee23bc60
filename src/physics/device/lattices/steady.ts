import { InputError } from '../../../case/inputError';
import type { PlaneLattice } from '../../../kernels/planeLattice/grid';
import { floatingParts, steadyLattice } from '../../../kernels/planeLattice/steady';
import { sum } from '../../../numerics/arrays';
import { CellFields } from '../explicit/fields';
import { Drives, type Layout } from '../explicit/layout';
import type { Frame, Pause, Report } from '../method';
import type { DeviceProblem } from '../problem';

const PAUSE_MILLISECONDS = 20;

/** Solves for the state that a lattice would settle in. */
export function* settle(
  problem: DeviceProblem,
  layout: Layout,
  lattice: PlaneLattice,
): Generator<Frame | Pause, Pick<Report, 'processor' | 'meanFlux' | 'notes'>, void> {
  const { mesh, nodeOf, media } = layout;
  const drives = yield* Drives.of(problem, layout);
  const forcing = drives.at(1);
  const floating = floatingParts(lattice);
  const solving = steadyLattice(
    lattice,
    { ...mesh, nodeOf },
    forcing,
    new Set(floating.map(([node]) => node)),
  );
  let next = solving.next();
  for (let paused = performance.now(); !next.done; next = solving.next()) {
    if (performance.now() - paused < PAUSE_MILLISECONDS) continue;
    yield { progress: 0.8 * next.value };
    paused = performance.now();
  }
  const read = next.value;
  const { held, entered } = drives.audit(read);
  const heat = drives.heat(1, 2);
  // Walls at one temperature exchange nothing but rounding, which is then measured against the energy held.
  const turnover = Math.max(entered.gross, heat.gross, 1e-6 * held.gross);
  const imbalance = entered.net + heat.net;
  // A pinned node stays at 0 unless it has heat to take away.
  if (floating.some(([node]) => Math.abs(read[node]) > 1e-6 * Math.max(turnover, held.gross / nodeOf.length)))
    throw new InputError(
      'steady',
      'cannot be reached: a heated part has no way to a black side on this lattice',
    );
  for (const part of floating) {
    const mean = sum(part.map((node) => read[node])) / part.length;
    for (const node of part) read[node] -= mean;
  }
  const fields = new CellFields(problem, mesh, media);
  drives.toFields(read, 1, fields.values);
  const meanOf = (slot: number) =>
    nodeOf.reduce((total, _, cell) => total + fields.values[3 * cell + slot], 0) / nodeOf.length;
  yield fields.frame({ imbalance, turnover }, layout.showsNodes);
  return { processor: 'cpu', meanFlux: [meanOf(1), meanOf(2)] };
}
