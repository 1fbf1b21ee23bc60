import { InputError } from '../../../case/inputError';
import { linearSpace, sortedUnique } from '../../../numerics/arrays';
import { complex, divide, type Complex } from '../../../numerics/complex';
import { abscissa, termWeight, windowOf } from '../../../numerics/laplace';
import { gauss } from '../../../numerics/quadrature';
import type { Medium } from '../../materials/medium';
import type { Conductor } from '../continuum/carriers';
import { Fronts } from '../continuum/fronts';
import { continuumEdges } from '../continuum/mesh';
import { frontHandling } from '../continuum/method';
import { layStack, type Skeleton } from '../continuum/network';
import { DirectLayout } from '../direct';
import { ANY_STACK } from '../features';
import type { ModelEntry } from '../../modelEntry';
import type { Evolution, Method, Plan, Snapshot } from '../model';
import { hasDrivenFace, hasLayerFormulas, shortestTime, type FilmProblem } from '../problem';
import { transformStack, type Forcing } from './transform';

/* Inversion along a vertical line, since wave fronts and pulses grow in the left half plane. Each pulse has its own clock. */

const PANEL = gauss(8);

/** The transforms of a course that lasts from 0 to `end`. What comes after twice the window cannot matter. */
function transformCourse(
  course: (time: number) => number,
  end: number,
  window: number,
  terms: number,
): Complex[] {
  const span = Math.min(end, 2 * window);
  const panels = 12 + Math.ceil((terms * span) / window / 3);
  const [re, im] = [0, 1].map(() => new Float64Array(terms));
  for (let n = 0; n < panels * 8; n++) {
    const time = ((Math.floor(n / 8) + PANEL.nodes[n % 8]) * span) / panels;
    const angle = (-Math.PI * time) / 2 / window;
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    for (
      let j = 0,
        a = ((PANEL.weights[n % 8] * span) / panels) * course(time) * Math.exp((-6 * time) / window),
        b = 0;
      j < terms;
      j++
    ) {
      re[j] += a;
      im[j] += b;
      const turned = a * cosine - b * sine;
      b = a * sine + b * cosine;
      a = turned;
    }
  }
  return Array.from(re, (part, j) => complex(part, im[j]));
}

interface Clock {
  start: number;
  forcings(window: number, terms: number): Forcing[];
}

function clocksOf(problem: FilmProblem, stack: Skeleton): Clock[] {
  const ofFaces: Clock = {
    start: 0,
    forcings(window, terms) {
      const courses = stack.faces.map(({ valueAt, side }) =>
        'formula' in problem.faces[side] && problem.faces[side].formula !== undefined
          ? transformCourse(valueAt, Infinity, window, terms)
          : Array.from({ length: terms }, (_, j) => divide(complex(valueAt(0)), abscissa(j, window))),
      );
      return Array.from({ length: terms }, (_, j) => ({ faces: courses.map((course) => course[j]) }));
    },
  };
  const ofShots = problem.light.beams.flatMap(({ schedule, layers: profiles }) =>
    schedule.shots.map(({ start: begins, end, fluence, fwhm, peakTime, shape }): Clock => {
      const start = Math.max(0, begins);
      const course = (time: number) => (fluence / fwhm) * shape.power((start + time - peakTime) / fwhm);
      return {
        start,
        forcings: (window, terms) =>
          (fwhm > 0
            ? transformCourse(course, end - start, window, terms)
            : Array.from({ length: terms }, () => complex(fluence))
          ).map((power) => ({ light: { profiles, power } })),
      };
    }),
  );
  return hasDrivenFace(problem) ? [ofFaces, ...ofShots] : ofShots;
}

function* invert(
  problem: FilmProblem,
  stack: Skeleton,
  direct: DirectLayout,
  orders: readonly number[],
  terms: number,
  times: readonly number[],
): Generator<Snapshot> {
  const { duration } = problem;
  const { size } = direct;
  const clocks = clocksOf(problem, stack).map((clock) => ({
    ...clock,
    window: 0,
    re: new Float64Array(terms * size),
    im: new Float64Array(terms * size),
  }));
  const values = new Float64Array(size);
  for (const time of sortedUnique([...times, duration]).filter((at) => at > 0)) {
    values.fill(0);
    for (const clock of clocks) {
      const { re, im } = clock;
      const age = time - clock.start;
      if (age <= 0) continue;
      if (age > clock.window) {
        const window = (clock.window = windowOf(age, duration));
        re.fill(0);
        im.fill(0);
        clock
          .forcings(window, terms)
          .forEach((forcing, j) =>
            transformStack(
              stack,
              direct,
              orders,
              abscissa(j, window),
              forcing,
              re.subarray(j * size),
              im.subarray(j * size),
            ),
          );
      }
      for (let j = 0; j < terms; j++) {
        const s = abscissa(j, clock.window);
        const weight = Math.exp(s.re * age) * termWeight(j, terms, clock.window);
        const [cosine, sine] = [weight * Math.cos(s.im * age), weight * Math.sin(s.im * age)];
        for (let i = 0, at = j * size; i < size; i++, at++) values[i] += re[at] * cosine - im[at] * sine;
      }
    }
    yield { time, values, smooth: false };
  }
}

