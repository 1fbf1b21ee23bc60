import type { PlotElement } from './plotly';

/** A redraw gives way to other tasks at its first chance after this long, ms. */
const SLICE = 6;

export const nextTask = (): Promise<void> => new Promise((resume) => setTimeout(resume));

/**
 * Runs a Plotly redraw as several short tasks. Between its stages (defaults and data, colour bar, frame, axes and traces,
 * handlers) Plotly waits for whatever is in the element's `_promises`, as it does for MathJax.
 * While `redraw` runs, that list holds a pause whenever one is due.
 */
export async function inSlices(element: PlotElement, redraw: () => Promise<unknown>): Promise<void> {
  let resumed = performance.now();
  let pause: Promise<void> | undefined;
  const giveWay = async () => {
    await nextTask();
    [resumed, pause] = [performance.now(), undefined];
  };
  // A hidden page's timers are slowed to one a second.
  const isDue = () => !document.hidden && performance.now() - resumed > SLICE;
  Object.defineProperty(element, '_promises', {
    configurable: true,
    get: () => (isDue() ? [(pause ??= giveWay())] : []),
    set() {
      // Plotly empties the list after each wait.
    },
  });
  try {
    await redraw();
  } finally {
    Object.defineProperty(element, '_promises', { configurable: true, writable: true, value: [] });
  }
}
