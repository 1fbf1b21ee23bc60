import { formatNumber } from '../../case/display';
import { parseFormula } from '../../case/formula';
import { InputError, pathText, type Path } from '../../case/inputError';
import { largest, linearSpace, sortedUnique } from '../../numerics/arrays';
import { gauss } from '../../numerics/quadrature';
import { tableSpectrum, type Band, type Channel, type Spectrum } from './spectrum';
import { BOLTZMANN, modeCapacity, thermalFrequency } from './statistics';

/** A scattering rate may use the angular frequency, the temperature, and x = ħω/(kB·T). */
export const RATE_VARIABLES = ['w', 'T', 'x'];

/** `count` isotropic branches ω = speed·k + curvature·k², between two frequencies in Hz. */
export interface Branch {
  name?: string;
  count: number;
  speed: number;
  curvature: number;
  from: number;
  to: number;
  /** 1/τ, as a formula. */
  rate: string;
}

const TURN = 2 * Math.PI;
/** Modes above this many kB·T hold under 1e-7 of the heat. */
const FROZEN = 28;

export const velocityAt = ({ speed, curvature }: Branch, frequency: number): number =>
  Math.sqrt(Math.max(0, speed ** 2 + 4 * curvature * TURN * frequency));

export const waveNumberAt = (branch: Branch, frequency: number): number =>
  (2 * TURN * frequency) / (branch.speed + velocityAt(branch, frequency));

/** A branch that bends ends where its speed reaches zero, if not before. */
export const topOf = ({ speed, curvature, to }: Branch): number =>
  curvature < 0 ? Math.min(to, speed ** 2 / (-4 * curvature * TURN)) : to;

/** Panels between all the branches' ends, crowded towards the few long waves that carry heat furthest. */
function panelEdges(branches: readonly Branch[], temperature: number): number[] {
  const thermal = thermalFrequency(temperature);
  const top = Math.min(largest(branches.map(topOf)), FROZEN * thermal);
  const ends = branches.flatMap((branch) => [branch.from, topOf(branch)]);
  const fixed = sortedUnique([...ends.filter((end) => end > 0 && end < top), top]);
  const lowest = Math.min(fixed[0], Math.min(top, 6 * thermal) / 100);
  const edges = fixed.flatMap((to, i) => {
    const from = fixed[i - 1] ?? lowest;
    const ratio = to > 8 * thermal ? 2.2 : 4.2;
    const cold = to > 8 * thermal && from < 2 * thermal ? 2 * thermal : from;
    const spread = (low: number, high: number, most: number) =>
      high > low
        ? linearSpace(0, 1, Math.ceil(Math.log(high / low) / Math.log(most))).map((share) =>
            share === 1 ? high : low * (high / low) ** share,
          )
        : [high];
    return [...spread(from, cold, 4.2), ...spread(cold, to, ratio)];
  });
  return sortedUnique([0, ...edges]);
}

export const panelCount = (branches: readonly Branch[], temperature: number): number =>
  panelEdges(branches, temperature).length - 1;

/** Gauss points in frequency that all the given branches share, so that an interface can match them one to one. */
export function frequencyChannels(
  branches: readonly Branch[],
  temperature: number,
  perPanel: number,
): Required<Channel>[] {
  const edges = panelEdges(branches, temperature);
  const { nodes, weights } = gauss(perPanel);
  return edges.slice(1).flatMap((to, panel) => {
    const width = to - edges[panel];
    // Where a branch flattens, its density of states goes as 1/√(top − ν), which a squared variable smooths.
    const flat = branches.some(
      (branch) => topOf(branch) === to && velocityAt(branch, to) < 0.2 * branch.speed,
    );
    let from = edges[panel];
    return [...nodes].map((node, i) => {
      const span = width * weights[i] * (flat ? 2 * (1 - node) : 1);
      from += span;
      return { from: from - span, to: from, frequency: to - width * (flat ? (1 - node) ** 2 : 1 - node) };
    });
  });
}

