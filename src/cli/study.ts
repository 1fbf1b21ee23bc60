import { formatQuantity } from '../case/display';
import { parseWith, readInput } from '../case/fields';
import { InputError, orInputError, quoted, suggestion } from '../case/inputError';
import { parameterName, teachingFields } from '../case/teaching';
import { DIMENSIONS, parseQuantity } from '../case/units';
import { csvLines } from '../formats/csv';
import { kindName } from '../physics/modelEntry';
import { readingJob } from '../physics/study/readingJob';
import { lookingAt, studyOf } from '../physics/study/studies';
import { parametersOf, type Case } from '../physics/labs';
import {
  caseAt,
  parameterNamed,
  readSweep,
  solveForTarget,
  suggestSweep,
  type Sweep,
} from '../physics/study/sweep';
import { sweepTable } from '../physics/study/table';
import { choiceOption, type Arguments, type Command } from './arguments';
import { loadCase } from './loadCase';
import { finishAloud, print, progressLine } from './terminal';

const SETTINGS = ['vary', 'from', 'to', 'count', 'scale', 'measure', 'target'];

/** The case, looking at `--x` and `--t`, and its sweep, with the options laid over the case's own settings. */
function sweepOf({ positionals, options }: Arguments): { subject: Case; sweep: Sweep } {
  const loaded = loadCase(positionals[0]);
  const { t, vary = loaded.sweep?.vary } = options;
  const places = studyOf(loaded).placeInputs(loaded);
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const [given, input] = [options[axis], places[axis]];
    if (given === undefined) return undefined;
    if (!input) throw new InputError(`--${axis}`, 'has no meaning for this case');
    return readInput({ ...input, name: `--${axis}` }, given);
  });
  const time = t === undefined ? undefined : parseQuantity(t, DIMENSIONS.time, '--t');
  if (time !== undefined && !(time >= 0 && time <= (studyOf(loaded).durationOf(loaded) ?? 0)))
    throw new InputError('--t', `${quoted(t)} is outside the run`);
  if (vary === undefined)
    throw new InputError('--vary', 'is missing; `filmheat inputs CASE` lists what can be varied');
  const subject = lookingAt(loaded, { x, y, t: time });
  const suggested = suggestSweep(parameterNamed(subject, vary, '--vary'));
  const usual =
    vary === loaded.sweep?.vary
      ? loaded.sweep
      : { ...suggested, scale: options.from && options.to ? 'linear' : suggested.scale };
  const given = Object.fromEntries(Object.entries(options).filter(([name]) => SETTINGS.includes(name)));
  const settings = orInputError(() => parseWith(teachingFields.sweep.unwrap(), { ...usual, ...given }));
  if (settings instanceof InputError) throw new InputError(`--${settings.path[0]}`, settings.reason);
  return { subject, sweep: readSweep(subject, settings, '--') };
}

export const inputsCommand: Command = {
  usage: 'inputs CASE',
  does: 'list the numeric inputs of a case, by the keys that sweeps and assignments use',
  options: [],
  positionals: 1,
  run({ positionals }) {
    for (const parameter of parametersOf(loadCase(positionals[0]))) {
      const { key, value, input } = parameter;
      console.log(
        `${key.padEnd(46)} ${(value === undefined ? 'not set' : formatQuantity(value, input.dimension, 5)).padEnd(20)} ${parameterName(parameter)}`,
      );
    }
    return 0;
  },
};

export const sweepCommand: Command = {
  usage:
    'sweep CASE --vary KEY [--from A --to B] [--count N] [--scale linear|log] [--measure NAME] [--x PLACE] [--y PLACE] [--t TIME] [--format json|csv]',
  does: 'solve a case for a range of one input, and print every measure of each run',
  options: ['vary', 'from', 'to', 'count', 'scale', 'measure', 'x', 'y', 't', 'format'],
  positionals: 1,
  async run(given) {
    const format = choiceOption(given, 'format', ['json', 'csv']);
    const { subject, sweep } = sweepOf(given);
    const cases = sweep.values.map((value) => caseAt(subject, sweep.parameter, value));
    const progress = progressLine('sweep');
    const rows = subject.models.map((_, index) =>
      cases.map((varied, i) => {
        progress.show((index * cases.length + i) / (subject.models.length * cases.length));
        return finishAloud(kindName(subject.models, index), readingJob(varied, index, sweep.measureName));
      }),
    );
    progress.end();
    const runs = rows.flatMap((row, index) =>
      row.map(({ status, spot, measures, warnings, history, profile }, i) => ({
        model: kindName(subject.models, index),
        value: sweep.values[i],
        status,
        ...spot,
        measures,
        warnings,
        history: { t: history.t, [studyOf(subject).curves(subject).key]: [...history.values] },
        profile: { x: profile.x, [studyOf(subject).curves(subject).key]: [...profile.values] },
      })),
    );
    const names = subject.models.map((_, index) => kindName(subject.models, index));
    await print(
      format === 'csv'
        ? csvLines(sweepTable(subject, sweep, names, rows))
        : [JSON.stringify({ vary: sweep.parameter.key, values: sweep.values, runs }), '\n'],
    );
    return 0;
  },
};

export const findCommand: Command = {
  usage:
    'find CASE --vary KEY --target VALUE [--measure NAME] [--from A --to B] [--scale linear|log] [--model KIND] [--x PLACE] [--y PLACE] [--t TIME]',
  does: 'find the value of an input at which a measure meets a target; exit with 1 if there is none',
  options: ['vary', 'target', 'measure', 'from', 'to', 'scale', 'model', 'x', 'y', 't'],
  positionals: 1,
  run(given) {
    const { subject, sweep } = sweepOf(given);
    const { target, parameter, measureName } = sweep;
    if (target === undefined) throw new InputError('--target', 'is missing');
    const names = subject.models.map((_, index) => kindName(subject.models, index));
    const { model } = given.options;
    if (model !== undefined && !names.includes(model))
      throw new InputError('--model', `${quoted(model)} is not in this case; ${suggestion(model, names)}`);
    const solutions = [...names.keys()]
      .filter((index) => model === undefined || names[index] === model)
      .map((index) => {
        const search = solveForTarget(sweep, target);
        let step = search.next();
        while (!step.done)
          step = search.next(
            finishAloud(names[index], readingJob(caseAt(subject, parameter, step.value), index, measureName)),
          );
        if (!step.value.found) console.error(`${names[index]}: ${step.value.reason}`);
        return { model: names[index], ...step.value };
      });
    console.log(JSON.stringify({ vary: parameter.key, measure: measureName, target, solutions }));
    return solutions.every(({ found }) => found) ? 0 : 1;
  },
};
