import type { Table } from '../../formats/csv';
import { countBelow, interpolate } from '../../numerics/arrays';
import type { FieldName } from './fields';
import { layerBounds } from './problem';
import { valueInTime } from './formulas';
import { profileAt, type FilmRun } from './run';
import type { FilmCase } from './schema';

/** A held face or an interface, at one time. */
export interface Junction {
  /** 0 is the front face, and the last is the back face. */
  index: number;
  depth: number;
  /** Just in front of it and just behind it, K. Outside the stack, that is the wall's. */
  temperatures: [number, number];
  /** It is the jump of the electrons or of the lattice alone, which the whole flux does not measure. */
  carrier?: 'electrons' | 'lattice';
  flux: number;
}

export const jumpOf = ({ temperatures: [before, after] }: Junction): number => before - after;

export const conductanceOf = (junction: Junction): number =>
  junction.carrier ? NaN : junction.flux / jumpOf(junction);

/** @param run on points that hold both sides of each interface, as `displayPoints` gives */
export function junctionsOf(film: FilmCase, run: FilmRun, time: number): Junction[] {
  const ofLattice = jumpsIn(film, run, 'temperature', time);
  const ofElectrons = jumpsIn(film, run, 'electronTemperature', time);
  return ofLattice.flatMap((own, i): Junction[] =>
    Number.isFinite(jumpOf(ofElectrons[i]))
      ? [
          { ...own, carrier: 'lattice' },
          { ...ofElectrons[i], carrier: 'electrons' },
        ]
      : [own],
  );
}

function jumpsIn(film: FilmCase, run: FilmRun, field: FieldName, time: number): Junction[] {
  const temperature = profileAt(run, field, time);
  const flux = profileAt(run, 'heatFlux', time);
  const last = film.layers.length;
  return layerBounds(film).flatMap((depth, index): Junction[] => {
    const side = index === 0 ? 'front' : index === last ? 'back' : undefined;
    const face = side && film[side];
    if (face && face.kind !== 'temperature' && face.kind !== 'jump') return [];
    const wall = face && valueInTime(face, film.initialTemperature, [side])(time);
    const at = Math.max(0, countBelow(run.x, depth * (1 + 1e-13)) - 1);
    const temperatures: Junction['temperatures'] =
      wall === undefined
        ? [temperature[at], temperature[at + 1]]
        : index === 0
          ? [wall, temperature[at]]
          : [temperature[at], wall];
    return [{ index, depth, temperatures, flux: interpolate(run.x, flux, depth) }];
  });
}

export function junctionName({ layers }: FilmCase, { index, carrier }: Junction): string {
  const nameOf = (i: number) => layers[i].material ?? `layer ${i + 1}`;
  const place =
    index === 0
      ? 'Front wall'
      : index === layers.length
        ? 'Back wall'
        : `${nameOf(index - 1)} | ${nameOf(index)}${layers.length > 2 ? ` (${index})` : ''}`;
  return carrier ? `${place}, ${carrier}` : place;
}

export const junctionsTable = (
  film: FilmCase,
  models: readonly { name: string; junctions: Junction[] }[],
): Table => ({
  columns: [
    'model',
    'where',
    'x (m)',
    'in front (K)',
    'behind (K)',
    'jump (K)',
    'heatFlux (W/m^2)',
    'conductance (W/(m^2 K))',
  ],
  rows: models.flatMap(({ name, junctions }) =>
    junctions.map((own) => [
      name,
      junctionName(film, own),
      own.depth,
      ...own.temperatures,
      jumpOf(own),
      own.flux,
      conductanceOf(own),
    ]),
  ),
});
