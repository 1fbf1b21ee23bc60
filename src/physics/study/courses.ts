import { extent, logSpace } from '../../numerics/arrays';
import { modelOf } from '../film/models';
import { layerBounds, mediumOf } from '../film/problem';
import type { FilmCase } from '../film/schema';

/** What a conductivity is drawn against, and at which values. */
export interface Course {
  against: 'thickness' | 'temperature';
  values: number[];
}

const PATHS = ['meanFreePath', 'normalMeanFreePath', 'electronMeanFreePath'] as const;

/** Whole decades of the stack's thickness, from well below its free paths to well above, with its own among them. */
export function thicknessCourse(film: FilmCase): Course {
  const total = layerBounds(film)[film.layers.length];
  const paths = film.layers.slice(0, 4).flatMap((_, i) => {
    const medium = mediumOf(film, i);
    const used = film.models.flatMap(({ kind }) => modelOf(kind).uses(medium));
    // A spectrum's paths are not known yet, but in most solids they lie about here.
    return [
      ...PATHS.flatMap((name) => (used.includes(name) ? (medium.find(name) ?? []) : [])),
      ...(used.includes('phonons') ? [1e-7, 1e-6] : []),
    ];
  });
  const [shortest, longest] = extent(paths.length > 0 ? paths : [total]);
  const from =
    10 ** Math.floor(Math.log10(Math.max(Math.min(1e-9, total), Math.min(shortest / 4, total / 1.5))));
  const to =
    10 **
    Math.ceil(
      Math.log10(Math.min(1e3, Math.max(Math.min(longest * 99, Math.max(1e-4, longest * 10)), total * 1.5))),
    );
  return { against: 'thickness', values: logSpace(from, to, Math.min(4, 24 / Math.log10(to / from))) };
}

export const TEMPERATURE_COURSE: Course = { against: 'temperature', values: logSpace(2, 1200, 8) };

/** The case at one value of a course. All its layers scale together, and its faces keep their ratio to its temperature. */
export function alongCourse(film: FilmCase, against: Course['against'], value: number): FilmCase {
  if (against === 'thickness') {
    const scale = value / layerBounds(film)[film.layers.length];
    return {
      ...film,
      layers: film.layers.map((layer) => ({ ...layer, thickness: layer.thickness * scale })),
    };
  }
  const scaled = (face: FilmCase['front']) =>
    face.kind === 'temperature' || face.kind === 'jump'
      ? { ...face, value: (face.value * value) / film.initialTemperature }
      : face;
  return { ...film, initialTemperature: value, front: scaled(film.front), back: scaled(film.back) };
}
