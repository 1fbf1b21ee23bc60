import { InputError, quoted } from './inputError';
import { readUnit, type Unit } from './unitGrammar';

export interface Dimension {
  /** With its article, for messages. */
  name: string;
  si: string;
  /** The units to show values in, ascending. */
  shown: readonly string[];
}

const prefixed = (prefixes: string, base: string): string[] =>
  prefixes.split(',').map((prefix) => prefix + base);
const dimension = (name: string, si: string, shown = [si]): Dimension => ({ name, si, shown });

export const DIMENSIONS = {
  number: dimension('a plain number', ''),
  length: dimension('a length', 'm', prefixed('n,µ,m,', 'm')),
  time: dimension('a time', 's', [...prefixed('f,p,n,µ,m,', 's'), 'min', 'h']),
  temperature: dimension('a temperature', 'K'),
  temperatureDifference: dimension('a temperature difference', 'K', prefixed('µ,m,', 'K')),
  angle: dimension('an angle', 'rad', ['°']),
  speed: dimension('a speed', 'm/s'),
  frequency: dimension('a frequency', 'Hz', prefixed(',k,M,G,T', 'Hz')),
  rate: dimension('a rate', 's⁻¹'),
  diffusivity: dimension('an area per time', 'm²/s'),
  conductance: dimension('a thermal conductance', 'W/(m² K)', prefixed(',k,M,G', 'W/(m² K)')),
  fluence: dimension('an energy per area', 'J/m²', ['µJ/cm²', 'mJ/cm²', 'J/cm²']),
  energyPerArea: dimension('an energy per area', 'J/m²', prefixed('n,µ,m,,k,M,G', 'J/m²')),
  heatFlux: dimension('a power per area', 'W/m²', prefixed('m,,k,M,G,T,P', 'W/m²')),
  heatCapacity: dimension('a heat capacity per volume', 'J/(m³ K)', prefixed(',k,M', 'J/(m³ K)')),
  sommerfeld: dimension('a heat capacity per volume and kelvin', 'J/(m³ K²)'),
  conductivity: dimension('a thermal conductivity', 'W/(m K)'),
  coupling: dimension('a power per volume and kelvin', 'W/(m³ K)'),
  displacement: dimension('a length', 'm', prefixed('f,p,n,µ,m,', 'm')),
  density: dimension('a density', 'kg/m³'),
  stress: dimension('a stress', 'Pa', prefixed('m,,k,M,G', 'Pa')),
  stressPerKelvin: dimension('a stress per kelvin', 'Pa/K', prefixed(',k,M', 'Pa/K')),
  energyDensity: dimension('an energy per volume', 'J/m³', prefixed(',k,M,G', 'J/m³')),
  atomicLength: dimension('a length', 'm', ['Å']),
  atomicArea: dimension('an area', 'm²', ['Å²']),
  atomicVolume: dimension('a volume', 'm³', ['Å³']),
  atomicEnergy: dimension('an energy', 'J', ['meV', 'eV']),
  atomicMass: dimension('a mass', 'kg', ['amu']),
  stiffness: dimension('a force per length', 'N/m', ['eV/Å²']),
  entropy: dimension('an energy per kelvin', 'J/K', ['µeV/K', 'meV/K']),
  impedance: dimension('a temperature per power', 'K/W'),
  powerDensity: dimension('a power per volume', 'W/m³'),
  resistance: dimension('a thermal resistance', 'm² K/W', ['m² K/GW', 'm² K/MW', 'm² K/kW', 'm² K/W']),
} as const satisfies Record<string, Dimension>;

const normalized = (text: string): string =>
  text
    .replace(/[º˚]/g, '°')
    .replace(/10([⁻⁺]?[⁰¹²³⁴-⁹]+)/g, '10^$1')
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .trim();

function unitFor(text: string, wanted: Dimension): Unit | undefined {
  const [{ powers }] = readUnit(normalized(wanted.si));
  return readUnit(normalized(text)).find((reading) =>
    reading.powers.every((power, i) => power === powers[i]),
  );
}

/** The size in SI of a unit that is known to fit the dimension. */
export function unitSize(text: string, of: Dimension): number {
  const unit = unitFor(text, of);
  if (!unit) throw new Error(`${text} is not ${of.name}`);
  return unit.factor * Number(`1e${unit.decade}`);
}

const NUMBER = /^([+-]?(?:\d+[.,]?\d*|[.,]\d+))(?:e([+-]?\d+)|\s*[x×*·]\s*10\^([+-]?\d+))?\s*(.*)$/is;

/**
 * Reads `50 nm`, `1,37 mJ/cm²`, `2.6×10^16 W/m3K` or `20 °C` into SI.
 * @param bareUnit the unit of a number that is typed without one
 */
export function parseQuantity(text: string, wanted: Dimension, field: string, bareUnit = wanted.si): number {
  const example = `"2.5 ${wanted.shown[0]}"`.replace(' "', '"');
  const match = text.length <= 100 ? NUMBER.exec(normalized(text)) : null;
  if (!match || /^[\d.,]/.test(match[4])) {
    throw new InputError(field, `cannot read ${quoted(text)} as ${wanted.name}; write it like ${example}`);
  }
  const [, digits, exponent, powerOfTen, typedUnit] = match;
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) {
    const readings = `${digits.replace(',', '')} or ${digits.replace(',', '.')}`;
    throw new InputError(field, `${quoted(text)} could mean ${readings}; write one of those`);
  }
  const shifted = (decade: number) =>
    Number(`${digits.replace(',', '.')}e${Number(exponent ?? powerOfTen ?? 0) + decade}`);
  const unitText = typedUnit || bareUnit;
  if (wanted === DIMENSIONS.temperature) {
    if (/^(° ?|deg ?)?C$/.test(unitText)) return shifted(0) + 273.15;
    if (/^(° ?|deg ?)?F$/.test(unitText)) return ((shifted(0) + 459.67) * 5) / 9;
  }
  const unit = unitFor(unitText, wanted);
  if (unit) return unit.factor * shifted(unit.decade);
  const cause =
    readUnit(unitText).length > 0 ? `is not ${wanted.name}` : `has the unknown unit ${quoted(unitText)}`;
  throw new InputError(field, `${quoted(text)} ${cause}; write it like ${example}`);
}
