import type { Medium } from '../materials/medium';
import type { Model, ModelEntry, ModelOption } from '../modelEntry';
import type { BandValues } from '../phonons/spectrum';
import type { DeviceProblem } from './problem';

/** Its `applies` is told whether the case is steady. */
export type Option = ModelOption<boolean>;

export interface DeviceModel extends Model<boolean> {
  /** The method of an entry that names none. */
  usualMethod(steady: boolean, entry: ModelEntry): string;
  /** The phonons that it follows in a material, if it follows any. */
  bands?: (medium: Medium, temperature: number) => readonly BandValues[];
  /** What it makes of the background material in bulk, W/(m K), along the drive if there is one. */
  bulkConductivity(problem: DeviceProblem, entry: ModelEntry): number;
  /** Plain sentences, each on one way in which the case leaves the model's range. */
  warnings?(problem: DeviceProblem, entry: ModelEntry): string[];
}
