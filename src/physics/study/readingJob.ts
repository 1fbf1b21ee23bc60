import type { Job } from '../../case/job';
import { readingJob as crystalReading } from '../crystal/reading';
import { readingJob as deviceReading } from '../device/reading';
import { readingJob as filmReading } from '../film/measures';
import type { Case } from '../labs';
import { readingJob as measureReading } from '../measure/reading';
import type { Reading } from './reading';

/** @param wanted a measure to find even if it takes several runs */
export function readingJob(subject: Case, index: number, wanted?: string): Job<Reading> {
  switch (subject.lab) {
    case 'film':
      return filmReading(subject, index, wanted);
    case 'device':
      return deviceReading(subject, index);
    case 'measure':
      return measureReading(subject, index);
    case 'crystal':
      return crystalReading(subject, index, wanted);
  }
}
