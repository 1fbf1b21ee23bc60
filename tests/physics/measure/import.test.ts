import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readSheet } from '../../../src/formats/sheet';
import { guessColumns, importData, questionOf } from '../../../src/physics/measure/columns';

const bytesOf = (text) => new TextEncoder().encode(text);

async function read(file, given = {}, likely = 'tdtr') {
  const table = await readSheet(typeof file === 'string' ? bytesOf(file) : file, 'file');
  const columns = guessColumns(table, given, likely);
  return questionOf(columns)?.about ?? importData(table, columns, 'file').imported;
}

function workbook(sheets) {
  const cell = (value, place) =>
    typeof value === 'number'
      ? `<c r="${place}"><v>${value}</v></c>`
      : `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const sheetXml = (rows) =>
    `<worksheet><sheetData>${rows.map((row, r) => `<row r="${r + 1}">${row.map((value, c) => cell(value, 'ABCD'[c] + (r + 1))).join('')}</row>`).join('')}</sheetData></worksheet>`;
  const names = Object.keys(sheets);
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  return zipSync({
    'xl/workbook.xml': strToU8(
      `<workbook xmlns:r="${relations}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    ),
    'xl/_rels/workbook.xml.rels': strToU8(
      `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Type="${relations}/worksheet" Target="worksheets/s${i}.xml"/>`).join('')}</Relationships>`,
    ),
    ...Object.fromEntries(
      names.map((name, i) => [`xl/worksheets/s${i}.xml`, strToU8(sheetXml(sheets[name]))]),
    ),
  });
}

const RATIO = {
  kind: 'tdtr',
  quantity: 'ratio',
  data: { x: [1.005e-10, 3e-10], y: [10.5, 8.25], name: 'file' },
};

test.each([
  ['plain', 'delay (ps),ratio\n100.5,10.5\n300,8.25'],
  ['a unit as a suffix', 'delay_ps,v_in,v_out,ratio\n100.5,21,-2,10.5\n300,16.5,-2,8.25'],
  ['lock-in channels alone', 'Time [ns]\tVin\tVout\n0.1005\t21\t-2\n0.3\t16.5\t-2'],
  ['the other sign', 'delay/ps,Vin/Vout\n100.5,-10.5\n300,-8.25'],
  ['semicolons, commas and a title', 'Run 7 of 12\n\nDELAY (PS);RATIO\n100,5;10,5\n;\n# pause\n300;8,25\n'],
  ['spaces and commas', 'delay (ps)   ratio\n  100,5   10,5\n  300,0   8,25'],
  ['columns and rows in another order', 'ratio,delay (ps)\n8.25,300\n10.5,100.5'],
  ['UTF-16', Uint8Array.from(Buffer.from('\ufeffdelay (ps)\tratio\r\n100.5\t10.5\r\n300\t8.25', 'utf16le'))],
  [
    'a Windows code page',
    Uint8Array.from(Buffer.from('delay (µs),ratio\n0.0001005,10.5\n0.0003,8.25', 'latin1')),
  ],
  [
    'a workbook',
    workbook({
      Notes: [['Aluminium on silicon']],
      Data: [['Run 7'], ['delay (ps)', 'ratio'], [100.5, 10.5], [300, 8.25]],
    }),
  ],
])('a file with %s gives the same data', async (_, file) => expect(await read(file)).toEqual(RATIO));

test('an instrument’s title with numbers in it, over columns parted by spaces', async () => {
  const { kind, data } = await read(
    'Sample temp: 296 K  Probe rad: 1.9 um\nFrequency (kHz) R (volts rms) Theta (degree)\n10 0.7 -45\n20 0.6 -90\n30 0.5 -90',
  );
  expect([kind, data.x]).toEqual(['fdtr', [1e4, 2e4, 3e4]]);
  expect(data.y[0]).toBeCloseTo(-Math.PI / 4, 6);
});

test.each([
  ['100,10.5\n300,8.25', 'xUnit'],
  ['1,2,3\n4,5,6', 'x'],
  ['delay (ps),a,b\n1,2,3\n4,5,6', 'y'],
  ['f (Hz),phase\n1,-2\n4,-5', 'yUnit'],
  ['f (mhz),phase (deg)\n1,-2\n4,-5', 'xUnit'],
])('what %j leaves open is asked', async (text, about) => expect(await read(text)).toBe(about));

test('a damaged row, and a file that is no table, are refused with the place', async () => {
  await expect(read('delay (ps),ratio\n100,10\n200,oops\n300,8')).rejects.toThrow(/line 3/);
  await expect(read('delay (ps),Vin,Vout\n100,10,-1\n200,9,0')).rejects.toThrow(
    /line 3: the out-of-phase signal is zero/,
  );
  await expect(read(zipSync({ a: bytesOf('1') }))).rejects.toThrow(/not a workbook/);
});

test('any numbers survive any separator and decimal mark', async () => {
  const number = fc.integer({ min: 1, max: 9_999_999 }).map((n) => n / 1000);
  const style = fc.constantFrom([',', '.'], [';', ','], ['\t', ','], ['   ', '.'], [' ', ','], [', ', '.']);
  await fc.assert(
    fc.asyncProperty(
      fc.array(number, { minLength: 2, maxLength: 9 }),
      style,
      async (values, [separator, mark]) => {
        const text = values
          .map((value, i) => [i + 0.5, value].map((cell) => String(cell).replace('.', mark)).join(separator))
          .join('\n');
        expect((await read(text, { xUnit: 's' })).data.y).toEqual(values);
      },
    ),
  );
});
