import { DIMENSIONS } from '../../../case/units';
import { decades, roundRange } from '../../charts/axes';
import { jointExtent, largest } from '../../../numerics/arrays';
import { norm } from '../../../numerics/vectors';
import { ELECTRON_VOLT } from '../../../physics/crystal/units';
import { BOLTZMANN } from '../../../physics/phonons/statistics';
import { INK, lineStyle } from '../../charts/palette';
import type { Axis, ChartSpec, Line } from '../../charts/spec';
import { styleOf } from '../../models/curves';
import type { Theme } from '../../state/theme';
import { frequencyAxis, fromZero, having, WAITING, type Setting } from './setting';

const ELEMENT_LINES = [2, 5, 3, 4, 7, 8];

export function densityChart(setting: Setting, theme: Theme): ChartSpec | string {
  const all = having(setting, 'density');
  const lines = all.flatMap(({ curve, part: { frequencies: x, total, elements } }): Line[] => [
    {
      name: all.length > 1 ? curve.name : 'All atoms',
      x,
      y: total,
      style: styleOf(curve, theme),
      filled: all.length === 1,
    },
    ...Object.entries(all.length === 1 ? elements : {}).map(([name, y], n) => ({
      name,
      x,
      y,
      style: { ...lineStyle(ELEMENT_LINES[n % ELEMENT_LINES.length], theme), width: 1.6 },
    })),
  ]);
  if (lines.length === 0) return WAITING;
  // A flat band's spike would dwarf the rest.
  const sorted = all.flatMap(({ part }) => part.total).toSorted((a, b) => a - b);
  const top = Math.min(sorted[sorted.length - 1], 2 * sorted[Math.floor(0.985 * sorted.length)] || Infinity);
  return {
    x: frequencyAxis(all.map(({ part }) => part.frequencies.map((frequency) => frequency / 1.03))),
    panels: [
      {
        title: 'States',
        dimension: DIMENSIONS.time,
        unit: { symbol: 'per THz', size: 1e-12 },
        range: fromZero([[top]]),
      },
    ],
    lines,
    legend: lines.length > 1,
  };
}

export const THERMAL_TITLES = {
  heatCapacity: 'Heat capacity',
  entropy: 'Entropy',
  freeEnergy: 'Free energy',
};
export const AMOUNTS = {
  cell: 'per cell',
  atom: 'per atom',
  mole: 'per mole of cells',
  volume: 'per volume',
};

const AVOGADRO = 6.02214076e23;

/** The unit of one primitive cell's quantity that shows it for the chosen amount. */
function unitPer(
  amount: keyof typeof AMOUNTS,
  isEnergy: boolean,
  atoms: number,
  volume: number,
): Axis['unit'] {
  if (amount === 'mole')
    return isEnergy
      ? { symbol: 'kJ/mol', size: 1e3 / AVOGADRO }
      : { symbol: 'J/(mol K)', size: 1 / AVOGADRO };
  if (amount === 'volume') return { symbol: isEnergy ? 'MJ/m³' : 'MJ/(m³ K)', size: 1e6 * volume };
  const count = amount === 'atom' ? atoms : 1;
  return isEnergy
    ? { symbol: 'meV', size: (count * ELECTRON_VOLT) / 1e3 }
    : { symbol: 'kB', size: count * BOLTZMANN };
}

function againstTemperature({ subject }: Setting, lines: Line[], axis: Axis): ChartSpec {
  return {
    x: {
      title: 'Temperature',
      dimension: DIMENSIONS.temperature,
      range: [0, jointExtent(lines.map(({ x }) => x as number[]))[1]],
    },
    panels: [axis],
    lines,
    marks: [{ x: subject.temperature, label: '' }],
    legend: lines.length > 1,
  };
}

