import { expect, test } from 'vitest';
import { PRESETS } from '../../src/physics/presets';
import { filmheat } from './filmheat';
import { SLOW } from '../tiers';

const glassBehindGold = JSON.stringify({
  version: 1,
  lab: 'film',
  layers: [
    { material: 'Au', thickness: '50 nm' },
    { material: 'SiO2', thickness: '50 nm' },
  ],
  pulses: [{ fluence: '1 mJ/cm^2', fwhm: '100 fs', peakTime: '300 fs' }],
  duration: '2 ps',
  models: [{ kind: 'two-temperature' }, { kind: 'fourier' }],
});

test('run prints fields [t][x] at exactly the points asked for, in their order', () => {
  const { stdout, status } = filmheat(
    ['run', '-', '--x', '60nm,0', '--t', '2 ps,0,2e-12', '--format', 'json'],
    glassBehindGold,
  );
  const [two, one] = JSON.parse(stdout).runs;
  expect(status).toBe(0);
  expect(two).toMatchObject({ model: 'two-temperature', x: [6e-8, 0], t: [2e-12, 0, 2e-12] });
  expect(two.fields.electronTemperature[1]).toEqual([null, 300]);
  expect(two.fields.temperature[0]).toEqual(two.fields.temperature[2]);
  expect(Object.keys(one.fields)).toEqual(['temperature', 'heatFlux']);
  const { reflectance, transmittance, absorbedFluence } = one.scalars;
  expect(absorbedFluence).toBeCloseTo(10 * (1 - reflectance - transmittance), 9);
  expect(Object.keys(one.scalars)).toEqual(
    expect.arrayContaining(['energyError', 'estimatedError', 'solveSeconds']),
  );
});

