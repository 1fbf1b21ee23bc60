import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { filmheat } from './filmheat';

test('symmetry names the space group', () => {
  const { spaceGroup, displacements } = JSON.parse(filmheat(['symmetry', 'wurtzite']).stdout);
  expect(spaceGroup).toEqual({ number: 186, symbol: 'P6_3mc' });
  expect(displacements).toHaveLength(4);
});

test('a folder that export wrote is imported, and run gives its frequencies at the asked points', () => {
  const folder = mkdtempSync(join(tmpdir(), 'filmheat-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const name = 'phonopy_params.yaml';
  writeFileSync(join(folder, name), filmheat(['export', 'silicon-phonons', '--format', name]).stdout);
  const { stdout } = filmheat(
    ['run', '-', '--q', 'Γ X', '--format', 'csv'],
    filmheat(['import', folder]).stdout,
  );
  const rows = stdout
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  expect(rows).toHaveLength(13);
  expect(rows[7].slice(0, 2)).toEqual(['harmonic', 'X']);
  expect(rows[7][7] / 1e12).toBeCloseTo(6.652, 2);
});

test('problems that read files are refused without --samples', () => {
  const { status, stderr } = filmheat(['verify', 'crystal-import-si']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('--samples')]);
});
