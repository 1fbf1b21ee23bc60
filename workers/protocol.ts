import type { Cost } from '../src/case/job';
import type { Path } from '../src/case/inputError';

export interface Progress<Result> {
  progress: number;
  result?: Result;
}

/** How a job ended. Errors lose their class between threads, so they travel as values. */
export type Outcome<Result> =
  | { kind: 'done'; result: Result }
  | { kind: 'cancelled' }
  | { kind: 'too-long'; cost: Cost }
  | { kind: 'refused'; message: string; path: Path }
  | { kind: 'failed'; message: string };

/** One model of a case, to be solved for the page. */
export interface SceneInput<Subject> {
  subject: Subject;
  index: number;
  /** For a small picture, and no more. */
  sketch?: boolean;
}
