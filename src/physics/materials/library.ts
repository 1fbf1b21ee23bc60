import { PHONON_LAWS } from '../phonons/laws';
import { elasticProperties, meltingProperties } from './mechanics';
import { OPTICAL_CONSTANTS, WAVELENGTHS } from './opticalConstants';
import type { NumericProperty } from './properties';
import type { Properties, PropertyName } from './schema';
import { SOURCES, type Source } from './sources';

export type SourcedProperties = {
  [Name in PropertyName]?: { value: NonNullable<Properties[Name]>; source: Source };
};

export interface Material {
  name: string;
  properties: SourcedProperties;
  /** Replaces `heatCapacity`, which includes the electrons, in models that count them apart. */
  latticeHeatCapacity?: number;
}

type Facts = Partial<Record<NumericProperty, [value: number, source: keyof typeof SOURCES]>>;
type Entry = [name: string, meltingPoint: number | undefined, facts: Facts];

// Bulk values near 300 K, in SI. They belong to the case format's version: see case/versions.ts before changing one.
// prettier-ignore
const ENTRIES: Record<string, Entry> = {
  Au: ['Gold', 1337.33, {
    heatCapacity: [2.49e6, 'crc'], conductivity: [318, 'elements'], fluxLag: [8.5e-12, 'ji'], gradientLag: [90e-12, 'ji'],
    sommerfeld: [70, 'zhangChen'], coupling: [2.6e16, 'zhangChen'], latticeConductivity: [2.7, 'tong'],
    electronFluxLag: [0.04e-12, 'liu'], latticeFluxLag: [0.8e-12, 'liu'], groupVelocity: [2209, 'li'], meanFreePath: [1.5e-9, 'li'],
    electronVelocity: [33e-9 / 0.0243e-12, 'li'], electronMeanFreePath: [33e-9, 'li'],
  }],
  Ag: ['Silver', 1234.93, {
    heatCapacity: [2.47e6, 'crc'], conductivity: [429, 'elements'], fluxLag: [0.744e-12, 'unchecked'], gradientLag: [89.3e-12, 'unchecked'],
    sommerfeld: [62.3, 'martin'], coupling: [2.8e16, 'unchecked'],
  }],
  Cu: ['Copper', 1357.77, {
    heatCapacity: [3.44e6, 'crc'], conductivity: [401, 'elements'], fluxLag: [0.435e-12, 'unchecked'], gradientLag: [70.8e-12, 'unchecked'],
    sommerfeld: [97.4, 'martin'], coupling: [10e16, 'elsayedAli'], latticeConductivity: [17.6, 'tong'],
  }],
  Al: ['Aluminium', 933.47, {
    heatCapacity: [2.42e6, 'crc'], conductivity: [237, 'elements'],
    sommerfeld: [135, 'unchecked'], coupling: [24.5e16, 'hostetler'], latticeConductivity: [8.1, 'tong'],
  }],
  Cr: ['Chromium', 2180, {
    heatCapacity: [3.22e6, 'crc'], conductivity: [93.9, 'elements'], fluxLag: [0.136e-12, 'ji'], gradientLag: [7.86e-12, 'ji'],
    sommerfeld: [194, 'ntmpy'], coupling: [42e16, 'ntmpy'], electronFluxLag: [6.8e-15, 'unchecked'], latticeFluxLag: [0.136e-12, 'unchecked'],
  }],
  Ni: ['Nickel', 1728, {
    heatCapacity: [3.96e6, 'crc'], conductivity: [90.9, 'elements'],
    sommerfeld: [1065, 'unchecked'], coupling: [86e16, 'kang'], latticeConductivity: [14.5, 'tong'],
  }],
  Pt: ['Platinum', 2041, {
    heatCapacity: [2.85e6, 'crc'], conductivity: [71.6, 'elements'], sommerfeld: [740, 'ntmpy'], coupling: [25e16, 'ntmpy'],
  }],
  W: ['Tungsten', 3687, {
    heatCapacity: [2.55e6, 'crc'], conductivity: [173, 'elements'],
    sommerfeld: [137.3, 'lin'], coupling: [14e16, 'daraszewicz'], latticeConductivity: [173 / 4, 'daraszewicz'],
  }],
  Ti: ['Titanium', 1943, {
    heatCapacity: [2.35e6, 'crc'], conductivity: [21.9, 'elements'],
    sommerfeld: [329, 'unchecked'], coupling: [130e16, 'lin'], latticeConductivity: [6.7, 'tong'],
  }],
  Si: ['Silicon', 1687, {
    heatCapacity: [1.66e6, 'crc'], conductivity: [148, 'nabovati'],
    groupVelocity: [6400, 'nabovati'], meanFreePath: [41.8e-9, 'nabovati'], fluxLag: [6.53e-12, 'nabovati'],
  }],
  Ge: ['Germanium', 1211.4, {
    heatCapacity: [1.71e6, 'crc'], conductivity: [60.2, 'elements'],
    groupVelocity: [4000, 'grayPhonons'], meanFreePath: [26.4e-9, 'grayPhonons'], fluxLag: [6.61e-12, 'phononLifetime'],
  }],
  GaAs: ['Gallium arsenide', 1511, {
    heatCapacity: [1.7e6, 'crc'], conductivity: [55, 'ioffe'],
    groupVelocity: [3800, 'grayPhonons'], meanFreePath: [25.6e-9, 'grayPhonons'], fluxLag: [6.73e-12, 'phononLifetime'],
  }],
  SiO2: ['Fused silica', undefined, {
    heatCapacity: [1.65e6, 'fdtrFiles'], conductivity: [1.31, 'fdtrFiles'],
    groupVelocity: [4480, 'grayPhonons'], meanFreePath: [0.532e-9, 'grayPhonons'], fluxLag: [0.119e-12, 'phononLifetime'],
  }],
  sapphire: ['Sapphire', 2327, {
    heatCapacity: [3.09e6, 'crc'], conductivity: [35, 'fdtrFiles'],
    groupVelocity: [7780, 'grayPhonons'], meanFreePath: [4.37e-9, 'grayPhonons'], fluxLag: [0.561e-12, 'phononLifetime'],
  }],
  diamond: ['Diamond', undefined, {
    heatCapacity: [1.78e6, 'crc'], conductivity: [2000, 'ioffe'],
    groupVelocity: [14080, 'grayPhonons'], meanFreePath: [239e-9, 'grayPhonons'], fluxLag: [17e-12, 'phononLifetime'],
  }],
  graphite: ['Graphite', undefined, { heatCapacity: [1.56e6, 'crc'], conductivity: [5.9, 'graphite'], lateralConductivity: [1820, 'graphite'] }],
  graphene: ['Graphene', undefined, { heatCapacity: [1.56e6, 'likeGraphite'] }],
  NaF: ['Sodium fluoride', 1269, { heatCapacity: [3.11e6, 'crc'] }],
};

