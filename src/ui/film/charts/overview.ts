import { readableUnit } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import { bracket, interpolate, jointExtent, largest, mix, sortedUnique } from '../../../numerics/arrays';
import type { FieldName } from '../../../physics/film/fields';
import { LEDGER } from '../../../physics/film/model';
import { layerBounds } from '../../../physics/film/problem';
import { historyAt } from '../../../physics/film/run';
import { roundRange, unitOf, valueAlong } from '../../charts/axes';
import { INK, lineStyle } from '../../charts/palette';
import { pointsAt, type ChartSpec, type Line } from '../../charts/spec';
import type { Theme } from '../../state/theme';
import type { Curve } from '../results';
import { depthAxis, layerBands, mapScale, timeAxis, type Setting } from './setting';

const MAP_COLUMNS = 180;
const MAP_ROWS = 90;

export function depthTimeMap(
  setting: Setting,
  { scene }: Curve,
  field: FieldName,
  raised: boolean,
): ChartSpec {
  const { run } = scene;
  const across = timeAxis(setting);
  const down = { ...depthAxis(setting), reversed: true };
  const sample = () => {
    const columns = Array.from({ length: MAP_COLUMNS }, (_, i) =>
      bracket(run.t, valueAlong(across, (i + 0.5) / MAP_COLUMNS)),
    );
    const values = Array.from({ length: MAP_ROWS }, (_, j) => {
      const history = historyAt(run, field, valueAlong(down, (j + 0.5) / MAP_ROWS));
      return new Float64Array(
        columns.map(({ below, above, share }) => mix(history[below], history[above], share)),
      );
    });
    return { values, scale: mapScale(field, jointExtent(values)) };
  };
  const { front } = scene;
  // Straight pieces bend on a logarithmic axis, so the path gets points all along.
  const times =
    front && setting.film.view.fronts !== false
      ? sortedUnique([...front.t, ...run.t.filter((t) => t > front.t[0] && t < front.t[front.t.length - 1])])
      : [];
  const predicted =
    front && times.length > 0
      ? [
          {
            name: 'Predicted front',
            x: times,
            y: times.map((t) => interpolate(front.t, front.x, t)),
            style: { color: '#22d3ee', dash: [2.5, 1.5], width: 1.6 },
          },
        ]
      : [];
  const melt = scene.ranges.frontSpeed
    ? [
        {
          name: 'Melt front',
          x: run.t,
          y: historyAt(run, 'meltDepth', 0).map((depth) => Math.max(depth, down.range[0])),
          style: { color: '#22d3ee', dash: [] },
        },
      ]
    : [];
  const lines = raised ? [] : [...predicted, ...melt];
  return {
    x: across,
    panels: [down],
    lines,
    legend: lines.length > 0,
    cursor: true,
    map: { sample, divisions: layerBounds(setting.film).slice(1, -1), raised },
  };
}

/** What went in, and where it is. The first equals the sum of the others. */
export function energyBudget(setting: Setting, { scene }: Curve, theme: Theme): ChartSpec {
  const { run, absorbedFluence } = scene;
  const entry = (index: number) =>
    run.t.map((_, frame) => (frame < run.frames ? run.ledger[frame * LEDGER.size + index] : NaN));
  const faces = [entry(LEDGER.front), entry(LEDGER.back)];
  const flow = (sign: number) =>
    run.t.map((_, frame) => Math.max(0, sign * faces[0][frame]) + Math.max(0, sign * faces[1][frame]));
  const hasElectrons = scene.ranges.electronTemperature !== undefined;
  const inElectrons = entry(LEDGER.electrons);
  const inBoth = entry(LEDGER.lattice).map((held, frame) => held + inElectrons[frame]);
  const source = entry(LEDGER.source);
  const melts = scene.ranges.frontSpeed !== undefined;
  const putIn: Line = {
    name: 'Put in',
    x: run.t,
    y: flow(1).map((inflow, frame) => inflow + absorbedFluence[frame] + (melts ? 0 : source[frame])),
    style: { color: INK[theme].light, dash: [], width: 6, opacity: 0.5 },
  };
  const parts = [
    { name: hasElectrons ? 'In the lattice' : 'In the stack', y: entry(LEDGER.lattice), line: 2 },
    ...(hasElectrons ? [{ name: 'In the electrons', y: inElectrons, line: 1 }] : []),
    ...(hasElectrons && run.scalars.energyError > 1e-3 ? [{ name: 'In both', y: inBoth, line: 5 }] : []),
    ...(melts ? [{ name: 'Taken by the melt front', y: source.map((added) => -added), line: 8 }] : []),
    ...(flow(-1).some((outflow) => outflow > 0)
      ? [{ name: 'Left through the faces', y: flow(-1), line: 0 }]
      : []),
  ].map(({ name, y, line }) => ({ name, x: run.t, y, style: lineStyle(line, theme) }));
  const range = roundRange(jointExtent([[0], ...[putIn, ...parts].map((line) => pointsAt(line, 0).y)]));
  return {
    x: timeAxis(setting),
    panels: [{ title: 'Energy', dimension: DIMENSIONS.energyPerArea, range }],
    lines: [putIn, ...parts],
    cursor: true,
    legend: true,
  };
}

export function absorptionProfile(setting: Setting, { scene }: Curve, theme: Theme): ChartSpec | string {
  if (!scene.light) return 'This case has no laser pulse.';
  const x = depthAxis(setting);
  const { density } = scene.light;
  if (!(largest(density) > 0)) return 'The stack absorbs none of this light.';
  const length = x.log ? readableUnit(0.1 / largest(density), DIMENSIONS.length) : unitOf(x);
  const unit = { symbol: `% per ${length.symbol}`, size: 0.01 / length.size };
  const [, top] = roundRange([0, largest(density) / unit.size]);
  return {
    x,
    panels: [{ title: 'Absorbed', dimension: DIMENSIONS.number, unit, range: [0, top * unit.size] }],
    lines: [
      {
        name: 'First pulse',
        x: scene.run.x,
        y: density,
        style: { color: INK[theme].light, dash: [] },
        filled: true,
      },
    ],
    bands: layerBands(setting.film),
  };
}
