import { formatQuantity } from '../case/display';
import { InputError } from '../case/inputError';
import { DIMENSIONS } from '../case/units';
import { csvLines } from '../formats/csv';
import { linearSpace, sortedUnique } from '../numerics/arrays';
import { problemOf } from '../physics/device/models';
import { runJson, runsTable, type Answer } from '../physics/device/output';
import { regimeOf } from '../physics/device/regime';
import type { DeviceCase } from '../physics/device/schema';
import { sizeCurveJob } from '../physics/device/sizeCurve';
import { sizesOf } from '../physics/device/sizes';
import { DeviceJob } from '../physics/device/solve';
import { entryNames } from '../physics/labs';
import { kindName } from '../physics/modelEntry';
import { choiceOption, listOption, type Arguments, type Command } from './arguments';
import { finishAloud, print } from './terminal';
import { jsonText } from '../formats/file';
import { readModes } from '../formats/modes';
import { restoreCaseOf } from '../physics/cases';
import { benchmarkJob } from '../physics/device/benchmark';
import { withModes } from '../physics/device/edits';
import { loadCase, readBytes } from './loadCase';

/* What the shared commands do with a device's case, and the commands that only devices have. */

export async function runDevice(
  device: DeviceCase,
  given: Arguments,
  format: 'json' | 'csv',
): Promise<number> {
  const x = listOption(given, 'x', DIMENSIONS.length) ?? linearSpace(0, device.width, 20);
  const y = listOption(given, 'y', DIMENSIONS.length) ?? linearSpace(0, device.height, 20);
  const times = device.steady
    ? [0]
    : (listOption(given, 't', DIMENSIONS.time) ?? linearSpace(0, device.duration, 10));
  // Every model is checked before any is solved.
  const answers = device.models
    .map((_, index) => new DeviceJob(device, index, { x, y, t: sortedUnique(times) }))
    .map((job, index): Answer => {
      const name = kindName(device.models, index);
      const run = finishAloud(name, job);
      if (format === 'csv' || run.status === 'unconverged')
        for (const warning of run.warnings) console.error(`${name}: ${warning}`);
      return { run, label: name === run.model ? undefined : name, start: device.initialTemperature, times };
    });
  await print(
    format === 'csv' ? csvLines(runsTable(answers)) : [JSON.stringify({ runs: answers.map(runJson) }), '\n'],
  );
  return 0;
}

export function printSizeCurves(device: DeviceCase, given: Arguments): number {
  const against = choiceOption(given, 'against', ['size']);
  const usual = sizesOf(device);
  // The case itself is checked first, so that its own faults are named.
  const checked = device.models.map((_, index) => new DeviceJob(device, index, { x: [], y: [], t: [] }));
  if (!usual)
    throw new InputError('steady', 'must be true, with one drop in temperature and no other source of heat');
  const values = listOption(given, 'at', DIMENSIONS.length) ?? usual;
  if (!values.every((value) => value >= 1e-10 && value <= 1))
    throw new InputError('--at', 'must lie between 0.1 nm and 1 m');
  const curves = checked.map((_, index) => {
    const model = kindName(device.models, index);
    return { model, conductivities: finishAloud(model, sizeCurveJob(device, index, values)).conductivities };
  });
  console.log(JSON.stringify({ against, values, curves }));
  return 0;
}

export function explainDevice(device: DeviceCase): number {
  const paragraphs = entryNames(device).map((name, index) => {
    const { numbers, warnings } = regimeOf(problemOf(device, index), device.models[index]);
    return [
      [`${name} is ${warnings.length > 0 ? 'out of' : 'in'} its range.`, ...warnings].join(' '),
      ...numbers.map((number) => `  ${number.name}: ${formatQuantity(number.value, number.dimension)}`),
    ].join('\n');
  });
  console.log(paragraphs.join('\n\n'));
  return 0;
}

export const modesCommand: Command = {
  usage: 'modes CASE TABLE',
  does: 'read a table of phonon modes with their velocities, and print a device’s case that uses it',
  options: [],
  positionals: 2,
  async run({ positionals }) {
    const device = restoreCaseOf('device', loadCase(positionals.at(0)));
    const file = positionals.at(1);
    if (file === undefined) throw new InputError('TABLE', 'is missing');
    await print([jsonText(withModes(device, readModes(readBytes(file), file)))]);
    return 0;
  },
};

export const benchmarkCommand: Command = {
  usage: 'benchmark',
  does: 'time the device lab’s kernels on one core, in updates a second',
  options: [],
  positionals: 0,
  run() {
    console.log(JSON.stringify({ kernels: finishAloud('benchmark', benchmarkJob()) }));
    return 0;
  },
};
