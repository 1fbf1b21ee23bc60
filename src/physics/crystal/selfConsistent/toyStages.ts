import { extent, linearSpace } from '../../../numerics/arrays';
import { IDENTITY, ORIGIN } from '../../../numerics/vectors';
import type { Toy } from '../toys';
import { staticAverages } from './averages';
import type { State } from './equilibrium';
import type { Work } from './frame';
import { lineShapeOf } from './lineShape';
import { signedRoot } from './matrices';
import { minimise } from './minimise';
import type { SelfConsistentParts } from './results';
import { Scan, UNSTABLE, type Inquiry, type Stage } from './stages';
import type { ToySpecimen } from './toys';
import { verticesOf } from './vertices';
import { bound, lowestAtCentre, roundAbove, softest } from './warming';
import { wellResults } from './well';

const PLACES = 100;

/** Always from noise-free averages. Each place starts from the last. */
function* landscapeOf(
  specimen: ToySpecimen,
  state: State,
  count: number,
): Work<SelfConsistentParts['landscape']> {
  const system = specimen.system(true, IDENTITY);
  const [low, high] = extent([0, ...specimen.minima]);
  const margin = 0.25 * (high - low) || 2 * Math.sqrt(state.spreads[0].covariance[0]);
  const places = linearSpace(low - margin, high + margin, count);
  const energies: number[] = [];
  let { gaussian } = state;
  for (const place of places) {
    const solution = yield* minimise(
      system,
      state.bath,
      { ...gaussian, shift: specimen.shiftAt(place) },
      { pinned: true },
    );
    energies.push(solution.converged ? solution.freeEnergy : NaN);
    gaussian = solution.gaussian;
  }
  const potential = places.map((place) => staticAverages(system, specimen.shiftAt(place)).energy);
  const fromLeast = (values: number[]) => values.map((value) => value - extent(values)[0]);
  return { places, potential: fromLeast(potential), freeEnergy: fromLeast(energies) };
}

/** A round temperature above the case's, and well above the end of the ring's distorted phase. */
function* hottestFor(toy: Toy, { equilibrium }: Inquiry): Work<number> {
  if (toy.kind !== 'ring') return roundAbove(Math.max(toy.temperature, 3));
  const { specimen } = equilibrium;
  const [start] = specimen.starts(true);
  let hottest = roundAbove(Math.max(toy.temperature, 0.1 + (0.5 * toy.quadratic ** 2) / toy.quartic));
  for (let tries = 0; tries < 12; tries++, hottest = roundAbove(hottest)) {
    const state = yield* bound(equilibrium.fresh(0.85 * hottest, true, start));
    if (!state || specimen.orderOf(state.gaussian.shift) <= 0.1 * specimen.orderOf(start) + 1e-6) break;
  }
  return hottest;
}

/** What follows the minimisation of a teaching model. All of it is quick, so it is shown at once. */
export function* toyStages(toy: Toy, specimen: ToySpecimen, inquiry: Inquiry): Stage {
  const { state, wanted, findings, hessian } = inquiry;
  const { full, bubble } = hessian === 'none' ? {} : yield* softest(state, hessian === 'full');
  const times = (square?: number, of = (value: number) => specimen.mass * value) =>
    square === undefined ? undefined : of(square);
  Object.assign(findings.scalars, {
    variationalFreeEnergy: state.freeEnergy,
    freeEnergyError: state.sample && state.freeEnergyError,
    order: specimen.orderOf(state.gaussian.shift),
    auxiliaryFrequency: lowestAtCentre(state),
    hessianFrequency: times(full, signedRoot),
    bubbleFrequency: times(bubble, signedRoot),
    curvature: times(full),
    bubbleCurvature: times(bubble),
  });
  if ((full ?? bubble ?? 0) < 0)
    findings.warnings.push(`${UNSTABLE} Release the symmetry, in the model’s settings, to follow it.`);
  if (toy.kind === 'ring') {
    const { lineShape, scalars } = yield* lineShapeOf(state, yield* verticesOf(state, 3), {
      q: ORIGIN,
      band: 1,
      meshes: [state.system.frame.points],
      smearing: toy.smearing,
      frequencies: wanted.frequencies,
      unit: 1,
    });
    findings.lineShape = lineShape;
    Object.assign(findings.scalars, scalars, { stiffness: state.estimate.mean.stiffnesses[0][0] });
  } else {
    const { well, scalars } = wellResults(toy, specimen.minima, state);
    findings.well = well;
    Object.assign(findings.scalars, scalars);
    if (!well.exact)
      findings.warnings.push(
        'So many levels are in play that the exact answer is left out: the particle is all but classical.',
      );
  }
  if (wanted.charts.includes('landscape'))
    findings.landscape = yield* landscapeOf(specimen, state, wanted.sketch ? 24 : PLACES);
  if (!wanted.charts.some((name) => name === 'warming' || name === 'softening')) return;
  const steps = wanted.sketch || state.sample ? 16 : 40;
  const scan = new Scan(
    inquiry,
    yield* hottestFor(toy, inquiry),
    steps,
    toy.kind === 'ring' && state.released,
  );
  for (const grown of scan.run()) yield state.sample && grown;
}
