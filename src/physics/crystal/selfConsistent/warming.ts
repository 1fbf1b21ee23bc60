import { determinant } from '../../../numerics/vectors';
import { pressureOf, type Equilibrium, type State } from './equilibrium';
import type { Work } from './frame';
import { highestOf } from './selfEnergy';
import { softestAtCentre } from './hessian';
import { signedRoot } from './matrices';
import { Unbound, WORST_ERROR } from './minimise';
import type { Branch, BranchPoint, Transitions } from './results';
import { verticesOf } from './vertices';

/** Their lowest eigenvalues at Γ: of the whole, and of the bubble alone. */
type Hessians = Partial<Record<'full' | 'bubble', number>>;

export function* softest(state: State, whole = true): Work<Hessians> {
  if (!state.gaussian.waves[0].frequencies.some((frequency) => frequency > 0)) return {};
  const third = yield* verticesOf(state, 3);
  const bubble = yield* softestAtCentre(state, { third });
  return {
    bubble,
    full: whole ? yield* softestAtCentre(state, { third, fourth: yield* verticesOf(state, 4) }) : undefined,
  };
}

/** The lowest auxiliary frequency at Γ, translations aside. */
export const lowestAtCentre = ({ gaussian }: State): number | undefined =>
  gaussian.waves[0].frequencies.toSorted().find((frequency) => frequency > 0);

/** A cooled state is pushed by this share of the distorted start, or it would stay on top of its barrier. */
const PUSH = 0.01;

/** A state without its samples, which are large, and with its Hessians. */
type Stop = { state: State; point: BranchPoint } & Hessians;

/** Follows a specimen through a list of temperatures, each from the last, and finds where its phases begin and end. */
export class Warming {
  private readonly stops: Record<Branch['name'], Stop[]> = { symmetric: [], heating: [], cooling: [] };
  readonly transitions: Transitions = {};

  /** @param hessian which to find at each stop @param scale the lattice constant of the cell as it is given */
  constructor(
    private readonly equilibrium: Equilibrium,
    private readonly temperatures: readonly number[],
    private readonly hessian: string,
    private readonly scale = NaN,
  ) {}

  get count(): number {
    return Object.values(this.stops).reduce((total, { length }) => total + length, 0);
  }

  get branches(): Branch[] {
    return (['symmetric', 'heating', 'cooling'] as const)
      .filter((name) => this.stops[name].length > 0)
      .map((name) => ({ name, points: this.stops[name].map(({ point }) => point) }));
  }

  *run(released: boolean): Work<void> {
    const { equilibrium, temperatures } = this;
    const { specimen } = equilibrium;
    const anew = specimen.starts(false).length > 1;
    yield* this.follow('symmetric', temperatures, (at, last) =>
      last && !anew ? equilibrium.following(last, at) : equilibrium.lowest(at, false),
    );
    const reached = this.stops.symmetric.at(-1)?.state.temperature ?? Infinity;
    this.transitions.melting = temperatures.find((at) => at > reached);
    if (!anew) yield* this.findSoftening();
    if (!released) return;
    const [start] = specimen.starts(true);
    yield* this.follow('heating', temperatures, (at, last) =>
      last ? equilibrium.following(last, at) : equilibrium.fresh(at, true, start),
    );
    yield* this.follow(
      'cooling',
      temperatures.slice(0, this.stops.heating.length).toReversed(),
      (at, last = this.stops.heating.at(-1)?.state) => {
        const pushed = last?.gaussian.shift.map((move, i) => move + PUSH * start[i]);
        return last ? equilibrium.following(last, at, pushed) : equilibrium.fresh(at, true, start);
      },
    );
    yield* this.findDistortion();
  }

  private *follow(
    name: Branch['name'],
    temperatures: readonly number[],
    next: (temperature: number, last?: State) => Work<State>,
  ): Work<void> {
    const stops = this.stops[name];
    for (const temperature of temperatures) {
      const state = yield* bound(next(temperature, stops.at(-1)?.state));
      // A symmetric phase that needs heat to stand is taken up where it begins.
      if (!state && stops.length > 0) return;
      if (!state) continue;
      const hessians =
        name === 'cooling' || this.hessian === 'none' ? {} : yield* softest(state, this.hessian === 'full');
      stops.push({
        state: { ...state, estimate: { ...state.estimate, clouds: [] } },
        point: this.pointOf(state, hessians),
        ...hessians,
      });
    }
  }

