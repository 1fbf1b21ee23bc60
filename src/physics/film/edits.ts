import { InputError } from '../../case/inputError';
import { LIMITS } from '../../case/limits';
import type { Pulse } from '../optics/schema';
import { entryName } from './labels';
import { modelOf } from './models';
import { layerBounds, mediumOf } from './problem';
import { PERFECT_CONTACT, type Face, type FilmCase, type Interface, type Layer } from './schema';

/* Changes to a case that keep its parts consistent: interfaces stay between their layers, and probes inside the stack. */

/** Brings probes back into a stack that has become thinner. One on the back face stays on it. */
export function withProbesInside(before: FilmCase, after: FilmCase): FilmCase {
  if (before.layers === after.layers) return after;
  const [old, total] = [before, after].map((film) => layerBounds(film)[film.layers.length]);
  const probes = [
    ...new Set(after.view.probes.map((x) => (x >= old * (1 - 1e-9) ? total : Math.min(x, total)))),
  ];
  return probes.join() === after.view.probes.join() ? after : { ...after, view: { ...after.view, probes } };
}

/** Builds a stack from old layers' indices and new layers. Layers that were neighbours keep their interface. */
function restack(film: FilmCase, order: readonly (number | Layer)[]): FilmCase {
  const between = (a: number | Layer, b: number | Layer): Interface =>
    typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) === 1
      ? film.interfaces[Math.min(a, b)]
      : PERFECT_CONTACT;
  return {
    ...film,
    layers: order.map((item) => (typeof item === 'number' ? film.layers[item] : item)),
    interfaces: order.slice(1).map((item, i) => between(order[i], item)),
  };
}

const indices = (film: FilmCase): number[] => [...film.layers.keys()];

/** Adds a layer at the back like the last but one, so that the chosen models still have all that they need. */
export const addLayer = (film: FilmCase): FilmCase =>
  restack(film, [...indices(film), { ...(film.layers.at(-2) ?? film.layers[0]) }]);

export const removeLayer = (film: FilmCase, index: number): FilmCase =>
  restack(film, indices(film).toSpliced(index, 1));

export const moveLayer = (film: FilmCase, from: number, to: number): FilmCase =>
  restack(film, indices(film).toSpliced(from, 1).toSpliced(to, 0, from));

export const flipStack = (film: FilmCase): FilmCase => restack(film, indices(film).toReversed());

/** Makes layers `first` … `last` appear `times` times in a row. Periods meet as the block's first two layers do. */
export function repeatLayers(film: FilmCase, first: number, last: number, times: number): FilmCase {
  if (first > last) throw new InputError('layers', 'the first layer to repeat must not come after the last');
  const block = film.layers.slice(first, last + 1);
  const count = film.layers.length + (times - 1) * block.length;
  if (count > LIMITS.layers)
    throw new InputError('layers', `would come to ${count}, over the limit of ${LIMITS.layers}`);
  const inner = film.interfaces.slice(first, last);
  const copies = <T>(period: T[]) => Array.from({ length: times - 1 }, () => period).flat();
  return {
    ...film,
    layers: film.layers.toSpliced(last + 1, 0, ...copies(block)),
    interfaces: film.interfaces.toSpliced(last, 0, ...copies([inner[0] ?? PERFECT_CONTACT, ...inner])),
  };
}

/** Adds a pulse like the last, halfway through the time that is left. */
export function addPulse(film: FilmCase): FilmCase {
  const { duration, pulses, layers } = film;
  const round = (value: number) => Number(value.toPrecision(2));
  const last = pulses.at(-1);
  if (last) {
    const peakTime = round((Math.min(last.peakTime, duration) + duration) / 2);
    return { ...film, pulses: [...pulses, { ...last, train: undefined, peakTime }] };
  }
  // The first pulse would warm the front layer by some tens of kelvin.
  const fluence = round(3e7 * layers[0].thickness);
  const first: Pulse = {
    fluence,
    fwhm: round(duration / 50),
    peakTime: round(duration / 20),
    shape: 'gaussian',
    wavelength: 800e-9,
    angle: 0,
    polarization: 's',
  };
  const hasOptics = layers.every((_, i) => mediumOf(film, i).properties.refractiveIndex);
  const needsFallback = !hasOptics && film.absorption.kind === 'transfer-matrix';
  return { ...film, pulses: [first], absorption: needsFallback ? plainAbsorption(film) : film.absorption };
}

export const plainAbsorption = ({ layers }: FilmCase): FilmCase['absorption'] => ({
  kind: 'beer-lambert',
  reflectivity: 0.5,
  depth: Number((layers[0].thickness * 0.3).toPrecision(2)),
  ballisticRange: 0,
  absorbAll: false,
});

export const hasExactTwins = ({ models }: FilmCase): boolean =>
  models.some(({ method }) => method === 'exact');

/** Adds, or takes away, a copy of each model that is solved by the Laplace transform. */
export function withExactTwins(film: FilmCase, wanted: boolean): FilmCase {
  const stepped = film.models.filter(({ method }) => method !== 'exact');
  if (stepped.length === 0)
    return wanted ? film : { ...film, models: film.models.map(({ method: _method, ...entry }) => entry) };
  const twins = stepped.flatMap(({ cells: _cells, steps: _steps, ...entry }, i) =>
    wanted && 'exact' in modelOf(entry.kind).methods
      ? [{ ...entry, method: 'exact', label: `${entryName(stepped, i).slice(0, 50)}, exact` }]
      : [],
  );
  return { ...film, models: [...stepped, ...twins] };
}

/** Asks another question of the same stack, and sets aside what that question cannot have. */
export function withSteady(film: FilmCase, steady: FilmCase['steady']): FilmCase {
  const models = film.models.map(
    ({ method: _method, steps: _steps, processor: _processor, ...entry }) => entry,
  );
  const asked = { ...film, steady, models, view: { ...film.view, charts: undefined, time: undefined } };
  if (!steady) return asked;
  const unlit = { ...asked, pulses: [], spot: undefined };
  const isHeld = ({ kind }: Face) => kind === 'temperature' || kind === 'jump';
  const held = (rise: number): Face => ({ kind: 'temperature', value: film.initialTemperature + rise });
  if (steady === 'along') {
    const insulated = (face: Face): Face => (face.kind === 'adiabatic' ? face : { kind: 'adiabatic' });
    return { ...unlit, front: insulated(film.front), back: insulated(film.back) };
  }
  return {
    ...unlit,
    front: film.front.kind === 'adiabatic' ? held(1) : film.front,
    back: isHeld(film.back) || (isHeld(film.front) && film.back.kind === 'flux') ? film.back : held(0),
  };
}
