import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import AxeBuilder from '@axe-core/playwright';
import { expect, labOn, test } from './lab';

const PROFILES = 'Temperature against depth';

/** Every view, each reached from the one before. */
async function* views(page, lab) {
  await lab.open('germanium-on-silicon');
  yield 'a steady case';
  await lab.button('Phonons').click();
  await lab.button('Edit its branches').click();
  yield 'a spectrum';
  await lab.open('transistor-hot-spot');
  await lab.button('Settings of Boltzmann').click();
  yield 'the device lab';
  await lab.button('Measure').click();
  await lab.solved();
  yield 'the measure lab';
  await lab.button('Crystal').click();
  await lab.solved();
  yield 'the crystal lab';
  await lab.open('film-on-substrate');
  await lab.button('Properties of layer 1').click();
  await lab.button('Settings of Fourier').click();
  await page.getByRole('checkbox', { name: 'Dual-phase-lag' }).check();
  await lab.type('Fluence of pulse 1', 'much');
  await lab.solved();
  yield 'the lab, with errors showing';
  await lab.button(`Export: ${PROFILES}`).click();
  await lab.button('Summary and data table').click();
  yield 'a data table';
  await lab.button('Close').click();
  await lab.button('Share').click();
  for (const way of ['Assignment', 'Embed']) {
    await lab.button(way).click();
    yield `sharing: ${way}`;
  }
  const assignment = {
    layers: [{ material: 'Si', thickness: 1e-7 }],
    duration: 1e-9,
    models: [{ kind: 'fourier' }],
    assignment: { exposed: ['duration', 'models'], locked: ['layers[0].thickness'] },
  };
  for (const [given, query] of [
    [assignment, ''],
    ['hot-electrons', '?present=1'],
    ['hot-electrons', '?embed=1'],
    ['hot-electrons', '?page=sweep'],
    ['hot-electrons', '?lesson=two-lags'],
  ]) {
    await lab.open(given, query);
    yield query || 'an assignment';
  }
  await lab.button('No heat would flow').click();
  await lab.button('Explain').click();
  yield 'a lesson’s explanation';
  await lab.button('File').click();
  await lab.button('Keep in My cases').click();
  await lab.button('File').click();
  await lab.button('One-page report').click();
  await expect(page.getByRole('group', { name: 'The report' })).toBeVisible();
  yield 'the report';
  for (const [name, heading] of [
    ['My cases', /^My cases/],
    ['Lessons', 'Lessons'],
    ['Examples', 'Examples'],
    ['Validation', 'Validation'],
  ]) {
    await lab.button(name).click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(heading);
    yield name;
  }
  await lab.open('compact-scheme', '?page=numerics');
  yield 'the convergence study';
  await lab.open('melting-gold');
  await lab.button('Properties of layer 1').click();
  for (const fold of ['Against temperature', 'Formulas']) await page.getByText(fold, { exact: true }).click();
  yield 'a melt, with its laws and formulas';
}

/** Every rule in the light theme, and the contrast again in the dark one. */
async function seriousFaults(page) {
  const faults = [];
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    const axe = new AxeBuilder({ page })
      .setLegacyMode()
      .options({ preload: false, resultTypes: ['violations'] });
    const { violations } = await (colorScheme === 'dark' ? axe.withRules('color-contrast') : axe).analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    faults.push(...serious.map(({ id, nodes }) => [colorScheme, id, nodes[0].html]));
  }
  return faults;
}

test('the opening view has no serious accessibility fault', async ({ page, lab }) => {
  await lab.open();
  expect(await seriousFaults(page)).toEqual([]);
});

test('no other view has a serious accessibility fault @slow', async ({ page, lab }) => {
  test.slow();
  for await (const view of views(page, lab)) expect.soft(await seriousFaults(page), view).toEqual([]);
});

