import { LESSONS } from '../../lessons';
import { PRESETS } from '../../physics/presets';
import { Cards } from '../pages/Cards';
import { LAB_TITLES } from '../shell/labs';
import { go } from '../state/route';

const presetNamed = (name: string) => PRESETS.find((preset) => preset.name === name) ?? PRESETS[0];

const cards = LESSONS.map(({ name, title, summary, steps, picture }) => ({
  picture: presetNamed(picture),
  tag: LAB_TITLES[presetNamed(picture).case.lab],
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
