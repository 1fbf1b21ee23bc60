import { formatQuantity } from '../case/display';
import { readInput } from '../case/fields';
import { parseFormula } from '../case/formula';
import { withValue } from '../case/paths';
import { DIMENSIONS, parseQuantity } from '../case/units';
import type { Case } from '../physics/labs';
import { restoreCase } from '../physics/cases';
import type { Reading } from '../physics/study/reading';
import type { CrystalCaseInput } from '../physics/crystal/schema';
import type { DeviceCaseInput } from '../physics/device/schema';
import type { MeasureCaseInput } from '../physics/measure/schema';
import { lookingAt, studyOf } from '../physics/study/studies';
import type { FilmCaseInput } from '../physics/film/schema';
import { caseAt, measureOf, parameterNamed } from '../physics/study/sweep';

/** A number read from a run: of the step's case after the student's change, or `before` it. */
interface Observation {
  /** The kind or the label of one of the case's models. */
  model: string;
  measure: string;
  x?: string;
  y?: string;
  t?: string;
  before?: boolean;
}

/** A number worked out from earlier ones. */
interface Derived {
  formula: string;
  dimension: keyof typeof DIMENSIONS;
}

export type FilmStepCase = Omit<FilmCaseInput, 'version' | 'lab'>;
export type DeviceStepCase = Omit<DeviceCaseInput, 'version'>;

export type MeasureStepCase = Omit<MeasureCaseInput, 'version'>;

export type CrystalStepCase = Omit<CrystalCaseInput, 'version'>;

export interface LessonStep {
  /** Of the film lab, unless it says otherwise. */
  case: FilmStepCase | DeviceStepCase | MeasureStepCase | CrystalStepCase;
  /** The charts to show once the student has made a prediction, where they would have given it away. */
  reveals?: string[];
  question: string;
  choices: string[];
  /** The right choice, by its index. */
  answer: number;
  /** What to try, in words, and as data: new values by their keys, and a model to tick. */
  task: string;
  change?: Record<string, string | number>;
  tick?: string;
  numbers: Record<string, Observation | Derived>;
  /** `{name}` stands for a number. */
  explanation: string;
  /** What the answer and the explanation assert, as `a < b` or `a < b < c` over the numbers. A test checks each. */
  claims: string[];
}

export interface Lesson {
  name: string;
  title: string;
  summary: string;
  /** The preset whose picture stands for it. */
  picture: string;
  steps: LessonStep[];
}

export const caseBefore = (lesson: Lesson, step: LessonStep): Case =>
  restoreCase({ version: 1, lab: 'film', title: lesson.title, ...step.case });

export function caseAfter(lesson: Lesson, step: LessonStep): Case {
  const hidden = caseBefore(lesson, step);
  const start = step.reveals ? withValue(hidden, ['view', 'charts'], step.reveals) : hidden;
  const ticked = step.tick ? withValue(start, ['models'], [...start.models, { kind: step.tick }]) : start;
  return Object.entries(step.change ?? {}).reduce((changed, [key, value]) => {
    const parameter = parameterNamed(changed, key, 'change');
    return caseAt(changed, parameter, readInput(parameter.input, value));
  }, ticked);
}

const observationsOf = (step: LessonStep) =>
  Object.entries(step.numbers).filter((entry): entry is [string, Observation] => 'measure' in entry[1]);

/** The runs that a step's numbers come from, one for each observation. */
export const runsOf = (lesson: Lesson, step: LessonStep): { subject: Case; index: number }[] =>
  observationsOf(step).map(([, { model, x, y, t, before }]) => {
    const given = (before ? caseBefore : caseAfter)(lesson, step);
    const [across, up] = [x, y].map((place) =>
      place ? parseQuantity(place, studyOf(given).curves(given).place.dimension, 'place') : undefined,
    );
    const time = t ? parseQuantity(t, DIMENSIONS.time, 't') : studyOf(given).durationOf(given);
    return {
      subject: lookingAt(given, { x: across, y: up, t: time }),
      index: given.models.findIndex(({ kind, label }) => kind === model || label === model),
    };
  });

/** Fills a step's explanation from the readings of `runsOf`, and tests its claims. */
export function conclude(
  lesson: Lesson,
  step: LessonStep,
  readings: readonly (Reading | undefined)[],
): { explanation: string; falseClaims: string[] } {
  const observed = observationsOf(step).map(([name]) => name);
  const after = caseAfter(lesson, step);
  const measures = studyOf(after).measuresOf(after);
  const names = Object.keys(step.numbers);
  const values: number[] = [];
  const evaluate = (formula: string) => parseFormula(formula, names, 'formula')(values);
  const texts = new Map<string, string>();
  for (const [name, number] of Object.entries(step.numbers)) {
    const value =
      'measure' in number
        ? measureOf(readings[observed.indexOf(name)], number.measure)
        : evaluate(number.formula);
    const dimension = 'measure' in number ? measures[number.measure].dimension : DIMENSIONS[number.dimension];
    values.push(value);
    texts.set(
      name,
      formatQuantity(
        value,
        dimension,
        'measure' in number && dimension === DIMENSIONS.temperature ? 4 : 'measure' in number ? 3 : 2,
      ),
    );
  }
  const holds = (claim: string) =>
    claim
      .split('<')
      .map(evaluate)
      .every((value, i, all) => all.length > 1 && (i === 0 || all[i - 1] < value));
  return {
    explanation: step.explanation.replace(/\{(\w+)\}/g, (whole, name: string) => texts.get(name) ?? whole),
    falseClaims: step.claims.filter((claim) => !holds(claim)),
  };
}
