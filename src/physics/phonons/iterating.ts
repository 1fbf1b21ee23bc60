import { formatNumber } from '../../case/display';
import type { Iteration } from '../modelEntry';

/** The factor by which the change has lately fallen in a sweep. */
export function decayRate({ changes }: Iteration): number {
  const span = Math.max(1, Math.floor(changes.length / 10));
  return (changes[changes.length - 1] / changes[changes.length - 1 - span]) ** (1 / span) || 0;
}

export function stalledNote(iteration: Iteration, stopAt: number): string {
  const { changes } = iteration;
  return `The iteration stalled: after ${changes.length} sweeps its change is still ${formatNumber(changes[changes.length - 1], 2)}, not ${formatNumber(stopAt, 2)}${decayRate(iteration) < 1 ? '' : ', and does not fall'}.`;
}