  /** Bisects between the last stop at which something holds and the next. `holds` is given each new state. */
  private *edge(
    stops: readonly Stop[],
    last: number,
    holds: (state: State) => Work<boolean>,
  ): Work<number | undefined> {
    if (last < 0 || last + 1 >= stops.length) return undefined;
    let [{ state: low }, high] = [stops[last], stops[last + 1].state.temperature];
    for (let round = this.equilibrium.conditions.sampling ? 2 : 8; round > 0; round--) {
      const middle = (low.temperature + high) / 2;
      const state = yield* bound(this.equilibrium.following(low, middle));
      if (state && (yield* holds(state))) low = state;
      else high = middle;
    }
    return (low.temperature + high) / 2;
  }

  private *findSoftening(): Work<void> {
    const { symmetric } = this.stops;
    for (const [name, kind] of [
      ['soft', 'full'],
      ['softBubble', 'bubble'],
    ] as const)
      this.transitions[name] = yield* this.edge(
        symmetric,
        symmetric.findLastIndex((stop) => (stop[kind] ?? 0) < 0),
        function* (state) {
          return ((yield* softest(state, kind === 'full'))[kind] ?? 0) < 0;
        },
      );
  }

  private *findDistortion(): Work<void> {
    const { equilibrium } = this;
    const { heating, symmetric } = this.stops;
    const { held, sampling } = equilibrium.conditions;
    const orderOf = ({ gaussian }: State) => equilibrium.specimen.orderOf(gaussian.shift);
    const coldest = heating.at(0)?.state;
    if (!coldest || symmetric.length === 0) return;
    const spread = Math.sqrt(coldest.spreads[0].covariance[0]);
    const least = (sampling ? 0.15 : 0.02) * Math.max(orderOf(coldest), spread);
    const distorted = (state: State) => orderOf(state) > least;
    const volume = equilibrium.specimen.elastic?.volume ?? 0;
    // At a fixed pressure, it is F + PV that is least.
    const potential = ({ freeEnergy, deformation }: State) =>
      freeEnergy + (typeof held === 'number' ? held * volume * determinant(deformation) : 0);
    const symmetricNear = (temperature: number) =>
      (symmetric.findLast(({ state }) => state.temperature <= temperature) ?? symmetric[0]).state;
    const wins = (state: State, other: State) =>
      distorted(state) && (other.temperature !== state.temperature || potential(state) < potential(other));
    this.transitions.upper = yield* this.edge(
      heating,
      heating.findLastIndex(({ state }) => distorted(state)),
      (state) => now(distorted(state)),
    );
    this.transitions.crossing = yield* this.edge(
      heating,
      heating.findLastIndex(({ state }) => wins(state, symmetricNear(state.temperature))),
      function* (state) {
        const other = yield* bound(
          equilibrium.following(symmetricNear(state.temperature), state.temperature),
        );
        return other ? wins(state, other) : distorted(state);
      },
    );
  }

  private pointOf(state: State, { full, bubble }: Hessians): BranchPoint {
    const { specimen } = this.equilibrium;
    const { units, elastic } = specimen;
    const inUnits = (square?: number) =>
      square === undefined ? undefined : signedRoot(square) * units.frequency;
    const auxiliary = lowestAtCentre(state);
    return {
      temperature: state.temperature,
      freeEnergy: state.freeEnergy * units.energy,
      order: specimen.orderOf(state.gaussian.shift) * units.length,
      highest: highestOf(state.gaussian) * units.frequency,
      auxiliary: auxiliary && auxiliary * units.frequency,
      hessian: inUnits(full),
      bubble: inUnits(bubble),
      ...(elastic && {
        latticeConstant: this.scale * Math.cbrt(determinant(state.deformation)),
        pressure: (pressureOf(state) * units.energy) / units.length ** 3,
      }),
    };
  }
}

function* now<Result>(result: Result): Work<Result> {
  yield;
  return result;
}

/** Undefined where no converged state is found. */
export function* bound(work: Work<State>): Work<State | undefined> {
  try {
    const state = yield* work;
    return state.error < (state.converged ? WORST_ERROR : 0.01) ? state : undefined;
  } catch (error) {
    if (error instanceof Unbound) return undefined;
    throw error;
  }
}

const LADDER = [1, 1.5, 2, 3, 4, 6, 8, 10];

/** A round number above a value, so that a chart's axis holds still while the temperature slides. */
export function roundAbove(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value) + 1e-9);
  return decade * (LADDER.find((rung) => rung * decade > value * (1 + 1e-9)) ?? 10);
}
