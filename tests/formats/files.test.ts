import { expect, test } from 'vitest';
import { readCaseFile } from '../../src/formats/caseFile';
import { csvLines } from '../../src/formats/csv';

const json = '{\r\n  "title": "Größe 5 µm",\r\n  "layers": [1, { "a": null }]\r\n}';
const read = (bytes) => readCaseFile(Buffer.from(bytes), 'case.json');

test.each([
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${json}`)],
  ['UTF-16', Buffer.from(`\uFEFF${json}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(json, 'utf16le').swap16()],
  ['a Windows code page', Buffer.from(json, 'latin1')],
  ['comments and a trailing comma', `// mine\n${json.replace(']', '], /* end */')}`],
])('a case file in %s reads as a clean one', (_, bytes) => {
  expect(read(bytes)).toEqual(JSON.parse(json));
});

test.each([
  ['{\n"a": 1\n"b": 2}', /case.json: line 3, column 1: a comma is expected/],
  ['{\n"a": 1,5\n}', /line 2.*decimal comma/],
  ['{\n"a": 1,\n"a": 2}', /line 3.*"a" is given twice/],
  ['{"a": 50 nm}', /line 1.*needs straight double quotes/],
  ['['.repeat(1e5), /nested over 64 deep/],
  ['  \n', /is empty/],
  [
    Buffer.concat([Buffer.from('{"a": "µ",\n"b": "'), Buffer.of(0xe9, 34, 125)]),
    /line 2: a character is not in the file's encoding/,
  ],
  ['PK\x03\x04\0\0', /not a text file/],
])('a broken file is refused with its place and cause (%#)', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('text in a CSV cell stays text', () => {
  const rows = [['=1+1', 'a,"b"', -2, NaN]];
  expect([...csvLines({ columns: ['x (m)'], rows })]).toEqual(['x (m)\n', `'=1+1,"a,""b""",-2,\n`]);
});
