import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, filmheat, labOn, test } from './lab';

const PROFILES = 'Temperature against depth';
const HISTORIES = 'Temperature at the probes';

test('a lesson asks, lets the student try, and explains with numbers from the run', async ({
  page,
  lab,
  baseURL,
}) => {
  await page.goto(`${baseURL}?page=lessons`);
  await lab.button('Fourier’s infinite speed').click();
  await expect(lab.button('Explain')).toBeHidden();
  await lab.button('Twice as soon').click();
  await lab.type('Thickness of Model solid', '50 nm');
  await lab.button('Explain').click();
  await expect(page.getByText('The answer: Four times as soon')).toBeVisible();
  await expect(page.getByText(/halfway up after 37.\d ps, and now is after 9.4\d ps/)).toBeVisible();
  await expect(page.getByText('in place of your')).toBeHidden();
  await lab.button('Next step').click();
  await page.reload();
  await expect(page.getByText('Step 2 of 3')).toBeVisible();
});

test('undo stays within a lesson, and Explain says when it replaces the student’s value @slow', async ({
  page,
  lab,
}) => {
  const thickness = lab.box('Thickness of Model solid');
  await page.goto(lab.linkTo('hot-electrons', '?page=lessons'));
  await lab.button('Fourier’s infinite speed').click();
  await lab.button('Twice as soon').click();
  await expect(lab.button('Undo')).toBeDisabled();
  await lab.type('Thickness of Model solid', '70 nm');
  await lab.button('Explain').click();
  await expect(page.getByText('50 nm in place of your 70 nm')).toBeVisible();
  await lab.button('Undo').click();
  await expect(thickness).toHaveValue('70 nm');
  for (let presses = 0; presses < 3; presses++) await page.keyboard.press('Control+z');
  await expect(thickness).toHaveValue('100 nm');
  await lab.button('Leave the lesson').click();
  await lab.button('Undo').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Hot electrons');
});

test('Back brings back the case that an example, a lesson or a file replaced @slow', async ({
  page,
  lab,
}) => {
  const thickness = lab.box('Thickness of layer 1');
  await lab.open('hot-electrons');
  await lab.type('Thickness of layer 1', '77 nm');
  for (const [list, card] of [
    ['Examples', 'Hot electrons'],
    ['Lessons', 'Fourier’s infinite speed'],
  ]) {
    await lab.button(list).click();
    await lab.button(card).click();
    await lab.solved();
    await page.goBack();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(list);
    await page.goBack();
    await expect(thickness).toHaveValue('77 nm');
  }

  await lab.button('File').click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    lab.button('Open a case or data…').click(),
  ]);
  const buffer = Buffer.from(filmheat(['case', 'gold-on-chromium']));
  await chooser.setFiles({ name: 'case.json', mimeType: 'application/json', buffer });
  await expect.poll(() => JSON.parse(filmheat(['case', page.url()])).layers.length).toBeGreaterThan(1);
  await page.reload();
  await expect(thickness).toHaveValue('50 nm');
  await page.goBack();
  await expect(thickness).toHaveValue('77 nm');
  await page.goForward();
  await expect(thickness).toHaveValue('50 nm');

  // A change of view is no change of case, so the edit stays.
  await lab.button('Present').click();
  await page.getByRole('textbox', { name: /^Thickness of layer 1/ }).fill('33 nm');
  await page.keyboard.press('Enter');
  await page.goBack();
  await expect(thickness).toHaveValue('33 nm');
});

test('the heading is marked while the physics differs from the case as it was opened @slow', async ({
  page,
  lab,
}) => {
  const mark = page.getByText('edited', { exact: true });
  await lab.open('hot-electrons');
  await lab.button('Energy').click();
  await lab.button('Remove probe 1').click();
  await expect(mark).toBeHidden();
  await lab.type('Thickness of layer 1', '77 nm');
  await expect(mark).toBeVisible();
  await lab.button('Examples').click();
  await lab.button('Heat piles up').click();
  await lab.solved();
  await expect(mark).toBeHidden();
  await lab.button('Undo').click();
  await expect(mark).toBeVisible();
  await lab.type('Thickness of layer 1', '100 nm');
  await expect(mark).toBeHidden();
});

