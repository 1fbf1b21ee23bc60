import type { DeviceCaseInput } from '../schema';

export interface DevicePreset {
  name: string;
  /** The time of its picture in the gallery, s. Without one, the end. */
  pictureTime?: number;
  /** The labels of schemes whose failure to converge is what it shows. */
  fails?: string[];
  case: DeviceCaseInput & { title: string; note: string; source: string };
}

export const device = { version: 1, lab: 'device' } as const;
export const black = (value: number) => ({ kind: 'black', value }) as const;
export const PERIODIC = {
  left: { kind: 'periodic' },
  right: { kind: 'periodic' },
  bottom: { kind: 'periodic' },
  top: { kind: 'periodic' },
} as const;
/** A cell of an endless array, with heat flowing to the right. */
export const DRIVEN = { ...PERIODIC, left: { kind: 'periodic', drop: 1 }, steady: true } as const;
