import { parameterAt, type Parameter } from '../../case/teaching';
import { INDEX_INPUTS, isNumericProperty, PROPERTY_INPUTS } from '../materials/properties';
import { LASER_INPUTS } from '../optics/schema';
import { FILM_INPUTS } from './inputs';
import { usedProperties } from './layerProperties';
import { methodNameOf, modelOf } from './models';
import { SIDES } from './problem';
import type { FilmCase } from './schema';
import { entryParameters } from '../entryParameters';

/** An `unused` one has a key, but none of the case's models reads it. */
type FilmParameter = Parameter & { unused?: boolean };

function ofLayer(film: FilmCase, i: number): FilmParameter[] {
  const { material } = film.layers[i];
  const of =
    film.layers.length === 1 ? (material ?? 'the film') : `layer ${i + 1}${material ? ` (${material})` : ''}`;
  const { medium, names } = usedProperties(film, i);
  const index = (['n', 'k'] as const).map((part) =>
    parameterAt(film, ['layers', i, 'properties', 'refractiveIndex', part], INDEX_INPUTS[part], of),
  );
  return [
    parameterAt(film, ['layers', i, 'thickness'], FILM_INPUTS.thickness, of, true),
    ...Object.keys(PROPERTY_INPUTS)
      .filter(isNumericProperty)
      .map((name) => ({
        ...parameterAt(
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
    ...parameterAt(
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
      parameterAt(film, ['pulses', i, name], LASER_INPUTS[name], of, name !== 'peakTime'),
    ),
    ...(['wavelength', 'angle'] as const).map((name) => ({
      ...parameterAt(film, ['pulses', i, name], LASER_INPUTS[name], of, coherent),
      unused: !coherent,
    })),
    ...(['count', 'period'] as const).map((name) =>
      parameterAt(film, ['pulses', i, 'train', name], LASER_INPUTS[name], of, true),
    ),
  ];
  return all.filter(({ value }) => value !== undefined);
}

const ofModel = (film: FilmCase, i: number): FilmParameter[] =>
  entryParameters(film, i, modelOf(film.models[i].kind), methodNameOf(film, i), {
    cells: FILM_INPUTS.cells,
    steps: FILM_INPUTS.steps,
  });

function ofTheWhole(film: FilmCase): FilmParameter[] {
  const optics = (['reflectivity', 'depth', 'ballisticRange'] as const).map((name) =>
    parameterAt(film, ['absorption', name], LASER_INPUTS[name]),
  );
  const faces = SIDES.flatMap((side) => [
    parameterAt(
      film,
      [side, 'value'],
      FILM_INPUTS[film[side].kind === 'flux' ? 'faceFlux' : 'faceTemperature'],
      `the ${side}`,
      true,
    ),
    parameterAt(film, [side, 'length'], FILM_INPUTS.jumpLength, `the ${side}`, true),
    ...(['until', 'specularity', 'roughness'] as const).map((name) =>
      parameterAt(film, [side, name], FILM_INPUTS[name], `the ${side}`, true),
    ),
  ]);
  const spot = [
    parameterAt(film, ['spot', 'radius'], FILM_INPUTS.spotRadius, undefined, true),
    parameterAt(
      film,
      ['spot', 'extent'],
      FILM_INPUTS[film.spot?.kind === 'strip' ? 'stripWidth' : 'discRadius'],
    ),
  ];
  const loads = SIDES.map((side) =>
    parameterAt(film, ['supports', side, 'value'], FILM_INPUTS.pressure, `the ${side}`, true),
  );
  const run = (['initialTemperature', 'duration', 'tolerance'] as const).map((name) => ({
    ...parameterAt(film, [name], FILM_INPUTS[name]),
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
