import type { SourcedProperties } from './library';
import { SOURCES } from './sources';

/** Density (kg/m³); latent heat (kJ/kg); density of the liquid; boiling point (K). */
// prettier-ignore
const PHASES: Record<string, (number | undefined)[]> = {
  Au: [19300, 63.7, 17310, 3109], Ag: [10500, 104.8, 9320, 2435], Cu: [8960, 208.7, 7997, 2833], Al: [2700, 396.9, 2377, 2792],
  Cr: [7150, 403.9, 6300, 2944], Ni: [8900, 297.8, 7810, 3186], Pt: [21500, 113.7, 19770, 4098], W: [19300, 284.5, 17600, 5828],
  Ti: [4506, 295.6, 4110, 3560], Si: [2330, 1787.7, 2570, 3538], Ge: [5323, 508.5, 5600, 3106], GaAs: [5318, 605.9],
  SiO2: [2196], sapphire: [3990, 1089.6], diamond: [3513], graphite: [2200], NaF: [2780, 794.3, 1948],
};

/** Young's modulus (GPa), Poisson's ratio, linear expansion (1e-6/K). */
// prettier-ignore
const POLYCRYSTALS: Partial<Record<string, number[]>> = {
  Au: [78, 0.44, 14.2], Ag: [83, 0.37, 18.9], Cu: [130, 0.34, 16.5], Al: [70, 0.35, 23.1], Cr: [279, 0.21, 4.9],
  Ni: [200, 0.31, 13.4], Pt: [168, 0.38, 8.8], W: [411, 0.28, 4.5], Ti: [116, 0.32, 8.6],
};

/** C11, C12, C44 (GPa; for sapphire C33, C13, C44), linear expansion (1e-6/K). */
// prettier-ignore
const CRYSTALS: Partial<Record<string, number[]>> = {
  Si: [165.7, 63.9, 79.56, 2.6], Ge: [128.5, 48.3, 66.8, 6], GaAs: [118.8, 53.7, 59.4, 5.73], diamond: [1040, 170, 550, 0.8],
  NaF: [97, 24, 28, 32], sapphire: [498.1, 110.9, 147.4, 5.3], SiO2: [77.8, 16.3, 30.8, 0.55],
};

const rounded = (value: number): number => Number(value.toPrecision(4));

export function meltingProperties(key: string, meltingPoint: number | undefined): SourcedProperties {
  const [density, perMass, liquidDensity, boilingPoint] = PHASES[key] ?? [];
  const latent = perMass &&
    density && {
      value: rounded(1e3 * perMass * (liquidDensity ?? density)),
      source: liquidDensity ? SOURCES.latentHeat : SOURCES.latentHeatOfSolid,
    };
  const gold = {
    meltSpeed: { value: 1300, source: SOURCES.zhangChen },
    fusionEntropy: { value: 1.13, source: SOURCES.zhangChen },
  };
  return {
    ...(density && { density: { value: density, source: SOURCES.handbook } }),
    ...(meltingPoint && { meltingPoint: { value: meltingPoint, source: SOURCES.handbook } }),
    ...(boilingPoint && { boilingPoint: { value: boilingPoint, source: SOURCES.handbook } }),
    ...(latent && { latentHeat: latent }),
    ...(key === 'Au' && gold),
  };
}

function lameConstants([young, poisson, expansion]: number[]): number[] {
  const lambda = (young * poisson) / ((1 + poisson) * (1 - 2 * poisson));
  const shear = young / (2 * (1 + poisson));
  return [lambda + 2 * shear, lambda, shear, expansion];
}

export function elasticProperties(key: string): SourcedProperties {
  const polycrystal = POLYCRYSTALS[key];
  const constants = polycrystal ? lameConstants(polycrystal) : CRYSTALS[key];
  if (!constants) return {};
  const [along, across, shear, expansion] = constants;
  const sourced = (value: number) => ({
    value: rounded(value),
    source: polycrystal ? SOURCES.polycrystal : SOURCES.crystal,
  });
  return {
    longitudinalModulus: sourced(1e9 * along),
    shearModulus: sourced(1e9 * shear),
    thermalStress: sourced(1e3 * expansion * (along + 2 * across)),
  };
}
