import { version } from '../../package.json';
import { InputError, quoted, suggestion } from '../case/inputError';
import { LIMITS } from '../case/limits';
import { linkTo } from '../case/link';
import { jsonText } from '../formats/file';
import { caseJsonSchema } from '../physics/cases';
import { PRESETS } from '../physics/presets';
import { parseArguments, type Command } from './arguments';
import { bandsCommand, carriersCommand, conductivityCommand, spectrumCommand } from './carriers';
import { exportCommand, importCommand, materialCommand, symmetryCommand } from './crystal';
import { benchmarkCommand, modesCommand } from './device';
import { loadCase } from './loadCase';
import { dataCommand, fitCommand, measureCommand } from './measure';
import { compareCommand, convergeCommand, regimesCommand } from './numerics';
import { runCommand } from './run';
import { DEFAULT_PORT, serveCommand } from './serve';
import { findCommand, inputsCommand, sweepCommand } from './study';
import { explainCommand, lessonCommand } from './teach';
import { print } from './terminal';
import { verifyCommand } from './verify';

const printing = (usage: string, does: string, text: (argument?: string) => string): Command => ({
  usage,
  does,
  options: [],
  positionals: usage.includes('CASE') ? 1 : 0,
  async run({ positionals }) {
    await print([text(positionals[0])]);
    return 0;
  },
});

const linkCommand: Command = {
  usage: 'link CASE [--base URL]',
  does: 'print the link that opens a case',
  options: ['base'],
  positionals: 1,
  run({ positionals, options: { base = `http://127.0.0.1:${DEFAULT_PORT}/` } }) {
    if (!URL.canParse(base))
      throw new InputError(
        '--base',
        `${quoted(base)} is not a full address such as https://example.org/filmheat/`,
      );
    const link = linkTo(loadCase(positionals[0]), base);
    if (link.length > LIMITS.comfortableLinkLength) {
      console.error(
        `filmheat: the link has ${link.length} characters, and mail or chat may cut it; consider sharing the case file`,
      );
    }
    console.log(link);
    return 0;
  },
};

const COMMANDS = new Map<string, Command>([
  ['run', runCommand],
  ['sweep', sweepCommand],
  ['find', findCommand],
  ['fit', fitCommand],
  ['data', dataCommand],
  ['measure', measureCommand],
  ['converge', convergeCommand],
  ['regimes', regimesCommand],
  ['compare', compareCommand],
  ['conductivity', conductivityCommand],
  ['carriers', carriersCommand],
  ['spectrum', spectrumCommand],
  ['bands', bandsCommand],
  ['modes', modesCommand],
  ['benchmark', benchmarkCommand],
  ['import', importCommand],
  ['export', exportCommand],
  ['symmetry', symmetryCommand],
  ['material', materialCommand],
  ['inputs', inputsCommand],
  ['explain', explainCommand],
  ['lesson', lessonCommand],
  ['link', linkCommand],
  [
    'case',
    printing('case CASE', 'print a case as a file, in SI, with its defaults filled in', (name) =>
      jsonText(loadCase(name)),
    ),
  ],
  [
    'presets',
    printing('presets', 'print the presets’ names', () => PRESETS.map(({ name }) => `${name}\n`).join('')),
  ],
  ['schema', printing('schema', 'print the JSON Schema of a case', () => jsonText(caseJsonSchema()))],
  ['verify', verifyCommand],
]);

const HELP = `FilmHeat ${version}: heat transport where Fourier's law fails

${[serveCommand, ...COMMANDS.values()].map(({ usage, does }) => `  filmheat ${usage}\n      ${does}`).join('\n')}

CASE is a case file, - for standard input, a link, or a preset's name.
LIST is comma-separated, in SI or with units: 0,25nm,5e-8
Exit status: 0 done; 2 bad input; 1 anything else.`;

export async function dispatch(words: readonly string[]): Promise<number> {
  const wantsHelp = words[0] === 'help' || words.includes('--help') || words.includes('-h');
  if (wantsHelp || words[0] === '--version') {
    console.log(wantsHelp ? HELP : version);
    return 0;
  }
  if (words.length === 0 || words[0].startsWith('-'))
    return serveCommand.run(parseArguments(words, serveCommand));
  const command = COMMANDS.get(words[0]);
  if (!command)
    throw new InputError(
      'command',
      `${quoted(words[0])} is not known; ${suggestion(words[0], [...COMMANDS.keys()])}`,
    );
  return command.run(parseArguments(words.slice(1), command));
}
