import type { Table } from '../../formats/csv';
import type { Reading } from './reading';
import type { Case } from '../labs';
import { studyOf } from './studies';
import { measureOf, type Sweep } from './sweep';

const withUnit = (name: string, unit: string): string => (unit ? `${name} (${unit})` : name);

/** Every measure of a sweep. @param readings [model][value] */
export function sweepTable(
  subject: Case,
  { parameter, values }: Sweep,
  models: readonly string[],
  readings: readonly (readonly (Reading | undefined)[])[],
): Table {
  const measures = studyOf(subject).measuresOf(subject);
  const names = Object.keys(measures).filter((name) =>
    readings.flat().some((reading) => reading?.measures[name] !== undefined),
  );
  return {
    columns: [
      'model',
      withUnit(parameter.key, parameter.input.dimension.si),
      'status',
      ...names.map((name) => withUnit(name, measures[name].dimension.si)),
    ],
    rows: readings.flatMap((row, index) =>
      values.map((value, i) => [
        models[index],
        value,
        row[i]?.status,
        ...names.map((name) => measureOf(row[i], name)),
      ]),
    ),
  };
}
