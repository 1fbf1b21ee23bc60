import { BOLTZMANN_STACK, expect, labOn, test } from './lab';

const PROFILES = 'Temperature against depth';
const HISTORIES = 'Temperature at the probes';
const names = async (lab, chart) =>
  (await lab.lines(chart)).map(({ name }) => name).filter((name) => !name.startsWith('Predicted'));

test.describe('with motion allowed', () => {
  test.use({ reducedMotion: 'no-preference' });

  test('the page opens solved and playing, and can be paused and stepped', async ({ page, lab }) => {
    await lab.open();
    await expect.poll(() => names(lab, PROFILES)).toEqual(['Fourier', 'Cattaneo', 'Dual-phase-lag']);
    const path = lab.chart(PROFILES).locator('.js-line').first();
    await expect(path).not.toHaveAttribute('d', await path.getAttribute('d'));
    await lab.button('Go to the start').click();
    await lab.button('Step forward').click();
    await expect(page.getByRole('timer')).toHaveText('0.04 ps');
    await expect(lab.button('Play')).toBeVisible();
    await expect(page.locator('.quality')).toContainText(
      /Converged · error about .* energy kept to .* on the CPU/,
    );
  });
});

test('a new user builds a case, and its link gives the same curves in another profile', async ({
  page,
  lab,
  browser,
  baseURL,
}) => {
  await lab.open();
  await lab.button('Add layer').click();
  await page.getByLabel('Material of layer 3').selectOption('Cu');
  await lab.type('Fluence of pulse 1', '2,5 mJ/cm2');
  await page.getByRole('checkbox', { name: 'Two-temperature', exact: true }).check();
  await lab.solved();
  const mine = await lab.results();
  await lab.button('Share').click();
  const link = await lab.box('Link').inputValue();
  await expect(page).toHaveURL(link);
  expect(link.length).toBeLessThan(600);

  const otherPage = await browser.newPage();
  const other = labOn(otherPage, baseURL);
  await otherPage.goto(link);
  await other.solved();
  await expect(other.box('Fluence of pulse 1')).toHaveValue('2.5 mJ/cm²');
  expect(mine).toContain('Two-temperature,');
  expect((await other.results()) === mine).toBe(true);
  await otherPage.close();
});

test('bad typing is explained and changes nothing; undo and redo work', async ({ page, lab }) => {
  await lab.open();
  await lab.type('Thickness of layer 1', '80');
  await lab.type('Thickness of layer 1', '5 ps');
  await expect(page.getByRole('alert')).toContainText('Thickness: "5 ps" is not a length');
  await lab.button('Undo').click();
  await expect(lab.box('Thickness of layer 1')).toHaveValue('50 nm');
  await lab.button('Redo').click();
  await expect(lab.box('Thickness of layer 1')).toHaveValue('80 nm');
});

test('a cut link or a misspelt file gets a message and leaves the work alone', async ({ page, lab }) => {
  await lab.open();
  await lab.type('Thickness of layer 1', '77 nm');
  await page.goto(lab.linkTo('thermal-wave').slice(0, -9));
  await expect(page.getByRole('alert')).toContainText('cut short or damaged');
  await lab.button('Dismiss').click();
  const saved = (await lab.download('File', 'Save the case (JSON)')).toString();
  const openFile = async (text) => {
    await lab.button('File').click();
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      lab.button('Open a case or data…').click(),
    ]);
    await chooser.setFiles({ name: 'mine.json', mimeType: 'application/json', buffer: Buffer.from(text) });
  };
  await openFile(saved.replace('"duration"', '"duraton"'));
  await expect(page.getByRole('alert')).toContainText(
    'duraton: is not a known field here; did you mean "duration"?',
  );
  await expect(lab.box('Thickness of layer 1')).toHaveValue('77 nm');
  await openFile(saved.replace('7.7e-8', '"33 nm"'));
  await expect(lab.box('Thickness of layer 1')).toHaveValue('33 nm');
});

test('a click places a probe, a pinned run stays, and charts export @slow', async ({ page, lab }) => {
  await lab.open('hot-electrons');
  await lab
    .chart(PROFILES)
    .locator('.plot')
    .click({ position: { x: 250, y: 100 } });
  await expect(lab.button('Remove probe 3')).toBeVisible();
  await lab.button('Pin this run').click();
  await lab.type('Fluence of pulse 1', '2.68');
  await lab.solved();
  const peak = async (name) =>
    Math.max(...(await lab.lines(HISTORIES)).find((line) => line.name.startsWith(name)).y) - 300;
  await expect
    .poll(async () => (await peak('Fourier at')) / (await peak('Fourier, pinned')))
    .toBeCloseTo(2, 3);
  expect((await lab.download(`Export: ${PROFILES}`, 'Drawing (SVG)')).toString()).toMatch(
    /<svg.*Electrons \(K\)/s,
  );
  expect((await lab.download(`Export: ${PROFILES}`, 'Picture (PNG)')).subarray(1, 4).toString()).toBe('PNG');
  expect((await lab.download(`Export: ${HISTORIES}`, 'Numbers (CSV)')).toString()).toContain(
    'Curve,Time (s),Electrons (K),Lattice (K)',
  );
  await lab.button('Absorption').click();
  await expect(page.getByText(/Reflected 93 % · absorbed 6.99 %/)).toBeVisible();
});

