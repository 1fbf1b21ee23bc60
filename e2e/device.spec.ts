import { expect, filmheat, test } from './lab';

const SLAB = {
  lab: 'device',
  width: '100 nm',
  height: '100 nm',
  material: 'Si',
  left: { kind: 'periodic', drop: 1 },
  right: { kind: 'periodic' },
  steady: true,
  models: [{ kind: 'fourier' }],
  view: { charts: ['map'] },
};

/** The case in the address bar, once it has `count` shapes. */
async function linkedCase(page, count) {
  const read = () => JSON.parse(filmheat(['case', page.url()]));
  await expect.poll(() => read().shapes.length).toBe(count);
  return read();
}

const middleOf = async (page) => {
  const { x, y, width, height } = await page
    .getByRole('group', { name: 'The structure', exact: true })
    .boundingBox();
  return [x + width / 2, y + height / 2];
};

test('a pore drawn by pointer and moved by keyboard travels in the link, and the command line agrees', async ({
  page,
  lab,
}) => {
  await lab.open(SLAB);
  await expect(lab.chart('Map: Fourier')).toContainText('100 % of the bulk');
  const [x, y] = await middleOf(page);
  await lab.button('Round pore').click();
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 50, y, { steps: 3 });
  await page.mouse.up();
  // The address may still hold a moment of the drag.
  const outline = async () => (await linkedCase(page, 1)).shapes[0].outline;
  await expect.poll(async () => (await outline()).radius).toBeGreaterThan(5e-9);
  const drawn = await outline();

  await page.getByRole('button', { name: /^pore 1/i }).focus();
  await page.keyboard.press('ArrowUp');
  await lab.button('Rectangular pore').press('Enter');
  await expect(page.getByRole('button', { name: /^pore 2/i })).toBeFocused();
  await page.keyboard.press('Delete');
  await lab.solved();
  await expect.poll(async () => (await outline()).y).toBeGreaterThan(drawn.y);
  const { conductivity, bulkConductivity } = JSON.parse(filmheat(['run', page.url(), '--x=0', '--y=0']))
    .runs[0].scalars;
  expect(conductivity).toBeLessThan(0.98 * bulkConductivity);
  await expect(lab.chart('Map: Fourier')).toContainText(
    `${Math.round((100 * conductivity) / bulkConductivity)} % of the bulk`,
  );
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true });

  test('a tap places a pore', async ({ page, lab }) => {
    await lab.open(SLAB);
    await lab.button('Rectangular pore').tap();
    await page.touchscreen.tap(...(await middleOf(page)));
    expect((await linkedCase(page, 1)).shapes[0]).toMatchObject({
      kind: 'pore',
      outline: { kind: 'rectangle' },
    });
  });
});

test('a table of modes is imported, and a bad line is named @slow', async ({ page, lab }) => {
  await lab.open({
    ...SLAB,
    bottom: { kind: 'specular' },
    top: { kind: 'specular' },
    models: [{ kind: 'membrane' }],
  });
  const give = async (rows) => {
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      lab.button('Import modes…').click(),
    ]);
    const text = ['C (J/(m³ K));vx (m/s);vy (m/s);vz (m/s);tau (ps)', ...rows].join('\n');
    await chooser.setFiles({ name: 'modes.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  };
  await give(['1e6;1000;300;0;10', '1e6;1000;300;0;-1']);
  await expect(page.getByText(/line 3: the lifetime must be/)).toBeVisible();
  await give(['1e6;1000;300;0;10', '1e6;2000;900;0;2,5']);
  // Σ C·vx²·τ = 10 + 10
  await expect(lab.chart('Map: Porous membrane')).toContainText('20 W/(m K)');
});
