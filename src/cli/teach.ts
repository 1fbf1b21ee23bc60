import { formatQuantity } from '../case/display';
import { InputError, orInputError, quoted, suggestion } from '../case/inputError';
import { LESSONS } from '../lessons';
import { conclude, runsOf } from '../lessons/lesson';
import { departureText, fourierTwin, plainFourierIndex } from '../physics/film/explanation';
import { restoreCaseOf } from '../physics/cases';
import { entryName } from '../physics/film/labels';
import { readingJob } from '../physics/study/readingJob';
import { sceneJob } from '../physics/film/scene';
import type { Command } from './arguments';
import { explainCrystal } from './crystal';
import { explainDevice } from './device';
import { loadCase } from './loadCase';
import { finishAloud } from './terminal';

export const explainCommand: Command = {
  usage: 'explain CASE',
  does: 'say in plain words why the models of a case differ',
  options: [],
  positionals: 1,
  run({ positionals }) {
    const subject = loadCase(positionals[0]);
    if (subject.lab === 'crystal') return explainCrystal(subject);
    if (subject.lab === 'device') return explainDevice(subject);
    const film = restoreCaseOf('film', subject);
    const scenes = film.models.map(({ kind }, i) => finishAloud(kind, sceneJob(film, i, {})));
    const plain = plainFourierIndex(film);
    const fourier =
      plain >= 0
        ? scenes[plain]
        : orInputError(() => finishAloud('fourier', sceneJob(fourierTwin(film), 0, {})));
    const { sentences, scales } = scenes[0].explanation;
    console.log(
      [
        ...sentences,
        '',
        ...scales.map(({ name, value, dimension }) => `  ${name}: ${formatQuantity(value, dimension)}`),
      ].join('\n'),
    );
    scenes.forEach(({ run, regime }, i) => {
      const warnings = [...regime.warnings, ...run.outOfRange];
      const compared = i === plain || fourier instanceof InputError ? [] : [departureText(run, fourier.run)];
      console.log(
        `\n${[`${entryName(film.models, i)} is ${warnings.length > 0 ? 'out of' : 'in'} its range.`, ...warnings, ...compared].join(' ')}`,
      );
    });
    return 0;
  },
};

export const lessonCommand: Command = {
  usage: 'lesson [NAME]',
  does: 'list the lessons, or print one with its answers and the numbers of a fresh run',
  options: [],
  positionals: 1,
  run({ positionals }) {
    const name = positionals.at(0);
    const names = LESSONS.map((known) => known.name);
    const lesson = LESSONS.find((known) => known.name === name);
    if (!lesson) {
      if (name !== undefined)
        throw new InputError('NAME', `${quoted(name)} is not a lesson; ${suggestion(name, names)}`);
      console.log(names.join('\n'));
      return 0;
    }
    console.log(lesson.title);
    const falseClaims = lesson.steps.flatMap((step, i) => {
      const result = conclude(
        lesson,
        step,
        runsOf(lesson, step).map(({ subject, index }) =>
          finishAloud(lesson.name, readingJob(subject, index)),
        ),
      );
      const choices = step.choices.map((choice, c) => `   ${c === step.answer ? '(x)' : '( )'} ${choice}`);
      console.log(
        [
          '',
          `${i + 1}. ${step.question}`,
          ...choices,
          `   Try: ${step.task}`,
          `   ${result.explanation}`,
        ].join('\n'),
      );
      return result.falseClaims;
    });
    for (const claim of falseClaims) console.error(`not true of this run: ${claim}`);
    return falseClaims.length === 0 ? 0 : 1;
  },
};
