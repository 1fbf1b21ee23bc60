import type * as z from 'zod';
import type { Input } from '../case/fields';
import type { Parameter } from '../case/teaching';
import type { FilmCase } from './film/schema';
import type { Owner } from './materials/owners';
import type { Model } from './modelEntry';

/** What is shared between labs needs to know this of a lab's cases. It solves nothing. */
export interface Lab<Subject> {
  schema: z.ZodType<Subject>;
  /** Throws for what the schema cannot see, such as a key that names no input. */
  check?(subject: Subject): void;
  models: readonly Model[];
  methodNameOf(subject: Subject, index: number): string;
  /** Where not all of a model's methods, or not all models, fit every case: those that fit this one. */
  methodsOf?(subject: Subject, index: number): Record<string, string>;
  offers?(subject: Subject, model: Model): boolean;
  /** For a lab whose sample is a stack, so that the film's editors can work on it. */
  stack?: { of(subject: Subject): FilmCase; with(subject: Subject, film: FilmCase): Subject };
  /** The fields by which an entry of this case can fix its grid. */
  gridInputs(subject: Subject): Record<string, Input>;
  /** Whether a view with few controls should offer the model. */
  suits(subject: Subject, model: Model): boolean;
  /** All in the case that is made of a material. */
  owners(subject: Subject): Owner[];
  /** The numbers of a case that its models read. */
  parametersOf(subject: Subject): Parameter[];
  findParameter(subject: Subject, key: string): Parameter | undefined;
  /** After an edit, brings back what the edit has left out of place, such as probes. */
  reconcile(before: Subject, after: Subject): Subject;
  /** A few words that tell its structure from others. */
  summary(subject: Subject): string;
}
