import { expect, test } from './lab';

const PROFILES = 'Temperature against depth';
const highest = async (lab, chart, name) =>
  Math.max(
    ...(await lab.lines(chart))
      .filter((line) => line.name.startsWith(name))
      .flatMap(({ y }) => y.filter(Number.isFinite)),
  );
const moveTime = (page, position) =>
  page.getByRole('slider', { name: 'Time', exact: true }).fill(String(position));

test('the melt is drawn on the film and the map, and a weaker pulse leaves none', async ({ page, lab }) => {
  await lab.open('melting-gold');
  await moveTime(page, 300);
  await expect(page.getByText('liquid', { exact: true })).toBeVisible();
  await expect(lab.chart('Depth–time map')).toContainText('Melt front');
  await expect.poll(() => highest(lab, 'Melt depth against time', 'Melting')).toBeCloseTo(12.8, 0);
  await lab.type('Fluence of pulse 1', '100 mJ/cm2');
  await lab.solved();
  await expect(page.getByText('liquid', { exact: true })).toBeHidden();
});

test('fractional orders of 1 fall on dual-phase-lag, and so does its exact overlay @slow', async ({
  page,
  lab,
}) => {
  await lab.open('fractional-lags');
  const gap = async (name) =>
    Math.abs(
      (await highest(lab, 'at the probes', name)) -
        (await highest(lab, 'at the probes', 'Dual-phase-lag at')),
    );
  await expect.poll(() => gap('Fractional')).toBeGreaterThan(1);
  for (const lag of ['flux', 'gradient']) await lab.type(`Order of the ${lag} lag of Fractional lags`, '1');
  await expect.poll(() => gap('Fractional')).toBeLessThan(0.05);
  await page.getByText('Time and accuracy').click();
  await page.getByLabel('Overlay exact').check();
  await expect.poll(() => gap('Dual-phase-lag, exact')).toBeLessThan(0.05);
});

test('the section under a spot follows the playback @slow', async ({ page, lab }) => {
  await lab.open('tight-spot');
  const picture = lab.chart('A section through the film').locator('.heatmaplayer image');
  await expect(picture).toBeVisible();
  const shown = async (position) => {
    await moveTime(page, position);
    return picture.evaluate((image) => image.href.baseVal);
  };
  expect(await shown(200)).not.toBe(await shown(900));
  expect((await lab.results()).split('\n')[0]).toContain('y (m)');
});

test('laws and formulas are typed in, and a bad one is named and kept', async ({ page, lab }) => {
  await lab.open({
    layers: [{ material: 'Au', thickness: 1e-7 }],
    duration: 1e-9,
    models: [{ kind: 'fourier' }],
  });
  await lab.button('Properties of layer 1').click();
  await page.getByText('Formulas', { exact: true }).click();
  await lab.type('Heat source (W/m³) of layer 1', '1e18*exq(x)');
  await expect(page.getByRole('alert')).toContainText('exq');
  await expect(lab.box('Heat source (W/m³) of layer 1')).toHaveValue('1e18*exq(x)');
  await lab.type('Heat source (W/m³) of layer 1', '1e18');
  await page.getByText('Against temperature').click();
  await page.getByLabel('Heat capacity: law of layer 1').selectOption('table');
  await lab.box('Kelvin, and J/(m³ K) of heat capacity of layer 1').fill('T;C\n100;1,0e7\n900;1,0e7');
  await page.keyboard.press('Tab');
  await lab.solved();
  await moveTime(page, 1000);
  await expect.poll(() => highest(lab, PROFILES, 'Fourier')).toBeCloseTo(400, 1);
});

test('the Numerics page measures each method’s order @slow', async ({ lab }) => {
  await lab.open('compact-scheme', '?page=numerics');
  await expect(lab.chart('Error against the grid')).toContainText(
    /Compact: order 4\.0.*Second order: order 2/,
  );
});

test('a measured trace is laid over the probe, with its misfit', async ({ page, lab }) => {
  await lab.open('hot-electrons');
  await page.getByText('Probes', { exact: true }).click();
  await page.getByText('A measured trace').click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    lab.button('Open a trace…').click(),
  ]);
  await chooser.setFiles({
    name: 'trace.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('t (ps);dR\n0;0\n0,25;1\n1;0,4\n3;0,1\n'),
  });
  await expect(lab.chart('at the probes')).toContainText(
    /Misfit to the trace: Fourier [\d.]+ %, Two-temperature [\d.]+ %/,
  );
});

test('the surface has labelled axes, travels in the link and exports @slow', async ({ page, lab }) => {
  await lab.open('thermal-wave');
  const opened = page.url();
  await lab.button('Surface').click();
  await page.getByRole('combobox', { name: 'Quantity in the surface' }).selectOption('heatFlux');
  await expect(page).not.toHaveURL(opened);
  await lab.solved();
  const link = page.url();
  await page.goto('about:blank');
  await page.goto(link);
  await lab.solved();
  const labels = [/Time \(ps\)/, /Depth \(nm\)/, /Heat flux \(.?W\/c?m²\)/];
  const menu = `Export: ${await lab.chart('Depth–time surface').getAttribute('aria-label')}`;
  const drawing = (await lab.download(menu, 'Drawing (SVG)')).toString();
  for (const label of labels) {
    await expect(page.locator('svg.surface')).toContainText(label);
    expect(drawing).toMatch(label);
  }
  expect((await lab.download(menu, 'Picture (PNG)')).length).toBeGreaterThan(50_000);
  expect((await lab.download(menu, 'Numbers (CSV)')).toString()).toMatch(/Time \(s\),Depth \(m\),Heat flux/);
  await lab.button('Map').click();
  await expect(lab.chart('Depth–time map').locator('.heatmaplayer image')).toBeVisible();
});
