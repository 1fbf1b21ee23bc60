import { rowsOf } from '../numerics/arrays';
import type { Kernel } from './choose';

export interface KineticCarrier {
  /** C, J/(m³ K) */
  capacity: number;
  /** v·Δt/Δx */
  courant: number;
  /** a = τ/(τ + Δt/2) */
  unscattered: number;
}

/**
 * The semi-implicit Lax-Wendroff scheme of Li, Liang, Lian, Zhang and Xu, for electrons and phonons in one layer.
 * A face starts from the mean and the slope of its two cells, and goes half a step on: explicitly in transport, and
 * implicitly in scattering and coupling. Cells then take a whole step, with both of those by the trapezoid rule.
 *
 * The first and last slot are ghosts, and face i is in front of slot i. The source is the rise that the electrons of
 * each cell are given in a step, and in the ghosts the rises of black walls.
 */
export interface LaxWendroffGrid {
  slots: number;
  /** Signed direction cosines, the forward ones and then their mirror images, and weights that sum to 1. */
  cosines: Float64Array;
  weights: Float64Array;
  carriers: [electrons: KineticCarrier, phonons: KineticCarrier];
  /** G·Δt/2, J/(m³ K) */
  coupling: number;
  /** The specularity of each insulated face; undefined for a black wall. */
  walls: (number | undefined)[];
}

/**
 * Each carrier's state is a row for each direction, and then these. In the ghosts, `temperature` is that of the wall's
 * carriers and `entered` is the sum of the flux in through it. Fluxes are by face, and over C·Δx/Δt.
 */
export const LAX_ROWS = { temperature: 0, entered: 1, flux: 2, count: 3 } as const;

/** One carrier. A face's distribution is f = a·carried + isotropic. */
class Population {
  readonly temperature: Float64Array;
  /** At each face, half a step on, if nothing heated it; and how much of any heating it takes. */
  readonly unheated: Float64Array;
  readonly uptake: Float64Array;
  /** The rise that light and coupling bring: to each face in half a step, and to each cell in a whole one. */
  readonly faceGain: Float64Array;
  readonly cellGain: Float64Array;
  /** Of the last step, by face. */
  readonly flux: Float64Array;
  private readonly rows: Float64Array[];
  private readonly carried: Float64Array[];
  private readonly isotropic: Float64Array;
  private readonly earlier: Float64Array;
  /** At each wall: the flux-weighted mean of what is carried onto it. */
  private readonly arriving = new Float64Array(2);

  constructor(
    private readonly grid: LaxWendroffGrid,
    private readonly carrier: KineticCarrier,
    state: Float64Array,
  ) {
    const { slots, cosines } = grid;
    this.rows = rowsOf(state, slots);
    this.temperature = this.rows[cosines.length + LAX_ROWS.temperature];
    this.carried = rowsOf(new Float64Array(cosines.length * slots), slots);
    [this.unheated, this.uptake, this.faceGain, this.cellGain, this.flux, this.isotropic, this.earlier] =
      rowsOf(new Float64Array(7 * slots), slots);
  }

  /** Carries each ray to the faces. @param means gets their mean at each face, and `fluxes` their flux */
  carry(means: Float64Array, fluxes: Float64Array): void {
    const { slots, cosines, weights, walls } = this.grid;
    const { courant, unscattered } = this.carrier;
    const last = slots - 1;
    means.fill(0);
    fluxes.fill(0);
    for (let d = 0; d < cosines.length; d++) {
      const f = this.rows[d];
      const carried = this.carried[d];
      const weight = weights[d];
      const travel = (courant * cosines[d]) / 2;
      const fluxWeight = 2 * travel * unscattered * weight;
      // Only the wall that a ray runs into needs a ghost: its mirror image, or else the line through two cells.
      const side = cosines[d] > 0 ? 1 : 0;
      const cell = side === 0 ? 1 : last - 1;
      f[side * last] =
        walls[side] === 1 || slots < 4
          ? this.rows[walls[side] === 1 ? this.mirror(d) : d][cell]
          : 2 * f[cell] - f[cell + 1 - 2 * side];
      for (let i = 1 + side; i < last + side; i++) {
        const value = (f[i - 1] + f[i]) / 2 - travel * (f[i] - f[i - 1]);
        carried[i] = value;
        means[i] += weight * value;
        fluxes[i] += fluxWeight * value;
      }
    }
  }

  /** A wall's temperature counts what it emits, and that depends on what scatters back onto it. */
  reachFaces(heating: Float64Array): void {
    const { unheated, uptake, flux, arriving } = this;
    const { courant, unscattered: a } = this.carrier;
    this.carry(unheated, flux);
    uptake.fill(1);
    for (let side = 0; side < 2; side++) {
      const face = this.wallFace(side);
      const specularity = this.grid.walls[side];
      arriving[side] = ((2 * side - 1) * 4 * flux[face]) / (courant * a);
      if (specularity === undefined) {
        unheated[face] = (2 * a * unheated[face] + heating[side * face]) / (1 + a);
        uptake[face] = a / (1 + a);
      } else unheated[face] = (1 + specularity) * unheated[face] + ((1 - specularity) * arriving[side]) / 2;
    }
  }

