import { formatQuantity } from '../../case/display';
import { InputError, type Path } from '../../case/inputError';
import { DIMENSIONS } from '../../case/units';
import { bracket, mix } from '../../numerics/arrays';
import { complex, type Complex } from '../../numerics/complex';
import { compileLaw, isVarying, NAMED_LAWS, type Law, type LawText, type VaryingProperty } from './laws';
import { LIBRARY, type SourcedProperties } from './library';
import { PROPERTY_INPUTS, type NumericProperty } from './properties';
import type { Properties, PropertyName } from './schema';
import { SOURCES } from './sources';

/** A model needs a property that a layer lacks. The page offers a field to fill it in. */
export class MissingProperty extends InputError {
  constructor(
    layerPath: Path,
    readonly property: PropertyName,
    reason: string,
  ) {
    super([...layerPath, 'properties', property], reason);
  }
}

function overridden(base: SourcedProperties, overrides: Properties = {}): SourcedProperties {
  const given = Object.entries(overrides).filter(([name, value]) => value !== undefined && name !== 'laws');
  const merged: SourcedProperties = {
    ...base,
    ...Object.fromEntries(given.map(([name, value]) => [name, { value, source: SOURCES.user }])),
  };
  // The two laws for the electrons' heat capacity exclude each other: the later one holds.
  if (overrides.electronHeatCapacity !== undefined) delete merged.sommerfeld;
  if (overrides.sommerfeld !== undefined) delete merged.electronHeatCapacity;
  return merged;
}

const ROOM = 300;

const ELECTRON_PROPERTIES = [
  'electronHeatCapacity',
  'sommerfeld',
  'electronConductivity',
  'coupling',
] as const;

/** What one layer is made of: a library material under any number of overrides, with each value's source. */
export class Medium {
  readonly properties: SourcedProperties;
  readonly hasElectrons: boolean;
  readonly laws: Partial<Record<VaryingProperty, LawText>>;
  private readonly latticeHeatCapacity: number | undefined;

  /** @param path where the layer is in the case, for errors */
  constructor(
    private readonly path: Path,
    private readonly material: string | undefined,
    private readonly overrides: readonly (Properties | undefined)[],
    readonly label = material ?? 'the material',
    countElectronsApart = false,
  ) {
    const listed = LIBRARY.get(material ?? '');
    this.latticeHeatCapacity = listed?.latticeHeatCapacity;
    const base = { ...listed?.properties };
    if (countElectronsApart && this.latticeHeatCapacity) {
      base.heatCapacity = { value: this.latticeHeatCapacity, source: SOURCES.latticeShare };
    }
    const properties = overrides.reduce(overridden, base);
    this.laws = Object.assign({}, ...overrides.map((given) => given?.laws));
    // Where one number is needed, as for the first grid, a law's value at room temperature stands for it.
    for (const name of Object.keys(this.laws).filter(isVarying)) {
      const given = this.laws[name];
      const named = typeof given === 'string' ? NAMED_LAWS.get(given) : undefined;
      const kelvin = name.startsWith('liquid') ? (properties.meltingPoint?.value ?? ROOM) : ROOM;
      properties[name] = {
        value: this.law(name)?.(kelvin, kelvin) ?? NaN,
        source: named ? { text: named.source } : SOURCES.user,
      };
    }
    this.hasElectrons = ELECTRON_PROPERTIES.some((name) => properties[name]);
    const fallbacks: SourcedProperties = this.hasElectrons
      ? {
          latticeConductivity: { value: 0, source: SOURCES.neglected },
          electronConductivityLaw: { value: 'constant', source: SOURCES.constantLaw },
        }
      : { latticeConductivity: properties.conductivity, latticeFluxLag: properties.fluxLag };
    this.properties = { ...fallbacks, ...properties };
  }

  /** The same layer for models with two temperatures, in which `heatCapacity` is the lattice's. */
  withElectronsApart(): Medium {
    return new Medium(this.path, this.material, this.overrides, this.label, true);
  }

  /** Where the case would hold a property of this layer. */
  pathTo(name: PropertyName): Path {
    return [...this.path, 'properties', name];
  }

  find(name: NumericProperty): number | undefined {
    return this.properties[name]?.value;
  }

  law(name: VaryingProperty): Law | undefined {
    const given = this.laws[name];
    return given === undefined
      ? undefined
      : compileLaw(name, given, [...this.path, 'properties', 'laws', name]);
  }

  /** Electron conductivity is multiplied by Te/Tl, unless a named law holds that dependence already. */
  followsRatio(name: 'electronConductivity' | 'liquidElectronConductivity'): boolean {
    const given = this.laws[name];
    return (
      this.properties.electronConductivityLaw?.value === 'ratio' &&
      !(typeof given === 'string' && NAMED_LAWS.get(given)?.whole)
    );
  }

  need(name: NumericProperty): number {
    const value = this.find(name);
    if (value !== undefined) return value;
    const { name: words, dimension } = PROPERTY_INPUTS[name];
    throw this.missing(name, `${words.toLowerCase()} (${dimension.si})`);
  }

  /** n + ik at a vacuum wavelength. */
  refractiveIndex(wavelength: number): Complex {
    const index = this.properties.refractiveIndex?.value;
    if (!index)
      throw this.missing(
        'refractiveIndex',
        'refractive index { n, k }, which transfer-matrix absorption needs',
      );
    if (!Array.isArray(index)) return complex(index.n, index.k);
    const wavelengths = index.map((row) => row.wavelength);
    const ends = [wavelengths[0], wavelengths[wavelengths.length - 1]];
    if (wavelength < ends[0] * (1 - 1e-9) || wavelength > ends[1] * (1 + 1e-9)) {
      const [asked, from, to] = [wavelength, ...ends].map((value) =>
        formatQuantity(value, DIMENSIONS.length, 4),
      );
      throw this.missing(
        'refractiveIndex',
        `refractive index at a wavelength of ${asked} (its table runs from ${from} to ${to})`,
      );
    }
    const { below, above, share } = bracket(wavelengths, wavelength);
    return complex(mix(index[below].n, index[above].n, share), mix(index[below].k, index[above].k, share));
  }

  private missing(name: PropertyName, what: string): MissingProperty {
    return new MissingProperty(this.path, name, `is missing: ${this.label} has no ${what}`);
  }
}
