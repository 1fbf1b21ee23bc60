import { jobOf, type Job } from '../../case/job';
import type { GoverningNumber, Regime } from '../modelEntry';
import { experimentNames, quantityOf, shownExperiment } from './experiments';
import { rootMeanSquare } from './fit/residuals';
import { SCALARS } from './measures';
import type { MeasureRun } from './run';
import type { MeasureCase } from './schema';
import { MeasureJob } from './solve';
import { DIMENSIONS } from '../../case/units';

export interface Scene {
  run: MeasureRun;
  regime: Regime;
}

const MOST_LISTED = 4;

function numbersOf(subject: MeasureCase, { traces }: MeasureRun): GoverningNumber[] {
  const names = experimentNames(subject);
  return traces.slice(0, MOST_LISTED).flatMap(({ scalars, data }, n) => {
    const { relative, dimension } = quantityOf(subject.experiments[n]);
    const numbers = [
      ...Object.entries(scalars).flatMap(([name, value]) =>
        name in SCALARS && Number.isFinite(value) ? { ...SCALARS[name], value } : [],
      ),
      ...(data
        ? [
            {
              name: 'Root mean square residual',
              value: rootMeanSquare(data.residuals),
              dimension: relative ? DIMENSIONS.number : dimension,
            },
          ]
        : []),
    ];
    return numbers.map((number) =>
      traces.length > 1 ? { ...number, name: `${names[n]}: ${number.name}` } : number,
    );
  });
}

export function sceneJob(subject: MeasureCase, index: number, sketch = false): Job<Scene> {
  const sensitive =
    !sketch && !subject.fit.lifetimes && (subject.view.charts?.includes('sensitivity') ?? true);
  const job = new MeasureJob(subject, index, {
    detail: sketch ? 50 : undefined,
    sensitivities: sensitive ? [shownExperiment(subject)] : [],
  });
  return jobOf(job, (run) => ({ run, regime: { numbers: numbersOf(subject, run), warnings: [] } }), true);
}
