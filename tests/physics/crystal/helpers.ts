import { finish } from '../../../src/case/job';
import { restoreCase } from '../../../src/physics/cases';
import { crystalJob } from '../../../src/physics/crystal/solvers';

export const crystalCase = (fields) =>
  restoreCase({ version: 1, lab: 'crystal', models: [{ kind: 'harmonic' }], ...fields });

export const solve = (fields, wanted = {}) =>
  finish(crystalJob(crystalCase(fields), 0, { charts: [], ...wanted }));

/** In THz, for each of some points. */
export const frequenciesAt = (fields, points) =>
  solve({ mesh: { divisions: 2 }, ...fields }, { points }).points.map(({ frequencies }) =>
    frequencies.map((value) => value / 1e12),
  );

export const largestGap = (a, b) => Math.max(...a.flat().map((value, i) => Math.abs(value - b.flat()[i])));