test('the page says why the models differ, and draws the predicted front @slow', async ({ page, lab }) => {
  await lab.open('thermal-wave');
  const why = page.getByRole('region', { name: 'Why they differ' });
  await expect(why).toContainText(
    /Fourier is out of its range.*Cattaneo is in its range.*K (above|below) Fourier/,
  );
  await expect(
    why.getByRole('img', {
      name: /Regime map. Model solid lies in the region of ballistic flight and waves/,
    }),
  ).toBeVisible();
  await expect
    .poll(async () => (await lab.lines(PROFILES)).map(({ name }) => name))
    .toContain('Predicted front, Cattaneo');
  await lab.open('buried-heat');
  await expect(page.getByRole('region', { name: 'What sets the flow' })).toContainText(
    /K (above|below) Fourier/,
  );
});

test('the present view is large, keeps to its choices, takes keys, and its QR code holds the link @slow', async ({
  page,
  lab,
  baseURL,
}) => {
  await lab.open('gold-on-chromium', '?present=1');
  await expect(page.getByRole('navigation')).toBeHidden();
  expect(
    await page
      .getByRole('heading', { level: 1 })
      .evaluate((heading) => parseFloat(getComputedStyle(heading).fontSize)),
  ).toBeGreaterThan(24);
  await lab.button('Choose charts and sliders').click();
  await page.getByRole('checkbox', { name: 'At the probes' }).uncheck();
  await page.getByRole('checkbox', { name: 'Pulse width' }).uncheck();
  await lab.button('Close').click();
  await expect(page.getByRole('figure')).toHaveCount(1);
  await expect(page.getByRole('slider')).toHaveCount(3);

  await page.getByRole('heading', { level: 1 }).click();
  for (const key of ['Home', 'ArrowRight', 'PageDown']) await page.keyboard.press(key);
  await expect(page.getByRole('timer')).toHaveText('0.08 ps');
  await page.keyboard.press('Space');
  await expect(lab.button('Pause')).toBeVisible();

  await page.keyboard.press('q');
  const picture = await page.getByRole('dialog').getByRole('img', { name: 'QR code' }).screenshot();
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('jsqr'), 'utf8'));
  const scanned = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      return self.jsQR(context.getImageData(0, 0, image.width, image.height).data, image.width, image.height)
        .data;
    },
    [...picture],
  );
  expect(scanned.startsWith(`${baseURL}#v1.`)).toBe(true);
  expect(JSON.parse(filmheat(['case', scanned])).view.charts).toEqual(['temperature']);
});

test('the embed code shows a working lab in a course page @slow', async ({ page, lab, baseURL }) => {
  await lab.open('hot-electrons');
  await lab.button('Share').click();
  await lab.button('Embed').click();
  const code = await lab.box('Code').inputValue();
  await page.route(`${baseURL}week-3.html`, (route) =>
    route.fulfill({ contentType: 'text/html', body: `<h1>Week 3</h1>${code}` }),
  );
  await page.goto(`${baseURL}week-3.html`);
  const frame = page.frameLocator('iframe');
  await expect(frame.locator('.quality')).toContainText('Converged');
  await expect(frame.getByRole('navigation')).toBeHidden();
  await expect(frame.getByRole('textbox', { name: 'Fluence' })).toHaveValue('1.34 mJ/cm²');
  await expect(frame.getByRole('link', { name: 'Open in FilmHeat' })).toHaveAttribute(
    'href',
    /filmheat\/#v1\./,
  );
});

