import { formatUncertain } from '../case/display';
import { InputError, quoted, suggestion } from '../case/inputError';
import { jsonText } from '../formats/file';
import { csvLines } from '../formats/csv';
import { readSheet } from '../formats/sheet';
import { sortedUnique } from '../numerics/arrays';
import { restoreCaseOf } from '../physics/cases';
import {
  guessColumns,
  importData,
  questionOf,
  type Columns,
  type Imported,
} from '../physics/measure/columns';
import { hasFit, withData, withRole } from '../physics/measure/edits';
import { EXPERIMENTS, kindOf } from '../physics/measure/experiments';
import { runJson, runsTable } from '../physics/measure/output';
import { measurementOf } from '../physics/measure/sample';
import type { MeasureCase } from '../physics/measure/schema';
import { findingsOf } from '../physics/measure/reconstruction/numbers';
import { reconstructs } from '../physics/measure/reconstruction/schema';
import { MeasureJob } from '../physics/measure/solve';
import { kindName } from '../physics/modelEntry';
import { readInput } from '../case/fields';
import { choiceOption, type Arguments, type Command } from './arguments';
import { loadCase, loadFilm, readBytes } from './loadCase';
import { finishAloud, print } from './terminal';

const FLAGS = {
  kind: 'kind',
  quantity: 'quantity',
  x: 'x-column',
  xUnit: 'x-unit',
  y: 'y-column',
  yUnit: 'y-unit',
  over: 'over-column',
  errors: 'error-column',
} as const;
const TABLE_OPTIONS = [...Object.values(FLAGS), 'sheet'];
const TABLE_USAGE =
  '[--kind K] [--quantity Q] [--x-column N] [--x-unit U] [--y-column N] [--y-unit U] [--over-column N] [--error-column N] [--sheet S]';

/** What the page asks in its preview is an option here. */
async function importFile(file: string, given: Arguments, likely: string): Promise<Imported> {
  const { options } = given;
  const table = await readSheet(readBytes(file), file, options.sheet);
  if (options.sheet === undefined && table.sheets && table.sheets.length > 1)
    throw new InputError(
      '--sheet',
      `is needed, since ${file} has numbers in ${table.sheets.map((name) => quoted(name)).join(', ')}`,
    );
  const chosen: Partial<Columns> = { xUnit: options[FLAGS.xUnit], yUnit: options[FLAGS.yUnit] };
  for (const name of ['x', 'y', 'over', 'errors'] as const) {
    const asked = options[FLAGS[name]];
    if (asked === undefined) continue;
    const column = /^\d+$/.test(asked) ? Number(asked) - 1 : table.headings.indexOf(asked);
    if (!(column >= 0 && column < table.rows[0].length))
      throw new InputError(
        `--${FLAGS[name]}`,
        `must be a number from 1 to ${table.rows[0].length}, or a heading; ${suggestion(asked, table.headings)}`,
      );
    chosen[name] = column;
  }
  if (options.kind)
    chosen.kind = choiceOption(
      given,
      'kind',
      EXPERIMENTS.map(({ kind }) => kind),
    );
  if (options.quantity)
    chosen.quantity = choiceOption(
      given,
      'quantity',
      Object.keys(kindOf(guessColumns(table, chosen, likely)).quantities),
    );
  const columns = guessColumns(table, chosen, likely);
  const question = questionOf(columns);
  if (question && question.about !== 'negate')
    throw new InputError(
      file,
      `its headings, above line ${table.lines[0]}, leave a question. ${question.text} Answer with --${FLAGS[question.about]}`,
    );
  const { imported, notes } = importData(table, columns, file.replace(/.*[/\\]/, ''));
  for (const note of notes) console.error(`${file}: ${note}`);
  return imported;
}

export const dataCommand: Command = {
  usage: `data TABLE ${TABLE_USAGE}`,
  does: 'read measured data from a text file or a workbook, and print them as an entry of `experiments`',
  options: TABLE_OPTIONS,
  positionals: 1,
  async run(given) {
    const file = given.positionals.at(0);
    if (file === undefined) throw new InputError('TABLE', 'is missing');
    console.log(JSON.stringify(await importFile(file, given, 'tdtr')));
    return 0;
  },
};