export function thermalChart(setting: Setting, theme: Theme): ChartSpec | string {
  const all = having(setting, 'thermal');
  const { thermal: name = 'heatCapacity', per = 'atom' } = setting.subject.view;
  const last = all.at(-1);
  if (!last) return WAITING;
  const { atoms = 1, cellVolume = 1 } = last.curve.scene.run.scalars;
  const lines: Line[] = all.map(({ curve, part }) => ({
    name: curve.name,
    x: part.temperatures,
    y: part[name],
    style: styleOf(curve, theme),
  }));
  if (name === 'heatCapacity')
    lines.push({
      name: 'Classical limit',
      x: [0, largest(last.part.temperatures)],
      y: [0, 1].map(() => 3 * atoms * BOLTZMANN),
      style: { color: INK[theme].soft, dash: [2, 2], width: 1.4 },
    });
  const values = lines.map(({ y }) => y as number[]);
  return againstTemperature(setting, lines, {
    title: THERMAL_TITLES[name],
    dimension: name === 'freeEnergy' ? DIMENSIONS.atomicEnergy : DIMENSIONS.entropy,
    unit: unitPer(per, name === 'freeEnergy', atoms, cellVolume),
    range: name === 'freeEnergy' ? roundRange(jointExtent(values)) : [0, 1.08 * jointExtent(values)[1]],
  });
}

export function spreadChart(setting: Setting, theme: Theme): ChartSpec | string {
  const { temperature, draws } = setting.subject;
  const lines = having(setting, 'thermal').flatMap(
    ({ curve, part: { temperatures, meanSquare } }): Line[] => {
      const style = styleOf(curve, theme);
      const drawn = curve.scene.run.scalars.meanSquareDisplacement ?? NaN;
      return meanSquare
        ? [
            { name: curve.name, x: temperatures, y: meanSquare, style },
            {
              name: `${draws} random draws`,
              x: [temperature],
              y: [drawn],
              scattered: true,
              dotSize: 10,
              style: { ...style, color: INK[theme].text },
              unlisted: curve.pinned,
            },
          ]
        : [];
    },
  );
  if (lines.length === 0) return WAITING;
  return againstTemperature(setting, lines, {
    title: '⟨u²⟩',
    dimension: DIMENSIONS.atomicArea,
    range: fromZero(lines.map(({ y }) => y as number[])),
  });
}

/** Constants below this share of the largest are rounding. */
const FAINTEST = 1e-6;

export function constantsChart(setting: Setting, theme: Theme): ChartSpec | string {
  const lines = having(setting, 'constants').map(({ curve, part }, n): Line => {
    const sizes = new Map(
      part.map(({ vector, block }) => [
        `${norm(vector).toPrecision(4)} ${Math.hypot(...block).toPrecision(3)}`,
        [norm(vector), Math.hypot(...block)],
      ]),
    );
    const strongest = largest([...sizes.values()].map(([, size]) => size));
    const shown = [...sizes.values()].filter(([, size]) => size > FAINTEST * strongest);
    return {
      name: curve.name,
      x: shown.map(([x]) => x),
      y: shown.map(([, y]) => y),
      scattered: true,
      dotSize: Math.max(5, 13 - 6 * n),
      style: styleOf(curve, theme),
    };
  });
  if (!lines.some(({ y }) => y.length > 0)) return lines.length > 0 ? 'No atom pulls on another.' : WAITING;
  const reach = jointExtent(lines.map(({ x }) => x as number[]))[1];
  const size = ELECTRON_VOLT / 1e-20;
  const [low, high] = jointExtent(lines.map(({ y }) => y as number[]));
  const [from, to] = decades([low / size / 1.3, (1.3 * high) / size]);
  return {
    x: {
      title: 'Distance between the atoms',
      dimension: DIMENSIONS.atomicLength,
      range: roundRange([0, 1.1 * reach]),
    },
    panels: [{ title: '|Φ|', dimension: DIMENSIONS.stiffness, log: true, range: [from * size, to * size] }],
    lines,
    legend: lines.length > 1,
  };
}
