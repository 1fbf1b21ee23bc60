import { formatQuantity } from '../../case/display';
import { InputError, orInputError } from '../../case/inputError';
import { DIMENSIONS } from '../../case/units';
import { restoreCase } from '../../physics/cases';
import { entryName } from '../../physics/film/labels';
import { materialOf, type SavedItem } from './storage';

const MOST_LAYERS = 3;
const UNREADABLE = 'This version cannot read it';

/** One line that tells a saved item from others of its name. */
export function summaryOf(item: SavedItem): string {
  if (item.kind === 'material') {
    const values = materialOf(item);
    return values ? `${Object.keys(values).length} properties` : UNREADABLE;
  }
  const subject = orInputError(() => restoreCase(item.case));
  if (subject instanceof InputError) return UNREADABLE;
  const { layers, models } = subject;
  const stack = layers
    .slice(0, MOST_LAYERS)
    .map(
      ({ material = 'Custom', thickness }) => `${material} ${formatQuantity(thickness, DIMENSIONS.length)}`,
    );
  if (layers.length > MOST_LAYERS) stack.push(`${layers.length - MOST_LAYERS} more`);
  return `${stack.join(' / ')} · ${models.map((_, index) => entryName(models, index)).join(', ')}`;
}
