import fc from 'fast-check';
import { expect, test } from 'vitest';
import { restoreCase } from '../../../src/physics/cases';
import { porosityOf, withPorosity, withSide, withSize } from '../../../src/physics/device/edits';
import { OPENING } from '../../../src/physics/device/presets/opening';
import {
  grown,
  handlesOf,
  moved,
  resized,
  snapped,
  TOOLS,
  withAdded,
  withCopy,
} from '../../../src/ui/device/drawing/gestures';
import { finish } from '../../../src/case/job';
import { DeviceJob } from '../../../src/physics/device/solve';

const opening = restoreCase(OPENING.case);

test('scaling keeps the shape, and the porosity slider gives the porosity asked for', () => {
  const large = withSize(opening, 3e-6);
  expect(large.shapes[0].outline).toEqual({ kind: 'circle', x: 1.5e-6, y: 1.5e-6, radius: 7.5e-7 });
  expect(porosityOf(large)).toBeCloseTo(Math.PI / 16, 3);
  expect(withPorosity(opening, 0.5).shapes[0].outline.radius / 1e-7).toBeCloseTo(Math.sqrt(0.5 / Math.PI), 2);
});

test('a side that stops being periodic takes its partner along', () => {
  const walled = withSide(opening, 'left', 'black');
  expect(walled.right.kind).not.toBe('periodic');
  expect(restoreCase(withSide(walled, 'right', 'periodic')).left.kind).toBe('periodic');
});

test('whatever is drawn, dragged, resized and copied leaves a valid case', () => {
  const share = fc.double({ min: -0.3, max: 1.3, noNaN: true });
  const place = fc
    .record({ x: share, y: share })
    .map(({ x, y }) => snapped(opening, { x: x * 1e-7, y: y * 1e-7 }));
  const tool = fc.constantFrom(...Object.keys(TOOLS).filter((name) => name !== 'probe'));
  fc.assert(
    fc.property(tool, place, place, place, fc.nat(), (kind, from, to, further, handle) => {
      const { device, selected } = withAdded(opening, kind, from, to);
      const handles = handlesOf(device.shapes[1].outline, device);
      for (const edited of [
        device,
        moved(device, selected, { x: further.x - to.x, y: further.y - to.y }),
        resized(device, 1, handle % handles.length, further),
        grown(device, 1, { x: -1, y: -1 }),
        withCopy(device, 1),
      ])
        expect(restoreCase(edited).shapes.at(-1).kind).toBe(device.shapes[1].kind);
    }),
    { seed: 6, numRuns: 150 },
  );
});

const solved = (device) => finish(new DeviceJob(device, 0, { x: [], y: [], t: [] }));

test('pores that touch let nothing through, and the run says so', () => {
  const { scalars, warnings } = solved(withPorosity(opening, 0.9));
  expect([scalars.conductivity, warnings]).toEqual([0, [expect.stringMatching(/cut every path/)]]);
});

test('a pore whose rim passes through a node closes no gap', () => {
  expect(
    solved({ ...opening, models: [{ kind: 'lattice', cells: 30 }] }).scalars.estimatedError,
  ).toBeLessThan(0.1);
});
