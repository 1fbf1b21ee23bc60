import type { Model, ModelEntry } from '../../modelEntry';
import type { CrystalCase } from '../schema';
import { harmonic } from './harmonic';
import { threePhonon } from './threePhonon';
import { selfConsistent } from './selfConsistent';

export interface CrystalModel extends Model {
  usualMethod(subject: CrystalCase): string;
  /** Those of its methods that fit a case. With none, it is not offered. */
  methodsFor(subject: CrystalCase): string[];
}

/** Each has a solver in ../solvers.ts. */
export const MODELS: readonly CrystalModel[] = [harmonic, threePhonon, selfConsistent];

export const modelOf = ({ kind }: ModelEntry): CrystalModel =>
  MODELS.find((model) => model.kind === kind) ?? harmonic;

export const methodNameOf = (subject: CrystalCase, index: number): string =>
  subject.models[index].method ?? modelOf(subject.models[index]).usualMethod(subject);
