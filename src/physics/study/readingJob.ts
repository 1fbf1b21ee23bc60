import type { Job } from '../../case/job';
import { readingJob as deviceReading } from '../device/reading';
import { readingJob as filmReading } from '../film/measures';
import type { Case } from '../labs';
import type { Reading } from './reading';

/** @param wanted a measure to find even if it takes several runs */
export const readingJob = (subject: Case, index: number, wanted?: string): Job<Reading> =>
  subject.lab === 'film' ? filmReading(subject, index, wanted) : deviceReading(subject, index);
