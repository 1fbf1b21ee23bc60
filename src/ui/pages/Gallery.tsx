import { create } from 'zustand';
import { SHELVES } from '../../physics/presets';
import { Segments } from '../controls/basics';
import { openCase } from '../state/caseStore';
import { goTo } from '../state/route';
import { Cards } from './Cards';

const SHELF_NAMES = Object.keys(SHELVES) as (keyof typeof SHELVES)[];

/** Kept while an example is open, so that coming back finds the same shelf. */
const useShelf = create(() => ({ shelf: SHELF_NAMES[0] }));

export default function Gallery() {
  const { shelf } = useShelf();
  const cards = SHELVES[shelf].map((preset) => ({
    picture: preset,
    title: preset.case.title,
    text: preset.case.note,
    open: () => openCase(() => preset.case, 'The example') && goTo('lab'),
  }));
  return (
    <Cards
      title="Examples"
      lead="Each opens in the lab, where you can change anything. Undo brings your own case back."
      cards={cards}
    >
      <Segments
        label="Kind of example"
        value={shelf}
        choices={Object.fromEntries(SHELF_NAMES.map((name) => [name, name]))}
        onChange={(chosen) => useShelf.setState({ shelf: chosen })}
      />
    </Cards>
  );
}
