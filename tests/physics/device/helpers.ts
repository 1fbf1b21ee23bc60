import { parseWith } from '../../../src/case/fields';
import { finish } from '../../../src/case/job';
import { deviceSchema } from '../../../src/physics/device/schema';
import { DeviceJob } from '../../../src/physics/device/solve';

export const deviceCase = (fields) => parseWith(deviceSchema, { version: 1, lab: 'device', ...fields });

/** Solves one model; `at(field, i, j, frame)` reads x[i] and y[j]. Temperatures are rises. */
export function solveDevice(fields, model, { x = [], y = [], t = [] } = {}, options = {}) {
  const entry = typeof model === 'string' ? { kind: model } : model;
  const run = finish(new DeviceJob(deviceCase({ ...fields, models: [entry] }), 0, { x, y, t }, options));
  return { ...run, at: (field, i, j, frame = 0) => run.fields[field][frame][j * x.length + i] };
}

/** A unit square of gray phonons with unit speed and heat capacity. */
export const unitSquare = (meanFreePath, more = {}) => ({
  width: 1,
  height: 1,
  properties: { heatCapacity: 1, groupVelocity: 1, meanFreePath, ...more },
});
