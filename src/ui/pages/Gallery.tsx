import { PRESETS } from '../../physics/cases';
import { openCase } from '../state/caseStore';
import { goTo } from '../state/route';
import { Cards } from './Cards';

const cards = PRESETS.map((preset) => ({
  picture: preset,
  title: preset.case.title,
  text: preset.case.note,
  open: () => openCase(() => preset.case, 'The example') && goTo('lab'),
}));

export default function Gallery() {
  return (
    <Cards
      title="Examples"
      lead="Each opens in the lab, where you can change anything. Undo brings your own case back."
      cards={cards}
    />
  );
}