/** The case's own exact formulas, simply evaluated. */
function givenSolution(problem: FilmProblem): Plan {
  const { layers, bounds, initialTemperature, duration } = problem;
  const start = (depths: readonly number[]): Evolution => {
    const direct = new DirectLayout(problem, depths, ['temperature']);
    const values = new Float64Array(direct.size);
    function* snapshots(times: readonly number[]): Generator<Snapshot> {
      for (const time of sortedUnique([0, ...times, duration])) {
        values.set(
          direct.points.map(
            ({ layer, offset }) =>
              (layers[layer].formulas.exact?.(bounds[layer] + offset, time) ?? NaN) - initialTemperature,
          ),
          direct.at('temperature'),
        );
        yield { time, values, smooth: false };
      }
    }
    return {
      layout: direct.layout,
      stepless: true,
      snapshots,
      report: () => ({ grid: 'the formula given in the case', processor: 'cpu' }),
    };
  };
  return {
    edges: layers.map(({ thickness }) => linearSpace(0, thickness, 2)),
    frontShare: 0,
    pass: () => ({ steps: 400, secondsPerStep: 1e-4, bytes: 0, start }),
  };
}

/** No grid and no steps, for cases whose properties are constant. @param ordersOf the orders of the two lags */
export function exactSolution(
  conductorOf: (medium: Medium) => Conductor,
  ordersOf: (entry: ModelEntry) => number[] = () => [1, 1],
): Method {
  return {
    accepts: [...ANY_STACK, 'faceFormulas', 'layerFormulas', 'lagFormulas'],
    gridless: true,
    plan(problem, entry, { earliest }) {
      const { layers, light } = problem;
      if (layers.every(({ formulas }) => formulas.exact)) return givenSolution(problem);
      if (hasLayerFormulas(problem))
        throw new InputError(
          'layers',
          'have sources or initial fields given by formulas, so the exact method needs an `exact` formula in each',
        );
      const conductors = layers.map(({ medium }) => conductorOf(medium));
      const nonlinear = conductors.findIndex(
        ({ electrons }) =>
          electrons && (electrons.sommerfeld > 0 || electrons.ratioLaw || electrons.conductivity === 0),
      );
      if (nonlinear >= 0)
        throw new InputError(
          ['layers', nonlinear, 'properties'],
          'must have a constant electron heat capacity and conductivity for an exact solution',
        );
      const orders = ordersOf(entry);
      const fronts = orders[0] > 0.9 ? [new Fronts(problem, conductors)] : [];
      const clocks = light.shots.length + 1;
      const { frontShare } = frontHandling(fronts);
      return {
        edges: continuumEdges(problem, conductors, [], shortestTime(problem, earliest), 1),
        frontShare,
        pass(level) {
          const terms = (frontShare > 0 ? 128 : 48) * 2 ** level;
          return {
            steps: 100,
            secondsPerStep: clocks * terms * (8e-6 + 2e-6 * layers.length),
            bytes: 16 * clocks * terms * (1500 + 100 * layers.length),
            start(depths) {
              const stack = layStack(
                problem,
                conductors.map((conductor, layer) => ({
                  layer,
                  conductor,
                  edges: [0, layers[layer].thickness],
                })),
                1,
              );
              const hasMetal = conductors.some(({ electrons }) => electrons);
              const direct = new DirectLayout(
                problem,
                depths,
                ['temperature', 'heatFlux', ...(hasMetal ? (['electronTemperature'] as const) : [])],
                (name, layer) => name !== 'electronTemperature' || conductors[layer].electrons !== undefined,
              );
              return {
                layout: direct.layout,
                stepless: true,
                snapshots: (times) => invert(problem, stack, direct, orders, terms, times),
                report: () => ({ grid: `${terms} terms`, processor: 'cpu' }),
              };
            },
          };
        },
      };
    },
  };
}
