import { erf } from '../numerics/special';
import { InputError, quoted, suggestion } from './inputError';
import { LIMITS } from './limits';

/** Takes the values of its variables, in the order in which they were named. */
export type Formula = (values: ArrayLike<number>) => number;

const FUNCTIONS = new Map<string, (...operands: number[]) => number>([
  ...(
    [
      'sin',
      'cos',
      'tan',
      'asin',
      'acos',
      'atan',
      'sinh',
      'cosh',
      'tanh',
      'exp',
      'log',
      'log10',
      'sqrt',
      'abs',
      'floor',
      'min',
      'max',
    ] as const
  ).map((name): [string, (...operands: number[]) => number] => [name, Math[name]]),
  ['ln', Math.log],
  ['erf', erf],
  ['step', (x) => (x > 0 ? 1 : 0)],
]);

const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['π', Math.PI],
]);

const OPERATORS: Partial<Record<string, { binding: number; join: (a: Formula, b: Formula) => Formula }>> = {
  '+': { binding: 1, join: (a, b) => (v) => a(v) + b(v) },
  '-': { binding: 1, join: (a, b) => (v) => a(v) - b(v) },
  '*': { binding: 2, join: (a, b) => (v) => a(v) * b(v) },
  '/': { binding: 2, join: (a, b) => (v) => a(v) / b(v) },
  '^': { binding: 4, join: (a, b) => (v) => a(v) ** b(v) },
};
/** Between products and powers, so that −T^2 is −(T^2). */
const SIGN_BINDING = 3;

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|\p{L}[\p{L}\d_]*|\*\*|\S/giu;
const SPELLINGS = new Map(Object.entries({ '**': '^', '−': '-', '×': '*', '·': '*' }));

/** Parses arithmetic into a tree of closures. The text is never run as code. */
export function parseFormula(text: string, variables: readonly string[], field: string): Formula {
  if (text.length > LIMITS.formulaLength)
    throw new InputError(field, `is over the limit of ${LIMITS.formulaLength} characters`);
  const tokens = [...text.matchAll(TOKEN)].map((match) => ({
    word: SPELLINGS.get(match[0]) ?? match[0],
    at: match.index,
  }));
  let next = 0;
  const peek = () => tokens.at(next)?.word;
  const refuse = (cause: string, index = next): never => {
    throw new InputError(
      field,
      `${index < tokens.length ? `at character ${tokens[index].at + 1}` : 'at its end'}, ${cause}`,
    );
  };
  const close = () =>
    peek() === ')'
      ? next++
      : refuse(peek() === ',' ? 'a ) is expected; decimals take a point' : 'a ) or an operator is expected');

  function call(name: string, depth: number): Formula {
    const apply =
      FUNCTIONS.get(name) ??
      refuse(`${quoted(name)} is not a function; ${suggestion(name, [...FUNCTIONS.keys()])}`, next - 1);
    next++;
    const first = expression(0, depth + 1);
    if (apply.length === 1) {
      close();
      return (v) => apply(first(v));
    }
    if (peek() !== ',') refuse(`${name} takes two values`);
    next++;
    const second = expression(0, depth + 1);
    close();
    return (v) => apply(first(v), second(v));
  }

  function operand(depth: number): Formula {
    const word = peek() ?? refuse('a value is expected');
    next++;
    if (word === '-' || word === '+') {
      const signed = expression(SIGN_BINDING, depth + 1);
      return word === '-' ? (v) => -signed(v) : signed;
    }
    if (word === '(') {
      const inner = expression(0, depth + 1);
      close();
      return inner;
    }
    const index = variables.indexOf(word);
    if (index >= 0) return (v) => v[index];
    const value = CONSTANTS.get(word) ?? Number(word);
    if (!Number.isNaN(value) && word !== 'Infinity') return () => value;
    if (!/^\p{L}/u.test(word)) return refuse(`a value is expected, not ${quoted(word)}`, next - 1);
    return peek() === '('
      ? call(word, depth)
      : refuse(`${quoted(word)} is not known; ${suggestion(word, [...variables, 'pi'])}`, next - 1);
  }

  function expression(weakest: number, depth: number): Formula {
    if (depth > LIMITS.formulaDepth) refuse(`it is nested over the limit of ${LIMITS.formulaDepth} deep`);
    let left = operand(depth);
    for (
      let operator = OPERATORS[peek() ?? ''];
      operator && operator.binding > weakest;
      operator = OPERATORS[peek() ?? '']
    ) {
      const groupsRight = tokens[next++].word === '^';
      left = operator.join(
        left,
        expression(operator.binding - (groupsRight ? 1 : 0), groupsRight ? depth + 1 : depth),
      );
    }
    return left;
  }

  const formula = expression(0, 0);
  if (next < tokens.length)
    refuse(
      peek() === ','
        ? 'decimals take a point, not a comma'
        : `an operator such as * is expected before ${quoted(peek())}`,
    );
  return formula;
}
