import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { formatNumber } from '../case/display';
import { InputError, quoted, suggestion } from '../case/inputError';
import { importCrystal } from '../physics/crystal/files/importing';
import { needsSamples, REFERENCE_PROBLEMS } from '../validation/problems';
import { missRatio, standingOf, verifyJob, worstRatio, type Verdict } from '../validation/verify';
import { choiceOption, type Command } from './arguments';
import { filesAt } from './crystal';
import { userPath } from './loadCase';
import { finishAloud, print } from './terminal';

/** The problems with this id, or whose ids begin with it if it ends in `*`. */
function problemsNamed(id: string) {
  const found = REFERENCE_PROBLEMS.filter((problem) =>
    id.endsWith('*') ? problem.id.startsWith(id.slice(0, -1)) : problem.id === id,
  );
  if (found.length > 0) return found;
  throw new InputError(
    'ID',
    `${quoted(id)} is not a reference problem; ${suggestion(
      id,
      REFERENCE_PROBLEMS.map((problem) => problem.id),
    )}`,
  );
}

const WORDS = { pass: 'pass', 'known miss': 'KNOWN MISS', miss: 'MISS' };

function verdictText(verdict: Verdict): string {
  const head = `${WORDS[standingOf(verdict)]}  ${verdict.id.padEnd(38)} ${verdict.checks.length} checks, the worst at ${formatNumber(worstRatio(verdict), 2)} of its allowance`;
  const misses = verdict.checks.filter((check) => missRatio(check) > 1);
  return [
    head,
    ...misses.map(
      ({ name, computed, value, within, disputed }) =>
        `        ${name}: ${computed}, not ${value} ± ${within}${disputed ? `. ${disputed.reason}` : ''}`,
    ),
  ].join('\n');
}

export const verifyCommand: Command = {
  usage: 'verify [--format json] [--samples DIR] [ID…]',
  does: 'solve the reference problems and compare; exit with 1 on a miss',
  options: ['format', 'samples'],
  positionals: Infinity,
  async run(given) {
    const format = choiceOption(given, 'format', ['text', 'json']);
    const { samples } = given.options;
    if (samples !== undefined && !existsSync(userPath(samples)))
      throw new InputError('--samples', `there is no folder ${quoted(samples)}`);
    const named = new Set(
      given.positionals.length > 0 ? given.positionals.flatMap(problemsNamed) : REFERENCE_PROBLEMS,
    );
    const problems = [...named].filter((problem) => samples !== undefined || !needsSamples(problem));
    if (problems.length === 0)
      throw new InputError('--samples', 'is needed for these problems, which read files');
    if (problems.length < named.size)
      console.error(`${named.size - problems.length} problems that read files are left out; give --samples`);
    const imported = (folder: string) => importCrystal(filesAt(join(samples ?? '', folder)));
    const verdicts = problems.map((problem) => {
      const verdict = finishAloud(problem.id, verifyJob(problem, imported));
      if (format === 'text') console.log(verdictText(verdict));
      return verdict;
    });
    const [passed, known, failed] = Object.keys(WORDS).map(
      (standing) => verdicts.filter((verdict) => standingOf(verdict) === standing).length,
    );
    await print([
      format === 'json'
        ? JSON.stringify(verdicts)
        : `${passed} passed, ${failed} failed${known > 0 ? `, ${known} known to miss a disputed reference` : ''}`,
      '\n',
    ]);
    return failed === 0 ? 0 : 1;
  },
};
