import { finish } from '../../../src/case/job';
import { restoreCase } from '../../../src/physics/cases';
import { MeasureJob } from '../../../src/physics/measure/solve';

export const measureCase = (fields) =>
  restoreCase({ version: 1, lab: 'measure', models: [{ kind: 'fourier' }], ...fields });

/** Solves the first model. @param x places on the first experiment's axis */
export const solveMeasure = (fields, x, options = {}) =>
  finish(new MeasureJob(measureCase(fields), 0, { x: [x], detail: 2, ...options }));

export const slab = (thickness, conductivity, heatCapacity, more = {}) => ({
  thickness,
  properties: { conductivity, heatCapacity, ...more },
});
