import { create } from 'zustand';
import { clamp } from '../../numerics/arrays';

export interface TimeAxis {
  duration: number;
  /** Where a logarithmic axis starts; undefined for a linear one. */
  logFrom?: number;
  /** Its end is its start again, so playback does not rest there. */
  cyclic?: boolean;
}

interface Playback extends TimeAxis {
  /** Along the time axis, 0 to 1. */
  position: number;
  playing: boolean;
  speed: number;
  /** False from when a case is opened until it has results to show. */
  started: boolean;
}

export const SPEEDS = [0.02, 0.1, 0.25, 0.5, 1, 2, 4];
/** At speed 1, s. */
const PLAY_SECONDS = 10;
const REST_SECONDS = 1;
const STEPS = 200;

const prefersStillness = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;

export const usePlayback = create<Playback>(() => ({
  duration: 1,
  position: 0,
  playing: false,
  speed: 1,
  started: false,
}));

export const timeAt = ({ duration, logFrom }: TimeAxis, position: number): number =>
  logFrom === undefined || position === 1 ? position * duration : logFrom * (duration / logFrom) ** position;

export const positionOf = ({ duration, logFrom }: TimeAxis, time: number): number =>
  clamp(
    logFrom === undefined
      ? time / duration
      : Math.log(Math.max(time, logFrom) / logFrom) / Math.log(duration / logFrom),
    0,
    1,
  );

export const timeOf = (playback: Playback): number => timeAt(playback, playback.position);
export const currentTime = (): number => timeOf(usePlayback.getState());

/** Keeps the time where it can. */
export function setTimeAxis(axis: TimeAxis): void {
  const state = usePlayback.getState();
  if (state.duration === axis.duration && state.logFrom === axis.logFrom) return;
  const position = state.position === 0 ? 0 : positionOf(axis, timeOf(state));
  usePlayback.setState({ duration: axis.duration, logFrom: axis.logFrom, cyclic: axis.cyclic, position });
}

export const seek = (position: number): void =>
  usePlayback.setState({ position: clamp(position, 0, 1), playing: false });
export const seekTime = (time: number): void => seek(positionOf(usePlayback.getState(), time));

/** Slow motion makes steps finer too. */
export function step(direction: number): void {
  const { position, speed } = usePlayback.getState();
  seek(position + (direction * Math.min(speed, 1)) / STEPS);
}

export const togglePlay = (): void =>
  usePlayback.setState(({ playing, position }) => ({
    playing: !playing,
    position: !playing && position === 1 ? 0 : position,
  }));

/** Pauses at a case's own time, or else plays from the start. Someone who has asked for less motion gets a still. */
export function start(time: number | undefined): void {
  const still =
    time === undefined ? (prefersStillness() ? 0.3 : undefined) : positionOf(usePlayback.getState(), time);
  usePlayback.setState({ position: still ?? 0, playing: still === undefined, started: true });
}

let frame = 0;

function play(previous: number, rested: number): void {
  frame = requestAnimationFrame((now) => {
    const { position, speed, cyclic } = usePlayback.getState();
    const seconds = clamp((now - previous) / 1000, 0, 0.1);
    const resting = position === 1 && !cyclic && rested < REST_SECONDS;
    play(now, resting ? rested + seconds : 0);
    if (!resting)
      usePlayback.setState({
        position: position === 1 ? 0 : Math.min(1, position + (seconds * speed) / PLAY_SECONDS),
      });
  });
}

usePlayback.subscribe(({ playing }, before) => {
  if (playing === before.playing) return;
  cancelAnimationFrame(frame);
  if (playing) play(performance.now(), 0);
});

/** Calls back now, and whenever the time moves. @returns a function that stops it */
export function onTime(draw: (time: number) => void): () => void {
  draw(currentTime());
  return usePlayback.subscribe((state, before) => {
    if (timeOf(state) !== timeOf(before)) draw(timeOf(state));
  });
}
