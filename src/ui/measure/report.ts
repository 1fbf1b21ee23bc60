import { formatPercent, formatUncertain } from '../../case/display';
import { parameterName } from '../../case/teaching';
import { usedProperties } from '../../physics/film/layerProperties';
import { findParameter, labOf } from '../../physics/labs';
import { experimentNames } from '../../physics/measure/experiments';
import { findingsOf } from '../../physics/measure/reconstruction/numbers';
import { filmOf } from '../../physics/measure/sample';
import { materialSource, modelFindings } from '../models/report';
import type { Findings } from '../shell/labs';
import { CHARTS, shownCharts } from './charts/catalogue';
import { finalCurves, measureJobs } from './results';

const MOST_LAYERS = 12;

export function reportFindings(): Findings | undefined {
  const curves = finalCurves();
  const { subject } = measureJobs.use.getState();
  if (!curves || !subject) return undefined;
  const { models, remarks, sources } = modelFindings(subject, curves);
  const fits = curves.flatMap(({ name, scene: { run } }) => {
    const values = run.fit?.inputs.map(
      ({ name: words, value, error, dimension, determined }) =>
        `${words}, ${determined ? formatUncertain(value, error, dimension) : 'not determined'}`,
    );
    return values && run.fit?.converged
      ? `Fitted by ${name}, with one standard deviation: ${values.join('; ')}. The inputs above give where the fit started.`
      : [];
  });
  const reconstructions = curves.flatMap(({ name, scene: { run } }) =>
    run.lifetimes?.converged
      ? `Reconstructed by ${name}, with one standard deviation. ${findingsOf(run.lifetimes)
          .map((found) => `${found.name}, ${found.text}`)
          .join('; ')}.`
      : [],
  );
  const materials = subject.layers.slice(0, MOST_LAYERS).flatMap((_, i) => {
    const { medium, names } = usedProperties(filmOf(subject), i);
    return materialSource(medium, names);
  });
  const origins = subject.experiments.map(({ data }) =>
    data ? (data.name ?? 'measured') : subject.simulation && 'simulated',
  );
  return {
    charts: shownCharts(subject, false)
      .flatMap((name) => CHARTS[name]?.(subject) ?? [])
      .flatMap((card) => {
        const spec = card.build({ subject, curves }, 'light');
        return typeof spec === 'string' ? [] : { title: card.title, spec };
      })
      .slice(0, 4),
    models,
    settings: [
      ['Measurement', labOf(subject).summary(subject)],
      ...subject.fit.uncertain.flatMap(({ key, share }): [string, string][] => {
        const parameter = findParameter(subject, key);
        return parameter ? [[`${parameterName(parameter)}: uncertainty`, formatPercent(share)]] : [];
      }),
      ...experimentNames(subject).flatMap((name, n): [string, string][] =>
        origins[n] ? [[`Data of ${name}`, origins[n]]] : [],
      ),
    ],
    remarks: [...fits, ...reconstructions, ...remarks],
    sources: [...sources, ...new Set(materials)],
  };
}
