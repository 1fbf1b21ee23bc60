import type { MeasureCaseInput } from '../schema';

export interface MeasurePreset {
  name: string;
  /** The labels of schemes whose failure to converge is what it shows. */
  fails?: string[];
  case: MeasureCaseInput & { title: string; note: string; source: string };
}

export const measure = { version: 1, lab: 'measure' } as const;

export const free = (...keys: string[]) => keys.map((key) => ({ key }));
export const property = (layer: number, name: string): string => `layers[${layer}].properties.${name}`;
