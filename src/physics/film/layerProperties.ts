import type { Medium } from '../materials/medium';
import type { PropertyName } from '../materials/schema';
import type { FilmModel } from './model';
import { modelOf } from './models';
import { mediumOf } from './problem';
import type { FilmCase } from './schema';

/** The properties of a layer that the case's models and its light read. */
export function usedProperties(
  film: FilmCase,
  index: number,
): { medium: Medium; names: PropertyName[]; mayGainElectrons: boolean } {
  const models = film.models.map(({ kind }) => modelOf(kind));
  const whole = mediumOf(film, index);
  const medium = models.every((model) => model.electronsApart) ? whole.withElectronsApart() : whole;
  const lit = film.pulses.length > 0 && film.absorption.kind === 'transfer-matrix';
  return {
    medium,
    names: [
      ...new Set(
        models.flatMap((model) => [...model.uses(medium), ...(model.mayUse?.(medium, index) ?? [])]),
      ),
      ...(lit ? (['refractiveIndex'] as const) : []),
    ],
    mayGainElectrons: !medium.hasElectrons && models.some((model) => model.electronsApart),
  };
}

/** Every layer has what the model reads, and some layer has electrons if it is about them. */
export function hasPropertiesFor(film: FilmCase, model: FilmModel): boolean {
  const media = film.layers.map((_, i) => mediumOf(film, i));
  const complete = media.every((medium) => model.uses(medium).every((name) => medium.properties[name]));
  return complete && (!model.electronsApart || media.some((medium) => medium.hasElectrons));
}
