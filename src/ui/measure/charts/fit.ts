import { DIMENSIONS } from '../../../case/units';
import { jointExtent, largest } from '../../../numerics/arrays';
import { quantityOf, shownExperiment } from '../../../physics/measure/experiments';
import { roundRange } from '../../charts/axes';
import { lineStyle } from '../../charts/palette';
import type { ChartSpec, Line } from '../../charts/spec';
import { styleOf } from '../../models/curves';
import type { Theme } from '../../state/theme';
import { experimentAxis, leadingCurve, traceOf, type Setting } from './setting';

const LINES = [1, 2, 5, 3, 4, 6, 0];

/** Inputs whose curves have one shape cannot be told apart by a fit; one whose curve lies at zero cannot be measured. */
export function sensitivityChart(setting: Setting, theme: Theme): ChartSpec | string {
  const { subject } = setting;
  const number = shownExperiment(subject);
  const curve = leadingCurve(setting);
  const found = curve && traceOf(setting, curve, number)?.sensitivities;
  if (!found) return 'Solving…';
  if (found.inputs.length === 0)
    return subject.fit.free.length > 0
      ? 'This signal does not feel the inputs that are fitted.'
      : 'Choose inputs to fit, to see how strongly the signal feels each.';
  const { relative, dimension } = quantityOf(subject.experiments[number]);
  const lines = found.inputs.map(({ name, values }, rank): Line => ({
    name,
    x: found.x,
    y: values,
    style: lineStyle(LINES[rank % LINES.length], theme),
  }));
  return {
    x: experimentAxis(subject, [number]),
    panels: [
      {
        title: relative ? 'd ln S / d ln p' : 'dS / d ln p',
        dimension: relative ? DIMENSIONS.number : dimension,
        range: roundRange(jointExtent([[0], ...found.inputs.map(({ values }) => values)])),
      },
    ],
    lines,
    legend: true,
  };
}

export function convergenceChart({ curves }: Setting, theme: Theme): ChartSpec | string {
  const lines = curves.flatMap((curve): Line[] => {
    const { fit, lifetimes, misfits = (fit ?? lifetimes)?.misfits ?? [] } = curve.scene.run;
    return misfits.length > 0 && !curve.pinned
      ? [
          {
            name: curve.name,
            x: [...misfits.keys()],
            y: misfits,
            style: styleOf(curve, theme),
            dots: misfits.length < 40,
          },
        ]
      : [];
  });
  if (lines.length === 0) return 'A fit shows here how its misfit falls.';
  const [low, high] = jointExtent(lines.map(({ y }) => (y as number[]).filter((value) => value > 0)));
  const steps = Math.max(4, largest(lines.map(({ x }) => x.length - 1)));
  return {
    x: { title: 'Steps', dimension: DIMENSIONS.number, range: [-0.03 * steps, 1.03 * steps] },
    panels: [{ title: 'Misfit', dimension: DIMENSIONS.number, log: true, range: [low / 1.5, high * 1.5] }],
    lines,
    legend: lines.length > 1,
  };
}
