import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readSheet } from '../../../src/formats/sheet';
import { guessColumns, importData } from '../../../src/physics/measure/columns';
import { withData } from '../../../src/physics/measure/edits';
import { measureCase, slab, solveMeasure } from './helpers';

const FOLDER = `${process.env.SAMPLES ?? '../shared/samples'}/measurements`;
const K = 'layers[1].properties.conductivity';
const G = 'interfaces[0].conductance';

const aluminium = slab(78.3e-9, 237, 2.42e6);
const tdtr = { kind: 'tdtr', pumpRadius: 36e-6, probeRadius: 14.7e-6, modulation: 2e6, repetition: 75.8e6 };
const start = [{ conductance: 6e7 }];

/** Public measurements, each with the values of an independent fit. */
const SAMPLES = [
  {
    file: 'tdtr-al-si.csv',
    layers: [aluminium, slab(1e-3, 60, 1.63e6)],
    interfaces: start,
    experiment: tdtr,
    refit: { [K]: 120, [G]: 134e6 },
  },
  {
    file: 'tdtr-al-sio2-100nm-si.csv',
    layers: [aluminium, slab(1e-7, 3, 1.86e6), slab(1e-3, 124, 1.63e6)],
    interfaces: [{ conductance: 129e6 }],
    experiment: tdtr,
    refit: { [K]: 1.029 },
  },
  {
    file: 'fdtr-au-graphite-296k.txt',
    layers: [slab(73e-9, 150.4, 2.487e6), slab(1e-3, 20, 1.596e6, { lateralConductivity: 1800 })],
    interfaces: start,
    experiment: { kind: 'fdtr', pumpRadius: 2.75e-6, probeRadius: 2.75e-6 },
    refit: { [K]: 5.93, [G]: 88.8e6 },
  },
  {
    file: 'fdtr-au-sapphire.txt',
    layers: [slab(60e-9, 60, 2.48e6), slab(1e-3, 10, 3.07e6)],
    interfaces: start,
    experiment: { kind: 'fdtr', pumpRadius: 4.05e-6, probeRadius: 5e-6, from: 2e4, to: 2e7 },
    refit: { [K]: 31.3, [G]: 39.1e6 },
  },
];

describe.skipIf(!existsSync(FOLDER))(
  'real measurements (skipped where the samples folder is absent; set SAMPLES)',
  () => {
    test.each(SAMPLES)(
      '$file loads as it is, and fits to within 3 % of an independent fit',
      async ({ file, experiment, refit, ...sample }) => {
        const table = await readSheet(readFileSync(`${FOLDER}/${file}`), file);
        const { imported } = importData(table, guessColumns(table, {}, 'pump-probe'), file);
        const recipe = measureCase({
          ...sample,
          experiments: [experiment],
          fit: { free: Object.keys(refit).map((key) => ({ key })) },
        });
        const { fit } = solveMeasure(withData(recipe, 0, imported));
        expect(fit.inputs.map(({ key, value }) => Math.abs(value / refit[key] - 1) < 0.03)).toEqual(
          Object.keys(refit).map(() => true),
        );
      },
    );
  },
);
