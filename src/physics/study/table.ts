import type { Table } from '../../formats/csv';
import { MEASURES, type Reading } from '../film/measures';
import { measureOf, type Sweep } from './sweep';

const withUnit = (name: string, unit: string): string => (unit ? `${name} (${unit})` : name);

/** Every measure of a sweep. @param readings [model][value] */
export function sweepTable(
  { parameter, values }: Sweep,
  models: readonly string[],
  readings: readonly (readonly (Reading | undefined)[])[],
): Table {
  const names = Object.keys(MEASURES).filter((name) =>
    readings.flat().some((reading) => reading?.measures[name] !== undefined),
  );
  return {
    columns: [
      'model',
      withUnit(parameter.key, parameter.input.dimension.si),
      'status',
      ...names.map((name) => withUnit(name, MEASURES[name].dimension.si)),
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
