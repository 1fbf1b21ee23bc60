import { DIMENSIONS } from '../../case/units';
import { extent, jointExtent, largest, linearSpace } from '../../numerics/arrays';
import { topOf, waveNumberAt, type Branch } from '../../physics/phonons/dispersion';
import {
  accumulation,
  bandConductivity,
  capacityOf,
  conductivityOf,
  type Band,
  type Spectrum,
} from '../../physics/phonons/spectrum';
import { roundRange } from '../charts/axes';
import { lineStyle } from '../charts/palette';
import type { Axis, ChartSpec, Line } from '../charts/spec';
import { freePathAxis } from '../charts/quantities';
import type { Theme } from '../state/theme';

/** A material, as the Phonons page plots it. */
export interface Plotted {
  name: string;
  branches: Branch[];
  spectrum: Spectrum;
}

const LINES = [2, 1, 5, 3, 4, 6, 7, 8];

const styleFor = (rank: number, theme: Theme) => ({
  ...lineStyle(LINES[rank % LINES.length], theme),
  ...(rank === 0 && { dash: [] }),
});

const branchNames = (branches: readonly Branch[]): string[] =>
  branches.map(({ name }, i) => name ?? `Branch ${i + 1}`);

export function dispersionChart({ branches }: Plotted, theme: Theme): ChartSpec | string {
  if (branches.length === 0)
    return 'Only a law has a dispersion; a table or a gray material lists speeds alone.';
  const names = branchNames(branches);
  const lines = branches.map((branch, i) => {
    // Crowded at the top, where a branch flattens.
    const y = linearSpace(0, 1, 60).map(
      (share) => topOf(branch) - (topOf(branch) - branch.from) * (1 - share) ** 2,
    );
    return {
      name: names[i],
      x: y.map((frequency) => waveNumberAt(branch, frequency)),
      y,
      style: styleFor([...new Set(names)].indexOf(names[i]), theme),
    };
  });
  return {
    x: {
      title: 'Wave number',
      dimension: DIMENSIONS.number,
      unit: { symbol: '1/nm', size: 1e9 },
      range: [0, largest(lines.flatMap(({ x }) => x))],
    },
    panels: [
      {
        title: 'Frequency',
        dimension: DIMENSIONS.frequency,
        range: roundRange([0, largest(branches.map(topOf))]),
      },
    ],
    lines,
    legend: true,
  };
}

/** Widens a range for a logarithmic axis, and keeps it to seven decades below its top or above its foot. */
const logRange = ([low, high]: readonly [number, number]): [number, number] => [
  Math.max(low, 1e-7 * high) / 2,
  2 * high,
];

function againstFrequency(
  { spectrum: { bands, channels, matchedBy } }: Plotted,
  theme: Theme,
  axis: Omit<Axis, 'range'>,
  value: (band: Band) => number,
): ChartSpec {
  const byFrequency = matchedBy === 'frequency';
  // The lowest few bands hold next to nothing, and would stretch the axes.
  const top = channels[channels.length - 1].frequency ?? 0;
  const capacity = capacityOf(bands);
  const shown = bands.filter(
    (band) =>
      !byFrequency ||
      (channels[band.channel].frequency ?? 0) > top / 300 ||
      band.heatCapacity > 1e-4 * capacity,
  );
  const lines = [...new Set(shown.map((band) => band.branch))].map((branch, rank): Line => {
    const own = shown.filter((band) => band.branch === branch).toSorted((a, b) => a.channel - b.channel);
    const x = own.map(({ channel }) => channels[channel].frequency ?? channels[channel].from + 1);
    return {
      name: branch ?? 'Bands',
      x,
      y: own.map(value),
      style: { ...styleFor(rank, theme), ...(!branch && { width: 0 }) },
      dots: !branch,
    };
  });
  const places = jointExtent(lines.map(({ x }) => x as number[]));
  return {
    x: byFrequency
      ? {
          title: 'Frequency',
          dimension: DIMENSIONS.frequency,
          log: true,
          range: [places[0] / 1.2, places[1] * 1.2],
        }
      : { title: 'Band', dimension: DIMENSIONS.number, range: [0, places[1] + 1] },
    panels: [{ ...axis, log: true, range: logRange(extent(shown.map(value))) }],
    lines,
    legend: lines.length > 1,
  };
}

export const lifetimeChart = (material: Plotted, theme: Theme): ChartSpec =>
  againstFrequency(
    material,
    theme,
    { title: 'Lifetime', dimension: DIMENSIONS.time },
    (band) => band.meanFreePath / band.groupVelocity,
  );

export const freePathsChart = (material: Plotted, theme: Theme): ChartSpec =>
  againstFrequency(
    material,
    theme,
    { title: 'Mean free path', dimension: DIMENSIONS.length },
    (band) => band.meanFreePath,
  );

/** Of every material in the stack. A table's bands are true steps. */
export function cumulativeChart(materials: readonly Plotted[], theme: Theme): ChartSpec {
  const carrying = materials.flatMap(({ spectrum: { bands } }) => {
    const { lengths, shares } = accumulation(bands);
    return lengths.filter((_, i) => (shares[i + 1] ?? 1) > 1e-3 && (shares[i - 1] ?? 0) < 0.995);
  });
  const range = [extent(carrying)[0] / 5, extent(carrying)[1] * 5] as const;
  const lines = materials.map(({ name, branches, spectrum: { bands } }, rank) => {
    const total = conductivityOf(bands);
    const { lengths, shares } = accumulation(bands);
    const steps = bands.toSorted((a, b) => a.meanFreePath - b.meanFreePath).map(bandConductivity);
    const ends = branches.length > 0 && lengths[0] < 0.99 * lengths[lengths.length - 1] ? [0] : [-0.5, 0.5];
    return {
      name,
      x: [
        Math.min(range[0], lengths[0]),
        ...lengths.flatMap((length) => ends.map(() => length)),
        Math.max(range[1], lengths[lengths.length - 1]),
      ],
      y: [0, ...shares.flatMap((share, i) => ends.map((end) => share * total + end * steps[i])), total],
      style: styleFor(rank, theme),
    };
  });
  return {
    x: freePathAxis(range),
    panels: [
      {
        title: 'On shorter paths',
        dimension: DIMENSIONS.conductivity,
        range: roundRange([0, largest(lines.flatMap(({ y }) => y))]),
      },
    ],
    lines,
    legend: true,
  };
}