/** @returns 1 if a fit did not settle */
export async function runMeasure(
  subject: MeasureCase,
  given: Arguments,
  format: 'json' | 'csv',
): Promise<number> {
  const { x, t, y } = given.options;
  if (y !== undefined) throw new InputError('--y', 'has no meaning for a measurement');
  const places = subject.experiments.map((experiment) => {
    const axis = { ...kindOf(experiment).axis, name: x ? '--x' : '--t' };
    const listed = (x ?? t)?.split(',').map((item) => readInput(axis, item));
    return listed && sortedUnique(listed);
  });
  // Every model is checked before any is solved.
  const runs = subject.models
    .map(
      (_, index) =>
        new MeasureJob(subject, index, {
          x: places,
          detail: 41,
          sensitivities: [...subject.experiments.keys()],
        }),
    )
    .map((job, index) => {
      const name = kindName(subject.models, index);
      const run = finishAloud(name, job);
      if (format === 'csv' || run.fit || run.lifetimes || run.status === 'unconverged')
        for (const warning of run.warnings) console.error(`${name}: ${warning}`);
      return { run, name };
    });
  const json = () =>
    JSON.stringify({
      runs: runs.map(({ run, name }) => runJson(subject, run, name === run.model ? undefined : name)),
    });
  await print(format === 'csv' ? csvLines(runsTable(subject, runs)) : [json(), '\n']);
  return runs.some(({ run }) => (run.fit ?? run.lifetimes)?.converged === false) ? 1 : 0;
}

export const fitCommand: Command = {
  usage: `fit CASE [TABLE…] [--free KEYS] [--format text|json|csv|case] ${TABLE_USAGE}`,
  does: 'fit a measurement’s free inputs or its phonon lifetimes, to the tables if any are given: one for each experiment, in order',
  options: ['free', 'format', ...TABLE_OPTIONS],
  positionals: 25,
  async run(given) {
    const format = choiceOption(given, 'format', ['text', 'json', 'csv', 'case']);
    const [name, ...files] = given.positionals;
    let subject = restoreCaseOf('measure', loadCase(name));
    for (const [n, file] of files.entries())
      subject = withData(
        subject,
        n,
        await importFile(file, given, (subject.experiments[n] ?? subject.experiments[0]).kind),
      );
    const keys = given.options.free?.split(',').map((key) => key.trim());
    if (keys)
      subject = keys.reduce((sofar, key) => withRole(sofar, key, 'free'), {
        ...subject,
        fit: { ...subject.fit, free: [], lifetimes: undefined },
      } as MeasureCase);
    subject = restoreCaseOf('measure', subject);
    if (format === 'case') return print([jsonText(subject)]).then(() => 0);
    if (!hasFit(subject))
      throw new InputError('--free', 'is missing; `filmheat inputs CASE` lists what can be fitted');
    if (!subject.simulation && !subject.experiments.some(({ data }) => data))
      throw new InputError('TABLE', 'is missing, and the case holds no data');
    if (format !== 'text') return runMeasure(subject, { ...given, options: {} }, format);
    const settled = subject.models.map((_, index) => {
      const model = kindName(subject.models, index);
      const { fit, lifetimes, warnings } = finishAloud(model, new MeasureJob(subject, index, { detail: 2 }));
      const lines = (fit?.inputs ?? []).map(
        ({ name: words, value, error, dimension, determined }) =>
          `  ${words}: ${determined ? formatUncertain(value, error, dimension) : 'not determined'}`,
      );
      const recovered = (lifetimes ? findingsOf(lifetimes) : []).map(
        (found) => `  ${found.name}: ${found.text}`,
      );
      console.log([model, ...lines, ...recovered, ...warnings.map((warning) => `  ${warning}`)].join('\n'));
      // Beside a reconstruction, the other models only predict.
      return (
        (fit ?? lifetimes)?.converged ??
        (subject.fit.lifetimes !== undefined &&
          subject.models.some(reconstructs) &&
          !reconstructs(subject.models[index]))
      );
    });
    return settled.every(Boolean) ? 0 : 1;
  },
};

export const measureCommand: Command = {
  usage: 'measure CASE',
  does: 'print a film’s case as a case of the measure lab',
  options: [],
  positionals: 1,
  async run({ positionals }) {
    await print([jsonText(restoreCaseOf('measure', measurementOf(loadFilm(positionals[0]))))]);
    return 0;
  },
};