  /** Once the faces' gains are known: what the walls send in, and each cell's temperature after transport alone. */
  transport(heating: Float64Array): void {
    const { slots, cosines, walls } = this.grid;
    const { courant, unscattered: a } = this.carrier;
    const { unheated, uptake, faceGain, isotropic, flux, temperature, carried } = this;
    for (let i = 1; i < slots; i++)
      isotropic[i] = (1 - a) * (unheated[i] + uptake[i] * faceGain[i]) + a * faceGain[i];
    for (let side = 0; side < 2; side++) {
      const face = this.wallFace(side);
      const specularity = walls[side];
      const emitted =
        specularity === undefined ? (heating[side * face] - isotropic[face]) / a : this.arriving[side];
      for (let d = (side * cosines.length) / 2, end = d + cosines.length / 2; d < end; d++)
        carried[d][face] = emitted + (specularity ?? 0) * (carried[this.mirror(d)][face] - emitted);
      const inflow = (courant * a * (emitted - this.arriving[side])) / 4;
      flux[face] = (1 - 2 * side) * inflow;
      this.rows[cosines.length + LAX_ROWS.entered][side * face] += inflow;
    }
    this.earlier.set(temperature);
    for (let i = 1; i < slots - 1; i++) temperature[i] += flux[i] - flux[i + 1];
  }

  /** Once the cells' gains are known. */
  finish(): void {
    const { slots, cosines, walls } = this.grid;
    const { courant, unscattered: a } = this.carrier;
    const { temperature, earlier, cellGain, isotropic } = this;
    for (let i = 1; i < slots - 1; i++) temperature[i] += cellGain[i];
    for (let d = 0; d < cosines.length; d++) {
      const f = this.rows[d];
      const carried = this.carried[d];
      const speed = courant * cosines[d];
      for (let i = 1; i < slots - 1; i++) {
        const outflow = speed * (a * (carried[i + 1] - carried[i]) + isotropic[i + 1] - isotropic[i]);
        f[i] = a * (f[i] + cellGain[i] - outflow) + (1 - a) * (temperature[i] + earlier[i] - f[i]);
      }
    }
    for (let side = 0; side < 2; side++) {
      const face = this.wallFace(side);
      const cell = face - side;
      // Since the middle of the step, an insulated face has warmed as its cell has.
      const since = walls[side] === undefined ? 0 : (temperature[cell] - earlier[cell]) / 2;
      temperature[side * face] = this.unheated[face] + this.uptake[face] * this.faceGain[face] + since;
    }
  }

  /** At inner faces, the mean of the last step's flux and the next one's. */
  report(): void {
    const { slots, cosines } = this.grid;
    const reported = this.rows[cosines.length + LAX_ROWS.flux];
    this.carry(this.unheated, reported);
    for (let i = 1; i < slots; i++)
      reported[i] = i === 1 || i === slots - 1 ? this.flux[i] : (reported[i] + this.flux[i]) / 2;
  }

  private mirror(d: number): number {
    return (d + this.grid.cosines.length / 2) % this.grid.cosines.length;
  }

  private wallFace(side: number): number {
    return side === 0 ? 1 : this.grid.slots - 1;
  }
}

export function laxWendroffOnCpu(grid: LaxWendroffGrid): Kernel<Float64Array> {
  const { slots, cosines, carriers, coupling } = grid;
  const block = (cosines.length + LAX_ROWS.count) * slots;
  const state = new Float64Array(2 * block);
  const populations = rowsOf(state, block).map((own, c) => new Population(grid, carriers[c], own));
  const [electrons, phonons] = populations;
  const [ofElectrons, ofPhonons] = carriers.map(({ capacity }) => coupling / capacity);

  /** Each pair of temperatures is a 2 × 2 system, solved here for their difference. */
  function coupleFaces(heating: Float64Array): void {
    for (let i = 1; i < slots; i++) {
      const heated = (heating[Math.max(1, i - 1)] + heating[Math.min(slots - 2, i)]) / 4;
      const difference =
        (electrons.unheated[i] + electrons.uptake[i] * heated - phonons.unheated[i]) /
        (1 + electrons.uptake[i] * ofElectrons + phonons.uptake[i] * ofPhonons);
      electrons.faceGain[i] = heated - ofElectrons * difference;
      phonons.faceGain[i] = ofPhonons * difference;
    }
  }

  function coupleCells(heating: Float64Array, before: Float64Array): void {
    for (let i = 1; i < slots - 1; i++) {
      const bothEnds =
        (before[i] + electrons.temperature[i] + heating[i] - phonons.temperature[i]) /
        (1 + ofElectrons + ofPhonons);
      electrons.cellGain[i] = heating[i] - ofElectrons * bothEnds;
      phonons.cellGain[i] = ofPhonons * bothEnds;
    }
  }

  const before = new Float64Array(slots);
  return {
    advance(from, to, heatingAt) {
      for (let step = from; step < to; step++) {
        const heating = heatingAt(step);
        for (let i = 0; i < slots; i++) before[i] = electrons.temperature[i] - phonons.temperature[i];
        for (const own of populations) own.reachFaces(heating);
        coupleFaces(heating);
        for (const own of populations) own.transport(heating);
        coupleCells(heating, before);
        for (const own of populations) own.finish();
      }
    },
    read() {
      for (const own of populations) own.report();
      return state;
    },
    load: (saved) => state.set(saved),
    dispose() {},
  };
}
