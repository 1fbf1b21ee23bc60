import type { Input } from '../../case/fields';
import type { Dimension } from '../../case/units';
import type { Choice } from '../modelEntry';
import type { MeasureCase } from './schema';

/** Measured points, in SI. */
export interface Data {
  x: number[];
  y: number[];
  /** One standard deviation of each y. They weigh the points against each other. */
  errors?: number[];
  /** Where they come from, such as a file's name. */
  name?: string;
}

/** One entry of a case's `experiments`. The settings of its kind sit beside the common fields. */
export interface Experiment {
  kind: string;
  label?: string;
  quantity?: string;
  /** The stretch of its axis that is drawn and fitted. */
  from?: number;
  to?: number;
  exclude?: { from: number; to: number }[];
  data?: Data;
  /** The data are in arbitrary units, so each prediction is scaled to them. */
  normalise?: boolean;
  /** Of simulated data. */
  count?: number;
  spacing?: 'linear' | 'log';
  [setting: string]: unknown;
}

export interface Quantity {
  name: string;
  dimension: Dimension;
  /** Its noise is a share of each value, so residuals and sensitivities are relative. */
  relative?: boolean;
  /** It is drawn on a logarithmic axis. */
  log?: boolean;
  /** What a column of it is called in a file. */
  heading?: RegExp;
  /** An instrument gives it in units of its own. */
  arbitrary?: boolean;
  /** Where it has a natural size: simulated noise is a share of that, and not of the largest value. */
  size?: number;
  /** A prediction above this has left its range, and may run off the chart. */
  ceiling?: number;
}

/** A way of measuring. The form, the input checks, the importer and the command line all read this one entry. */
export interface ExperimentKind {
  kind: string;
  title: string;
  /** What is done, and what to look for. */
  about: string;
  /** What its signal is drawn against. */
  axis: Input & { log: boolean; heading: RegExp };
  /** The first is the usual one. */
  quantities: Record<string, Quantity>;
  /** Its numeric settings. A case that leaves one out gets `usual`, which belongs to the format's version. */
  inputs: Record<string, Input & { usual: number; prominent?: boolean }>;
  choices: Record<string, Choice>;
  /** The kinds of model that can predict it, each with the titles of its methods; the first is the default. Undefined: any of the film lab's. */
  models?: Record<string, Record<string, string>>;
  /** It sees the first layer alone, as an endless solid. */
  bulk?: boolean;
  /** Of a bulk experiment: this one ends at the back of the first layer all the same. */
  seesThickness?: (experiment: Experiment) => boolean;
  /** The stretch of the axis that shows the most, for an experiment with no data and no range of its own. */
  usualRange(subject: MeasureCase, experiment: Experiment): [number, number];
  /** A few words that tell it from others of its kind, such as its period. */
  tag?: (experiment: Experiment) => string;
}

/** A numeric setting of an experiment. The schema has filled them all in. */
export const setting = (experiment: Experiment, name: string): number => Number(experiment[name]);
