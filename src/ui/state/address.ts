import { useDeferredValue, useMemo } from 'react';
import * as z from 'zod';
import { InputError, orInputError } from '../../case/inputError';
import { linkTo, packLink, unpackLink } from '../../case/link';
import type { Case } from '../../physics/labs';
import { restoreCase } from '../../physics/cases';
import { ROLES, useCase } from './caseStore';
import { saveCaseFile } from './files';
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

/** What an entry of the browser's history keeps beside its address. It outlasts a reload, and is not shared. */
const entrySchema = z.object({
  /** Equal in all entries that were made between the opening of one case and that of the next. */
  opening: z.number(),
  /** The case as it was opened, packed. */
  original: z.string(),
  roles: z.record(z.string(), z.enum(ROLES).optional()),
});
type Entry = z.output<typeof entrySchema>;

const entryInHistory = (): Entry | undefined => entrySchema.safeParse(history.state).data;

/** Browsers refuse to rewrite the address more than a few times a second, ms. */
const WRITE_INTERVAL = 300;
let written = '';
let opening = Math.random();

/** Empty if the case is too large for a link. */
function fragmentOf(subject: Case): string {
  const packed = orInputError(() => packLink(subject));
  return packed instanceof InputError ? '' : `#${packed}`;
}

function writeAddress(): void {
  const { current, original, roles } = useCase.getState();
  const hadLink = written !== '';
  written = fragmentOf(current);
  if (written === '' && hadLink)
    notify('This case is too large for a link. Save it as a file to keep it.', 'info', {
      label: 'Save the case',
      run: saveCaseFile,
    });
  const entry: Entry = { opening, original: fragmentOf(original), roles };
  const address = location.pathname + location.search + written;
  // Another case keeps its entry, for Back to return to. A lesson's step has made an entry of its own already.
  const holdsAnother = (entryInHistory()?.opening ?? opening) !== opening;
  if (holdsAnother && useRoute.getState().lesson === undefined) history.pushState(entry, '', address);
  else history.replaceState(entry, '', address);
}

type Opener = (read: () => unknown, what: string) => Promise<boolean>;

/** @returns false if the address holds a link that cannot be opened */
async function openAddress(open: Opener): Promise<boolean> {
  const entry = entryInHistory();
  const { hash } = location;
  const hasLink = hash.length > 1;
  const opened = hasLink && (await open(() => unpackLink(hash), 'The link'));
  if (entry) opening = entry.opening;
  if (entry && opened) {
    const original = orInputError(() => restoreCase(unpackLink(entry.original)));
    useCase.setState({ roles: entry.roles, ...(!(original instanceof InputError) && { original }) });
  }
  return opened || !hasLink;
}

/** Opens the case in the address, and from then on keeps the address and the case the same. */
export async function followAddress(open: Opener): Promise<void> {
  // A link that cannot be opened stays in the address until the first edit, so that it can be mended or tried again.
  const broken = !(await openAddress(open));
  if (!broken) writeAddress();
  useCase.setState({ past: [] });
  const mayWrite = () => written !== '' || !broken || useCase.getState().past.length > 0;

  let pending: ReturnType<typeof setTimeout> | undefined;
  let lastWrite = 0;
  const write = () => {
    pending = undefined;
    lastWrite = performance.now();
    writeAddress();
  };
  useCase.subscribe(({ current, roles, opened }, before) => {
    if (opened !== before.opened) opening = Math.random();
    if ((current !== before.current || roles !== before.roles) && mayWrite())
      pending ??= setTimeout(write, lastWrite + WRITE_INTERVAL - performance.now());
  });
  useRoute.subscribe(() => mayWrite() && writeAddress());
  addEventListener('popstate', () => {
    const entry = entryInHistory();
    // Going back among the views of one case must not take back its edits. A pasted link has no entry yet.
    const followRoute = () => useRoute.setState(routeInAddress(), true);
    if (entry ? entry.opening !== opening : location.hash !== written)
      void openAddress(open).then(followRoute);
    else followRoute();
  });
}
