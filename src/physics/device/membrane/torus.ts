import { sum } from '../../../numerics/arrays';
import { PORE } from '../geometry';
import { lengthOf, type Layout } from '../tracing/faces';
import { NO_FACE, Tracer } from '../tracing/tracer';
import { isWall } from './mesh';

/** A straight line that closes on itself after so many periods along x and along y. */
export interface Winding {
  turnsX: number;
  turnsY: number;
}

/** A direction in which lines pass between the pores for ever. */
export interface Corridor {
  angle: number;
  /** The share of all lines that do, and the width that they fill, m. */
  open: number;
  width: number;
}

const commonFactor = (a: number, b: number): number => (b === 0 ? a : commonFactor(b, a % b));

/** Corridors are sought up to so many periods along either axis, with so many lines each. */
const MOST_TURNS = 3;
const TRIAL_LINES = 48;

/**
 * The cell as a surface with no edge, on which a line of rational slope closes, and covers it evenly. A pair of sides
 * with a mirror is unfolded into a period of two cells; a pair of diffuse ones is joined, with a wall at the seam.
 */
export class Torus {
  readonly tracer: Tracer;
  readonly mirroredX: boolean;
  readonly mirroredY: boolean;
  readonly periodX: number;
  readonly periodY: number;
  readonly wallLength: number;

  constructor(private readonly layout: Layout) {
    const { sides, geometry } = layout;
    this.tracer = new Tracer(layout);
    this.mirroredX = sides.left.kind === 'specular' || sides.right.kind === 'specular';
    this.mirroredY = sides.bottom.kind === 'specular' || sides.top.kind === 'specular';
    this.periodX = geometry.width * (this.mirroredX ? 2 : 1);
    this.periodY = geometry.height * (this.mirroredY ? 2 : 1);
    this.wallLength = sum(this.tracer.faces.map((face) => (isWall(face, layout) ? lengthOf(face) : 0)));
  }

  get hasWalls(): boolean {
    return this.wallLength > 0;
  }

  /** From x, 0 to π. */
  angleOf({ turnsX, turnsY }: Winding): number {
    return Math.atan2(turnsY * this.periodY, turnsX * this.periodX);
  }

  lengthOf({ turnsX, turnsY }: Winding): number {
    return Math.hypot(turnsX * this.periodX, turnsY * this.periodY);
  }

  /** The shortest closed line within `slack` of an angle that `isLongEnough`. It is never along an axis. */
  windingNear(angle: number, slack: number, isLongEnough: (winding: Winding) => boolean): Winding {
    const folded = Math.min(Math.max(Math.min(angle, Math.PI - angle), slack / 2), (Math.PI - slack) / 2);
    const slope = (Math.tan(folded) * this.periodX) / this.periodY;
    for (let fewer = 1; ; fewer++) {
      const nearest = Math.round(fewer * Math.max(slope, 1 / slope));
      for (const more of [nearest, nearest + 1]) {
        const winding = slope < 1 ? { turnsX: more, turnsY: fewer } : { turnsX: fewer, turnsY: more };
        if (
          isLongEnough(winding) &&
          Math.abs(this.angleOf(winding) - folded) <= slack / 2 &&
          commonFactor(more, fewer) === 1
        )
          return angle > Math.PI / 2 ? { ...winding, turnsX: -winding.turnsX } : winding;
      }
    }
  }

  /** Puts the tracer on a line, at shares of the periods. */
  start(winding: Winding, shareX: number, shareY: number): void {
    const { tracer } = this;
    const [x, y, length] = [shareX * this.periodX, shareY * this.periodY, this.lengthOf(winding)];
    tracer.x = Math.min(x, 2 * tracer.width - x);
    tracer.y = Math.min(y, 2 * tracer.height - y);
    tracer.dx = ((x > tracer.width ? -1 : 1) * winding.turnsX * this.periodX) / length;
    tracer.dy = ((y > tracer.height ? -1 : 1) * winding.turnsY * this.periodY) / length;
    tracer.medium = this.layout.geometry.mediumAt(tracer.x, tracer.y);
  }

  /** Takes the tracer over the face that it has reached. Returns the face that is then at its back. */
  cross(index: number): number {
    const { tracer } = this;
    const face = tracer.faces[index];
    if (face.side === undefined) {
      tracer.medium = face.beyond;
      return tracer.twinOf(index);
    }
    const upright = face.shape === 'x';
    if (upright ? this.mirroredX : this.mirroredY) tracer.mirror(face);
    else tracer.wrap(face);
    const behind = upright
      ? tracer.sideFace(tracer.dx > 0 ? 0 : 1, tracer.y)
      : tracer.sideFace(tracer.dy > 0 ? 2 : 3, tracer.x);
    tracer.medium = tracer.faces[behind].medium;
    return behind;
  }

  /** Moves on until the tracer has just left a wall, and returns that wall; or NO_FACE, if it meets none within `length`. */
  seekWall(length: number): number {
    const { tracer } = this;
    for (let left = length; ;) {
      const met = tracer.look(left);
      tracer.advance(tracer.distance);
      left -= tracer.distance;
      if (met === NO_FACE) return NO_FACE;
      const behind = this.cross(met);
      if (isWall(tracer.faces[behind], this.layout)) return behind;
    }
  }

  corridors(): Corridor[] {
    const found: Corridor[] = [];
    for (let turnsY = 0; this.hasWalls && turnsY <= MOST_TURNS; turnsY++)
      for (let turnsX = turnsY === 0 ? 1 : -MOST_TURNS; turnsX <= MOST_TURNS; turnsX++) {
        if (commonFactor(Math.abs(turnsX), turnsY) !== 1) continue;
        const winding = { turnsX, turnsY };
        const length = this.lengthOf(winding);
        let open = 0;
        for (let line = 0; line < TRIAL_LINES; line++) {
          const share = (line + 0.4321) / TRIAL_LINES;
          if (turnsY === 0) this.start(winding, 0.1234, share);
          else this.start(winding, share / turnsY, 0.1234);
          if (this.seekWall(length) === NO_FACE && this.tracer.medium !== PORE) open += 1 / TRIAL_LINES;
        }
        if (open > 0)
          found.push({
            angle: this.angleOf(winding),
            open,
            width: (open * this.periodX * this.periodY) / length,
          });
      }
    return found;
  }
}