test('a model that lacks a property asks for it, and then runs', async ({ page, lab }) => {
  await lab.open({
    ...BOLTZMANN_STACK,
    layers: [BOLTZMANN_STACK.layers[0]],
    interfaces: [],
    models: [{ kind: 'fourier' }, { kind: 'dpl' }],
  });
  await expect(page.getByRole('alert')).toContainText('Dual-phase-lag cannot run until you fill this in');
  await lab.type('Gradient lag of Si', '2 ps');
  await expect.poll(() => names(lab, PROFILES)).toEqual(['Fourier', 'Dual-phase-lag']);
});

test('layers repeat, flip and become custom materials @slow', async ({ page, lab }) => {
  await lab.open('buried-heat');
  await lab.button('Properties of layer 2').click();
  await lab.button('Make a custom material…').click();
  await lab.box('Name').fill('Alloy');
  await lab.button('Make it').click();
  await lab.button('Repeat…').click();
  await lab.type('Periods in all', '100');
  await lab.button('Repeat').click();
  await lab.button('Flip').click();
  await lab.solved();
  await expect(page.getByLabel('Material of layer 1', { exact: true })).toHaveValue('Alloy');
  await expect(page.getByLabel('Material of layer 200')).toHaveValue('Au');
  await expect(page.locator('.quality')).toContainText('Converged');
});

test('a long job waits to be asked, and can be stopped', async ({ page, lab }) => {
  await lab.open({ ...BOLTZMANN_STACK, duration: '1 us', models: [{ kind: 'boltzmann', method: 'dugks' }] });
  await expect(page.getByText(/would take about .* so it has not started/)).toBeVisible();
  await lab.button('Run it').click();
  await lab.button('Stop').click();
  await expect(page.getByText('was stopped')).toBeVisible();
});

test('dead workers are replaced @slow', async ({ page, lab }) => {
  await lab.open('pulse-train');
  const before = await lab.results();
  for (const worker of page.workers()) await worker.evaluate(() => setTimeout(() => self.close()));
  await lab.type('Fluence of pulse 1', '2');
  await lab.solved();
  await expect(page.locator('.quality')).toContainText('Converged');
  expect((await lab.results()) === before).toBe(false);
});

test('with no WebGL, a case that asks for the GPU runs on the CPU and says so', async ({ page, lab }) => {
  await lab.open({ ...BOLTZMANN_STACK, models: [{ kind: 'boltzmann', processor: 'gpu' }], tolerance: 0.01 });
  await expect(page.getByText('WebGL 2 is not available here, so the CPU ran this')).toBeVisible();
  await expect(page.locator('.quality')).toContainText(/Converged.* on the CPU/);
});

test('text from a link stays text', async ({ page, lab }) => {
  const markup = '<b>x</b><img src=y>';
  const materials = { [markup]: { heatCapacity: 1e6, conductivity: 1 } };
  await lab.open({
    title: markup,
    materials,
    layers: [{ material: markup, thickness: 1e-7 }],
    duration: 1e-9,
    models: [{ kind: 'fourier', label: markup }],
  });
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(markup);
  await expect(lab.chart(PROFILES).locator('.annotation-text').first()).toHaveText(markup);
});

test('the gallery has pictures, and opens its cases', async ({ page, lab, baseURL }) => {
  await page.goto(`${baseURL}?page=examples`);
  await expect(page.getByRole('img', { name: /against/ })).toHaveCount(
    await page.getByRole('listitem').count(),
    { timeout: 90_000 },
  );
  await lab.button('A double-pane window').click();
  await expect(lab.chart(HISTORIES)).toContainText('Time (h)');
  await expect(lab.chart(PROFILES)).toContainText('Depth (mm)');
});

// All of the problems are solved by the unit tests; here it is enough that the page runs them.
test('the Validation page solves problems and shows them passing', async ({ page, lab: _lab, baseURL }) => {
  await page.goto(`${baseURL}?page=validation`);
  await expect(page.getByRole('status')).toHaveText(/^\d\d of \d+ pass$/, { timeout: 60_000 });
});
