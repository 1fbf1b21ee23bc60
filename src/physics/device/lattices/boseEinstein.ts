import { InputError } from '../../../case/inputError';
import { abandon } from '../../../case/job';
import { energyRise, temperatureRise, thermalFrequency } from '../../phonons/statistics';
import { SLOT, type Frame, type Pass, type Plan } from '../method';
import type { DeviceProblem } from '../problem';
import { SIDES } from '../sides';

/** Beyond this many times kB·T/h, a mode holds no heat to speak of. */
const FROZEN = 30;

/**
 * Plans a problem for phonons of one frequency. The equation is linear in their energy however hot they get, so Bose
 * and Einstein's law enters only where a temperature is put in or read out.
 */
export function withOneFrequency(
  problem: DeviceProblem,
  frequency: number,
  planOf: (linear: DeviceProblem) => Plan,
): Plan {
  const { initialTemperature: start, initialRise } = problem;
  if (frequency > FROZEN * thermalFrequency(start))
    throw new InputError('frequency', 'is so high that the mode is frozen at the starting temperature');
  const energy = (rise: number) => {
    if (start + rise <= 0) throw new InputError('frequency', 'needs every temperature to be above 0 K');
    return energyRise(frequency, start, start + rise);
  };
  const sides = { ...problem.sides };
  for (const name of SIDES) {
    const side = sides[name];
    if (side.kind === 'black') sides[name] = { ...side, rise: energy(side.rise) };
  }
  const plan = planOf({
    ...problem,
    sides,
    initialRise: initialRise && ((x, y) => energy(initialRise(x, y))),
  });
  const asTemperature =
    (read: Frame['at']): Frame['at'] =>
    (x, y, out) => {
      read(x, y, out);
      out[SLOT.temperature] = temperatureRise(frequency, start, out[SLOT.temperature]);
    };
  const converted = (pass: Pass): Pass => ({
    cost: pass.cost,
    *run(times) {
      const work = pass.run(times);
      try {
        for (;;) {
          const { done, value } = work.next();
          if (done) return value;
          yield 'at' in value
            ? {
                balance: value.balance,
                at: asTemperature(value.at.bind(value)),
                atNode: value.atNode && asTemperature(value.atNode.bind(value)),
              }
            : value;
        }
      } finally {
        abandon(work);
      }
    },
  });
  return {
    ...plan,
    pass(level) {
      const pass = plan.pass(level);
      return pass && converted(pass);
    },
  };
}
