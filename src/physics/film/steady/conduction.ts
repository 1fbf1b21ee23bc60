import { InputError } from '../../../case/inputError';
import { sum } from '../../../numerics/arrays';
import { capacityAt, type Carrier, type Conductor } from '../continuum/carriers';
import { spectralElements, type ConductorOf } from '../continuum/method';
import { LEDGER, type Evolution, type Method, type Pass, type Plan, type Snapshot } from '../model';
import type { FilmProblem } from '../problem';
import { alongFilm } from './along';
import { frozen, requireHeldFace } from './setting';

/** So many times the slowest relaxation leave no trace of the start. Steps grow so fast that they cost little. */
const SETTLED = 1e3;

const unlagged = (own: Carrier): Carrier => ({ ...own, fluxLag: 0, gradientLag: 0, poles: undefined });

const conductivityOf = ({ lattice, electrons }: Conductor): number =>
  lattice.conductivity + (electrons?.conductivity ?? 0);

/** An upper bound: all of the heat capacity behind all of the resistance. */
function slowestRelaxation(
  { layers, interfaces, faces, initialTemperature }: FilmProblem,
  conductors: Conductor[],
): number {
  const capacities = conductors.map(({ lattice, electrons }) =>
    sum([lattice, electrons].map((own) => (own ? capacityAt(own, initialTemperature) : 0))),
  );
  const resistance =
    sum(conductors.map((own, i) => layers[i].thickness / conductivityOf(own))) +
    sum(interfaces.map((contact) => contact.resistance + contact.electronResistance)) +
    sum(
      faces.map((face, side) =>
        face.kind === 'jump' ? face.length / conductivityOf(conductors[side * (layers.length - 1)]) : 0,
      ),
    ) +
    sum(conductors.map(({ coupling }, i) => (coupling > 0 ? 1 / (coupling * layers[i].thickness) : 0)));
  return resistance * sum(capacities.map((capacity, i) => capacity * layers[i].thickness));
}

/** The end of a run, as the one snapshot of a steady case. What its faces and sources still fail to balance shows as its energy error. */
function* endOf(evolution: Evolution): ReturnType<Evolution['snapshots']> {
  let last: Snapshot | undefined;
  for (const snapshot of evolution.snapshots([])) {
    if ('time' in snapshot) last = snapshot;
    yield { steps: 1 };
  }
  if (!last?.rates) return;
  for (const entry of [LEDGER.front, LEDGER.back, LEDGER.source]) last.values[entry] = last.rates[entry];
  yield { time: 0, values: last.values, smooth: false };
}

function settled(plan: Plan): Plan {
  const atEnd = (pass: Pass): Pass => ({
    ...pass,
    start(...wanted) {
      const evolution = pass.start(...wanted);
      return { ...evolution, stepless: true, snapshots: () => endOf(evolution) };
    },
  });
  return { ...plan, fixed: plan.fixed && atEnd(plan.fixed), pass: (level) => atEnd(plan.pass(level)) };
}

/** Adds steady cases to a conduction method. Lags play no part in them. */
export function steadyConduction(
  transient: Method,
  conductorOf: ConductorOf,
  twoTemperatures: boolean,
): Method {
  const plain: ConductorOf = (...layer) => {
    const own = conductorOf(...layer);
    return { ...own, lattice: unlagged(own.lattice), electrons: own.electrons && unlagged(own.electrons) };
  };
  const marching = spectralElements(plain, twoTemperatures);
  return {
    accepts: [...transient.accepts, 'across', 'along'],
    plan(problem, entry, context) {
      if (!problem.steady) return transient.plan(problem, entry, context);
      const conductors = problem.layers.map(({ medium }) =>
        plain(medium, { problem, entry, shortest: problem.duration / 100 }),
      );
      if (problem.steady === 'along')
        return alongFilm(problem, () => (_layer, i) => [
          { bulk: conductivityOf(conductors[i]), at: () => 1, mean: 1 },
        ]);
      requireHeldFace(problem);
      const insulator = conductors.findIndex((own) => conductivityOf(own) === 0);
      if (insulator >= 0)
        throw new InputError(['layers', insulator], 'does not conduct, so the stack has no steady state');
      const slowest = slowestRelaxation(problem, conductors);
      const bulkConductivity =
        problem.bounds[conductors.length] /
        sum(conductors.map((own, i) => problem.layers[i].thickness / conductivityOf(own)));
      const plan = marching.plan(
        { ...frozen(problem), duration: SETTLED * slowest },
        { ...entry, steps: undefined },
        { ...context, earliest: slowest / 30 },
      );
      return { ...settled(plan), bulkConductivity };
    },
  };
}
