import { useDeferredValue, useMemo } from 'react';
import { InputError, orInputError } from '../../case/inputError';
import { linkTo, packLink, unpackLink } from '../../case/link';
import type { Case } from '../../physics/cases';
import { openCase, useCase } from './caseStore';
import { notify } from './notices';
import { addressOf, routeInAddress, useRoute, type Route } from './route';

/** The link to a case in a view; undefined if the case is too large for one. */
export function linkOf(subject: Case, route: Route): string | undefined {
  const link = orInputError(() => linkTo(subject, addressOf(route)));
  return link instanceof InputError ? undefined : link;
}

/** The link to the current case. It may trail a dragged slider. */
export function useLink({ page, stage, lesson, step }: Route): string | undefined {
  const subject = useDeferredValue(useCase((state) => state.current));
  return useMemo(() => linkOf(subject, { page, stage, lesson, step }), [subject, page, stage, lesson, step]);
}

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
  const broken = location.hash.length > 1 && !open();
  if (!broken) writeAddress();
  useCase.setState({ past: [] });

  let pending: ReturnType<typeof setTimeout> | undefined;
  let lastWrite = 0;
  const write = () => {
    pending = undefined;
    lastWrite = performance.now();
    writeAddress();
  };
  useCase.subscribe(({ current, past }, before) => {
    if (current !== before.current && (written !== '' || !broken || past.length > 0))
      pending ??= setTimeout(write, lastWrite + WRITE_INTERVAL - performance.now());
  });
  addEventListener('popstate', () => {
    const route = routeInAddress();
    const sameView = addressOf(route) === addressOf(useRoute.getState());
    useRoute.setState(route, true);
    // Going back from the gallery must not bring back an older case as well.
    if (sameView && location.hash.length > 1 && location.hash !== written) open();
    writeAddress();
  });
}
