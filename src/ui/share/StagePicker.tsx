import { Check } from '../controls/basics';
import { viewsOf } from '../shell/labs';
import { setView, useCase } from '../state/caseStore';
import { controlChoices, stageControls } from './ControlList';

interface TicksProps {
  legend: string;
  choices: [string, string][];
  chosen: readonly string[];
  /** The last one cannot be taken away. */
  needsOne?: boolean;
  onChange: (chosen: string[]) => void;
}

function Ticks({ legend, choices, chosen, needsOne, onChange }: TicksProps) {
  const toggle = (key: string, on: boolean) =>
    onChange(
      choices.map(([other]) => other).filter((other) => (other === key ? on : chosen.includes(other))),
    );
  return (
    <fieldset>
      <legend>{legend}</legend>
      <div className="columns">
        {choices.map(([key, name]) => (
          <Check
            key={key}
            checked={chosen.includes(key)}
            disabled={needsOne && chosen.join() === key}
            onChange={(on) => toggle(key, on)}
          >
            {name}
          </Check>
        ))}
      </div>
    </fieldset>
  );
}

export function ChartPicker({ brief }: { brief: boolean }) {
  const current = useCase((state) => state.current);
  const lab = viewsOf(current);
  return (
    <Ticks
      legend="Charts"
      choices={Object.entries(lab.chartChoices(current))}
      chosen={lab.shownCharts(current, brief)}
      needsOne
      onChange={(names) => setView('charts', names)}
    />
  );
}

/** Chooses what the present and embed views show. The choice travels in the link. */
export function StagePicker() {
  const current = useCase((state) => state.current);
  return (
    <>
      <ChartPicker brief />
      <Ticks
        legend="Sliders"
        choices={controlChoices(current)}
        chosen={stageControls(current)}
        onChange={(keys) => setView('sliders', keys)}
      />
    </>
  );
}
