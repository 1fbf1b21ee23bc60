import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finish } from '../../../src/case/job';
import { searchRoot } from '../../../src/numerics/roots';
import { reconcile, restoreCase } from '../../../src/physics/cases';
import { PRESETS } from '../../../src/physics/presets';
import { removeLayer } from '../../../src/physics/film/edits';
import { departure, fourierTwin } from '../../../src/physics/film/explanation';
import { readingJob } from '../../../src/physics/film/measures';
import { findParameter, parametersOf } from '../../../src/physics/labs';
import { sceneJob } from '../../../src/physics/film/scene';
import { caseAt, readSweep, solveForTarget, suggestSweep } from '../../../src/physics/study/sweep';
import { filmCase, logUniform } from '../../helpers';

const preset = (name) => restoreCase(PRESETS.find((known) => known.name === name).case);

function drive(search, evaluate) {
  let step = search.next();
  while (!step.done) step = search.next(evaluate(step.value));
  return step.value;
}

test('a root is found however curved the function, and a jump or a miss is told apart', () => {
  fc.assert(
    fc.property(logUniform(0.05, 0.95), logUniform(0.2, 8), (root, power) => {
      expect(drive(searchRoot(1e-7), (x) => x ** power - root ** power).x).toBeCloseTo(root, 4);
    }),
  );
  expect(drive(searchRoot(1e-7), (x) => 0.01 - (x - 0.5) ** 2).x).toBeCloseTo(0.4, 5);
  expect(drive(searchRoot(1e-7), (x) => Math.sign(x - 0.3)).jumps).toBe(true);
  expect(drive(searchRoot(1e-7), (x) => x + 1).found).toBe(false);
});

/** A unit slab with a held front and an insulated back, which is halfway up at the Fourier number 0.37875. */
const slab = filmCase({
  layers: [{ thickness: 1, properties: { heatCapacity: 1, conductivity: 1 } }],
  front: { kind: 'temperature', value: 301 },
  duration: 10,
  models: [{ kind: 'fourier' }],
  view: { probes: [1] },
});

test('solving for a target inverts a known law, with the probe following the back face', () => {
  const sweep = readSweep(
    slab,
    { vary: 'layers[0].thickness', from: '10 cm', to: 1.2, count: 2, scale: 'log', measure: 'halfRiseTime' },
    '',
  );
  const solution = drive(solveForTarget(sweep, 0.37875 / 4), (value) =>
    finish(readingJob(caseAt(slab, sweep.parameter, value), 0)),
  );
  expect(solution.value).toBeCloseTo(0.5, 2);
});

test.each(PRESETS)('every input of $name can be found by its key, and swept', ({ name }) => {
  const film = preset(name);
  for (const parameter of parametersOf(film)) {
    const sweep = readSweep(film, suggestSweep(parameter), '');
    expect(findParameter(caseAt(film, parameter, sweep.values[1]), parameter.key).value).toBe(
      sweep.values[1],
    );
  }
});

test('a key that names nothing is refused from outside, and dropped when an edit removes its layer', () => {
  const film = {
    ...preset('buried-heat'),
    assignment: { exposed: ['layers[1].thickness', 'models'], locked: [] },
  };
  expect(() => restoreCase({ ...film, assignment: { locked: ['layers[0].thicknes'] } })).toThrow(
    /assignment.locked\[0\]: .* did you mean "layers\[0\].thickness"/,
  );
  expect(reconcile(film, removeLayer(film, 1)).assignment.exposed).toEqual(['models']);
});

test('the predicted front is where the computed one is, before and after it reflects', () => {
  const { run, front } = finish(sceneJob(preset('thermal-wave'), 1, {}));
  expect(front.t.map((time) => Math.round(time * 1e12))).toEqual([0, 100, 200, 280]);
  const frame = run.t.findIndex((time) => time >= 1.4e-10);
  const profile = run.fields.temperature.subarray(frame * run.x.length, (frame + 1) * run.x.length);
  const slopes = run.x
    .slice(1)
    .map((x, i) => (x - run.x[i] > 1e-12 ? (profile[i + 1] - profile[i]) / (x - run.x[i]) : 0));
  expect(Math.abs(run.x[slopes.indexOf(Math.max(...slopes))] - (2e-7 - 1000 * run.t[frame]))).toBeLessThan(
    1e-9,
  );
});

test('a thick Boltzmann film hardly departs from its Fourier twin, and a thin one does', () => {
  const share = (thickness, duration) => {
    const layers = [
      { thickness, properties: { heatCapacity: 1.66e6, groupVelocity: 6400, meanFreePath: 4e-8 } },
    ];
    const film = filmCase({
      layers,
      front: { kind: 'flux', value: 1e8 },
      duration,
      models: [{ kind: 'boltzmann' }],
      tolerance: 0.01,
    });
    const [own, twin] = [film, fourierTwin(film)].map((subject) => finish(sceneJob(subject, 0, {})));
    return { share: departure(own.run, twin.run).share, knudsen: own.explanation.points[0].lengthRatio };
  };
  expect(share(4e-5, 1e-5)).toMatchObject({ share: expect.closeTo(0, 2), knudsen: expect.closeTo(1e-3, 9) });
  expect(share(4e-8, 1e-11).share).toBeGreaterThan(0.1);
});
