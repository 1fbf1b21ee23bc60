import type { FilmCaseInput } from '../schema';

export interface FilmPreset {
  name: string;
  /** What its picture in the gallery shows: the profiles at a time (s), or else the first probe's history. */
  pictureTime?: number;
  /** The labels of schemes whose failure to converge is what it shows. */
  fails?: string[];
  case: FilmCaseInput & { title: string; note: string; source: string };
}

export const film = { version: 1, lab: 'film' } as const;
export const goldOptics = { kind: 'beer-lambert', reflectivity: 0.93, depth: '15.3 nm' } as const;
export const shortPulse = (fluence: string) => ({ fluence, fwhm: '100 fs', peakTime: '200 fs' });
export const heldAt = (value: number) => ({ kind: 'temperature', value }) as const;
export const kinds = (...names: string[]) => names.map((kind) => ({ kind }));
export const paperGold = { heatCapacity: 2.5e6, electronConductivity: 315, latticeConductivity: 3.15 };
export const mirror = { kind: 'adiabatic', specularity: 1 } as const;
