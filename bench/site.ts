import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium, type Page } from '@playwright/test';
import { launchOptions, NO_GPU } from '../scripts/browser';

export const solved = (page: Page, timeout = 120_000) =>
  page.waitForSelector('.quality[data-state=done]', { timeout });

/** Serves the built site, and gives each visit a fresh page of a browser with no GPU. */
export async function visit(...runs: ((page: Page, address: string) => Promise<void>)[]): Promise<void> {
  const server = spawn(process.execPath, ['dist/cli/main.js', '--port', '0']);
  const [greeting] = (await once(server.stdout, 'data')) as [Buffer];
  const browser = await chromium.launch(await launchOptions(NO_GPU));
  try {
    const address = /http\S+/.exec(String(greeting))?.[0] ?? '';
    for (const run of runs) {
      const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, serviceWorkers: 'block' });
      await run(page, address);
      await page.close();
    }
  } finally {
    await browser.close();
    server.kill();
  }
}
