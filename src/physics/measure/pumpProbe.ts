import { InputError } from '../../case/inputError';
import { abandon } from '../../case/job';
import { mix, nearest, sortedUnique } from '../../numerics/arrays';
import { FilmJob } from '../film/solve';
import { setting } from './experiment';
import { filmOf } from './sample';
import type { Predictor } from './signal';

/** The rise at one depth, by a model of the film lab: the electrons' where there are any, mixed with the lattice's. */
export const pumpProbeSignal: Predictor = ({ subject, experiment, path, index, method }, delays) => {
  const first = subject.pulses.at(0);
  if (!first) throw new InputError('pulses', 'must hold a pulse, for a pump-probe experiment');
  const times = delays.map((delay) => Math.max(0, first.peakTime + delay - setting(experiment, 'zeroDelay')));
  const t = sortedUnique(times);
  const duration = t[t.length - 1];
  if (!(duration > 0)) throw new InputError([...path, 'to'], 'must lie after the start of the pulse');
  // Smith, Hostetler and Norris's series is that of an instantaneous pulse of the same energy.
  const pulses = subject.pulses.map((pulse) =>
    method === 'series' ? { ...pulse, shape: 'instantaneous' as const } : pulse,
  );
  const job = new FilmJob({ ...filmOf(subject, duration), pulses }, index, {
    x: [setting(experiment, 'depth')],
    t,
  });
  return {
    cost: job.cost,
    rough: true,
    *predict() {
      const updates = job.updates();
      try {
        let next = updates.next();
        for (; !next.done; next = updates.next()) yield next.value.progress;
        const { fields, scalars, grid, warnings } = next.value;
        const values = Float64Array.from(times, (time) => {
          const frame = nearest(t, time);
          const [lattice, electrons] = [
            fields.temperature?.[frame] ?? NaN,
            fields.electronTemperature?.[frame] ?? NaN,
          ];
          return (
            (Number.isNaN(electrons)
              ? lattice
              : mix(electrons, lattice, setting(experiment, 'latticeShare'))) - subject.initialTemperature
          );
        });
        return { values, estimatedError: scalars.estimatedError, grid, notes: warnings };
      } finally {
        abandon(updates);
      }
    },
  };
};
