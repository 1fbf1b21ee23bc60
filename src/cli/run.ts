import { InputError } from '../case/inputError';
import { DIMENSIONS } from '../case/units';
import { csvLines } from '../formats/csv';
import { largest, sortedUnique } from '../numerics/arrays';
import { displayPoints } from '../physics/film/grids';
import { kindName, numberOption } from '../physics/modelEntry';
import { problemOf } from '../physics/film/models';
import { runJson, runsTable, type Answer } from '../physics/film/output';
import { FilmJob } from '../physics/film/solve';
import { choiceOption, listOption, type Command } from './arguments';
import { runCrystal } from './crystal';
import { runDevice } from './device';
import { loadCase } from './loadCase';
import { runMeasure } from './measure';
import { finishShared, print } from './terminal';
import { withMates } from './threads';

export const runCommand: Command = {
  usage: 'run CASE [--x LIST] [--t LIST] [--y LIST] [--q POINTS] [--format json|csv]',
  does: 'solve a case and print its fields at the given places and times',
  options: ['x', 't', 'y', 'q', 'format'],
  positionals: 1,
  async run(given) {
    const format = choiceOption(given, 'format', ['json', 'csv']);
    const film = loadCase(given.positionals[0]);
    if (film.lab === 'crystal') return runCrystal(film, given, format);
    if (given.options.q !== undefined) throw new InputError('--q', 'is for the cases of the crystal lab');
    if (film.lab === 'device') return runDevice(film, given, format);
    if (film.lab === 'measure') return runMeasure(film, given, format);
    const usual = displayPoints(problemOf(film, 0), 40, 48);
    const asked = {
      x: listOption(given, 'x', DIMENSIONS.length) ?? usual.x,
      t: listOption(given, 't', DIMENSIONS.time) ?? usual.t,
    };
    const y = listOption(given, 'y', DIMENSIONS.length);
    if (y && !film.spot)
      throw new InputError('--y', 'needs a case with a spot; this one is the same all across the film');
    const workers = largest(
      film.models.map((entry) => (film.steady === 'across' && numberOption(entry, 'workers')) || 1),
    );
    const answers = await withMates(workers - 1, async (mates) => {
      // Every model is checked before any is solved.
      const jobs = film.models.map(
        (_, i) => new FilmJob(film, i, { x: asked.x, y, t: sortedUnique(asked.t) }, { mates }),
      );
      const solved: Answer[] = [];
      for (const [i, job] of jobs.entries()) {
        const name = kindName(film.models, i);
        const run = await finishShared(name, job);
        if (format === 'csv' || run.status === 'unconverged')
          for (const warning of run.warnings) console.error(`${name}: ${warning}`);
        solved.push({ run, label: name === run.model ? undefined : name, asked });
      }
      return solved;
    });
    await print(
      format === 'csv'
        ? csvLines(runsTable(answers))
        : [JSON.stringify({ runs: answers.map(runJson) }), '\n'],
    );
    return 0;
  },
};
