export const BOLTZMANN = 1.380649e-23;
export const PLANCK = 6.62607015e-34;

/** kB·T/h, Hz. */
export const thermalFrequency = (temperature: number): number => (BOLTZMANN * temperature) / PLANCK;

/** The heat capacity of one mode over kB, at x = hν/(kB·T). */
export const modeCapacity = (x: number): number => (x / 2 / Math.sinh(x / 2)) ** 2;

/** What a Bose-Einstein mode gains from `start` to `temperature`, over its heat capacity at `start`: a rise, in K. */
export function energyRise(frequency: number, start: number, temperature: number): number {
  const [before, after] = [start, temperature].map((kelvin) => frequency / thermalFrequency(kelvin));
  // n(after) − n(before), in a form that keeps its digits for a small change.
  const gained = Math.sinh((before - after) / 2) / (2 * Math.sinh(before / 2) * Math.sinh(after / 2));
  return (start * before * gained) / modeCapacity(before);
}

/** The inverse of `energyRise`: the rise in temperature at which the mode has gained so much. It stops at 0 K. */
export function temperatureRise(frequency: number, start: number, energy: number): number {
  const before = frequency / thermalFrequency(start);
  const occupation = 1 / Math.expm1(before) + (energy * modeCapacity(before)) / (start * before);
  return start * (before / Math.log1p(1 / Math.max(occupation, 0)) - 1);
}
