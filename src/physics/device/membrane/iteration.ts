import type { Iteration } from '../../modelEntry';
import type { Parcel } from '../tracing/grid';
import type { System } from './system';

export interface Solution {
  /** The periodic part of the temperature under a mean fall of 1 K/m, so in m. */
  values: Float64Array;
  /** With a mean fall of 1 K/m, each mean flux is a conductivity. The changes are in m. */
  iteration: Required<Iteration>;
}

const MOST_STEPS = 400;
/** The remaining error at which conjugate gradients stop, in the norm of the entropy production. */
const SETTLED = 1e-3;
/** They stop too once the conductivity falls by less than this share in so many steps: what is left is in slivers of cells. */
const STEADY = { share: 5e-5, steps: 15 };
/** A conductivity below this share of that with no periodic part is as good as none. */
const BLOCKED = 1e-5;

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** The root mean square over the material. */
function sizeOver({ mesh }: System, parcels: readonly Parcel[]): (field: Float64Array) => number {
  const places = parcels.map(({ x, y }) => mesh.locate(x, y));
  const area = parcels.reduce((total, parcel) => total + parcel.area, 0);
  return (field) =>
    Math.sqrt(
      parcels.reduce((total, parcel, i) => total + parcel.area * mesh.read(field, ...places[i]) ** 2, 0) /
        area,
    );
}

/** Preconditioned conjugate gradients, with one sweep in each step. */
export function* conjugateGradients(
  system: System,
  parcels: readonly Parcel[],
): Generator<void, Solution, void> {
  const [values, gains, change, direction, response] = Array.from(
    { length: 5 },
    () => new Float64Array(system.mesh.size),
  );
  const correct = system.corrector(parcels);
  const sizeOf = sizeOver(system, parcels);
  const iteration: Solution['iteration'] = { changes: [], conductivities: [], end: 'stalled' };
  let conductivity = yield* system.balance(values, 1, gains);
  const least = BLOCKED * conductivity;
  for (let before = Infinity; iteration.changes.length < MOST_STEPS;) {
    correct(gains, change);
    const remaining = dot(gains, change);
    const scale = Math.max(conductivity, least);
    const fallen = (iteration.conductivities.at(-STEADY.steps) ?? Infinity) - conductivity;
    if (remaining <= SETTLED ** 2 * scale || fallen <= STEADY.share * scale) {
      iteration.end = 'converged';
      break;
    }
    for (let i = 0; i < values.length; i++) direction[i] = change[i] + (remaining / before) * direction[i];
    before = remaining;
    const flux = yield* system.balance(direction, 0, response);
    const length = -remaining / dot(direction, response);
    if (!(length > 0 && length < Infinity)) break;
    for (let i = 0; i < values.length; i++) {
      values[i] += length * direction[i];
      gains[i] += length * response[i];
    }
    iteration.changes.push(length * sizeOf(direction));
    iteration.conductivities.push((conductivity += length * flux));
  }
  return { values, iteration };
}

/**
 * Romano's iteration: from Fourier's solution, every place sends out again what it last received. Its steps grow small
 * long before it has converged, so it stops only when the estimated remaining error is within `tolerance`.
 */
export function* sourceIteration(
  system: System,
  parcels: readonly Parcel[],
  shortestPath: number,
  tolerance: number,
  mostSweeps: number,
): Generator<void, Solution, void> {
  const { values } = yield* conjugateGradients(system.diffusive(shortestPath), parcels);
  const [gains, change] = [0, 1].map(() => new Float64Array(values.length));
  const [emission, correct, sizeOf] = [
    system.emission(),
    system.corrector(parcels),
    sizeOver(system, parcels),
  ];
  const iteration: Solution['iteration'] = { changes: [], conductivities: [], end: 'stalled' };
  const least = BLOCKED * (yield* system.balance(change, 1, gains));
  while (iteration.changes.length < mostSweeps && iteration.end === 'stalled') {
    const conductivity = yield* system.balance(values, 1, gains);
    correct(gains, change);
    const scale = Math.max(Math.abs(conductivity), least);
    // The flux differs from the entropy production, which is right to second order, by values·gains.
    if (dot(gains, change) <= tolerance ** 2 * scale && Math.abs(dot(values, gains)) <= tolerance * scale)
      iteration.end = 'converged';
    for (let i = 0; i < values.length; i++)
      values[i] += change[i] = emission[i] > 0 ? gains[i] / emission[i] : 0;
    iteration.changes.push(sizeOf(change));
    iteration.conductivities.push(conductivity);
  }
  return { values, iteration };
}
