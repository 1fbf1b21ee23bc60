import { setView, useCase } from './caseStore';
import { timeOf, usePlayback } from './playback';

/** Scrubbing writes the time into the case once it has rested this long, ms. */
const REST = 120;

/** Keeps `view.time` at the paused time, so that a link opens on what its sender saw. @returns a function that stops it */
export function recordShownTime(): () => void {
  let pending: ReturnType<typeof setTimeout> | undefined;
  const write = () => {
    const playback = usePlayback.getState();
    if (playback.started)
      setView(
        'time',
        playback.playing ? undefined : Math.min(playback.duration, Number(timeOf(playback).toPrecision(6))),
      );
  };
  const writeSoon = () => {
    clearTimeout(pending);
    pending = setTimeout(write, REST);
  };
  const stops = [
    usePlayback.subscribe((now, before) => (now.playing && before.playing) || writeSoon()),
    useCase.subscribe(writeSoon),
  ];
  return () => {
    clearTimeout(pending);
    for (const stop of stops) stop();
  };
}
