import { nearest, sortedUnique, thinned } from '../../numerics/arrays';
import type { Points } from './grids';
import type { DetailName, Evolution, Snapshot } from './model';
import type { FilmProblem } from './problem';
import { Recorder } from './recorder';
import type { RecordedDetail } from './run';

const DEPTHS = 40;
const TIMES = 120;

export interface DetailRecorder {
  name: DetailName;
  recorded: RecordedDetail;
  push(snapshot: Snapshot): void;
}

/** Details are recorded at the probes, and at enough other depths that a new probe needs no new solve. */
export function detailRecorders(
  { details = {} }: Evolution,
  { bounds, initialTemperature }: FilmProblem,
  points: Points,
  probes: readonly number[],
): DetailRecorder[] {
  const atProbes = probes.map((probe) => points.x[nearest(points.x, probe)]);
  const x = sortedUnique([...thinned(points.x, DEPTHS), ...atProbes]);
  const t = thinned(points.t, TIMES);
  return (['direction', 'freePath'] as const).flatMap((name) => {
    const detail = details[name];
    if (!detail) return [];
    const { pieces, stride, abscissae: y } = detail;
    const recorder = new Recorder(
      {
        layout: { temperature: pieces },
        lateral: { stride, weights: (abscissa) => detail.weights(abscissa) },
      },
      bounds,
      { x, y, t },
      [['temperature', name === 'direction' ? initialTemperature : 0]],
    );
    const values = (recorder.fields.temperature ?? new Float64Array()).fill(NaN);
    return { name, recorded: { x, y, t, values }, push: (snapshot) => recorder.push(snapshot) };
  });
}
