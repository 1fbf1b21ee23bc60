import { expect, filmheat, test } from './lab';

const aluminiumOn = (properties) => ({
  layers: [
    { material: 'Al', thickness: '80 nm' },
    { material: 'Si', thickness: '500 um', properties },
  ],
  interfaces: [{ resistance: 1e-8 }],
  models: [{ kind: 'fourier' }],
});

test('a film is sent to be measured, and a dropped trace gives back the conductivity that made it', async ({
  page,
  lab,
}) => {
  await lab.open({ ...aluminiumOn(), duration: '1 ns' });
  await lab.button('Measure this stack').click();
  await expect(page).toHaveTitle(/FilmHeat/);
  await expect.poll(() => JSON.parse(filmheat(['case', page.url()])).lab).toBe('measure');
  const sent = JSON.parse(filmheat(['case', page.url()]));
  sent.layers[1].properties = { conductivity: 90 };
  const [{ x, signal }] = JSON.parse(filmheat(['run', '-'], JSON.stringify(sent))).runs[0].experiments;
  const rows = x.map((delay, i) => `${delay * 1e12};${signal[i]}`.replaceAll('.', ','));

  await lab.button('File').click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    lab.button('Open a case or data…').click(),
  ]);
  const text = ['My sample', 'delay (ps);ratio', ...rows].join('\r\n');
  await chooser.setFiles({
    name: 'trace.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(`\uFEFF${text}`, 'utf16le'),
  });
  await expect(page.getByRole('group', { name: 'The first rows of the file' })).toBeVisible();
  await page.getByRole('dialog').locator('.primary').click();
  await lab.solved();
  await expect(page.locator('.fit-card')).toContainText(/(90\.0+|89\.9+\d?) ± /);
});
