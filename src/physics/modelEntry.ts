import type { Input } from '../case/fields';
import { DIMENSIONS, type Dimension } from '../case/units';
import type { Medium } from './materials/medium';
import type { Properties, PropertyName } from './materials/schema';

/** One entry of a case's `models`. A model's own options sit beside the common fields. */
export interface ModelEntry {
  kind: string;
  label?: string;
  method?: string;
  /** Overrides for every material, in this model only. */
  properties?: Properties;
  cells?: number;
  steps?: number;
  [option: string]: unknown;
}

export interface Choice {
  name: string;
  /** Value in the case → words on the page. The first is what happens when none is given. */
  choices: Record<string, string>;
}

export type ModelOption<Steady = never> = (
  (Input & { /** Its value where none is given; without one, it is automatic. */ usual?: number }) | Choice
) & {
  /** It changes the equations, and not only how they are solved. */
  physical?: boolean;
  /** It is always in view. It must have a usual value. */
  main?: boolean;
  /** Whether it has any effect, if it does not always. */
  applies?: (method: string, steady: Steady, subject?: object) => boolean;
};

export function numberOption(entry: ModelEntry, name: string): number | undefined {
  const value = entry[name];
  return typeof value === 'number' ? value : undefined;
}

export function choiceOption(entry: ModelEntry, name: string, { choices }: Choice): string {
  const value = entry[name];
  return typeof value === 'string' ? value : Object.keys(choices)[0];
}

export interface GoverningNumber {
  name: string;
  value: number;
  dimension: Dimension;
}

/** What can be said of a case before it is solved. */
export interface Regime {
  numbers: GoverningNumber[];
  /** Plain sentences, each on one way in which the case leaves the model's range. */
  warnings: string[];
}

/** A set of equations, in any lab. The form, the input checks, the docs and the command line all read this one entry. */
export interface Model<Steady = never> {
  kind: string;
  title: string;
  /** LaTeX. */
  equations: readonly string[];
  lookFor: string;
  source: string;
  /** Its line on every chart: a place in the palette, which also sets the dash. */
  line: number;
  /** It is listed under “More models”. */
  advanced?: boolean;
  /** The properties that it reads from a material. */
  uses(medium: Medium): PropertyName[];
  /** Fields of its entry, beyond the common ones. */
  options: Record<string, ModelOption<Steady>>;
  /** The titles of the schemes that its lab's `methods.ts` holds for it. */
  methods: Record<string, string>;
}

/** How a steady solve went. */
export interface Iteration {
  /** In each sweep: the root-mean-square change, as a share of the temperature difference. */
  changes: number[];
  /** After each sweep: the effective conductivity, W/(m K), where the solver follows it. */
  conductivities?: number[];
  end: 'running' | 'converged' | 'stalled';
}

export const count = (name: string, symbol: string, most: number, slider: number): Input => ({
  name,
  symbol,
  dimension: DIMENSIONS.number,
  range: [1, most],
  slider: [1, slider],
  whole: true,
});

export const ratio = (name: string, value: number): GoverningNumber => ({
  name,
  value,
  dimension: DIMENSIONS.number,
});

/** How many earlier entries are of the same kind. */
export const repeatOf = (models: readonly ModelEntry[], index: number): number =>
  models.slice(0, index).filter((earlier) => earlier.kind === models[index].kind).length;

/** A name that tells an entry from the others, built on `base`. For programs, that is its kind. */
export function kindName(models: readonly ModelEntry[], index: number, base = models[index].kind): string {
  const repeat = repeatOf(models, index);
  return models[index].label || (repeat > 0 ? `${base} ${repeat + 1}` : base);
}
