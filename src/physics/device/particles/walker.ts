import { Random, type Lottery } from '../../../numerics/random';
import type { Spectrum } from '../../phonons/spectrum';
import { PORE } from '../geometry';
import type { DeviceProblem } from '../problem';
import { placeOn, type Face } from '../tracing/faces';
import { NO_FACE, Tracer } from '../tracing/tracer';
import { Carriers, passagesOf, REFLECTED, type Passage } from './carriers';

/** How a straight run ends. From `absorbed` on, the particle is gone. */
export const EVENT = {
  mirrored: 0,
  wrapped: 1,
  scattered: 2,
  absorbed: 3,
  leftZone: 4,
  timedOut: 5,
} as const;
export type Event = (typeof EVENT)[keyof typeof EVENT];

/** A rectangle in which particles stay. An edge that is not inside the cell leaves the cell's own side to act. */
export type Zone = Record<'left' | 'right' | 'bottom' | 'top', number>;

/** What ends a run that meets no face of the plane. */
const STOP = { collision: 0, membraneFace: 1, zone: 2, time: 3 } as const;

/** What each face does to a particle. */
const ACTION = { reflect: 0, absorb: 1, mirror: 2, wrap: 3, interface: 4 } as const;

function actionOf({ medium, beyond, side }: Face, { sides }: DeviceProblem): number {
  const kind = side && sides[side].kind;
  if (kind === 'black') return ACTION.absorb;
  if (kind === 'specular') return ACTION.mirror;
  if (beyond === PORE) return ACTION.reflect;
  return beyond === medium ? ACTION.wrap : ACTION.interface;
}

/**
 * One particle of the linearised Boltzmann equation, in the exact geometry. Each run is `aim`, then whatever is to be
 * tallied along it, then `land`. Collisions redraw the band by C/τ; walls and interfaces keep the frequency.
 */
export class Walker {
  /** Its place, medium and direction in the plane. */
  readonly tracer: Tracer;
  readonly carriers: readonly Carriers[];
  random = new Random(0);
  zone: Zone | undefined = undefined;
  /** Its band among those of its medium, and that band's speed. */
  band = 0;
  speed = 0.5;
  z = 0.5;
  dz = 0.5;
  time = 0.5;
  /** Of the run that has been aimed. */
  length = 0.5;

  private freePath = 0.5;
  private face = NO_FACE;
  private stop: number = STOP.collision;
  private readonly thickness: number;
  private readonly actions: Uint8Array;
  private readonly passages: (Passage | undefined)[];

  /** @param spectra of the problem's media */
  constructor(problem: DeviceProblem, spectra: readonly Spectrum[]) {
    this.tracer = new Tracer(problem);
    this.carriers = spectra.map((spectrum) => new Carriers(spectrum));
    this.thickness = problem.thickness ?? Infinity;
    this.actions = Uint8Array.from(this.tracer.faces, (face) => actionOf(face, problem));
    this.passages = passagesOf(problem, spectra, this.tracer.faces);
  }

  absorbs(face: number): boolean {
    return this.actions[face] === ACTION.absorb;
  }

  scatters(face: number): boolean {
    return this.actions[face] === ACTION.reflect || this.actions[face] === ACTION.interface;
  }

  /** Puts it somewhere, at any depth. A band and a direction must follow. */
  place(x: number, y: number, medium: number): void {
    this.tracer.x = x;
    this.tracer.y = y;
    this.tracer.medium = medium;
    this.z = this.thickness === Infinity ? 0 : this.thickness * this.random.next();
  }

  setBand(band: number): void {
    const { groupVelocity, meanFreePath } = this.carriers[this.tracer.medium].bands[band];
    this.band = band;
    this.speed = groupVelocity;
    this.freePath = meanFreePath;
  }

  drawBand(lottery: Lottery): void {
    this.setBand(lottery.pick(this.random.next()));
  }

  /** Evenly over the sphere, by Marsaglia's map from the disc. */
  turnAnywhere(): void {
    const { random, tracer } = this;
    for (;;) {
      const u = 2 * random.next() - 1;
      const v = 2 * random.next() - 1;
      const square = u * u + v * v;
      if (square >= 1) continue;
      const scale = 2 * Math.sqrt(1 - square);
      tracer.dx = u * scale;
      tracer.dy = v * scale;
      this.dz = 1 - 2 * square;
      return;
    }
  }

  /** By Lambert's law about a unit normal, which is the direction of that normal plus an even one. */
  turnFrom(normalX: number, normalY: number, normalZ: number): void {
    const { tracer } = this;
    this.turnAnywhere();
    const x = tracer.dx + normalX;
    const y = tracer.dy + normalY;
    const z = this.dz + normalZ;
    const scale = 1 / Math.sqrt(x * x + y * y + z * z);
    tracer.dx = x * scale;
    tracer.dy = y * scale;
    this.dz = z * scale;
  }

