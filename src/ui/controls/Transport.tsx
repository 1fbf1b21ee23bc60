import { Ellipsis, Pause, Play, SkipBack, StepBack, StepForward } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { formatQuantity, readableUnit } from '../../case/display';
import { DIMENSIONS } from '../../case/units';
import { seek, SPEEDS, step, timeOf, togglePlay, usePlayback } from '../state/playback';
import { useRoute } from '../state/route';
import { Button } from './basics';
import { Slider } from './NumberField';

const SCRUB_STEPS = 1000;

function Scrubber() {
  const playback = usePlayback();
  const time = timeOf(playback);
  // On a linear axis the unit and the decimals hold still, so that the number does not flicker.
  const scale = playback.logFrom === undefined ? playback.duration : time;
  const unit = readableUnit(scale, DIMENSIONS.time);
  const decimals = Math.max(0, (playback.speed < 0.25 ? 3 : 2) - Math.floor(Math.log10(scale / unit.size)));
  const text =
    decimals > 8
      ? formatQuantity(time, DIMENSIONS.time)
      : `${(time / unit.size).toFixed(decimals)} ${unit.symbol}`;
  return (
    <>
      <Slider
        label="Time"
        valueText={text}
        position={Math.round(playback.position * SCRUB_STEPS)}
        steps={SCRUB_STEPS}
        onMove={(to) => seek(to / SCRUB_STEPS)}
      />
      <span className="clock" role="timer" aria-label="Time shown">
        {text}
      </span>
    </>
  );
}

function onKey(event: KeyboardEvent): void {
  const target = event.target instanceof Element ? event.target : document.body;
  if (
    event.ctrlKey ||
    event.metaKey ||
    event.altKey ||
    target.closest('input:not([type]), select, textarea, dialog')
  )
    return;
  // A key that the focused control uses is left to it. Page Up and Page Down are what a presenter's clicker sends.
  const takesSpace = target.closest('button, summary, a, [type=checkbox], [type=radio]') !== null;
  const takesArrows = target.closest('input, .table-scroll') !== null;
  const [back, forward] = [-1, 1].map((direction) => () => step(direction));
  const actions: Partial<Record<string, () => void>> = {
    k: togglePlay,
    ...(!takesSpace && { ' ': togglePlay }),
    ...(!takesArrows && { ArrowLeft: back, ArrowRight: forward, Home: () => seek(0) }),
    ...(useRoute.getState().stage === 'present' && { PageUp: back, PageDown: forward }),
  };
  const action = actions[event.key];
  if (!action) return;
  event.preventDefault();
  action();
}

/** Play, scrub, step and slow motion, by pointer or keys. A lab puts its own time controls inside. */
export function Transport({ children }: { children?: ReactNode }) {
  const playing = usePlayback((state) => state.playing);
  const speed = usePlayback((state) => state.speed);
  const [unfolded, setUnfolded] = useState(false);
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  return (
    <div className={unfolded ? 'transport unfolded' : 'transport'} role="group" aria-label="Playback">
      <Button
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play'}
        className="primary round"
        onClick={togglePlay}
      />
      <div className="steps">
        <Button icon={SkipBack} label="Go to the start" onClick={() => seek(0)} />
        <Button icon={StepBack} label="Step back" onClick={() => step(-1)} />
        <Button icon={StepForward} label="Step forward" onClick={() => step(1)} />
      </div>
      <Scrubber />
      <Button
        icon={Ellipsis}
        label="More playback controls"
        className="narrow-only"
        aria-expanded={unfolded}
        onClick={() => setUnfolded(!unfolded)}
      />
      <div className="extras">
        <select
          aria-label="Playback speed"
          value={speed}
          onChange={(event) => usePlayback.setState({ speed: Number(event.target.value) })}
        >
          {SPEEDS.map((choice) => (
            <option key={choice} value={choice}>
              {choice}× speed
            </option>
          ))}
        </select>
        {children}
      </div>
    </div>
  );
}
