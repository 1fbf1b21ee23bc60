import { InputError, quoted, suggestion } from '../case/inputError';
import { parseQuantity, type Dimension } from '../case/units';

export interface Arguments {
  positionals: string[];
  options: Partial<Record<string, string>>;
}

export interface Command {
  usage: string;
  does: string;
  /** Each takes a value. */
  options: readonly string[];
  /** The most arguments that are not options. */
  positionals: number;
  /** @returns the exit status */
  run(given: Arguments): number | Promise<number>;
}

export function parseArguments(words: readonly string[], command: Command): Arguments {
  const given: Arguments = { positionals: [], options: {} };
  for (let i = 0; i < words.length; i++) {
    const match = /^--([^=]*)(?:=(.*))?$/s.exec(words[i]);
    if (!match) {
      if (given.positionals.push(words[i]) > command.positionals)
        throw new InputError(quoted(words[i]), `was not expected; usage: filmheat ${command.usage}`);
      continue;
    }
    const name = match[1];
    if (!command.options.includes(name)) {
      const hint =
        command.options.length > 0
          ? suggestion(
              `--${name}`,
              command.options.map((option) => `--${option}`),
            )
          : 'this command has none';
      throw new InputError(`--${name}`, `is not an option; ${hint}`);
    }
    const value = match[2] ?? words.at(++i);
    if (value === undefined || value.startsWith('--')) throw new InputError(`--${name}`, 'needs a value');
    if (name in given.options) throw new InputError(`--${name}`, 'is given twice');
    given.options[name] = value;
  }
  return given;
}

export function choiceOption<Choice extends string>(
  { options }: Arguments,
  name: string,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((candidate) => candidate === (options[name] ?? choices[0]));
  if (!choice)
    throw new InputError(
      `--${name}`,
      `${quoted(options[name])} is not known; ${suggestion(options[name], choices)}`,
    );
  return choice;
}

export const listOption = (
  { options }: Arguments,
  name: string,
  dimension: Dimension,
): number[] | undefined =>
  options[name]?.split(',').map((item) => parseQuantity(item, dimension, `--${name}`));