test('the lab works by keyboard alone, and each chart has a summary and a table', async ({ page, lab }) => {
  await lab.open('pulse-train');
  await expect(lab.button('Play')).toBeVisible(); // less motion was asked for
  const tabTo = async (target) => {
    for (
      let presses = 0;
      presses < 90 && !(await target.evaluate((element) => element === document.activeElement));
      presses++
    )
      await page.keyboard.press('Tab');
    await expect(target).toBeFocused();
  };
  await tabTo(page.getByRole('slider', { name: 'Thickness of layer 1' }));
  await page.keyboard.press('ArrowRight');
  await expect(lab.box('Thickness of layer 1')).not.toHaveValue('80 nm');
  await tabTo(page.locator('summary', { hasText: 'Probes' }));
  await page.keyboard.press('Enter');
  await tabTo(lab.button('Add a probe'));
  await page.keyboard.press('Enter');
  await expect(lab.button('Remove probe 2')).toBeVisible();
  await tabTo(lab.button(`Export: ${PROFILES}`));
  for (const key of ['Enter', 'Tab', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByRole('dialog').getByRole('row')).toHaveCount(22);
  await page.keyboard.press('Escape');
  await expect(lab.button(`Export: ${PROFILES}`)).toBeFocused();
  for (const chart of await page.locator('figure:not(.junctions)').all())
    await expect(chart.locator('.unseen')).toContainText(/from .*\d/);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  test('inputs and a chart are in view together, taps work, and nothing runs off the side', async ({
    page,
    lab,
    baseURL,
  }) => {
    await lab.open('gold-on-chromium');
    await lab
      .chart(PROFILES)
      .locator('.plot')
      .tap({ position: { x: 200, y: 60 } });
    await expect(lab.button('Remove probe 2')).toBeAttached();
    await lab.button('Inputs').tap();
    await page.getByRole('slider', { name: 'Thickness of layer 1' }).tap({ position: { x: 40, y: 12 } });
    await expect(lab.box('Thickness of layer 1')).not.toHaveValue('50 nm');
    await expect(lab.chart(PROFILES)).toBeInViewport({ ratio: 0.6 });
    for (const query of [
      '',
      '?page=sweep',
      '?page=examples',
      '?page=library',
      '?lesson=two-lags',
      '?embed=1',
      '?present=1',
    ]) {
      await page.goto(baseURL + query);
      await expect(page.getByRole('main')).toBeVisible();
      expect(
        await page.evaluate(() =>
          Math.max(
            ...[document.documentElement, document.querySelector('main')].map((box) => box.scrollWidth),
          ),
        ),
      ).toBeLessThanOrEqual(390);
    }
  });

  test('an assignment shows its note at once, and the report fits the screen @slow', async ({
    page,
    lab,
  }) => {
    await lab.open({
      note: 'Find the time to settle.',
      layers: [{ material: 'Si', thickness: 1e-7 }],
      duration: 1e-9,
      models: [{ kind: 'fourier' }],
      assignment: { exposed: ['duration'] },
    });
    await expect(page.getByRole('main').getByText('Find the time to settle.')).toBeInViewport();
    await page.goto(lab.linkTo('hot-electrons', '?page=report'));
    await expect(page.locator('.sheet')).toBeInViewport({ ratio: 0.99 });
  });
});

test.describe('with service workers', () => {
  test.use({ serviceWorkers: 'allow' });

  test('an update waits without reloading the page, and the lab works once the server is gone @slow', async ({
    page,
  }) => {
    const types = { js: 'text/javascript', css: 'text/css', html: 'text/html', svg: 'image/svg+xml' };
    let edition = 1;
    const server = createServer((request, response) => {
      const path = new URL(request.url, 'http://localhost').pathname.replace(/\/$/, '/index.html');
      const send = (body) =>
        response
          .writeHead(200, { 'content-type': types[path.split('.').at(-1)] ?? '' })
          .end(path === '/sw.js' ? `${String(body)}\n// ${edition}` : body);
      readFile(`dist/web${path}`).then(send, () => response.writeHead(404).end());
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const lab = labOn(page, `http://127.0.0.1:${server.address().port}/`);
    await lab.open();
    await page.waitForFunction(() => navigator.serviceWorker.controller);

    await page.evaluate(() => (self.neverReloaded = true));
    edition = 2;
    await page.evaluate(async () => Boolean(await (await navigator.serviceWorker.ready).update()));
    await expect(page.getByText('A new version of FilmHeat is ready')).toBeVisible();
    expect(await page.evaluate(() => self.neverReloaded)).toBe(true);

    server.closeAllConnections();
    server.close();
    await lab.open('hot-electrons', '?page=sweep');
    await expect(page.getByText('18 of 18 runs')).toBeVisible();
  });
});
