import { InputError, orInputError } from '../../case/inputError';
import { restoreCase } from '../../physics/cases';
import { entryNames, labOf } from '../../physics/labs';
import { materialOf, type SavedItem } from './storage';

const UNREADABLE = 'This version cannot read it';

/** One line that tells a saved item from others of its name. */
export function summaryOf(item: SavedItem): string {
  if (item.kind === 'material') {
    const values = materialOf(item);
    return values ? `${Object.keys(values).length} properties` : UNREADABLE;
  }
  const subject = orInputError(() => restoreCase(item.case));
  if (subject instanceof InputError) return UNREADABLE;
  return `${labOf(subject).summary(subject)} · ${entryNames(subject).join(', ')}`;
}
