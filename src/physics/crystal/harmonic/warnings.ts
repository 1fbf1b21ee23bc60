import { formatPercent, formatQuantity } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import type { CrystalRun } from '../run';
import { TERAHERTZ } from '../units';

/** A frequency below minus this is an instability, and no rounding, Hz. */
const IMAGINARY = 0.02 * TERAHERTZ;
/** A dip of under this share of the top frequency is often an artefact of interpolation. */
const SLIGHT = 0.03;
const MELTING = 0.1;
const USELESS = 0.1;

/** What the phonons themselves reveal. @param interpolated the force constants come from a supercell or a fit */
export function phononWarnings(
  scalars: Partial<CrystalRun['scalars']>,
  final: boolean,
  interpolated: boolean,
): string[] {
  const { lowestFrequency = 0, highestFrequency = 0, lindemannRatio = 0, estimatedError = 0 } = scalars;
  const unstable = lowestFrequency < -IMAGINARY;
  const cause =
    interpolated && -lowestFrequency < SLIGHT * highestFrequency
      ? 'So slight a dip often comes from a small supercell, and is no true instability.'
      : 'With these springs the crystal would distort.';
  return [
    unstable &&
      `Some modes have imaginary frequencies, up to ${formatQuantity(-lowestFrequency, DIMENSIONS.frequency, 2)}, which are drawn as negative. ${cause} The thermal sums leave them out.`,
    final &&
      estimatedError > USELESS &&
      `The mesh is too coarse for this temperature: the thermal sums may be off by ${formatPercent(estimatedError, 1)}, so they are no answer. The bands do not depend on it.`,
    !unstable &&
      lindemannRatio > MELTING &&
      `The atoms swing by ${formatPercent(lindemannRatio, 2)} of their spacing. A real crystal melts at about a tenth, and its springs are far from ideal well before.`,
  ].filter((warning) => typeof warning === 'string');
}
