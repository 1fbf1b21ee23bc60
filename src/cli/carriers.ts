import { InputError } from '../case/inputError';
import { DIMENSIONS } from '../case/units';
import { csvLines } from '../formats/csv';
import { sortedUnique } from '../numerics/arrays';
import { detailAt, nearestDepth } from '../physics/film/run';
import { displayPoints } from '../physics/film/grids';
import { conductanceOf, jumpOf, junctionName, junctionsOf } from '../physics/film/junctions';
import { kindName } from '../physics/modelEntry';
import { spotOf } from '../physics/film/measures';
import { problemOf } from '../physics/film/models';
import { FilmJob } from '../physics/film/solve';
import { spectraOf, spectrumNumbers } from '../physics/phonons/ofMedium';
import { accumulation } from '../physics/phonons/spectrum';
import { phononsInFile, spectrumTable } from '../physics/phonons/table';
import { conductivityCurveJob } from '../physics/study/conductivityCurve';
import { TEMPERATURE_COURSE, thicknessCourse } from '../physics/study/courses';
import { choiceOption, listOption, type Command } from './arguments';
import { loadCase, loadFilm, readBytes } from './loadCase';
import { finishAloud, print } from './terminal';
import { restoreCaseOf } from '../physics/cases';
import { hasMaterials, labOf } from '../physics/labs';
import { mediumOfOwner } from '../physics/materials/owners';
import { printSizeCurves } from './device';

export const spectrumCommand: Command = {
  usage: 'spectrum CASE [--layer N] [--format json|csv]',
  does: 'print a layer’s or a region’s phonon bands at the starting temperature, and their cumulative conductivity',
  options: ['layer', 'format'],
  positionals: 1,
  async run(given) {
    const format = choiceOption(given, 'format', ['json', 'csv']);
    const subject = loadCase(given.positionals[0]);
    if (!hasMaterials(subject))
      throw new InputError('lab', 'is "crystal", which has no layers; `run` prints its bands');
    const owners = labOf(subject).owners(subject);
    const layer = Number(given.options.layer ?? 1);
    if (!owners[layer - 1])
      throw new InputError('--layer', `must be a whole number from 1 to ${owners.length}`);
    const [spectrum] = spectraOf([mediumOfOwner(subject, owners[layer - 1])], subject.initialTemperature);
    const { bands, channels } = spectrum;
    const [conductivity, heatCapacity, medianFreePath] = spectrumNumbers(bands).map(({ value }) => value);
    const listed = bands.map(({ channel, ...band }) => ({ ...band, frequency: channels[channel].frequency }));
    await print(
      format === 'csv'
        ? csvLines(spectrumTable(spectrum))
        : [
            JSON.stringify({
              conductivity,
              heatCapacity,
              medianFreePath,
              bands: listed,
              cumulative: accumulation(bands),
            }),
            '\n',
          ],
    );
    return 0;
  },
};

export const bandsCommand: Command = {
  usage: 'bands TABLE',
  does: 'read a table of phonon bands, and print it as the `phonons` of a case',
  options: [],
  positionals: 1,
  run({ positionals }) {
    const file = positionals.at(0);
    if (file === undefined) throw new InputError('TABLE', 'is missing');
    console.log(JSON.stringify(phononsInFile(readBytes(file), file)));
    return 0;
  },
};

export const carriersCommand: Command = {
  usage: 'carriers CASE [--x DEPTH] [--t TIME]',
  does: 'print the jumps at walls and interfaces, and at one depth the carriers by direction and the flux by mean free path',
  options: ['x', 't'],
  positionals: 1,
  run(given) {
    const film = loadFilm(given.positionals[0]);
    const [x, t] = (['x', 't'] as const).map((name) => {
      const [value = spotOf(film)[name], ...more] =
        listOption(given, name, DIMENSIONS[name === 'x' ? 'length' : 'time']) ?? [];
      if (more.length > 0) throw new InputError(`--${name}`, 'takes one value');
      return value;
    });
    const probed = { ...film, view: { ...film.view, probes: [x] } };
    const runs = film.models.map((_, index) => {
      const model = kindName(film.models, index);
      const depths = sortedUnique([...displayPoints(problemOf(film, index), 40).x, x]);
      const run = finishAloud(model, new FilmJob(probed, index, { x: depths, t: [t] }, { detailed: true }));
      const [direction, freePath] = [run.details?.direction, run.details?.freePath].map(
        (detail) => detail && [detail.y, [...detailAt(detail, nearestDepth(detail, x), t)]],
      );
      return {
        model,
        status: run.status,
        junctions: junctionsOf(film, run, t).map((own) => ({
          where: junctionName(film, own),
          ...own,
          jump: jumpOf(own),
          conductance: conductanceOf(own),
        })),
        directions: direction && { cosines: direction[0], temperatures: direction[1] },
        freePaths: freePath && { lengths: freePath[0], cumulativeFlux: freePath[1] },
      };
    });
    console.log(JSON.stringify({ x, t, runs }));
    return 0;
  },
};

export const conductivityCommand: Command = {
  usage: 'conductivity CASE [--against thickness|temperature] [--at LIST]',
  does: 'print a steady case’s conductivity, scaled to other sizes or (a film) at other temperatures',
  options: ['against', 'at'],
  positionals: 1,
  run(given) {
    const subject = loadCase(given.positionals[0]);
    if (subject.lab === 'device') return printSizeCurves(subject, given);
    const film = restoreCaseOf('film', subject);
    if (!film.steady) throw new InputError('steady', 'is missing; set it to "across" or "along"');
    const against = choiceOption(given, 'against', ['thickness', 'temperature']);
    const usual = against === 'thickness' ? thicknessCourse(film) : TEMPERATURE_COURSE;
    const values =
      listOption(given, 'at', DIMENSIONS[against === 'thickness' ? 'length' : 'temperature']) ?? usual.values;
    if (!values.every((value) => value >= 1e-11 && value <= 1e6))
      throw new InputError('--at', 'must lie between 1e-11 and 1e6, in SI');
    // The case itself is checked first, so that its own faults are named.
    const curves = film.models
      .map((_, index) => new FilmJob(film, index, { x: [], t: [0] }))
      .map((_, index) => {
        const job = conductivityCurveJob(film, index, { against, values });
        const model = kindName(film.models, index);
        return { model, conductivities: finishAloud(model, job).conductivities };
      });
    console.log(JSON.stringify({ against, values, curves }));
    return 0;
  },
};
