import type { Input } from '../../case/fields';
import { pathText, type Path } from '../../case/inputError';
import { valueAt } from '../../case/paths';
import { MODELS_KEY, type Parameter } from '../../case/teaching';
import { INDEX_INPUTS, isNumericProperty, PROPERTY_INPUTS } from '../materials/properties';
import { LASER_INPUTS } from '../optics/schema';
import { FILM_INPUTS } from './inputs';
import { entryName } from './labels';
import { usedProperties } from './layerProperties';
import type { FilmModel } from './model';
import { methodNameOf, modelOf } from './models';
import { SIDES } from './problem';
import type { FilmCase } from './schema';

/** An `unused` one has a key, but none of the case's models reads it. */
type FilmParameter = Parameter & { unused?: boolean };

const parameter = (
  film: FilmCase,
  path: Path,
  input: Input,
  of?: string,
  prominent = false,
  fallback?: number,
): FilmParameter => {
  const value = valueAt(film, path);
  return {
    key: pathText(path),
    path,
    input,
    of,
    prominent,
    value: typeof value === 'number' ? value : fallback,
  };
};

function ofLayer(film: FilmCase, i: number): FilmParameter[] {
  const { material } = film.layers[i];
  const of =
    film.layers.length === 1 ? (material ?? 'the film') : `layer ${i + 1}${material ? ` (${material})` : ''}`;
  const { medium, names } = usedProperties(film, i);
  const index = (['n', 'k'] as const).map((part) =>
    parameter(film, ['layers', i, 'properties', 'refractiveIndex', part], INDEX_INPUTS[part], of),
  );
  return [
    parameter(film, ['layers', i, 'thickness'], FILM_INPUTS.thickness, of, true),
    ...Object.keys(PROPERTY_INPUTS)
      .filter(isNumericProperty)
      .map((name) => ({
        ...parameter(
          film,
          ['layers', i, 'properties', name],
          PROPERTY_INPUTS[name],
          of,
          false,
          medium.find(name),
        ),
        unused: !names.includes(name) || name in medium.laws,
      })),
    ...index.filter(({ value }) => value !== undefined),
  ];
}

function ofInterface(film: FilmCase, i: number): FilmParameter[] {
  const withElectrons = film.models.some(({ kind }) => modelOf(kind).electronsApart);
  return (['resistance', 'electronResistance'] as const).map((name) => ({
    ...parameter(
      film,
      ['interfaces', i, name],
      FILM_INPUTS[name],
      `interface ${i + 1}`,
      film.interfaces[i][name] > 0,
    ),
    unused: name === 'electronResistance' && !withElectrons,
  }));
}

function ofPulse(film: FilmCase, i: number): FilmParameter[] {
  const of = film.pulses.length > 1 ? `pulse ${i + 1}` : undefined;
  const coherent = film.absorption.kind === 'transfer-matrix';
  const all: FilmParameter[] = [
    ...(['fluence', 'fwhm', 'peakTime'] as const).map((name) =>
      parameter(film, ['pulses', i, name], LASER_INPUTS[name], of, name !== 'peakTime'),
    ),
    ...(['wavelength', 'angle'] as const).map((name) => ({
      ...parameter(film, ['pulses', i, name], LASER_INPUTS[name], of, coherent),
      unused: !coherent,
    })),
    ...(['count', 'period'] as const).map((name) =>
      parameter(film, ['pulses', i, 'train', name], LASER_INPUTS[name], of, true),
    ),
  ];
  return all.filter(({ value }) => value !== undefined);
}

function ofModel(film: FilmCase, i: number): FilmParameter[] {
  const entry = film.models[i];
  const of = entryName(film.models, i);
  const options = Object.entries<FilmModel['options'][string]>({
    ...modelOf(entry.kind).options,
    cells: FILM_INPUTS.cells,
    steps: FILM_INPUTS.steps,
  });
  return [
    ...Object.keys(entry.properties ?? {})
      .filter(isNumericProperty)
      .map((name) => parameter(film, ['models', i, 'properties', name], PROPERTY_INPUTS[name], of, true)),
    ...options.flatMap(([name, option]) =>
      'choices' in option ||
      (entry[name] === undefined && option.applies?.(methodNameOf(film, i), film.steady) === false)
        ? []
        : [
            parameter(
              film,
              ['models', i, name],
              option,
              of,
              entry[name] !== undefined || option.usual !== undefined,
              option.usual,
            ),
          ],
    ),
  ];
}

function ofTheWhole(film: FilmCase): FilmParameter[] {
  const optics = (['reflectivity', 'depth', 'ballisticRange'] as const).map((name) =>
    parameter(film, ['absorption', name], LASER_INPUTS[name]),
  );
  const faces = SIDES.flatMap((side) => [
    parameter(
      film,
      [side, 'value'],
      FILM_INPUTS[film[side].kind === 'flux' ? 'faceFlux' : 'faceTemperature'],
      `the ${side}`,
      true,
    ),
    parameter(film, [side, 'length'], FILM_INPUTS.jumpLength, `the ${side}`, true),
    ...(['until', 'specularity', 'roughness'] as const).map((name) =>
      parameter(film, [side, name], FILM_INPUTS[name], `the ${side}`, true),
    ),
  ]);
  const spot = [
    parameter(film, ['spot', 'radius'], FILM_INPUTS.spotRadius, undefined, true),
    parameter(
      film,
      ['spot', 'extent'],
      FILM_INPUTS[film.spot?.kind === 'strip' ? 'stripWidth' : 'discRadius'],
    ),
  ];
  const loads = SIDES.map((side) =>
    parameter(film, ['supports', side, 'value'], FILM_INPUTS.pressure, `the ${side}`, true),
  );
  const run = (['initialTemperature', 'duration', 'tolerance'] as const).map((name) => ({
    ...parameter(film, [name], FILM_INPUTS[name]),
    unused: name === 'duration' && film.steady !== undefined,
  }));
  return [...optics, ...spot, ...faces, ...loads, ...run].filter(({ value }) => value !== undefined);
}

const LISTS = { layers: ofLayer, interfaces: ofInterface, pulses: ofPulse, models: ofModel };

/** Lists stop after so many layers or pulses; a key can still name a later one. */
const MOST_LISTED = 12;

/** The numbers of a case that its models read. */
export function parametersOf(film: FilmCase): Parameter[] {
  const listed = (name: keyof typeof LISTS) =>
    [...film[name].keys()].slice(0, MOST_LISTED).flatMap((i) => LISTS[name](film, i));
  return [
    ...listed('layers'),
    ...listed('interfaces'),
    ...listed('pulses'),
    ...ofTheWhole(film),
    ...listed('models'),
  ].filter(({ unused }) => !unused);
}

export function findParameter(film: FilmCase, key: string): Parameter | undefined {
  const [, name, digits] = /^(layers|interfaces|pulses|models)\[(\d+)\]/.exec(key) ?? [];
  const list = name as keyof typeof LISTS | undefined;
  const candidates = !list
    ? ofTheWhole(film)
    : Number(digits) < film[list].length
      ? LISTS[list](film, Number(digits))
      : [];
  return candidates.find((candidate) => candidate.key === key);
}

export const isControl = (film: FilmCase, key: string): boolean =>
  key === MODELS_KEY || findParameter(film, key) !== undefined;
