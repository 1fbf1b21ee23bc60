import { Ellipsis, Pause, Play, SkipBack, StepBack, StepForward } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { formatQuantity, readableUnit } from '../../case/display';
import { DIMENSIONS } from '../../case/units';
import { seek, SPEEDS, step, timeOf, togglePlay, usePlayback } from '../state/playback';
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
  if (event.ctrlKey || event.metaKey || event.altKey || target.closest('input, select, textarea, dialog'))
    return;
  const onControl = target.closest('button, summary, a') !== null;
  const action = {
    ' ': onControl ? undefined : togglePlay,
    k: togglePlay,
    ArrowLeft: () => step(-1),
    ArrowRight: () => step(1),
    Home: () => seek(0),
  }[event.key];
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
