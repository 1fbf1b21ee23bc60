import { notify } from './notices';

/** The first chart and the first solves get the network and the cores before the site is stored, ms. */
const HEAD_START = 3000;

/**
 * Stores the site for use offline. A newer version is fetched in the background and waits until every tab of the old one
 * is closed, so nothing reloads, and no open page loses the files that it may still need.
 */
export function keepOffline(): void {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator) || window.top !== window.self) return;
  async function register() {
    const registration = await navigator.serviceWorker.register('./sw.js');
    const announce = () => {
      if (registration.waiting && navigator.serviceWorker.controller)
        notify('A new version of FilmHeat is ready. It starts once all its tabs have been closed.');
    };
    announce();
    registration.installing?.addEventListener('statechange', announce);
    registration.addEventListener('updatefound', () =>
      registration.installing?.addEventListener('statechange', announce),
    );
  }
  // Where service workers are blocked, the lab still works online.
  setTimeout(() => void register().catch(() => undefined), HEAD_START);
}
