import { linearSpace, sortedUnique } from '../../../numerics/arrays';
import { argument, modulus, type Complex } from '../../../numerics/complex';
import type { Prediction } from '../signal';
import type { Wave } from './wave';

/** An amplitude below this share of that at the wall has no phase worth showing. */
const VANISHED = 1e-9;

/** The same angle, within half a turn of zero. */
export const wrapped = (angle: number): number => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));

function phaseAt(field: (x: number) => Complex, x: number, atWall = modulus(field(0))): number {
  const value = field(x);
  return modulus(value) > VANISHED * atWall ? argument(value) : NaN;
}

/** K, under a wall that swings by 1 K. */
const FAINT = 0.01;

/** The first depth at which |T| has fallen to FAINT. In a slab it does so by the middle, which is a node. */
function penetrationDepth({ temperature, waveNumber }: Wave, thickness: number): number {
  const isFaint = (x: number) => !(modulus(temperature(x)) > FAINT);
  if (isFaint(0)) return 0;
  let [low, high] = [0, 0.1 * Math.min(1 / waveNumber, thickness)];
  while (!isFaint(high) && high < thickness / 2) [low, high] = [high, Math.min(1.2 * high, thickness / 2)];
  for (let halving = 0; halving < 36; halving++) {
    const middle = (low + high) / 2;
    if (isFaint(middle)) high = middle;
    else low = middle;
  }
  return (low + high) / 2;
}

/** Of one wave at one depth. Phases lie within half a turn of zero. */
export const POINT_READINGS: Record<string, (wave: Wave, depth: number, thickness: number) => number> = {
  lead: ({ temperature, flux }, x) => wrapped(phaseAt(flux, x) - phaseAt(temperature, x)),
  temperatureAmplitude: ({ temperature }, x) => modulus(temperature(x)),
  temperaturePhase: ({ temperature }, x) => phaseAt(temperature, x),
  fluxAmplitude: ({ flux }, x) => modulus(flux(x)),
  fluxPhase: ({ flux }, x) => phaseAt(flux, x),
  penetrationDepth: (wave, _, thickness) => penetrationDepth(wave, thickness),
};

/** A phase is followed from the wall in steps of a radian or less, but in no more steps than this. */
const MOST_PHASE_STEPS = 2000;

/** The phase, followed from the nearer wall. In the back half of a slab, T is half a turn from its mirror image. */
function unwrappedPhases(
  wave: Wave,
  name: 'temperature' | 'flux',
  x: readonly number[],
  thickness: number,
): Pick<Prediction, 'values' | 'notes'> {
  const near = x.map((at) => Math.min(at, thickness - at));
  const deepest = near.reduce((most, at) => Math.max(most, at), 0);
  const stride = 1 / wave.waveNumber;
  const steps = Math.min(Math.ceil(deepest / stride), MOST_PHASE_STEPS);
  const reach = Math.min(deepest, steps * stride);
  const atWall = modulus(wave[name](0));
  const phases = new Map<number, number>();
  let [phase, lost] = [0, false];
  for (const at of sortedUnique([0, ...(steps > 0 ? linearSpace(0, reach, steps) : []), ...near])) {
    const own = phaseAt(wave[name], at, atWall);
    if (Number.isNaN(own)) continue;
    lost = at > reach;
    if (lost) break;
    phases.set(at, (phase += wrapped(own - phase)));
  }
  const turn = (i: number) => (name === 'temperature' && near[i] < x[i] ? Math.PI : 0);
  return {
    values: Float64Array.from(near, (at, i) => (phases.get(at) ?? NaN) - turn(i)),
    notes: lost
      ? ['The phase turns too many times to be followed to the end, and its deeper part is left out.']
      : [],
  };
}

/** One wave against depth. */
export function profileOf(
  wave: Wave,
  quantity: string,
  x: readonly number[],
  thickness: number,
): Pick<Prediction, 'values' | 'imaginary' | 'notes'> {
  const name = quantity.startsWith('flux') ? 'flux' : 'temperature';
  if (quantity.endsWith('Phase')) return unwrappedPhases(wave, name, x, thickness);
  const field = x.map(wave[name]);
  return quantity.endsWith('Amplitude')
    ? { values: Float64Array.from(field, modulus) }
    : {
        values: Float64Array.from(field, ({ re }) => re),
        imaginary: Float64Array.from(field, ({ im }) => im),
      };
}
