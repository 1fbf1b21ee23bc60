import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError, quoted } from '../case/inputError';

const DEEPEST = 64;

const CAUSES: Record<string, string> = {
  InvalidSymbol: 'this is not JSON; a text, or a number with a unit, needs straight double quotes',
  InvalidNumberFormat: 'the number is not well formed',
  PropertyNameExpected:
    'a field name in double quotes is expected (a decimal comma works only inside quotes)',
  ValueExpected: 'a value is expected',
  ColonExpected: 'a colon is expected',
  CommaExpected: 'a comma is expected',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more text after the closing }',
  UnexpectedEndOfString: 'a closing quote is missing',
};

/** JSON as people edit it: comments and trailing commas are fine. A fault, or a repeated field, is named by its line. */
export function parseJson(text: string, name: string): unknown {
  const open: (unknown[] | Map<string, unknown>)[] = [];
  const keys: string[] = [];
  let result: unknown;
  const refuse = (line: number, column: number, cause: string) => {
    throw new InputError(name, `line ${line + 1}, column ${column + 1}: ${cause}`);
  };
  const put = (value: unknown) => {
    const parent = open.at(-1);
    if (!parent) result = value;
    else if (Array.isArray(parent)) parent.push(value);
    else parent.set(keys[open.length], value);
  };
  const begin = (container: (typeof open)[number], line: number, column: number) => {
    if (open.push(container) > DEEPEST) refuse(line, column, `is nested over ${DEEPEST} deep`);
  };
  const end = () => {
    const container = open.pop();
    put(container instanceof Map ? Object.fromEntries(container) : container);
  };
  visit(
    text.replaceAll('\u00a0', ' '),
    {
      onObjectBegin: (_offset, _length, line, column) => begin(new Map(), line, column),
      onArrayBegin: (_offset, _length, line, column) => begin([], line, column),
      onObjectEnd: end,
      onArrayEnd: end,
      onLiteralValue: put,
      onObjectProperty(key, _offset, _length, line, column) {
        const parent = open.at(-1);
        if (parent instanceof Map && parent.has(key))
          refuse(line, column, `the field ${quoted(key)} is given twice`);
        keys[open.length] = key;
      },
      onError: (code, _offset, _length, line, column) =>
        refuse(line, column, CAUSES[printParseErrorCode(code)] ?? 'this is not valid JSON'),
    },
    { allowTrailingComma: true },
  );
  return result;
}