/** A branch's lifetime against frequency. @param path of its `rate`, for errors */
export function lifetimeOf(branch: Branch, temperature: number, path: Path): (frequency: number) => number {
  const formula = parseFormula(branch.rate, RATE_VARIABLES, pathText(path));
  return (frequency) => {
    const rate = formula([TURN * frequency, temperature, frequency / thermalFrequency(temperature)]);
    if (rate > 1e-30 && rate < 1e30) return 1 / rate;
    throw new InputError(
      path,
      `must give a positive rate, not ${formatNumber(rate)} at w = ${formatNumber(TURN * frequency)}, T = ${formatNumber(temperature)}`,
    );
  };
}

const nameOf = ({ name }: Branch, index: number): string => name ?? `Branch ${index + 1}`;

const frozenOut = (temperature: number, path: Path) =>
  new InputError(path, `has no mode that holds heat at ${formatNumber(temperature)} K`);

/**
 * So many modes on each branch, at the middles of equal steps of k: C = count·kB·(x/2)²/sinh²(x/2)·k²·Δk/(2π²).
 * @param cell with a lattice constant the steps divide 0 … 2π/a, and a branch keeps those in its own range
 */
export function modeSpectrum(
  branches: readonly Branch[],
  modes: number,
  cell: number | undefined,
  temperature: number,
  path: Path,
): Spectrum {
  const rows = branches.flatMap((branch, i) => {
    const lifetime = lifetimeOf(branch, temperature, [...path, 'branches', i, 'rate']);
    const [first, last] = [branch.from, topOf(branch)].map((end) => waveNumberAt(branch, end));
    const [origin, step] = cell ? [0, TURN / cell / modes] : [first, (last - first) / modes];
    return Array.from({ length: step > 0 ? modes : 0 }, (_, j) => origin + (j + 0.5) * step).flatMap((k) => {
      const frequency = (k * (branch.speed + branch.curvature * k)) / TURN;
      const x = frequency / thermalFrequency(temperature);
      if (k < first || k >= last || x > FROZEN) return [];
      const groupVelocity = velocityAt(branch, frequency);
      return {
        heatCapacity: (branch.count * BOLTZMANN * modeCapacity(x) * k ** 2 * step) / (2 * Math.PI ** 2),
        groupVelocity,
        meanFreePath: groupVelocity * lifetime(frequency),
        frequency,
        branch: nameOf(branch, i),
      };
    });
  });
  if (rows.length === 0) throw frozenOut(temperature, path);
  return tableSpectrum(rows);
}

/** One band for each branch in each channel: C = count·kB·(x/2)²/sinh²(x/2)·k²·Δω/(2π²v). */
export function branchSpectrum(
  branches: readonly Branch[],
  temperature: number,
  shared: readonly Required<Channel>[],
  path: Path,
): Spectrum {
  const lifetimes = branches.map((branch, i) =>
    lifetimeOf(branch, temperature, [...path, 'branches', i, 'rate']),
  );
  const channels: Channel[] = [];
  const bands: Band[] = [];
  for (const channel of shared) {
    const { frequency, from, to } = channel;
    const before = bands.length;
    branches.forEach((branch, i) => {
      if (frequency < branch.from || frequency >= topOf(branch)) return;
      const groupVelocity = velocityAt(branch, frequency);
      const states =
        (waveNumberAt(branch, frequency) ** 2 * TURN * (to - from)) / (2 * Math.PI ** 2 * groupVelocity);
      bands.push({
        heatCapacity:
          branch.count * states * BOLTZMANN * modeCapacity(frequency / thermalFrequency(temperature)),
        groupVelocity,
        meanFreePath: groupVelocity * lifetimes[i](frequency),
        channel: channels.length,
        branch: nameOf(branch, i),
      });
    });
    if (bands.length > before) channels.push(channel);
  }
  if (bands.length === 0) throw frozenOut(temperature, path);
  return { bands, channels, matchedBy: 'frequency' };
}
