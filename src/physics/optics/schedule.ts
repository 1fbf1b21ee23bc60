import { countBelow, runningSums } from '../../numerics/arrays';
import { SHAPES, type PulseShape } from './pulseShapes';
import type { Pulse } from './schema';

/** One pulse, with trains spelt out. It shines for start < t ≤ end. */
export interface Shot {
  fluence: number;
  fwhm: number;
  peakTime: number;
  start: number;
  end: number;
  shape: PulseShape;
}

export function shotsOf(pulse: Pulse): Shot[] {
  const shape = SHAPES[pulse.shape];
  const fwhm = pulse.shape === 'instantaneous' ? 0 : (pulse.fwhm ?? 0);
  const { count, period } = pulse.train ?? { count: 1, period: 0 };
  return Array.from({ length: count }, (_, i) => {
    const peakTime = pulse.peakTime + i * period;
    const reach = shape.reach * fwhm;
    return { fluence: pulse.fluence, fwhm, peakTime, start: peakTime - reach, end: peakTime + reach, shape };
  });
}

/** The incident light of a list of shots against time. A look-up visits only the shots that may be shining. */
export class Schedule {
  readonly shots: readonly Shot[];
  private readonly starts: number[];
  /** The latest end among shots 0 … i. */
  private readonly latestEnds: number[] = [];
  private readonly fluenceBefore: number[];
  private readonly beforeZero: number;

  constructor(shots: readonly Shot[]) {
    this.shots = shots.toSorted((a, b) => a.start - b.start);
    this.starts = this.shots.map((shot) => shot.start);
    for (const { end } of this.shots) this.latestEnds.push(Math.max(end, this.latestEnds.at(-1) ?? end));
    this.fluenceBefore = runningSums(this.shots.map((shot) => shot.fluence));
    this.beforeZero = this.sinceEver(0);
  }

  /** W/m² */
  power(time: number): number {
    let power = 0;
    for (let i = countBelow(this.starts, time) - 1; i >= 0 && this.latestEnds[i] >= time; i--) {
      const { fluence, fwhm, peakTime, end, shape } = this.shots[i];
      if (time <= end) power += (fluence / fwhm) * shape.power((time - peakTime) / fwhm);
    }
    return power;
  }

  /** J/m² since t = 0. An instantaneous pulse counts from just after its time. */
  fluence(time: number): number {
    return this.sinceEver(time) - this.beforeZero;
  }

  /** The shots with start ≤ time < end. */
  shining(time: number): Shot[] {
    const found: Shot[] = [];
    let last = countBelow(this.starts, time);
    while (this.starts[last] === time) last++;
    for (let i = last - 1; i >= 0 && this.latestEnds[i] > time; i--) {
      if (this.shots[i].end > time) found.push(this.shots[i]);
    }
    return found;
  }

  private sinceEver(time: number): number {
    let i = countBelow(this.starts, time) - 1;
    let fluence = 0;
    for (; i >= 0 && this.latestEnds[i] > time; i--) {
      const shot = this.shots[i];
      fluence +=
        shot.fluence * (time >= shot.end ? 1 : shot.shape.arrived((time - shot.peakTime) / shot.fwhm));
    }
    return fluence + this.fluenceBefore[i + 1];
  }
}
