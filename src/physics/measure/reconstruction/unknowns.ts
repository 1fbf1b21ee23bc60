import { InputError } from '../../../case/inputError';
import { clamp, extent } from '../../../numerics/arrays';
import { layerOwner } from '../../film/problem';
import { mediumOfOwner } from '../../materials/owners';
import { spectraOf } from '../../phonons/ofMedium';
import type { BandValues } from '../../phonons/spectrum';
import type { MeasureCase } from '../schema';
import { FURTHEST_CORNER, LawFamily, type Law } from './law';
import { LIFETIME_INPUTS, type LifetimeSettings } from './schema';

export interface Phonon extends BandValues {
  frequency: number;
  branch: string;
}

/** The first layer's modes as one model sees them; undefined if they have no frequencies. */
export function phononsOf(subject: MeasureCase, index: number): Phonon[] | undefined {
  const medium = mediumOfOwner(subject, layerOwner(0), subject.models[index].properties);
  if (!medium.properties.phonons) return undefined;
  const [{ bands, channels, matchedBy }] = spectraOf([medium], subject.initialTemperature);
  if (matchedBy !== 'frequency') return undefined;
  return bands.map(({ channel, branch = 'Bands', ...values }) => ({
    ...values,
    branch,
    frequency: channels[channel].frequency ?? NaN,
  }));
}

const ALL = 'All branches';

/** The name of the law that a branch follows. A name that starts with L or T says its polarisation. */
export const groupName = (branch: string, sharing: LifetimeSettings['branches']): string =>
  sharing === 'shared'
    ? ALL
    : sharing === 'polarisation' && /^[LT](?![a-z])/.test(branch)
      ? `${branch[0]}A`
      : branch;

export interface Group {
  name: string;
  /** The places of its modes. */
  members: number[];
  family: LawFamily;
  /** Of its variables in a point. */
  offset: number;
}

const [SHORTEST, LONGEST] = LIFETIME_INPUTS.lifetime.range.map(Math.log);
/** Of the differences that give a law's slopes. */
const NUDGE = 1e-5;
const MOST_LAWS = 12;

/** The unknowns of one stage: a law for each group of branches, as one point. */
export class Unknowns {
  readonly groups: Group[];
  readonly low: number[];
  readonly high: number[];

  constructor(
    readonly phonons: readonly Phonon[],
    sharing: LifetimeSettings['branches'],
    readonly segments: number,
    smoothing: number,
  ) {
    const names = phonons.map(({ branch }) => groupName(branch, sharing));
    const distinct = [...new Set(names)].toSorted();
    const field = ['fit', 'lifetimes', 'branches'];
    if (distinct.length > MOST_LAWS)
      throw new InputError(field, `asks for ${distinct.length} laws, over the limit of ${MOST_LAWS}`);
    this.groups = distinct.map((name, g) => {
      const members = [...names.keys()].filter((m) => names[m] === name);
      const range = extent(members.map((m) => phonons[m].frequency));
      if (!(range[1] > range[0]))
        throw new InputError(field, `needs modes of two frequencies or more in “${name}”`);
      return { name, members, family: new LawFamily(range, segments, smoothing), offset: 2 * segments * g };
    });
    const ends = (lifetime: number, corner: number) =>
      this.groups.flatMap(() =>
        Array.from({ length: 2 * segments }, (_, j) => (j <= segments ? lifetime : corner)),
      );
    this.low = ends(SHORTEST, -FURTHEST_CORNER);
    this.high = ends(LONGEST, FURTHEST_CORNER);
  }

  get size(): number {
    return this.low.length;
  }

  within(point: ArrayLike<number>): Float64Array {
    return Float64Array.from(point, (value, j) => clamp(value, this.low[j], this.high[j]));
  }

  /** With every lifetime longer by the factor exp(shift). */
  scaled(point: Float64Array, shift: number): Float64Array {
    return point.map((value, j) => (j % (2 * this.segments) <= this.segments ? value + shift : value));
  }

  lawOf({ family, offset }: Group, point: Float64Array): Law {
    return family.law(point.subarray(offset, offset + family.size));
  }

  cornersOf({ family, offset }: Group, point: Float64Array): number[] {
    return family.knots(point.subarray(offset, offset + family.size)).slice(1, -1);
  }

  /** The modes, with the free paths that a point gives them. */
  phononsAt(point: Float64Array): Phonon[] {
    const phonons = [...this.phonons];
    for (const group of this.groups) {
      const law = this.lawOf(group, point);
      for (const m of group.members) phonons[m] = withLifetime(phonons[m], law);
    }
    return phonons;
  }

  /** For each variable, the slopes of some numbers that depend on one group's law. */
  slopesOf(group: Group, point: Float64Array, read: (law: Law) => number[]): number[][] {
    const none = read(this.lawOf(group, point)).fill(0);
    return Array.from(point, (value, j) => {
      if (j < group.offset || j >= group.offset + group.family.size) return none;
      const [more, less] = [NUDGE, -NUDGE].map((nudge) =>
        read(this.lawOf(group, point.with(j, value + nudge))),
      );
      return more.map((above, i) => (above - less[i]) / (2 * NUDGE));
    });
  }

  /** ∂ln τ of each mode, for each variable. */
  modeSlopes(point: Float64Array): Float64Array[] {
    const columns = Array.from(point, () => new Float64Array(this.phonons.length));
    for (const group of this.groups)
      this.slopesOf(group, point, (law) => group.members.map((m) => law(this.phonons[m].frequency))).forEach(
        (slopes, j) => group.members.forEach((m, i) => (columns[j][m] = slopes[i])),
      );
    return columns;
  }

  /** The point that carries on from an earlier stage's. @param shift of any corners that are new */
  continuing(earlier: Unknowns, point: Float64Array, shift = 0): Float64Array {
    return this.within(
      this.groups.flatMap(({ family, members: [member] }) => {
        const parent = earlier.groups.find(({ members }) => members.includes(member)) ?? earlier.groups[0];
        return family.following(earlier.lawOf(parent, point), earlier.cornersOf(parent, point), shift);
      }),
    );
  }
}

export const withLifetime = (phonon: Phonon, law: Law): Phonon => ({
  ...phonon,
  meanFreePath: phonon.groupVelocity * Math.exp(law(phonon.frequency)),
});
