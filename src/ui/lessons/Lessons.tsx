import { LESSONS } from '../../lessons';
import { PRESETS } from '../../physics/presets';
import { Cards } from '../pages/Cards';
import { go } from '../state/route';

const cards = LESSONS.map(({ name, title, summary, steps, picture }) => ({
  picture: PRESETS.find((preset) => preset.name === picture) ?? PRESETS[0],
  title,
  text: `${summary} ${steps.length} steps.`,
  open: () => go({ page: 'lab', lesson: name, step: 1 }),
}));

export default function Lessons() {
  return (
    <Cards
      title="Lessons"
      lead="Predict what will happen, try it on the live lab, then read why. Each takes about five minutes."
      cards={cards}
    />
  );
}
