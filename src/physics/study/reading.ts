import type { Input } from '../../case/fields';
import type { Dimension } from '../../case/units';
import type { RunStatus } from '../accuracy';

/** Where and when a measure looks: the first probe, and the view's time or else the end. */
export interface Spot {
  x: number;
  y?: number;
  t: number;
}

export interface MeasureName {
  name: string;
  dimension: Dimension;
}

/** One run, boiled down to what sweeps and lessons use. */
export interface Reading {
  status: RunStatus;
  warnings: string[];
  spot: Spot;
  /** Only those that the run has. */
  measures: Partial<Record<string, number>>;
  /** The case's main field at the spot's place, and along a line at its time. */
  history: { t: readonly number[]; values: Float64Array };
  profile: { x: readonly number[]; values: Float64Array };
  /** What a logarithmic axis should cover. A linear one starts at zero. */
  extents: Record<'time' | 'place', number[]>;
}

/** What sweeps and lessons need to know of a lab's readings. */
export interface Study<Subject> {
  measuresOf(subject: Subject): Record<string, MeasureName>;
  /** What a new sweep starts with; and what a sweep in a case reads if it names none, which must never change. */
  usualMeasure(subject: Subject): string;
  unnamedMeasure(subject: Subject): string;
  /** Undefined if the case has no time to look at. */
  durationOf(subject: Subject): number | undefined;
  spotOf(subject: Subject): Spot;
  /** The coordinates of a spot's place. */
  placeInputs(subject: Subject): Partial<Record<'x' | 'y', Input>>;
  /** The case with its first probe at a spot's place. */
  lookingAt(subject: Subject, spot: Spot): Subject;
  /** What a reading's history and profile hold, and what the profile runs along. */
  curves(
    subject: Subject,
  ): MeasureName & { key: string; place: MeasureName; logPlace?: boolean; logTime?: boolean };
}
