import { parseWith } from '../src/case/fields';
import { finish } from '../src/case/job';
import { DRIVEN, device } from '../src/physics/device/presets/parts';
import { deviceSchema } from '../src/physics/device/schema';
import { DeviceJob } from '../src/physics/device/solve';
import { median, report, timed } from './report';

/** Romano's membrane on one fixed grid, so that only the number of modes differs. */
function millisecondsFor(sampledModes: number): number {
  const porous = parseWith(deviceSchema, {
    ...device,
    ...DRIVEN,
    width: '50 nm',
    height: '50 nm',
    material: 'Si',
    shapes: [{ kind: 'pore', outline: { kind: 'circle', x: '25 nm', y: '25 nm', radius: '12.6 nm' } }],
    models: [{ kind: 'membrane', sampledModes, cells: 24, angles: 96, paths: 20 }],
  });
  return median(timed(3, () => finish(new DeviceJob(porous, 0, { x: [], y: [], t: [] }))));
}

export function membrane(): void {
  const [many, few] = [100_000, 100].map(millisecondsFor);
  report(
    `porous silicon: time for 100,000 modes over that for 100 (${few.toFixed(0)} ms)`,
    many / few,
    'times',
    { most: 3 },
  );
}
