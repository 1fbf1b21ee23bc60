import { clamp, linearSpace } from '../../../numerics/arrays';
import { Lottery, quasiRandom } from '../../../numerics/random';
import { boundsOf, holds, PORE, type Piece } from '../geometry';
import type { DeviceProblem } from '../problem';
import { lengthOf, type Face } from '../tracing/faces';
import { REFLECTED } from './carriers';
import type { Walker, Zone } from './walker';

/** Where particles come from. All amounts are per metre of depth. */
export interface Source {
  /** About the power (if steady, W/m) or the energy (J/m) that it gives out, counting a lack as an excess. */
  strength: number;
  /** Its particles start on a side that takes particles up, so most are soon back, and none can be trapped. */
  black?: boolean;
  /**
   * Sets the walker's place, band, direction and time.
   * @param share even between 0 and 1 over the source's particles, to spread them with
   * @returns the particle's signed weight, where the mean of all times `strength` is what the source gives out
   */
  emit(walker: Walker, share: number): number;
}

/** Deals out a batch of particles among sources, in proportion to their strengths. */
export class Sources {
  readonly strength: number;
  /** Of the particle that was last emitted. */
  last: Source;
  private readonly lottery: Lottery;
  private readonly before: Float64Array;

  constructor(readonly all: readonly Source[]) {
    this.lottery = new Lottery(all.map(({ strength }) => strength));
    this.strength = this.lottery.total;
    this.last = all[0];
    let total = 0;
    this.before = Float64Array.from(all, ({ strength }) => (total += strength) - strength);
  }

  /** Starts one of `count` particles, and returns its power or energy. */
  emit(walker: Walker, particle: number, count: number): number {
    const chance = (particle + walker.random.next()) / count;
    const index = this.lottery.pick(chance);
    const source = (this.last = this.all[index]);
    const share = Math.min(1, Math.max(0, (chance * this.strength - this.before[index]) / source.strength));
    walker.time = 0;
    return (source.emit(walker, share) * this.strength) / count;
  }
}

/** A steady source, switched on from the start for as long as it and the case last. */
function lasting({ steady, duration }: DeviceProblem, until: number, source: Source): Source {
  if (steady) return source;
  const span = Math.min(until, duration);
  return {
    ...source,
    strength: source.strength * span,
    emit(walker, share) {
      walker.time = share * span;
      return source.emit(walker, walker.random.next());
    },
  };
}

/** The rise that particles are counted from: that of most of the black sides in a steady case, which then emit none. */
export function baseRiseOf({ steady, sides }: DeviceProblem, { tracer, carriers }: Walker): number {
  const black = tracer.faces
    .flatMap((face) => {
      const side = face.side && sides[face.side];
      return steady && side?.kind === 'black' && face.medium !== PORE
        ? { rise: side.rise, conductance: lengthOf(face) * carriers[face.medium].byConductance.total }
        : [];
    })
    .toSorted((a, b) => a.rise - b.rise);
  let left = black.reduce((total, { conductance }) => total + conductance, 0) / 2;
  return black.find(({ conductance }) => (left -= conductance) <= 0)?.rise ?? 0;
}

/** The part of a straight face that lies in a zone. It may have no length. */
function clipped(face: Face, { left, right, bottom, top }: Zone): Face {
  const isUpright = face.shape === 'x';
  const isInside = isUpright ? face.x >= left && face.x <= right : face.y >= bottom && face.y <= top;
  const from = Math.max(face.from, isUpright ? bottom : left);
  return {
    ...face,
    from,
    to: isInside ? clamp(isUpright ? top : right, from, Math.max(from, face.to)) : from,
  };
}

function sideSources(
  problem: DeviceProblem,
  { tracer, carriers }: Walker,
  baseRise: number,
  zone: Zone,
): Source[] {
  return tracer.faces.flatMap((whole, index) => {
    if (whole.side === undefined || whole.medium === PORE) return [];
    const face = clipped(whole, zone);
    const side = problem.sides[whole.side];
    const conductance = carriers[face.medium].byConductance.total;
    const flux =
      side.kind === 'flux'
        ? side.flux
        : side.kind === 'black'
          ? conductance * (side.rise - baseRise)
          : side.kind === 'periodic' && face.beyond !== PORE
            ? conductance * side.shift
            : 0;
    return lasting(problem, 'until' in side ? side.until : Infinity, {
      strength: Math.abs(flux) * lengthOf(face),
      black: side.kind === 'black',
      emit(walker, share) {
        walker.leave(face, share);
        // Only what has come through is shifted, and by detailed balance that is the share that would go back through.
        return side.kind === 'periodic' && walker.drawPassage(index) === REFLECTED ? 0 : Math.sign(flux);
      },
    });
  });
}

/** An amount per volume, at a place in a medium. */
export type Density = (x: number, y: number, medium: number) => number;

