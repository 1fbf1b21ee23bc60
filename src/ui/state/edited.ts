import { isRecord } from '../../case/paths';
import type { Case } from '../../physics/labs';
import { useCase } from './caseStore';

/** A field that is cleared and set again moves to the end, which is no change. */
const inOrder = (_: string, value: unknown): unknown =>
  isRecord(value)
    ? Object.fromEntries(Object.entries(value).toSorted(([a], [b]) => a.localeCompare(b)))
    : value;

const physicsOf = (subject: Case): string =>
  JSON.stringify(
    {
      ...subject,
      title: 0,
      note: 0,
      source: 0,
      view: 0,
      sweep: 0,
      convergence: 0,
      measured: 0,
      assignment: 0,
    },
    inOrder,
  );

/** The note speaks for the case, or else the title does. */
const wordsOf = ({ title, note }: Case): string | undefined => note || title;

/** Whether the physics has changed since the case was opened, while the words that describe it have not. */
export const useEdited = (): boolean =>
  useCase(
    ({ current, original }) =>
      Boolean(wordsOf(current)) &&
      wordsOf(current) === wordsOf(original) &&
      physicsOf(current) !== physicsOf(original),
  );
