import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { finish, type Job } from '../src/case/job';
import { restoreCase } from '../src/physics/cases';
import { loadAllLabs } from '../src/physics/labs';
import { PRESETS } from '../src/physics/presets';
import { report, timed } from './report';
import { sceneOf } from './scenes';

/** What a case changes to grow, by a factor of 1 or 10, in one respect. */
type Growths = Record<string, (size: number) => object>;

const pulse = { fluence: 10, fwhm: 1e-13, peakTime: 3e-13 };
const GOLD = {
  layers: [{ material: 'Au', thickness: 1e-7 }],
  pulses: [pulse],
  duration: 1e-10,
  models: [{ kind: 'two-temperature' }],
};
const periods = (count: number, materials: string[]) =>
  Array.from({ length: count }, (_, i) => ({ material: materials[i % 2], thickness: 2e-8 }));

const FILM: Growths = {
  layers: (size) => ({ layers: periods(40 * size, ['Au', 'Cr']) }),
  'Boltzmann layers': (size) => ({
    layers: periods(10 * size, ['Si', 'Ge']),
    models: [{ kind: 'boltzmann' }],
    absorption: { kind: 'beer-lambert', reflectivity: 0, depth: 2e-8 },
  }),
  pulses: (size) => ({
    pulses: [{ ...pulse, train: { count: 20 * size, period: 1e-11 } }],
    duration: 2e-10 * size,
  }),
  cells: (size) => ({ models: [{ kind: 'two-temperature', cells: 500 * size }] }),
  'fractional steps': (size) => ({ models: [{ kind: 'fractional', steps: 500 * size }] }),
  duration: (size) => ({ duration: 1e-10 * size }),
};

const cellsAlong = (usual: number, size: number) => Math.round(usual * Math.sqrt(size));
const DEVICE: Growths = {
  'cells, Fourier': (size) => ({ models: [{ kind: 'fourier', cells: cellsAlong(40, size) }] }),
  'cells, ordinates': (size) => ({
    models: [{ kind: 'boltzmann', cells: cellsAlong(24, size), directions: 16 }],
  }),
  'cells, lattice': (size) => ({
    steady: false,
    duration: 2e-11 / Math.sqrt(size),
    models: [{ kind: 'lattice', cells: cellsAlong(96, size) }],
  }),
  duration: (size) => ({ steady: false, duration: 5e-11 * size, models: [{ kind: 'lattice', cells: 96 }] }),
  pores: (size) => ({
    shapes: Array.from({ length: 4 * size }, (_, i) => ({
      kind: 'pore',
      outline: {
        kind: 'circle',
        x: (5 + 10 * (i % 10)) * 1e-9,
        y: (12 + 25 * Math.floor(i / 10)) * 1e-9,
        radius: 3e-9,
      },
    })),
    models: [{ kind: 'boltzmann', cells: 64, directions: 16 }],
  }),
};

const unfitted = { fit: { free: [] }, simulation: undefined, view: { charts: ['signal'] } };
const MEASURE: Growths = {
  layers: (size) => ({
    ...unfitted,
    layers: [...periods(4 * size, ['Al', 'SiO2']), { material: 'Si', thickness: 5e-4 }],
    interfaces: undefined,
  }),
  'fitted points': (size) => ({ experiments: [{ kind: 'tdtr', count: 100 * size }] }),
  'fitted experiments': (size) => ({
    experiments: Array.from({ length: 2 * size }, (_, i) => ({ kind: 'tdtr', modulation: 5e6 + 2e5 * i })),
  }),
};

const CRYSTAL: Growths = {
  'wave vectors': (size) => ({
    mesh: { divisions: Math.round(20 * Math.cbrt(size)) },
    view: { charts: ['density'] },
  }),
  'atoms in the supercell': (size) => ({
    supercell: size === 1 ? [3, 3, 3] : [6, 6, 7],
    mesh: { divisions: 8 },
    models: [{ kind: 'harmonic', method: 'finite-displacement' }],
  }),
};

const presetCase = (wanted: string) => PRESETS.find(({ name }) => name === wanted)?.case;
const LABS = {
  film: { usual: GOLD, growths: FILM },
  device: { usual: presetCase('silicon-with-pores'), growths: DEVICE },
  measure: { usual: presetCase('tdtr-oxide'), growths: MEASURE },
  crystal: { usual: presetCase('silicon-phonons'), growths: CRYSTAL },
};

/** The most that a job holds between its steps, after a collection, and at least a megabyte. */
function heldBytes(start: () => Job<unknown>): number {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  const live = () => {
    // The second collection waits for the buffers that the first set free.
    collect();
    collect();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  const before = live();
  const updates = start().updates();
  let most = 1e6;
  for (let step = 1, sampleAt = 1; !updates.next().done; step++)
    if (step >= sampleAt) [most, sampleAt] = [Math.max(most, live() - before), 1.5 * step];
  return most;
}

export async function scaling(): Promise<void> {
  await loadAllLabs();
  for (const [lab, { usual, growths }] of Object.entries(LABS))
    for (const [name, grown] of Object.entries(growths)) {
      const starts = [1, 10].map((size) => {
        const subject = restoreCase({ version: 1, lab, ...usual, ...grown(size) });
        return () => sceneOf(subject, 0);
      });
      const [short, long] = starts.map((start) => Math.min(...timed(3, () => finish(start()))));
      const [few, many] = starts.map(heldBytes);
      report(`${lab}: ten times the ${name}: time`, long / short, 'times', { most: 12 });
      report(`${lab}: ten times the ${name}: memory`, many / few, 'times', { most: 12 });
    }
}