test('an assignment exposes, locks and hides inputs, and restores the view @slow', async ({
  page,
  lab,
  browser,
  baseURL,
}) => {
  await lab.open('hot-electrons');
  await page.getByRole('slider', { name: 'Time', exact: true }).fill('500');
  await lab.button('Energy').click();
  await lab.button('Remove probe 1').click();
  await lab.button('Share').click();
  await lab.button('Assignment').click();
  await lab.box('Title').fill('Homework 2');
  await lab.box('Note').fill('Find the fluence that gives 1000 K.');
  await page.getByRole('checkbox', { name: 'Flux or stress against depth' }).uncheck();
  for (const choice of ['Thickness of Au: locked', 'Pulse width: hidden'])
    await page.getByRole('radio', { name: choice }).check();

  const link = await lab.box('Link').inputValue();
  await lab.solved();
  await expect.poll(() => page.evaluate(() => history.state.roles['pulses[0].fwhm'])).toBe('hidden');
  await page.reload();
  await lab.button('Share').click();
  await lab.button('Assignment').click();
  await expect(page.getByRole('radio', { name: 'Pulse width: hidden' })).toBeChecked();

  const studentPage = await browser.newPage({ reducedMotion: 'no-preference' });
  const student = labOn(studentPage, baseURL);
  await studentPage.goto(link);
  await student.solved();
  await expect(studentPage.getByRole('heading', { level: 1 })).toHaveText('Homework 2');
  const panel = studentPage.getByRole('complementary');
  await expect(panel).toContainText(/Find the fluence.*Thickness of Au100 nm/);
  await expect(panel).not.toContainText('Pulse width');
  await expect(panel.getByRole('textbox')).toHaveCount(1);
  await expect(studentPage.getByRole('timer')).toHaveText('2.00 ps');
  await expect(studentPage.getByRole('figure')).toHaveCount(3);
  await expect(student.chart('Energy')).toBeVisible();
  await expect(student.chart(HISTORIES)).toContainText('● 100 nm');
  await student.type('Fluence', '5');
  await expect.poll(() => JSON.parse(filmheat(['case', studentPage.url()])).pulses[0].fluence).toBe(50);
  await studentPage.reload();
  await expect(student.box('Fluence')).toHaveValue('5 mJ/cm²');
  await student.button('Start again').click();
  await expect(student.box('Fluence')).toHaveValue('1.34 mJ/cm²');
  await studentPage.close();
});

test('a sweep draws its family and its measure, solves for a target, and travels in the link @slow', async ({
  page,
  lab,
}) => {
  await lab.open('buried-heat', '?page=sweep');
  await page.getByLabel('Vary').selectOption('pulses[0].fluence');
  await page.getByLabel('Measure', { exact: true }).selectOption('peakTemperature');
  await lab.type('Values', '5');
  await lab.type('Target', '1000');
  await expect(page.getByText('5 of 5 runs')).toBeVisible();
  await expect.poll(async () => (await lab.lines('Temperature at a depth')).length).toBe(5);
  await page.reload();
  await expect(page.getByText('5 of 5 runs')).toBeVisible();
  expect(
    (await lab.download('Export: Peak temperature against fluence', 'Numbers (CSV)')).toString(),
  ).toMatch(/Two-temperature,\d+,\d/);
  await lab.button('Find it').click();
  await expect(page.getByRole('list', { name: 'Solutions' })).toContainText('128.1 mJ/cm²');
  await lab.button('Use the value for Two-temperature').click();
  await expect(page.locator('.strip-scale')).toContainText('1000 K');
});

test('a sweep drops a target that no longer applies, and warns of light before t = 0 @slow', async ({
  page,
  lab,
}) => {
  await lab.open('hot-electrons', '?page=sweep');
  await lab.type('Target', '1e6');
  await expect(page.getByRole('figure').first()).toContainText('far above');
  await page.getByLabel('Measure', { exact: true }).selectOption('peakTemperature');
  await expect(lab.box('Target')).toHaveValue('');
  await lab.type('Target', '500');
  await page.getByLabel('Vary').selectOption('pulses[0].fwhm');
  await expect(lab.box('Target')).toHaveValue('');
  await expect(page.getByText('of the widest pulse comes before t = 0')).toBeVisible();
  await page.getByRole('button', { name: 'Move the peak' }).click();
  await expect(page.getByText('before t = 0')).toHaveCount(0);
});

