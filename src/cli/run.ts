import { DIMENSIONS } from '../case/units';
import { csvLines } from '../formats/csv';
import { sortedUnique } from '../numerics/arrays';
import { displayPoints } from '../physics/film/grids';
import { entryName } from '../physics/film/labels';
import { runJson, runsTable } from '../physics/film/output';
import { poseProblem } from '../physics/film/problem';
import { FilmJob } from '../physics/film/solve';
import { choiceOption, listOption, type Command } from './arguments';
import { loadCase } from './loadCase';
import { finishAloud, print } from './terminal';

export const runCommand: Command = {
  usage: 'run CASE [--x LIST] [--t LIST] [--format json|csv]',
  does: 'solve a case and print its fields at the given depths and times',
  options: ['x', 't', 'format'],
  positionals: 1,
  async run(given) {
    const format = choiceOption(given, 'format', ['json', 'csv']);
    const film = loadCase(given.positionals[0]);
    const usual = displayPoints(poseProblem(film, film.models[0].properties), 40, 48);
    const asked = {
      x: listOption(given, 'x', DIMENSIONS.length) ?? usual.x,
      t: listOption(given, 't', DIMENSIONS.time) ?? usual.t,
    };
    // Every model is checked before any is solved.
    const jobs = film.models.map((_, i) => new FilmJob(film, i, { x: asked.x, t: sortedUnique(asked.t) }));
    const answers = jobs.map((job, i) => {
      const name = entryName(film.models, i, film.models[i].kind);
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
