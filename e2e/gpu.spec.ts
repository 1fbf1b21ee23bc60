import { BOLTZMANN_STACK, expect, test } from './lab';

const dugks = (processor) => ({
  kind: 'boltzmann',
  method: 'dugks',
  cells: 12,
  directions: 6,
  processor,
  label: processor,
});
const card = (page, name) =>
  page.getByRole('article').filter({ has: page.getByRole('heading', { name, exact: true }) });

/** The largest difference between the GPU's and the CPU's column, as a share of that column's span. */
function disagreement(csv, column) {
  const [gpu, cpu] = ['gpu', 'cpu'].map((name) =>
    csv
      .split('\n')
      .filter((line) => line.startsWith(name))
      .map((line) => Number(line.split(',')[column])),
  );
  expect(gpu).toHaveLength(cpu.length);
  const most = (values) => values.reduce((a, b) => Math.max(a, b));
  return (
    most(gpu.map((value, i) => Math.abs(value - cpu[i]))) / most(cpu.map((value) => Math.abs(value - cpu[0])))
  );
}

test('the GPU kernel, forced on the software adapter, matches the CPU; left to choose, the CPU runs', async ({
  page,
  lab,
}) => {
  await lab.open({ ...BOLTZMANN_STACK, models: ['gpu', 'cpu', 'auto'].map(dugks) });
  await expect(card(page, 'gpu')).toContainText('on the GPU');
  await expect(card(page, 'auto')).toContainText('on the CPU');
  const csv = await lab.results();
  for (const column of [3, 4]) {
    expect(disagreement(csv, column)).toBeLessThan(1e-5);
    expect(disagreement(csv, column)).toBeGreaterThan(0);
  }
});

async function loseContextSoon(page, afterReads) {
  for (const worker of page.workers()) {
    await worker.evaluate((fatal) => {
      const { prototype } = WebGL2RenderingContext;
      const readPixels = Reflect.get(prototype, 'readPixels');
      let reads = 0;
      prototype.readPixels = function (...given) {
        if (++reads === fatal) this.getExtension('WEBGL_lose_context').loseContext();
        return readPixels.apply(this, given);
      };
    }, afterReads);
  }
}

test('a context lost in mid-run falls back to the CPU without losing the run @slow', async ({
  page,
  lab,
}) => {
  await lab.open({ ...BOLTZMANN_STACK, models: ['gpu', 'cpu'].map(dugks) });
  await loseContextSoon(page, 60);
  await lab.type('Fluence of pulse 1', '0.2 mJ/cm2');
  await expect(page.getByText('The GPU was lost during the run')).toBeVisible();
  await lab.solved();
  expect(disagreement(await lab.results(), 3)).toBeLessThan(1e-5);
});

test('lattice Boltzmann streams on the GPU as it does on the CPU @slow', async ({ page, lab }) => {
  const models = ['gpu', 'cpu'].map((processor) => ({
    kind: 'hyperbolic-two-temperature',
    method: 'lattice-boltzmann',
    cells: 16,
    steps: 600,
    processor,
    label: processor,
  }));
  const pulses = [{ fluence: 100, fwhm: '100 fs', peakTime: '200 fs' }];
  await lab.open({
    layers: [{ material: 'Au', thickness: '100 nm' }],
    pulses,
    duration: '0.6 ps',
    tolerance: 0.2,
    models,
  });
  await expect(card(page, 'gpu')).toContainText('on the GPU');
  const csv = await lab.results();
  expect(disagreement(csv, 4)).toBeLessThan(1e-4);
  expect(disagreement(csv, 4)).toBeGreaterThan(0);
});

test('the phonon lattices, and DUGKS with formulas and mirrors, run on the GPU as on the CPU @slow', async ({
  page,
  lab,
}) => {
  const layer = (material) => ({
    material,
    thickness: '30 nm',
    properties: { normalMeanFreePath: '3 nm' },
    formulas: { initial: '300 + cos(x/1e-8)' },
  });
  const film = {
    ...BOLTZMANN_STACK,
    front: { kind: 'adiabatic', specularity: 0.6 },
    back: { kind: 'temperature', value: 302, until: '7 ps' },
    duration: '10 ps',
    tolerance: 0.2,
  };
  for (const { materials, ...model } of [
    { materials: ['Si', 'Ge'], kind: 'boltzmann', method: 'two-stream' },
    { materials: ['Si'], kind: 'guyer-krumhansl', method: 'lattice-boltzmann' },
    { materials: ['Si', 'Ge'], kind: 'boltzmann', method: 'dugks', slopes: 'central', directions: 4 },
    { materials: ['Si'], kind: 'boltzmann', method: 'upwind', directions: 4 },
  ]) {
    const models = ['gpu', 'cpu'].map((processor) => ({ ...model, cells: 16, processor, label: processor }));
    await page.goto('about:blank');
    await lab.open({
      ...film,
      layers: materials.map(layer),
      interfaces: film.interfaces.slice(0, materials.length - 1),
      models,
    });
    await expect(card(page, 'gpu')).toContainText('on the GPU');
    const csv = await lab.results();
    for (const column of [3, 4]) {
      expect(disagreement(csv, column), model.method).toBeLessThan(1e-4);
      expect(disagreement(csv, column), model.method).toBeGreaterThan(0);
    }
  }
});