  /** Sets out as a black wall's phonon does, from a share of the way along a face. */
  leave(face: Face, share: number): void {
    const { x, y } = placeOn(face, share, this.tracer);
    this.place(x, y, face.medium);
    this.drawBand(this.carriers[face.medium].byConductance);
    this.turnFromFace(face, 1);
  }

  /** The same from the upper or the lower face of the membrane, where it has been placed. */
  leaveMembraneFace(upper: boolean): void {
    this.z = upper ? this.thickness : 0;
    this.drawBand(this.carriers[this.tracer.medium].byConductance);
    this.turnFrom(0, 0, upper ? -1 : 1);
  }

  /** Draws what becomes of its frequency at a face: a channel beyond it, or REFLECTED. */
  drawPassage(face: number): number {
    const passage = this.passages[face];
    if (!passage) return this.actions[face] === ACTION.wrap ? this.channel() : REFLECTED;
    const { outcomes, lottery } = passage[this.channel()];
    return outcomes[lottery.pick(this.random.next())];
  }

  /** Finds the next straight run, which ends by a time at the latest, and sets its `length`. */
  aim(until: number): void {
    const { tracer, zone, dz } = this;
    this.length = -this.freePath * Math.log(this.random.next());
    this.stop = STOP.collision;
    if (this.thickness !== Infinity)
      this.stopAt(dz > 0 ? (this.thickness - this.z) / dz : this.z / Math.abs(dz), STOP.membraneFace);
    if (until !== Infinity) this.stopAt((until - this.time) * this.speed, STOP.time);
    if (zone) {
      const edgeX = tracer.dx > 0 ? zone.right : zone.left;
      const edgeY = tracer.dy > 0 ? zone.top : zone.bottom;
      if (edgeX > 0 && edgeX < tracer.width && tracer.dx !== 0)
        this.stopAt((edgeX - tracer.x) / tracer.dx, STOP.zone);
      if (edgeY > 0 && edgeY < tracer.height && tracer.dy !== 0)
        this.stopAt((edgeY - tracer.y) / tracer.dy, STOP.zone);
    }
    this.face = tracer.look(this.length);
    this.length = tracer.distance;
  }

  /** Flies the run, and does what is done at its end. */
  land(): Event {
    const { tracer, length } = this;
    tracer.advance(length);
    this.z += length * this.dz;
    this.time += length / this.speed;
    if (this.face !== NO_FACE) return this.meet(this.face);
    if (this.stop === STOP.collision) {
      const { bands, byRate } = this.carriers[tracer.medium];
      if (bands.length > 1) this.drawBand(byRate);
      this.turnAnywhere();
    } else if (this.stop === STOP.membraneFace) {
      this.enterChannel(this.channel());
      this.turnFrom(0, 0, this.dz > 0 ? -1 : 1);
    } else return this.stop === STOP.zone ? EVENT.leftZone : EVENT.timedOut;
    return EVENT.scattered;
  }

  private stopAt(length: number, stop: number): void {
    if (!(length < this.length)) return;
    this.length = Math.max(0, length);
    this.stop = stop;
  }

  private meet(index: number): Event {
    const { tracer, zone } = this;
    const face = tracer.faces[index];
    // Rounding at a corner can bring it to another medium's face, which then sends it back.
    const action = face.medium === tracer.medium ? this.actions[index] : ACTION.reflect;
    if (action === ACTION.absorb) return EVENT.absorbed;
    if (action === ACTION.mirror) {
      tracer.mirror(face);
      return EVENT.mirrored;
    }
    const channel = action === ACTION.reflect ? REFLECTED : this.drawPassage(index);
    if (action !== ACTION.wrap) {
      const passes = channel !== REFLECTED;
      this.turnFromFace(face, passes ? -1 : 1);
      if (passes) tracer.medium = face.beyond;
      this.enterChannel(passes ? channel : this.channel());
    }
    if (channel !== REFLECTED && face.side !== undefined) {
      tracer.wrap(face);
      if (
        zone &&
        (tracer.x < zone.left || tracer.x > zone.right || tracer.y < zone.bottom || tracer.y > zone.top)
      )
        return EVENT.leftZone;
    }
    return action === ACTION.wrap ? EVENT.wrapped : EVENT.scattered;
  }

  private channel(): number {
    return this.carriers[this.tracer.medium].bands[this.band].channel;
  }

  private enterChannel(channel: number): void {
    const { bands, lottery } = this.carriers[this.tracer.medium].channels[channel];
    this.setBand(bands[bands.length > 1 ? lottery.pick(this.random.next()) : 0]);
  }

  /** @param way 1 for the face's own side, −1 for the other */
  private turnFromFace({ shape, x, y, radius, facing }: Face, way: number): void {
    const { tracer } = this;
    const sign = way * facing;
    if (shape === 'arc') this.turnFrom((sign * (tracer.x - x)) / radius, (sign * (tracer.y - y)) / radius, 0);
    else this.turnFrom(shape === 'x' ? sign : 0, shape === 'y' ? sign : 0, 0);
  }
}
