import { DIMENSIONS, type Dimension } from '../../case/units';

export interface Field {
  name: string;
  dimension: Dimension;
  /** Solvers hold its rise above the start. */
  isTemperature?: boolean;
  /** `tolerance` applies to it. */
  controlled?: boolean;
  /** It is one number for the whole stack, the same at every depth. */
  uniform?: boolean;
}

const { temperature, displacement } = DIMENSIONS;

const definitions = {
  temperature: { name: 'Temperature', dimension: temperature, isTemperature: true, controlled: true },
  electronTemperature: {
    name: 'Electron temperature',
    dimension: temperature,
    isTemperature: true,
    controlled: true,
  },
  heatFlux: { name: 'Heat flux', dimension: DIMENSIONS.heatFlux },
  alongConductivity: { name: 'Flux per gradient', dimension: DIMENSIONS.conductivity, controlled: true },
  scatteringTemperature: { name: 'Scattering temperature', dimension: temperature, isTemperature: true },
  electronConductivity: { name: 'Electron conductivity', dimension: DIMENSIONS.conductivity },
  meltDepth: { name: 'Melt depth', dimension: DIMENSIONS.length, controlled: true, uniform: true },
  frontTemperature: { name: 'Front temperature', dimension: temperature, isTemperature: true, uniform: true },
  frontSpeed: { name: 'Front speed', dimension: DIMENSIONS.speed, uniform: true },
  stress: { name: 'Stress', dimension: DIMENSIONS.stress, controlled: true },
  strain: { name: 'Strain', dimension: DIMENSIONS.number },
  displacement: { name: 'Displacement', dimension: displacement },
  lateralDisplacement: { name: 'Sideways displacement', dimension: displacement },
  schemeEnergy: { name: 'Discrete energy', dimension: DIMENSIONS.number, uniform: true },
  error: { name: 'Error', dimension: temperature },
};

export type FieldName = keyof typeof definitions;
export const FIELDS: Record<FieldName, Field> = definitions;
export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

/** What a case is about. A flow along the film leaves the temperature the same across it. */
export const mainField = ({ steady }: { steady?: string }): FieldName =>
  steady === 'along' ? 'alongConductivity' : 'temperature';
