import { parseWith } from '../case/fields';
import { InputError, orInputError } from '../case/inputError';
import { DIMENSIONS } from '../case/units';
import { csvLines } from '../formats/csv';
import { readTrace } from '../formats/trace';
import { kindName } from '../physics/modelEntry';
import { readingJob } from '../physics/film/measures';
import { convergenceSchema } from '../physics/film/schema';
import { convergenceJob, convergenceTable } from '../physics/study/convergence';
import { criticalFluenceJob, REGIME_GRID } from '../physics/study/regimeMap';
import { choiceOption, listOption, type Command } from './arguments';
import { loadFilm, readBytes } from './loadCase';
import { finishAloud, print } from './terminal';

export const convergeCommand: Command = {
  usage:
    'converge CASE [--cells N] [--steps N] [--levels N] [--refine both|cells|steps|diffusive] [--format json|csv]',
  does: 'solve each model on ever finer grids, and print the errors and the measured order',
  options: ['cells', 'steps', 'levels', 'refine', 'format'],
  positionals: 1,
  async run(given) {
    const format = choiceOption(given, 'format', ['json', 'csv']);
    const film = loadFilm(given.positionals[0]);
    const { format: _format, ...options } = given.options;
    const settings = orInputError(() => parseWith(convergenceSchema, { ...film.convergence, ...options }));
    if (settings instanceof InputError) throw new InputError(`--${settings.path[0]}`, settings.reason);
    const studies = film.models
      .map((_, index) => ({ name: kindName(film.models, index), job: convergenceJob(film, index, settings) }))
      .map(({ name, job }) => ({ name, ...finishAloud(name, job) }));
    await print(format === 'csv' ? csvLines(convergenceTable(studies)) : [JSON.stringify({ studies }), '\n']);
    return 0;
  },
};

export const regimesCommand: Command = {
  usage: 'regimes [--D LIST] [--N LIST]',
  does: 'print the fluence S at which constant electron properties err by 10 %, against Smith’s groups D and N',
  options: ['D', 'N'],
  positionals: 0,
  run(given) {
    const [Ds, Ns] = (['D', 'N'] as const).map((name) => {
      const values = listOption(given, name, DIMENSIONS.number) ?? REGIME_GRID[name];
      if (!values.every((value) => value >= 0.01 && value <= 100))
        throw new InputError(`--${name}`, 'must lie between 0.01 and 100');
      return values;
    });
    const points = Ds.flatMap((D) =>
      Ns.map((N) => ({ D, N, S: finishAloud('regimes', criticalFluenceJob({ D, N })) })),
    );
    console.log(JSON.stringify({ points }));
    return 0;
  },
};

export const compareCommand: Command = {
  usage: 'compare CASE [TRACE] [--unit TIME_UNIT]',
  does: 'print each model’s misfit to a measured trace at the first probe: a file’s, or the case’s own',
  options: ['unit'],
  positionals: 2,
  run({ positionals, options }) {
    const film = loadFilm(positionals[0]);
    const file = positionals.at(1);
    const measured = file === undefined ? film.measured : readTrace(readBytes(file), file, options.unit);
    if (!measured) throw new InputError('TRACE', 'is missing, and the case has no `measured`');
    if (measured.t.filter((time) => time >= 0 && time <= film.duration).length < 2)
      throw new InputError(file ?? 'measured', 'lies outside the run; check the unit of its times');
    const misfits = film.models.map((_, index) => {
      const model = kindName(film.models, index);
      return {
        model,
        misfit: finishAloud(model, readingJob({ ...film, measured }, index)).measures.misfit ?? null,
      };
    });
    console.log(JSON.stringify({ points: measured.t.length, misfits }));
    return 0;
  },
};
