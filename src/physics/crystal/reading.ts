import { jobOf, type Job } from '../../case/job';
import { extent, interpolate } from '../../numerics/arrays';
import { BOLTZMANN } from '../phonons/statistics';
import type { Reading } from '../study/reading';
import { chosenMode, MEASURES } from './measures';
import type { ChartName, CrystalCase } from './schema';
import { SELF_CONSISTENT_NEEDS } from './selfConsistent/measures';
import { crystalJob } from './solvers';

const READ: ChartName[] = ['speeds', 'gruneisen'];

/** @param wanted a measure that takes work which the others do not */
export function readingJob(subject: CrystalCase, index: number, wanted = ''): Job<Reading> {
  const { along, band } = chosenMode(subject);
  const drawn =
    ['meanSquareDisplacement', 'bondVariance'].includes(wanted) || subject.view.charts?.includes('spread');
  const needed = SELF_CONSISTENT_NEEDS.flatMap(([word, chart]) => (word.test(wanted) ? chart : []));
  // A sweep draws a teaching model's landscape. A lesson names no measure, and may read what its other charts show.
  if (subject.toy)
    needed.push(
      ...(wanted
        ? (['landscape'] as const)
        : (subject.view.charts ?? []).filter((name) => name !== 'landscape')),
    );
  return jobOf(
    crystalJob(subject, index, {
      charts: [...READ, ...needed, ...(drawn ? (['spread'] as const) : [])],
    }),
    ({ status, warnings, scalars, bands, landscape }) => {
      const { distances = [], frequencies, speeds, gruneisen } = bands ?? {};
      const own = (byBand?: number[][]) => byBand?.[Math.min(band, byBand.length - 1)];
      const chosen = (byBand?: number[][]) => byBand && interpolate(distances, own(byBand) ?? [], along);
      const all: Partial<Record<string, number>> = {
        ...scalars,
        frequency: chosen(frequencies),
        speed: chosen(speeds),
        gruneisen: chosen(gruneisen),
        classicalShare: (scalars.heatCapacity ?? NaN) / (3 * BOLTZMANN * (scalars.atoms ?? NaN)),
      };
      return {
        status,
        warnings,
        spot: { x: along, t: 0 },
        measures: Object.fromEntries(
          Object.keys(MEASURES).flatMap((name) => (Number.isFinite(all[name]) ? [[name, all[name]]] : [])),
        ),
        history: { t: [], values: new Float64Array() },
        profile: {
          x: landscape?.places ?? distances,
          values: Float64Array.from(landscape?.freeEnergy ?? own(frequencies) ?? []),
        },
        extents: { time: [], place: landscape ? extent(landscape.places) : [0, 1] },
      };
    },
  );
}
