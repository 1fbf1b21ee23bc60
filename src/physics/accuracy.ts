import { formatPercent } from '../case/display';

/**
 * `solving`: the first pass is under way, and only some of the times are filled.
 * `refining`: all frames are there, but a finer pass will replace them.
 * `converged`: the estimated error is within the tolerance.
 * `limited`: it is not, because a front, a fixed grid or the work limit keeps it above, but the curves can be trusted.
 * `unconverged`: the error is too large for the result to count as an answer.
 */
export type RunStatus = 'solving' | 'refining' | 'converged' | 'limited' | 'unconverged';

export const isFinal = ({ status }: { status: RunStatus }): boolean =>
  status !== 'solving' && status !== 'refining';

/** @param remedy what helps where the grid is automatic */
export function accuracyWarnings(
  status: RunStatus,
  estimate: number,
  fixed: boolean,
  remedy: string,
): string[] {
  if (status !== 'unconverged') return [];
  return [
    `Not converged: the error is about ${formatPercent(estimate, 2)}, so this is no answer. ${fixed ? 'Give more cells or steps, or leave them automatic' : remedy}.`,
  ];
}
