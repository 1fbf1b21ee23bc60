import { spawnSync } from 'node:child_process';
import { mkdtempSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PRESETS } from '../../src/physics/presets';
import { SLOW } from '../tiers';

const copies = (count, item) => Array.from({ length: count }, () => item);
const changed = (preset, change) =>
  JSON.stringify({ version: 1, ...PRESETS.find(({ name }) => name === preset).case, ...change });

/** A run whose heap is capped at 128 MB. The peak that it prints, in kB, also counts typed arrays, which lie outside the heap. */
function cappedRun(source, input = '') {
  const printPeak = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--max-old-space-size=128', '--import', printPeak, 'dist/cli/main.js', 'run', source],
    { input, encoding: 'utf8' },
  );
  return { status, stderr, isSmall: Number(stdout) < 300_000 };
}
const refusal = (words) => ({ status: 2, stderr: expect.stringMatching(words), isSmall: true });

const pulse = { fluence: 1, fwhm: '1 ps', peakTime: '3 ps' };
const pore = { kind: 'pore', outline: { kind: 'circle', x: '50 nm', y: '50 nm', radius: '5 nm' } };

test.each([
  ['gold-on-chromium', /layers.*2000/, { layers: copies(1e5, { material: 'Au', thickness: 1e-9 }) }],
  ['gold-on-chromium', /pulses.*1000/, { pulses: [{ ...pulse, train: { count: 1e9, period: 1e-11 } }] }],
  ['gold-on-chromium', /models.*16/, { models: copies(17, { kind: 'fourier' }) }],
  ['ballistic-phonons', /1 GB/, { models: [{ kind: 'boltzmann', cells: 1e5 }] }],
  ['silicon-with-pores', /initialRise.*64/, { initialRise: `${'('.repeat(900)}x${')'.repeat(900)}` }],
  ['silicon-with-pores', /shapes.*200/, { shapes: copies(201, pore) }],
  ['silicon-with-pores', /1 GB/, { models: [{ kind: 'spectral-boltzmann', cells: 1000 }] }],
  ['silicon-with-pores', /1 GB/, { models: [{ kind: 'fourier', cells: 2000 }] }],
  ['tdtr-oxide', /experiments.*24/, { experiments: copies(25, { kind: 'tdtr' }) }],
  ['tdtr-oxide', /count.*2000/, { experiments: [{ kind: 'tdtr', count: 1e9 }] }],
  [
    'silicon-phonons',
    /supercell/,
    { supercell: [40, 40, 40], models: [{ kind: 'harmonic', method: 'finite-displacement' }] },
  ],
  ['silicon-conductivity', /over the limit/, { mesh: { divisions: 100 } }],
])('%s is refused in little memory past the limit %s', SLOW, (preset, words, change) => {
  expect(cappedRun('-', changed(preset, change))).toEqual(refusal(words));
});

test('a file of 2 GB is refused unread', () => {
  const path = join(mkdtempSync(join(tmpdir(), 'filmheat-')), 'huge.json');
  writeFileSync(path, '');
  truncateSync(path, 2e9);
  expect(cappedRun(path)).toEqual(refusal(/50 MB/));
  truncateSync(path, 0);
});