test('a case and its link give the same CSV', () => {
  const link = filmheat(
    ['link', '-', '--base', 'https://example.org/lab/?embed=1'],
    glassBehindGold,
  ).stdout.trim();
  const [fromCase, fromLink] = ['-', link].map(
    (name) => filmheat(['run', name, '--x=0', '--t=1ps', '--format=csv'], glassBehindGold).stdout,
  );
  expect(link).toMatch(/^https:\/\/example.org\/lab\/\?embed=1#v1\./);
  expect(fromCase).toMatch(/^model,t \(s\),x \(m\),temperature \(K\).*\ntwo-temperature,1e-12,0,30\d\./);
  expect(fromLink).toBe(fromCase);
});

test('presets prints the names', () => {
  expect(filmheat(['presets']).stdout.trim().split('\n')).toEqual(PRESETS.map(({ name }) => name));
});

test('run reads across a spot', () => {
  const [run] = JSON.parse(
    filmheat(['run', 'tight-spot', '--x', '0', '--y', '0,200nm', '--t', '0.25ps']).stdout,
  ).runs;
  const [[axis], [aside]] = run.lateralFields.electronTemperature[0];
  expect(axis).toBe(run.fields.electronTemperature[0][0]);
  expect(aside).toBeLessThan(axis / 2);
});

test('converge prints the order', () => {
  const { studies } = JSON.parse(filmheat(['converge', 'compact-scheme', '--levels', '2']).stdout);
  expect(studies.map(({ rows }) => Math.round(rows[1].order))).toEqual([4, 2]);
});

test('compare finds no misfit to a model’s own trace, in any unit', () => {
  const [, { t, fields }] = JSON.parse(filmheat(['run', 'hot-electrons', '--x', '0']).stdout).runs;
  const trace = t
    .map((time, i) => `${time * 1e12} ${(300 - fields.electronTemperature[i][0]) / 7}`)
    .join('\n');
  const [fourier, own] = JSON.parse(
    filmheat(['compare', 'hot-electrons', '-', '--unit', 'ps'], trace).stdout,
  ).misfits;
  expect(own.misfit).toBeLessThan(3e-3);
  expect(fourier.misfit).toBeGreaterThan(0.02);
});

test('regimes prints the critical fluence', () => {
  expect(JSON.parse(filmheat(['regimes', '--D', '1', '--N', '1']).stdout).points[0].S).toBeCloseTo(12, 0);
});

test('verify prints its checks', () => {
  const { stdout, status } = filmheat(['verify', '--format', 'json', 'dpl-gold-pulse']);
  expect(status).toBe(0);
  expect(Object.keys(JSON.parse(stdout)[0].checks[0])).toEqual(['name', 'computed', 'value', 'within']);
});

test.each([
  [['run', 'gold-on-chromum'], /did you mean "gold-on-chromium"/],
  [['run', 'missing.json'], /no such file/],
  [['run', 'gold-on-chromium', '--x', '1 mm'], /x: 1 mm is outside the stack/],
  [['run', 'gold-on-chromium', '--t', '1 s'], /t: 1 s is outside the run/],
  [['run', 'gold-on-chromium', '--t', '1 nm'], /--t: .* is not a time/],
  [['run', 'gold-on-chromium', '--formt', 'csv'], /did you mean "--format"/],
  [['run', 'https://example.org/#v1.AAAA'], /link: is cut short or damaged/],
  [['verify', 'nothing'], /not a reference problem/],
  [['--port', 'eighty'], /--port: must be a whole number/],
  [['rnu'], /command: "rnu" is not known/],
])('%j exits with 2 and one message', (words, message) => {
  const { status, stdout, stderr } = filmheat(words);
  expect([status, stdout, stderr.trim().split('\n').length]).toEqual([2, '', 1]);
  expect(stderr).toMatch(message);
});

test('sweep and find agree with Fourier’s linearity in the fluence', () => {
  const range = ['hot-electrons', '--vary', 'pulses[0].fluence', '--from', '10', '--to', '3 mJ/cm2'];
  const { values, runs } = JSON.parse(filmheat(['sweep', ...range, '--count', '3']).stdout);
  const rises = runs
    .filter(({ model }) => model === 'fourier')
    .map(({ measures }) => measures.peakTemperature - 300);
  expect(values).toEqual([10, 20, 30]);
  expect(rises[2] / rises[0]).toBeCloseTo(3, 6);
  const found = filmheat(['find', ...range, '--model', 'fourier', '--target', String(300 + 2.5 * rises[0])]);
  expect(JSON.parse(found.stdout).solutions[0].value).toBeCloseTo(25, 3);
  expect(filmheat(['find', ...range, '--target', '2000 K'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('the target is not reached'),
  });
  expect(filmheat(['sweep', ...range, '--count', '1'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--count: must be from 2'),
  });
});

test('explain and lesson print numbers from a run', () => {
  expect(filmheat(['explain', 'buried-heat']).stdout).toMatch(
    /electron cooling time in Au \(808 fs\).*K (above|below) Fourier/s,
  );
  expect(filmheat(['lesson', 'where-the-light-goes'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Gold took 2.4 %'),
  });
});

test('a steady case gives its conductivity, also on two threads, and its carriers and spectrum', SLOW, () => {
  const json = (...words) => JSON.parse(filmheat(words).stdout);
  const [few, , plain] = json('run', 'silicon-race', '--x', '0', '--t', '1').runs;
  expect(few.scalars.conductivity).toBeCloseTo(92.17, 1);
  expect(plain.scalars.conductivity).toBeCloseTo(92.17, 1);
  expect(plain.iteration.changes).toHaveLength(plain.scalars.sweeps);
  expect(plain.warnings.join()).not.toContain('lost');
  const { junctions, directions, freePaths } = json('carriers', 'silicon-across', '--x', '0').runs[2];
  expect(junctions.map(({ where }) => where)).toEqual(['Front wall', 'Back wall']);
  expect(directions.temperatures.at(-1)).toBeCloseTo(301, 9);
  expect(freePaths.cumulativeFlux.at(-1) / 92.17e6).toBeCloseTo(1, 3);
  expect(json('spectrum', 'silicon-across').conductivity).toBeCloseTo(145.86, 1);
  expect(json('conductivity', 'silicon-along', '--at', '10 nm').curves[2].conductivities[0]).toBeCloseTo(
    16.32,
    1,
  );
});
