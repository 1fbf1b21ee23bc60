import { clamp, largest, smallest, sum } from '../../../numerics/arrays';
import { faceCourses } from '../faceCourses';
import { hasDrivenFace, hasLayerFormulas, isDriven, type FilmProblem } from '../problem';
import { capacityAt, CARRIER_KINDS, carriesWaves, diffusivity, heatedKind, waveSpeed } from './carriers';
import type { Carrier, CarrierKind, Conductor } from './carriers';

/*
 * No grid can hold a jump, and polynomials ring beside one. So a front is given a width that its grid resolves, by a
 * small added gradient lag τa: after travelling for a time θ, it has become an error function of width √(τa·θ) in time,
 * with no overshoot. τa falls as the square of the element size, so the error estimate includes its effect.
 */

/** A front's life over its final width, on the first grid of degree 6. */
const SHARPNESS = 70;
/** The length of a degree-6 element, in front widths, at which the overshoot stays under about 0.3 %. */
const ELEMENT_WIDTHS = 3.6;
/** A front that has fallen by this many e-folds needs no grid. */
const FADED = 9;

/** A front as it enters a layer: the time that it has travelled, and the e-folds that it has lost. */
interface Front {
  age: number;
  loss: number;
}

interface WaveLayer {
  carrier: Carrier;
  speed: number;
  /** From the front of the layer, and from its back. */
  entering: [Front, Front];
  /** The added lag that the first grid resolves. */
  gridLag: number;
}

/** The largest step in the heating that light makes at a face or an interface, as a share of the largest heating. */
function heatingJump(problem: FilmProblem, conductors: readonly Conductor[]): number {
  const { layers, light, faces, initialTemperature } = problem;
  const heating = (i: number, x: number) => {
    const heated = conductors[i][heatedKind(conductors[i])] ?? conductors[i].lattice;
    return light.brightness(i, x) / capacityAt(heated, initialTemperature);
  };
  const ends = layers.map(({ thickness }, i) => [heating(i, 0), heating(i, thickness)]);
  const atFaces = faces.map((face, side) =>
    face.kind === 'temperature' ? ends[side * (ends.length - 1)][side] : 0,
  );
  const atInterfaces = ends.slice(1).map(([front], i) => Math.abs(front - ends[i][1]));
  return largest([...atFaces, ...atInterfaces]) / largest(ends.flat()) || 0;
}

/** The time over which the faces change: 0 for a switch, about a standard deviation for a formula that is a smooth pulse. */
function faceRise(problem: FilmProblem): number {
  if (hasLayerFormulas(problem)) return problem.duration / 100;
  return smallest(
    faceCourses(problem).map((course) => {
      const values = [0, 0, ...course];
      const bends = values.slice(2).map((value, i) => Math.abs(value - 2 * values[i + 1] + values[i]));
      const samples = Math.sqrt(largest(values.map(Math.abs)) / largest(bends));
      return samples < 2 ? 0 : (samples * problem.duration) / (course.length - 1) || Infinity;
    }),
  );
}

/** Where the stack's wave fronts go, and what they ask of the grid. */
export class Fronts {
  /** 1 where fronts are jumps; near 0 where they are only kinks, which need far less smoothing. */
  readonly jumpiness: number;
  /** The time over which the sharpest source rises, s. */
  private readonly rise: number;
  private readonly waves: Record<CarrierKind, (WaveLayer | undefined)[]>;

  constructor(
    private readonly problem: FilmProblem,
    private readonly conductors: readonly Conductor[],
    /** The carrier is sound, which a free face turns into a jump even where the heating is smooth. */
    private readonly acoustic = false,
  ) {
    const driven = hasDrivenFace(problem) || acoustic;
    // A rectangular pulse heats along a ramp, whose corners are milder than a jump.
    this.rise = Math.min(
      faceRise(problem),
      smallest(problem.light.shots.map(({ fwhm, shape }) => fwhm * (shape.rise || 0.1))),
    );
    this.waves = { lattice: this.trace('lattice'), electrons: this.trace('electrons') };
    this.jumpiness = driven
      ? 1
      : this.all().length > 0
        ? clamp(heatingJump(problem, conductors), 0.003, 1)
        : 0;
  }

  /** Some front is sharper than the first grid can hold. */
  get unresolved(): boolean {
    return this.all().some((wave) => this.lackingLag(wave, 1) > 0);
  }

  /** About how many time steps it takes to follow the fronts. */
  steps(scale: number): number {
    return largest([
      0,
      ...this.all().map(
        (wave) => (1.5 * this.life(wave.carrier)) / this.width(wave, this.life(wave.carrier), scale),
      ),
    ]);
  }

