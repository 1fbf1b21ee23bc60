import { DIMENSIONS, type Dimension } from '../../case/units';

export interface Field {
  name: string;
  dimension: Dimension;
  /** Solvers hold its rise above the start, and `tolerance` applies to it. */
  isTemperature?: boolean;
}

const definitions = {
  temperature: { name: 'Temperature', dimension: DIMENSIONS.temperature, isTemperature: true },
  electronTemperature: {
    name: 'Electron temperature',
    dimension: DIMENSIONS.temperature,
    isTemperature: true,
  },
  heatFlux: { name: 'Heat flux', dimension: DIMENSIONS.heatFlux },
};

export type FieldName = keyof typeof definitions;
export const FIELDS: Record<FieldName, Field> = definitions;
export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];
