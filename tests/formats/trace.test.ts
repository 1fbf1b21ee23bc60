import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTable } from '../../src/formats/table';
import { readTrace } from '../../src/formats/trace';

const read = (text, unit) => readTrace(new TextEncoder().encode(text), 'trace.csv', unit);

test.each([
  't (ps),signal\n0.5,1.25\n2,0.75\n',
  'Run 7, gold\n\nt [ps];signal (V)\n0,5;1,25\n;\n2;0,75\n',
  '# t/ps   signal\n  0.5    1.25\n# a remark\n  2.0    7.5e-1\n',
  '"t (ps)","signal"\r\n"2","0,75"\r\n"0,5","1,25"\r\n',
  'signal,,T (PS)\n１.25,,0.5\n0.75,,2',
  'time,signal\nps,V\n0.5,1.25\n2,0.75',
  't (fs)\tsignal\tnote\n500\t1.25\ta\n2000\t0.75\tb',
])('a trace reads the same from %j', (text) => {
  expect(read(text)).toEqual({ t: [5e-13, 2e-12], values: [1.25, 0.75] });
});

test.each([
  ['1,2\n3,4', /unit/],
  ['t (ps),s\n1,2\n3,oops\n5,6', /line 3/],
  ['t (ps),s\nNaN,2\n3,4\n5,6', /line 2/],
  ['t (nm),s\n1,2\n3,4', /unit of time/],
  ['t (ps);s\n1,5;2\n1.000;4', /line 3: .*points and commas/],
  ['words only', /no line/],
])('%j is refused with its cause', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('any table of pairs comes back, whatever its separator and decimal mark', () => {
  const number = fc.double({ min: -1e12, max: 1e12, noNaN: true }).map((value) => value + 0);
  const style = fc.constantFrom([',', '.'], [';', ','], [';', '.'], ['\t', ','], ['   ', '.']);
  fc.assert(
    fc.property(fc.array(fc.tuple(number, number), { minLength: 1 }), style, (rows, [separator, mark]) => {
      const text = rows
        .map((row) => row.map((value) => String(value).replace('.', mark)).join(separator))
        .join('\n');
      expect(readTable(text, 'table', 2).rows).toEqual(rows);
    }),
  );
});
