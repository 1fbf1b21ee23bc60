import { readFileSync } from 'node:fs';
import { expect, filmheat, test } from './lab';

const pixelsOf = (lab) =>
  lab
    .chart('The atoms')
    .locator('canvas')
    .evaluate((canvas) => canvas.toDataURL());
const highest = async (lab) => Math.max(...(await lab.lines('Bands'))[0].y.filter(Number.isFinite));

test('a click on a band moves the atoms in that mode, with no WebGL, and the link keeps it', async ({
  page,
  lab,
}) => {
  await lab.open('silicon-phonons');
  await expect(page.getByText(/Space group Fd-3m \(number 227\)/)).toBeVisible();
  const plot = await lab.chart('Bands').locator('.nsewdrag').boundingBox();
  await page.mouse.click(plot.x + 0.99 * plot.width, plot.y + 0.35 * plot.height);
  const caption = lab.chart('The atoms').getByRole('status');
  await expect(caption).toContainText('Band 4: 13.5 THz');
  const still = await pixelsOf(lab);
  await lab.button('Step forward').click();
  await expect.poll(() => pixelsOf(lab)).not.toBe(still);

  await lab.type('Mass of Si', '112.342 amu');
  await expect.poll(() => highest(lab)).toBeCloseTo(17.832 / 2, 2);
  await expect.poll(() => JSON.parse(filmheat(['case', page.url()])).masses).toBeDefined();
  await page.reload();
  await expect(caption).toContainText('Band 4: 6.7');
});

test('phonopy’s files are exported, and opened together from another lab; a bad line is named @slow', async ({
  page,
  lab,
}) => {
  await lab.open('rock-salt');
  const files = [];
  for (const name of ['POSCAR', 'SPOSCAR', 'FORCE_CONSTANTS']) {
    await lab.button('For phonopy').click();
    const [saved] = await Promise.all([page.waitForEvent('download'), lab.button(name).click()]);
    files.push({ name, mimeType: 'text/plain', buffer: readFileSync(await saved.path()) });
  }
  const give = async (born) => {
    await lab.button('File').click();
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      lab.button('Open a case or data…').click(),
    ]);
    await chooser.setFiles([...files, { name: 'BORN', mimeType: 'text/plain', buffer: Buffer.from(born) }]);
  };
  await lab.button('Film').click();
  await give('14.4\n1 0 0 0 1 0 0 0 1\n1 0 0 0 1 0 0 0\n');
  await expect(page.getByText(/BORN: line 3: should hold an atom’s Born charge/)).toBeVisible();
  await give('14.4\n1 0 0 0 1 0 0 0 1\n1 0 0 0 1 0 0 0 1\n-1 0 0 0 -1 0 0 0 -1\n');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('NaCl, imported');
  await lab.solved();
  expect(await highest(lab)).toBeCloseTo(9.571, 2);
  await lab.button('Share').click();
  await expect(page.getByRole('dialog')).toContainText(/file/);
});