test('the playback exports as a GIF, and the report prints on one page @slow', async ({ page, lab }) => {
  await lab.open('two-lags');
  const gif = await lab.download(`Export: ${PROFILES}`, 'The playback (GIF)');
  expect(gif.subarray(0, 6).toString()).toBe('GIF89a');
  expect(gif.toString('latin1').split('\x21\xf9\x04').length).toBeGreaterThan(100);

  await lab.open('superlattice');
  await lab.button('File').click();
  await lab.button('One-page report').click();
  const report = page.getByRole('group', { name: 'The report' });
  await expect(report.locator('.pictures img')).toHaveCount(4);
  await expect(report.locator('.katex').first()).toBeVisible();
  await expect(report).toContainText(/Thickness of layer 1 \(Si\).*Sources.*Srinivasan.*#v1\./s);
  for (const format of ['A4', 'Letter'])
    expect((await page.pdf({ format })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
});

test('two tabs keep each other’s saved work, which exports, imports and comes back from deletion @slow', async ({
  page,
  lab,
  context,
  baseURL,
}) => {
  const otherPage = await context.newPage();
  const other = labOn(otherPage, baseURL);
  await otherPage.goto(other.linkTo('hot-electrons', '?page=library'));
  await lab.open('double-pane-window');
  await lab.button('Properties of layer 1').click();
  await lab.button('Save to my materials').click();
  await lab.button('File').click();
  await lab.button('Keep in My cases').click();
  await other.button('Save the current case').click();
  await expect(otherPage.getByRole('listitem')).toHaveCount(3);

  const [exported] = await Promise.all([
    otherPage.waitForEvent('download'),
    other.button('Export all').click(),
  ]);
  await other.button('Delete Hot electrons').click();
  await other.button('Bring it back').click();
  await expect(otherPage.getByRole('listitem')).toHaveCount(3);
  await other.button('Delete Glass').click();
  const [chooser] = await Promise.all([
    otherPage.waitForEvent('filechooser'),
    other.button('Import…').click(),
  ]);
  await chooser.setFiles(await exported.path());
  await expect(otherPage.getByText('1 imported; 2 already here')).toBeVisible();

  await lab.button('My cases').click();
  await lab.button('Rename Hot electrons').click();
  await lab.type('New name for Hot electrons', 'Week 3');
  await expect(otherPage.getByRole('listitem')).toHaveCount(3);
  await expect(otherPage.getByRole('listitem').filter({ hasText: 'Week 3' })).toContainText(
    /Au 100 nm · .*Two-temperature.* · .*\d{4}/,
  );
  await lab.button('Open Week 3').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Week 3');
  await page.getByLabel('Material of layer 1').selectOption({ label: 'Glass' });
  await expect(page.getByRole('region', { name: /The stack/ })).toContainText('Glass 100 nm');
});

for (const [state, breakStorage] of Object.entries({
  full: () => {
    for (let size = 1 << 22, n = 0; size >= 1;) {
      try {
        localStorage.setItem(`filler${n++}`, 'x'.repeat(size));
      } catch {
        size >>= 1;
      }
    }
  },
  blocked: () =>
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('denied', 'SecurityError');
      },
    }),
})) {
  test(`${state} storage says so, and offers a file`, async ({ page, lab }) => {
    await page.addInitScript(breakStorage);
    await lab.open('pulse-train');
    await lab.button('File').click();
    await lab.button('Keep in My cases').click();
    await expect(page.getByRole('alert')).toContainText('“Heat piles up” was not saved');
    const [file] = await Promise.all([page.waitForEvent('download'), lab.button('Save as a file').click()]);
    expect(file.suggestedFilename()).toBe('filmheat-library.json');
  });
}
