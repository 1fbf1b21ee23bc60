import { formatQuantity } from '../../case/display';
import { shownCharts } from '../../physics/crystal/charts';
import { POTENTIALS } from '../../physics/crystal/forces/potentials';
import { labOf } from '../../physics/labs';
import { modelFindings } from '../models/report';
import type { Findings } from '../shell/labs';
import { CHARTS } from './charts/catalogue';
import { crystalJobs, finalCurves, pictureJobs } from './results';
import { symmetryText } from './SymmetryCard';

export function reportFindings(): Findings | undefined {
  const curves = finalCurves();
  const { subject } = crystalJobs.use.getState();
  if (!curves || !subject) return undefined;
  const { models, remarks, sources } = modelFindings(subject, curves);
  const facts = pictureJobs.use.getState().slots.at(0)?.result?.facts;
  const potential = subject.potential && POTENTIALS[subject.potential.kind];
  const numbers = curves.map(
    ({ name, scene: { regime } }) =>
      `${name}. ${regime.numbers.map((number) => `${number.name}: ${formatQuantity(number.value, number.dimension)}`).join('. ')}.`,
  );
  return {
    charts: shownCharts(subject)
      .flatMap((name) => {
        const spec = CHARTS[name].build?.({ subject, curves }, 'light');
        return typeof spec === 'object' ? { title: CHARTS[name].title, spec } : [];
      })
      .slice(0, 4),
    models,
    settings: [['Crystal', labOf(subject).summary(subject)]],
    remarks: [...(facts ? [symmetryText(facts)] : []), ...numbers, ...remarks],
    sources: [...sources, ...(potential ? [`${potential.title}: ${potential.source}.`] : [])],
  };
}
