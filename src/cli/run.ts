import { InputError } from '../case/inputError';
import { DIMENSIONS } from '../case/units';
import { csvLines } from '../formats/csv';
import { sortedUnique } from '../numerics/arrays';
import { displayPoints } from '../physics/film/grids';
import { kindName } from '../physics/film/labels';
import { problemOf } from '../physics/film/models';
import { runJson, runsTable } from '../physics/film/output';
import { FilmJob } from '../physics/film/solve';
import { choiceOption, listOption, type Command } from './arguments';
import { loadCase } from './loadCase';
import { finishAloud, print } from './terminal';

export const runCommand: Command = {
  usage: 'run CASE [--x LIST] [--t LIST] [--y LIST] [--format json|csv]',
  does: 'solve a case and print its fields at the given depths and times',
  options: ['x', 't', 'y', 'format'],
  positionals: 1,
  async run(given) {
    const format = choiceOption(given, 'format', ['json', 'csv']);
    const film = loadCase(given.positionals[0]);
    const usual = displayPoints(problemOf(film, 0), 40, 48);
    const asked = {
      x: listOption(given, 'x', DIMENSIONS.length) ?? usual.x,
      t: listOption(given, 't', DIMENSIONS.time) ?? usual.t,
    };
    const y = listOption(given, 'y', DIMENSIONS.length);
    if (y && !film.spot)
      throw new InputError('--y', 'needs a case with a spot; this one is the same all across the film');
    // Every model is checked before any is solved.
    const jobs = film.models.map((_, i) => new FilmJob(film, i, { x: asked.x, y, t: sortedUnique(asked.t) }));
    const answers = jobs.map((job, i) => {
      const name = kindName(film.models, i);
      const run = finishAloud(name, job);
      if (format === 'csv' || run.status === 'unconverged')
        for (const warning of run.warnings) console.error(`${name}: ${warning}`);
      return { run, label: name === run.model ? undefined : name, asked };
    });
    await print(
      format === 'csv'
        ? csvLines(runsTable(answers))
        : [JSON.stringify({ runs: answers.map(runJson) }), '\n'],
    );
    return 0;
  },
};
