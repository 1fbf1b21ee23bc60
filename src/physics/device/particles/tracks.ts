import type { Track } from '../method';
import { EVENT, type Event, type Walker } from './walker';

const MOST_CORNERS = 300;

/** Writes down the paths of a few particles, for drawing. */
export class TrackBook {
  readonly tracks: Track[] = [];
  /** Whether a path is being written. */
  open = false;
  private points: number[] = [];
  private sign: Track['sign'] = 1;

  constructor(private readonly walker: Walker) {}

  begin(weight: number): void {
    const { tracer, time } = this.walker;
    this.open = true;
    this.points = [tracer.x, tracer.y, time];
    this.sign = weight < 0 ? -1 : 1;
  }

  /** Lands the walker, and notes where. */
  land(): Event {
    const { walker, points } = this;
    const { tracer } = walker;
    const [x, y] = [tracer.x + walker.length * tracer.dx, tracer.y + walker.length * tracer.dy];
    const event = walker.land();
    points.push(x, y, walker.time);
    if (tracer.x !== x || tracer.y !== y) points.push(NaN, NaN, walker.time, tracer.x, tracer.y, walker.time);
    if (event >= EVENT.absorbed || points.length >= 3 * MOST_CORNERS) this.close();
    return event;
  }

  close(): void {
    if (this.open) this.tracks.push({ points: Float32Array.from(this.points), sign: this.sign });
    this.open = false;
  }
}
