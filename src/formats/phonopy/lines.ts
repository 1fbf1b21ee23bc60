import { InputError, quoted } from '../../case/inputError';
import type { NamedFile } from '../file';
import { decodeText } from '../text';

const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)([ed][+-]?\d+)?$/i;

/** Fortran's 1.0D-3 and a decimal comma are read too. NaN if it is no number. */
export const numberIn = (word: string): number =>
  NUMBER.test(word) ? Number(word.replace(',', '.').replace(/d/i, 'e')) : NaN;

/** A comma that is followed by a space, or that stands among decimal points or other commas, separates. */
const wordsOf = (line: string): string[] =>
  line
    .replace(/[#!].*/, '')
    .replaceAll('−', '-')
    .split(/[\s;"]+/)
    .flatMap((word) => (/\.|,$|,.*,/.test(word) ? word.split(',') : word))
    .filter(Boolean);

/** Reads a file of numbers line by line, past blank lines and comments, and names the line of any fault. */
export class Lines {
  readonly name: string;
  private readonly all: string[];
  private at = 0;

  constructor({ name, bytes }: NamedFile) {
    this.name = name;
    this.all = decodeText(bytes, name).split('\n');
  }

  /** The next line as it stands, even if it is blank. */
  raw = (): string => this.all[this.at++] ?? '';

  /** The words of the next line that has any, without taking it. Empty at the end. */
  peek(): string[] {
    for (; this.at < this.all.length; this.at++) {
      const words = wordsOf(this.all[this.at]);
      if (words.length > 0) return words;
    }
    return [];
  }

  /** @param what for errors */
  words(what: string): string[] {
    const words = this.peek();
    if (words.length === 0) throw new InputError(this.name, `ends where ${what} should follow`);
    this.at++;
    return words;
  }

  /** @param more whether other words may follow them */
  numbers(count: number, what: string, more = false): number[] {
    const words = this.words(what);
    const numbers = words.slice(0, count).map(numberIn);
    const bad = numbers.findIndex((number) => !Number.isFinite(number));
    if (bad >= 0) throw this.fault(`${quoted(words[bad])} is not a number; this line should hold ${what}`);
    if (words.length < count || (words.length > count && !more))
      throw this.fault(
        `should hold ${what}, which is ${count} number${count > 1 ? 's' : ''}, not ${words.length}`,
      );
    return numbers;
  }

  /** So many whole numbers from 1 to `most`. */
  counts(count: number, what: string, most: number): number[] {
    const numbers = this.numbers(count, what);
    if (numbers.some((number) => !Number.isInteger(number) || number < 1 || number > most))
      throw this.fault(`${what} must be whole, from 1 to ${most}, not ${numbers.join(' ')}`);
    return numbers;
  }

  rows = (count: number, what: string, more = false): number[][] =>
    Array.from({ length: count }, () => this.numbers(3, what, more));

  requireEnd(after: string): void {
    if (this.peek().length === 0) return;
    this.at++;
    throw this.fault(`there is more after ${after}`);
  }

  /** Of the line that was last taken. */
  fault = (reason: string): InputError => new InputError(this.name, `line ${this.at}: ${reason}`);
}
