import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';

export { expect };

export const filmheat = (words, input = '') =>
  execFileSync(process.execPath, ['dist/cli/main.js', ...words], {
    input,
    encoding: 'utf8',
    stdio: 'pipe',
  }).trim();

/** What a user can do on a page, and what they can read from it. */
export function labOn(page, baseURL) {
  const lab = {
    button: (name) => page.getByRole('button', { name, exact: true }),
    box: (name) => page.getByRole('textbox', { name, exact: true }),
    chart: (name) => page.getByRole('figure', { name }),
    linkTo: (given, query = '') =>
      filmheat(
        ['link', typeof given === 'string' ? given : '-', '--base', baseURL + query],
        JSON.stringify({ version: 1, lab: 'film', ...(typeof given === 'string' ? {} : given) }),
      ),
    async open(given, query = '') {
      await page.goto(given ? lab.linkTo(given, query) : baseURL + query);
      await lab.solved();
    },
    async solved() {
      // Two frames let an edit reach the page's state.
      await page.evaluate(
        () => new Promise((resume) => requestAnimationFrame(() => setTimeout(resume, 200))),
      );
      await expect(page.locator('.quality')).toHaveAttribute('data-state', 'done', { timeout: 90_000 });
    },
    async type(name, text) {
      await lab.box(name).fill(text);
      await lab.box(name).press('Enter');
    },
    /** The lines of a chart, as Plotly holds them. */
    lines: (name) =>
      lab
        .chart(name)
        .locator('.plot')
        .evaluate((plot) =>
          (plot.data ?? [])
            .filter(({ mode }) => mode === 'lines')
            .map((trace) => ({ name: trace.name, y: Array.from(trace.y) })),
        ),
    async download(menu, item) {
      await lab.button(menu).click();
      const [file] = await Promise.all([
        page.waitForEvent('download', { timeout: 90_000 }),
        lab.button(item).click(),
      ]);
      return readFileSync(await file.path());
    },
    results: async () => (await lab.download('File', 'Export all results (CSV)')).toString(),
  };
  return lab;
}

/** Every test also fails on an error in the page, a breach of the content security policy, or a request to another origin. */
export const test = base.extend({
  lab: async ({ page, baseURL }, run) => {
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'console',
      (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
    );
    page.on(
      'request',
      (request) =>
        /^(blob:|data:)/.test(request.url()) ||
        request.url().startsWith(baseURL) ||
        faults.push(request.url()),
    );
    await run(labOn(page, baseURL));
    expect(faults).toEqual([]);
  },
});

export const BOLTZMANN_STACK = {
  layers: [
    { material: 'Si', thickness: '30 nm' },
    { material: 'Ge', thickness: '30 nm' },
  ],
  interfaces: [{ resistance: 1e-10 }],
  pulses: [{ fluence: 1, fwhm: '2 ps', peakTime: '4 ps' }],
  absorption: { kind: 'beer-lambert', reflectivity: 0.5, depth: '20 nm' },
  back: { kind: 'temperature', value: 302 },
  duration: '20 ps',
};
