import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { linkTo } from '../src/case/link';
import { restoreCase } from '../src/physics/cases';
import { loadLab } from '../src/physics/labs';
import { PRESETS } from '../src/physics/presets';
import { median, report } from './report';
import { solved, visit } from './site';
import { steadySilicon } from './steady';

const LINE = 'figure[aria-label="Temperature against depth"] .js-line';

// These run in the page, and are texts so that no build tool adds its helpers to them.
const FRAME_RATE = `new Promise((done) => {
  let frames = 0;
  const path = document.querySelector('${LINE}');
  new MutationObserver(() => frames++).observe(path, { attributeFilter: ['d'] });
  setTimeout(() => done(frames / 3), 3000);
})`;

/** A map is repainted on a canvas, whose writes are counted. */
const MAP_RATE = `new Promise((done) => {
  let frames = 0;
  const { putImageData } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.putImageData = function (...given) {
    frames++;
    return putImageData.apply(this, given);
  };
  setTimeout(() => done(frames / 3), 3000);
})`;

/** Moves the fluence slider, and waits for the frame after the line has changed. */
const sliderMove = (position: number) => `new Promise((done) => {
  const line = () => document.querySelector('${LINE}').getAttribute('d');
  const slider = document.querySelector('[aria-label^="Fluence"][type=range]');
  const [before, started] = [line(), performance.now()];
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(slider, '${position}');
  slider.dispatchEvent(new Event('input', { bubbles: true }));
  const look = () => line() === before ? requestAnimationFrame(look) : setTimeout(() => done(performance.now() - started));
  requestAnimationFrame(look);
})`;

const WATCH_TASKS = `window.longest = 0;
new PerformanceObserver((list) => list.getEntries().forEach((task) => (longest = Math.max(longest, task.duration)))).observe({ type: 'longtask' });`;

async function measure(page: Page, address: string): Promise<void> {
  const scripts = new Map<string, Promise<Buffer>>();
  page.context().on(
    'response',
    (response) =>
      response.url().endsWith('.js') &&
      scripts.set(
        response.url(),
        page.request.get(response.url()).then((copy) => copy.body()),
      ),
  );
  await page.goto(address);
  await page.waitForSelector(LINE, { state: 'attached' });
  const bodies = await Promise.all(scripts.values());
  report(
    'first visit: gzipped script fetched by the first chart',
    bodies.reduce((total, body) => total + gzipSync(body).length, 0) / 1000,
    'kB',
    { most: 700 },
  );

  await solved(page);
  await page.getByRole('button', { name: 'Go to the start' }).click();
  await page.getByRole('button', { name: 'Play', exact: true }).click();
  report('playback: redraws of the profile', await page.evaluate<number>(FRAME_RATE), 'a second', {
    least: 30,
  });

  await page.getByRole('button', { name: 'Pause' }).click();
  const delays: number[] = [];
  for (let move = 0; move < 30; move++) {
    if (move === 5) await page.evaluate(WATCH_TASKS);
    delays.push(await page.evaluate<number>(sliderMove(175 + 3 * move)));
    await page.waitForTimeout(move % 5 === 4 ? 900 : 60);
  }
  report('a slider’s move to the repainted chart, median', median(delays), 'ms', { most: 100 });
  report(
    'longest main-thread task meanwhile, drawing included (0: none over 50)',
    await page.evaluate<number>('longest'),
    'ms',
    { most: 50 },
  );
}

/** Plain sweeps of a fine spectrum, alone and shared with one more worker of the pool, in turns. */
async function sharedSweeps(page: Page, address: string): Promise<void> {
  async function time(options: object): Promise<number> {
    const entry = {
      kind: 'spectral-boltzmann',
      method: 'source-iteration',
      frequencies: 60,
      directions: 50,
      ...options,
    };
    await page.goto('about:blank');
    await page.goto(linkTo(steadySilicon(4e-6, entry), address));
    const started = performance.now();
    await solved(page);
    return performance.now() - started;
  }
  const splits = ['directions', 'bands'];
  const rounds: number[][] = [];
  for (let round = 0; round < 3; round++) {
    rounds.push([await time({})]);
    for (const split of splits) rounds[round].push(await time({ workers: 2, split }));
  }
  const best = (column: number) => Math.min(...rounds.map((times) => times[column]));
  splits.forEach((split, i) =>
    report(`two workers over one, split by ${split}`, best(0) / best(i + 1), 'times', { least: 1 }),
  );
}

/** Frames drawn while a lattice of 256 × 256 nodes plays. */
async function latticePlayback(page: Page, address: string): Promise<void> {
  const preset = PRESETS.find(({ name }) => name === 'ray-effects')?.case;
  await loadLab('device');
  await page.goto(linkTo(restoreCase({ ...preset, models: [{ kind: 'lattice', cells: 256 }] }), address));
  await solved(page);
  report(
    'playback of a 256 × 256 lattice, with no GPU: frames',
    await page.evaluate<number>(MAP_RATE),
    'a second',
    { least: 30 },
  );
}

export const thePage = (): Promise<void> => visit(measure, latticePlayback, sharedSweeps);
