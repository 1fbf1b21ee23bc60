import { InputError, type Path } from '../../case/inputError';
import { PORE } from './geometry';
import type { DeviceProblem } from './problem';
import { SIDES } from './sides';

const sideOfKind = (kind: string) => ({
  words: `a ${kind} side`,
  find: ({ sides }: DeviceProblem): Path | undefined => {
    const side = SIDES.find((name) => sides[name].kind === kind);
    return side && [side];
  },
});

const feature = (words: string, path: Path, has: (problem: DeviceProblem) => unknown) => ({
  words,
  find: (problem: DeviceProblem): Path | undefined => (has(problem) ? path : undefined),
});

/** What a case may hold that not every method can solve. */
const FEATURES = {
  steady: feature('a steady case', ['steady'], ({ steady }) => steady),
  transient: feature('a case in time', ['steady'], ({ steady }) => !steady),
  regions: feature('regions of another material', ['shapes'], ({ media }) => media.length > 1),
  pores: feature('pores', ['shapes'], ({ geometry }) =>
    geometry.patches.some(({ medium }) => medium === PORE),
  ),
  heaters: feature('heaters', ['shapes'], ({ heaters }) => heaters.length > 0),
  thickness: feature('a finite thickness', ['thickness'], ({ thickness }) => thickness),
  black: sideOfKind('black'),
  flux: sideOfKind('flux'),
  diffuse: sideOfKind('diffuse'),
  specular: sideOfKind('specular'),
  periodic: sideOfKind('periodic'),
};

export type Feature = keyof typeof FEATURES;

const NAMES = Object.keys(FEATURES) as Feature[];

export const allBut = (...left: Feature[]): Feature[] => NAMES.filter((name) => !left.includes(name));

/** @param method its name, for the message */
export function requireAccepted(problem: DeviceProblem, accepts: readonly Feature[], method: string): void {
  for (const name of NAMES) {
    const path = accepts.includes(name) ? undefined : FEATURES[name].find(problem);
    if (path) throw new InputError(path, `the method "${method}" cannot solve ${FEATURES[name].words}`);
  }
}