/** Splits a metal's totals between electrons and lattice, and estimates the lags that it lacks. */
function withElectrons(material: Material): Material {
  const { heatCapacity, conductivity, sommerfeld, coupling, latticeConductivity } = material.properties;
  if (!heatCapacity || !conductivity || !sommerfeld || !coupling) return material;
  const electronCapacity = sommerfeld.value * 300;
  const latticeHeatCapacity = heatCapacity.value - electronCapacity;
  const gradientLag = latticeHeatCapacity / coupling.value;
  const properties: SourcedProperties = {
    gradientLag: { value: gradientLag, source: SOURCES.lagEstimate },
    fluxLag: { value: (gradientLag * electronCapacity) / heatCapacity.value, source: SOURCES.lagEstimate },
    electronConductivity: {
      value: conductivity.value - (latticeConductivity?.value ?? 0),
      source: SOURCES.electronShare,
    },
    electronConductivityLaw: { value: 'ratio', source: SOURCES.ratioLaw },
    ...material.properties,
  };
  return { ...material, latticeHeatCapacity, properties };
}

const SPECTRA: Record<string, string> = { Si: 'silicon', Ge: 'germanium', Al: 'aluminium', SiO2: 'silica' };

function spectrumOf(key: string): SourcedProperties {
  const law = PHONON_LAWS.get(SPECTRA[key]);
  return law
    ? { phonons: { value: SPECTRA[key], source: { text: law.source, approximate: law.approximate } } }
    : {};
}

function toMaterial(key: string, [name, meltingPoint, facts]: Entry): Material {
  const { dataSet, n, k } = OPTICAL_CONSTANTS[key];
  const refractiveIndex = {
    value: WAVELENGTHS.map((nanometres, i) => ({ wavelength: nanometres / 1e9, n: n[i], k: k[i] })),
    source: {
      text: `${dataSet}, through refractiveindex.info; interpolated, so rough across an absorption edge`,
    },
  };
  const numeric = Object.entries(facts).map(
    ([property, [value, source]]) => [property, { value, source: SOURCES[source] }] as const,
  );
  return withElectrons({
    name,
    properties: {
      ...Object.fromEntries(numeric),
      ...meltingProperties(key, meltingPoint),
      ...elasticProperties(key),
      ...spectrumOf(key),
      refractiveIndex,
    },
  });
}

export const LIBRARY: ReadonlyMap<string, Material> = new Map(
  Object.entries(ENTRIES).map(([key, entry]) => [key, toMaterial(key, entry)]),
);
