import { InputError } from '../../../case/inputError';
import { sum } from '../../../numerics/arrays';
import { choiceOption, numberOption } from '../../modelEntry';
import type { Recipe } from '../constants/springs';
import { THREE_PHONON_OPTIONS } from '../models/threePhonon';
import type { Cell } from '../structure/cell';

/** Natural abundances in percent, by mass number. That stands for the mass to within 1 % of the variance, from carbon on. */
// prettier-ignore
export const ABUNDANCES: Record<string, Record<number, number>> = {
  H: { 1: 99.9885, 2: 0.0115 }, Li: { 6: 7.59, 7: 92.41 }, Be: { 9: 100 }, B: { 10: 19.9, 11: 80.1 },
  C: { 12: 98.93, 13: 1.07 }, N: { 14: 99.636, 15: 0.364 }, O: { 16: 99.757, 17: 0.038, 18: 0.205 }, F: { 19: 100 },
  Ne: { 20: 90.48, 21: 0.27, 22: 9.25 }, Na: { 23: 100 }, Mg: { 24: 78.99, 25: 10, 26: 11.01 }, Al: { 27: 100 },
  Si: { 28: 92.223, 29: 4.685, 30: 3.092 }, P: { 31: 100 }, S: { 32: 94.99, 33: 0.75, 34: 4.25, 36: 0.01 },
  Cl: { 35: 75.76, 37: 24.24 }, Ar: { 36: 0.3365, 38: 0.0632, 40: 99.6003 }, K: { 39: 93.2581, 40: 0.0117, 41: 6.7302 },
  Ca: { 40: 96.941, 42: 0.647, 43: 0.135, 44: 2.086, 46: 0.004, 48: 0.187 },
  Ti: { 46: 8.25, 47: 7.44, 48: 73.72, 49: 5.41, 50: 5.18 }, Cu: { 63: 69.15, 65: 30.85 },
  Zn: { 64: 49.17, 66: 27.73, 67: 4.04, 68: 18.45, 70: 0.61 }, Ga: { 69: 60.108, 71: 39.892 },
  Ge: { 70: 20.38, 72: 27.31, 73: 7.76, 74: 36.72, 76: 7.83 }, As: { 75: 100 },
  Se: { 74: 0.89, 76: 9.37, 77: 7.63, 78: 23.77, 80: 49.61, 82: 8.73 }, Br: { 79: 50.69, 81: 49.31 },
  Kr: { 78: 0.355, 80: 2.286, 82: 11.593, 83: 11.5, 84: 56.987, 86: 17.279 }, In: { 113: 4.29, 115: 95.71 },
  Sb: { 121: 57.21, 123: 42.79 }, I: { 127: 100 }, Cs: { 133: 100 }, Au: { 197: 100 },
  Te: { 120: 0.09, 122: 2.55, 123: 0.89, 124: 4.74, 125: 7.07, 126: 18.84, 128: 31.74, 130: 34.08 },
  Pb: { 204: 1.4, 206: 24.1, 207: 22.1, 208: 52.4 }, Bi: { 209: 100 },
};

/** g = Σ f·(1 − m/m̄)² for each atom of a cell. */
export function massVariancesOf({ atoms }: Cell, { entry, path }: Recipe): number[] {
  const given = numberOption(entry, 'massVariance');
  const natural = choiceOption(entry, 'isotopes', THREE_PHONON_OPTIONS.isotopes) === 'natural';
  return atoms.map(({ element }) => {
    if (given !== undefined || !natural) return given ?? 0;
    const symbol = element.replace(/\d+$/, '');
    if (!Object.hasOwn(ABUNDANCES, symbol))
      throw new InputError(
        [...path, 'isotopes'],
        `cannot be "natural": the isotopes of ${element} are not listed. Give a mass variance`,
      );
    const isotopes = Object.entries(ABUNDANCES[symbol]).map(([mass, percent]) => [
      Number(mass),
      percent / 100,
    ]);
    const mean = sum(isotopes.map(([mass, share]) => share * mass));
    return sum(isotopes.map(([mass, share]) => share * (1 - mass / mean) ** 2));
  });
}
