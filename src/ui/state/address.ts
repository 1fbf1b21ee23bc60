import { create } from 'zustand';
import { InputError, orInputError } from '../../case/inputError';
import { packLink, unpackLink } from '../../case/link';
import { openCase, useCase } from './caseStore';
import { notify } from './notices';

const PAGES = ['examples', 'validation'] as const;
export type Page = (typeof PAGES)[number] | 'lab';

const pageInAddress = (): Page =>
  PAGES.find((page) => page === new URLSearchParams(location.search).get('page')) ?? 'lab';

export const usePage = create<{ page: Page }>(() => ({ page: pageInAddress() }));

export function goTo(page: Page): void {
  if (page === usePage.getState().page) return;
  const address = new URL(location.href);
  if (page === 'lab') address.searchParams.delete('page');
  else address.searchParams.set('page', page);
  history.pushState(null, '', address);
  usePage.setState({ page });
  scrollTo(0, 0);
}

/** The address of the lab, with no case and no view. */
export const baseAddress = (): string => location.origin + location.pathname;

/** Browsers refuse to rewrite the address more than a few times a second, ms. */
const WRITE_INTERVAL = 300;
let written = '';

function writeAddress(): void {
  const fragment = orInputError(() => packLink(useCase.getState().current));
  if (fragment instanceof InputError)
    notify('This case is too large for a link. Save it as a file to keep it.', 'error');
  written = fragment instanceof InputError ? '' : `#${fragment}`;
  history.replaceState(null, '', location.pathname + location.search + written);
}

/** Opens the case in the address, and from then on keeps the address and the case the same. */
export function followAddress(): void {
  const open = () => openCase(() => unpackLink(location.hash), 'The link');
  // A link that cannot be opened stays in the address until the first edit, so that it can be mended or tried again.
  if (location.hash.length <= 1 || open()) writeAddress();
  useCase.setState({ past: [] });

  let pending: ReturnType<typeof setTimeout> | undefined;
  let lastWrite = 0;
  const write = () => {
    pending = undefined;
    lastWrite = performance.now();
    writeAddress();
  };
  useCase.subscribe(({ current }, before) => {
    if (current !== before.current)
      pending ??= setTimeout(write, lastWrite + WRITE_INTERVAL - performance.now());
  });
  addEventListener('popstate', () => {
    const page = pageInAddress();
    const samePage = page === usePage.getState().page;
    usePage.setState({ page });
    // Going back from the gallery must not bring back an older case as well.
    if (samePage && location.hash.length > 1 && location.hash !== written) open();
    writeAddress();
  });
}