const held = (value) => ({ kind: 'temperature', value });

for (const [kind, layers] of Object.entries({
  'spectral-boltzmann': ['Ge', 'Si'].map((material) => ({ material, thickness: '50 nm' })),
  callaway: [{ material: 'Si', thickness: '2 um', properties: { normalMeanFreePath: '20 nm' } }],
  'electron-phonon-boltzmann': ['Au', 'Si'].map((material) => ({ material, thickness: '50 nm' })),
})) {
  test(`steady sweeps of ${kind} on the GPU match the CPU${kind === 'spectral-boltzmann' ? '' : ' @slow'}`, async ({
    page,
    lab,
  }) => {
    const entry = (processor) => ({ kind, processor, label: processor, directions: 4 });
    await lab.open({
      layers,
      steady: 'across',
      front: held(301),
      back: held(300),
      models: ['gpu', 'cpu'].map(entry),
      view: { charts: ['temperature'] },
    });
    await expect(card(page, 'gpu')).toContainText('on the GPU');
    const difference = disagreement(await lab.results(), 3);
    expect(difference).toBeLessThan(1e-6);
    expect(difference).toBeGreaterThan(0);
  });
}

const POROUS_CELL = {
  lab: 'device',
  width: '60 nm',
  height: '60 nm',
  material: 'Si',
  properties: { normalMeanFreePath: '5 nm' },
  shapes: [
    { kind: 'pore', outline: { kind: 'circle', x: '25 nm', y: '35 nm', radius: '10 nm' } },
    { kind: 'heater', power: 1e17, outline: { kind: 'circle', x: '45 nm', y: '15 nm', radius: '8 nm' } },
  ],
  left: { kind: 'black', value: 302 },
  right: { kind: 'flux', value: 1e9 },
  top: { kind: 'specular' },
  duration: '6 ps',
  tolerance: 0.2,
  view: { charts: ['cut'], time: '6 ps' },
};

const onBoth = (model) =>
  ['gpu', 'cpu'].map((processor) => ({ ...model, cells: 16, processor, label: processor }));

for (const { isSlow, ...model } of [
  { kind: 'lattice', lattice: 'D2Q7' },
  { kind: 'guyer-krumhansl', isSlow: true },
  { kind: 'boltzmann', method: 'dugks', directions: 8, isSlow: true },
  { kind: 'boltzmann', method: 'upwind', directions: 8 },
]) {
  test(`in a device with walls and a pore, ${Object.values(model).join(' ')} runs on the GPU as on the CPU${isSlow ? ' @slow' : ''}`, async ({
    page,
    lab,
  }) => {
    await lab.open({ ...POROUS_CELL, models: onBoth(model) });
    await expect(card(page, 'gpu')).toContainText('on the GPU');
    const difference = disagreement(await lab.results(), 4);
    expect(difference).toBeLessThan(1e-4);
    expect(difference).toBeGreaterThan(0);
  });
}

test('a device’s context lost in mid-run falls back to the CPU', async ({ page, lab }) => {
  await lab.open({ ...POROUS_CELL, models: onBoth({ kind: 'lattice' }) });
  await loseContextSoon(page, 6);
  await lab.type('Size', '70 nm');
  await expect(page.getByText('The GPU was lost during the run')).toBeVisible();
  await lab.solved();
  expect(disagreement(await lab.results(), 4)).toBeLessThan(1e-4);
});

test('the Benchmark view times both kernels, and says that a software adapter is no GPU', async ({
  page,
}) => {
  await page.goto('?page=benchmark');
  const lattice = page.getByRole('region', { name: /D2Q9/ });
  await expect(lattice.getByRole('meter')).toHaveCount(2, { timeout: 90_000 });
  await expect(lattice).toContainText('says nothing of a real one');
});