  /** The layers, with the gradient lag that keeps fronts resolved on a grid `scale` times the first. */
  smoothed(scale: number): Conductor[] {
    return this.conductors.map((conductor, layer) => {
      const copy = { ...conductor };
      for (const kind of CARRIER_KINDS) {
        const wave = this.waves[kind][layer];
        if (!wave) continue;
        const { carrier } = wave;
        copy[kind] = {
          ...carrier,
          gradientLag: carrier.gradientLag + this.jumpiness * this.lackingLag(wave, scale),
        };
      }
      return copy;
    });
  }

  /** The longest element at x in a layer, on the first grid. */
  elementSize(layer: number, x: number): number {
    let size = Infinity;
    for (const kind of CARRIER_KINDS) {
      const wave = this.waves[kind][layer];
      if (!wave) continue;
      for (let side = 0; side < 2; side++) {
        const distance = side === 0 ? x : this.problem.layers[layer].thickness - x;
        const travel = distance / wave.speed;
        const age = wave.entering[side].age + travel;
        const loss = wave.entering[side].loss + travel / (2 * wave.carrier.fluxLag);
        // Past the place where the front fades or the run ends, elements grow with the distance.
        const overdue = Math.max(
          0,
          age - 1.05 * this.problem.duration,
          (loss - FADED) * 2 * wave.carrier.fluxLag,
        );
        const resolved =
          ELEMENT_WIDTHS * this.width(wave, age + wave.gridLag, 1) * Math.exp(Math.min(loss, FADED) / 5);
        size = Math.min(size, wave.speed * (resolved + overdue));
      }
    }
    return size;
  }

  private all(): WaveLayer[] {
    return [...this.waves.lattice, ...this.waves.electrons].flatMap((wave) => wave ?? []);
  }

  /** A front falls as exp(−t/2τq), so after 6 τq little of it is left. */
  private life(carrier: Carrier): number {
    return Math.min(this.problem.duration, 6 * carrier.fluxLag);
  }

  private width({ carrier, gridLag }: WaveLayer, age: number, scale: number): number {
    // Sound never fades, so its phase errors add up, and a smooth pulse of it needs a finer grid than one of heat.
    const rise = (this.acoustic ? 0.5 : 1) * this.rise;
    return scale * Math.sqrt(rise ** 2 + Math.max(carrier.gradientLag, gridLag) * age);
  }

  private lackingLag({ carrier, gridLag }: WaveLayer, scale: number): number {
    return Math.max(0, gridLag * scale ** 2 - carrier.gradientLag - this.rise ** 2 / this.life(carrier));
  }

  /** Follows one carrier's strongest front through the stack, forwards and then backwards. */
  private trace(kind: CarrierKind): (WaveLayer | undefined)[] {
    const { layers, faces, light, initialTemperature, duration } = this.problem;
    const carriers = this.conductors.map((conductor) => conductor[kind]);
    if (!carriers.some(carriesWaves)) return [];
    const speeds = carriers.map((own) => (carriesWaves(own) ? waveSpeed(own, initialTemperature) : Infinity));
    const crossing = sum(layers.map(({ thickness }, i) => thickness / speeds[i]));
    const lit = (i: number, end: number) =>
      light.shots.length > 0 && layers[i] && heatedKind(this.conductors[i]) === kind
        ? light.brightness(i, end * layers[i].thickness)
        : 0;

    const entering = faces.map((face, side) => {
      const fronts: Front[] = [];
      let front: Front = {
        age: 0,
        loss:
          isDriven(face, initialTemperature) ||
          hasLayerFormulas(this.problem) ||
          (this.acoustic && this.problem.supports[side].kind === 'loaded')
            ? 0
            : Infinity,
      };
      for (let n = 0; n < layers.length; n++) {
        const i = side === 0 ? n : layers.length - 1 - n;
        const launched = -Math.log(Math.min(1, Math.max(lit(i, side), lit(i + 2 * side - 1, 1 - side))));
        fronts[i] = front = launched < front.loss ? { age: 0, loss: launched } : front;
        const own = carriers[i];
        const travel = layers[i].thickness / speeds[i];
        const soaked = own
          ? layers[i].thickness / Math.sqrt((diffusivity(own, initialTemperature) * duration) / SHARPNESS)
          : Infinity;
        front = {
          age: front.age + travel,
          loss: front.loss + (carriesWaves(own) ? travel / (2 * own.fluxLag) : soaked),
        };
      }
      return fronts;
    });

    return carriers.map((own, i) => {
      if (!carriesWaves(own) || Math.min(entering[0][i].loss, entering[1][i].loss) > FADED) return undefined;
      // A front that bounces many times must stay narrower than the stack.
      const sharpness = clamp((8 * this.life(own)) / crossing, SHARPNESS, 6 * SHARPNESS);
      return {
        carrier: own,
        speed: speeds[i],
        entering: [entering[0][i], entering[1][i]],
        gridLag: this.life(own) / sharpness ** 2,
      };
    });
  }
}