const PROBES = 8;

/** The mean size of a density over a box, roughly. */
function sizeIn(
  { geometry }: DeviceProblem,
  { left, right, bottom, top }: Zone,
  density: Density,
  probes: number,
): number {
  let total = 0;
  for (let n = 0; n < probes; n++) {
    const [x, y] = [left + quasiRandom(n, 0) * (right - left), bottom + quasiRandom(n, 1) * (top - bottom)];
    const medium = geometry.mediumAt(x, y);
    if (medium !== PORE) total += Math.abs(density(x, y, medium));
  }
  return total / probes;
}

/**
 * Particles are put evenly into a box, and weighted by the density where they fall, so `size` need only be rough.
 * @param setOut gives a placed walker its band and direction
 */
export function boxSource(
  { geometry }: DeviceProblem,
  { left, right, bottom, top }: Zone,
  size: number,
  density: Density,
  setOut: (walker: Walker) => void,
): Source {
  return {
    strength: size * Math.max(0, right - left) * Math.max(0, top - bottom),
    emit(walker, share) {
      const x = left + share * (right - left);
      const y = bottom + walker.random.next() * (top - bottom);
      const medium = geometry.mediumAt(x, y);
      if (medium === PORE) return 0;
      walker.place(x, y, medium);
      setOut(walker);
      return density(x, y, medium) / size;
    },
  };
}

function inEquilibrium(walker: Walker): void {
  walker.drawBand(walker.carriers[walker.tracer.medium].byCapacity);
  walker.turnAnywhere();
}

const cellOf = ({ width, height }: DeviceProblem): Zone => ({
  left: 0,
  right: width,
  bottom: 0,
  top: height,
});

function boxOf(zone: Zone, piece: Piece): Zone {
  const { left, right, bottom, top } = boundsOf(piece);
  return {
    left: Math.max(zone.left, left),
    right: Math.min(zone.right, right),
    bottom: Math.max(zone.bottom, bottom),
    top: Math.min(zone.top, top),
  };
}

/** Where pieces overlap, a place belongs to the first. −1 outside them all. */
function ownerAt(pieces: readonly Piece[], x: number, y: number): number {
  for (let i = 0; i < pieces.length; i++) if (holds(pieces[i], x, y)) return i;
  return -1;
}

const heaterSources = (problem: DeviceProblem, zone: Zone): Source[] =>
  problem.heaters.flatMap(({ pieces, power, until }) =>
    pieces.map((piece, i) => {
      const density: Density = (x, y) => (ownerAt(pieces, x, y) === i ? power : 0);
      return lasting(
        problem,
        until,
        boxSource(problem, boxOf(zone, piece), Math.abs(power), density, inEquilibrium),
      );
    }),
  );

/** The starting rise outside the hot spots is sampled in so many boxes each way. */
const TILES = 32;
/** A box gets at least this share of the typical box's particles, in case its probes missed something. */
const LEAST_SHARE = 0.02;

function initialSources(problem: DeviceProblem, { carriers }: Walker): Source[] {
  const { initialRise, hotSpots, width, height } = problem;
  if (!initialRise) return [];
  const densityOf =
    (owner: number): Density =>
    (x, y, medium) =>
      ownerAt(hotSpots, x, y) === owner ? initialRise(x, y) * carriers[medium].byCapacity.total : 0;
  const sourcesIn = (boxes: Zone[], ownerOf: (box: number) => number, probes: number) => {
    const sizes = boxes.map((box, i) => sizeIn(problem, box, densityOf(ownerOf(i)), probes));
    const floor = (LEAST_SHARE * sizes.reduce((total, size) => total + size, 0)) / sizes.length;
    return boxes.map((box, i) =>
      boxSource(problem, box, sizes[i] + floor, densityOf(ownerOf(i)), inEquilibrium),
    );
  };
  const [xs, ys] = [width, height].map((length) => linearSpace(0, length, TILES));
  const tiles = ys
    .slice(1)
    .flatMap((top, j) => xs.slice(1).map((right, i) => ({ left: xs[i], right, bottom: ys[j], top })));
  return [
    ...sourcesIn(
      hotSpots.map((piece) => boxOf(cellOf(problem), piece)),
      (box) => box,
      PROBES ** 3,
    ),
    ...sourcesIn(tiles, () => -1, PROBES),
  ];
}

/** All that makes a problem's phonons differ from equilibrium at the base rise. @param zone of a steady case: what lies outside is left out */
export const sourcesOf = (
  problem: DeviceProblem,
  walker: Walker,
  baseRise: number,
  zone = cellOf(problem),
): Source[] =>
  [
    ...sideSources(problem, walker, baseRise, zone),
    ...heaterSources(problem, zone),
    ...initialSources(problem, walker),
  ].filter(({ strength }) => strength > 0);
