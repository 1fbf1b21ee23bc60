import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { Random } from '../src/numerics/random';
import { report } from './report';
import { solved, visit } from './site';

const EDITS = 1000;
/** Memory is first read after so many, when every lab has been loaded. */
const WARM = 300;

/** Runs in the page: one edit, chosen by three random numbers. It is a text so that no build tool adds its helpers to it. */
const edit = (kind: number, which: number, share: number) => `(() => {
  const pick = (list, by = ${which}) => [...list][Math.floor(by * list.length)];
  const all = (selector) => document.querySelectorAll(selector);
  const give = (element, value, event) => {
    Object.getOwnPropertyDescriptor(Object.getPrototypeOf(element), 'value').set.call(element, value);
    element.dispatchEvent(new Event(event, { bubbles: true }));
  };
  const kind = ${kind};
  if (kind < 0.03) return pick(all('nav .lab')).click();
  if (kind < 0.15) return pick(all('header [aria-label=Undo], header [aria-label=Redo]')).click();
  if (kind < 0.3) return pick(all('aside summary, aside [aria-expanded][aria-label]'))?.click();
  if (kind < 0.42) return pick(all('aside [type=checkbox], main .segments button'))?.click();
  const list = kind < 0.55 && pick(all('aside select, main select'));
  if (list) return give(list, pick(list.options, ${share}).value, 'change');
  const slider = pick(all('aside [type=range]'));
  if (slider) give(slider, Math.round(${share} * slider.max), 'input');
})()`;

async function heapOf(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  return (await session.send('Runtime.getHeapUsage')).usedSize;
}

/** The results as a file; empty where no model has a final one. */
async function resultsOf(page: Page): Promise<string> {
  await page.waitForTimeout(700);
  await solved(page);
  await page.getByRole('button', { name: 'File', exact: true }).click();
  const saved = page.waitForEvent('download', { timeout: 8000 }).catch(() => undefined);
  await page.getByRole('button', { name: 'Export all results (CSV)' }).click();
  const file = await (await saved)?.path();
  return file ? readFileSync(file, 'utf8') : '';
}

async function edits(page: Page, address: string): Promise<void> {
  const random = new Random(Number(process.env.SEED ?? 1));
  const faults = new Set<string>();
  page.on('pageerror', ({ message }) => faults.add(message));
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.goto(address);
  await solved(page);
  let warm = 0;
  for (let count = 1; count <= EDITS; count++) {
    await page.evaluate(edit(random.next(), random.next(), random.next()));
    await page.waitForTimeout(count % 20 === 0 ? 400 : 15);
    const failed = page.getByRole('heading', { name: 'This view has failed' });
    if (await failed.isVisible()) {
      faults.add(`${await page.getByRole('main').textContent()} at ${page.url()}`);
      await page.goto(address);
    }
    if (count === WARM) warm = await heapOf(page);
  }
  for (const fault of faults) console.log(`     ${fault}`);
  report(`${EDITS} random edits, undos and changes of lab: errors`, faults.size, '', { most: 0 });
  report(`growth of the page’s heap after the first ${WARM}`, ((await heapOf(page)) - warm) / 1e6, 'MB', {
    most: 30,
  });

  let [stale, compared] = [0, 0];
  for (const lab of ['Film', 'Device', 'Measure', 'Crystal']) {
    await page.getByRole('button', { name: lab, exact: true }).click();
    const shown = await resultsOf(page);
    if (shown) compared++;
    const fresh = await page
      .context()
      .browser()
      ?.newPage({ serviceWorkers: 'block', reducedMotion: 'reduce' });
    await fresh?.goto(page.url());
    if (fresh && (await resultsOf(fresh)) !== shown) {
      stale++;
      console.log(`     differs: ${page.url()}`);
    }
    await fresh?.close();
  }
  report(`of ${compared} labs that then have results, those that differ from their link’s`, stale, '', {
    most: 0,
  });
}

export const monkey = (): Promise<void> => visit(edits);
