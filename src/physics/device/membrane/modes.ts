import { countBelow, sum } from '../../../numerics/arrays';
import { crowdedGauss, gauss } from '../../../numerics/quadrature';
import { Lottery, quasiRandom } from '../../../numerics/random';
import {
  ballisticConductance,
  bandConductivity,
  conductivityOf,
  type BandValues,
} from '../../phonons/spectrum';
import type { DeviceProblem } from '../problem';
import { unstretched, type Sector } from './directions';
import type { Corridor } from './torus';

export type Stretch = Record<'x' | 'y', number>;
export type ModeTable = Record<keyof NonNullable<DeviceProblem['modes']>, ArrayLike<number>>;

/** A mode together with its reverse, as the plane sees it. One object is reused for all. */
export interface Mode {
  /** The band or row that it comes from. */
  source: number;
  /** From x, 0 to π. */
  angle: number;
  heatCapacity: number;
  /** In the plane: its speed, its free path, and how far it goes between the faces of the membrane. */
  speed: number;
  path: number;
  span: number;
}

export interface Modes {
  /** Bands or rows. */
  sources: number;
  /** How many modes `visit` gives with so many sectors. */
  countFor(sectors: number): number;
  /** A list has directions of its own. A spectrum takes those of the sectors, and lists each sector's modes together. */
  listed: boolean;
  /** Calls `take` with each mode, and yields now and then. */
  visit(sectors: readonly Sector[], take: (mode: Mode) => void): Generator<void, void, void>;
  /** Of a source: its free path along the flow, m. */
  pathAlong(source: number, flow: number): number;
}

const blankMode = (): Mode => ({
  source: 0,
  angle: 0.5,
  heatCapacity: 0.5,
  speed: 0.5,
  path: 0.5,
  span: 0.5,
});

const MODES_BETWEEN_PAUSES = 50_000;

/** Isotropic bands, stretched. Their directions out of the plane are Gauss points, which crowd along a thin membrane. */
export function spectrumModes(bands: readonly BandValues[], stretch: Stretch, thickness = Infinity): Modes {
  const tilts = bands.map(({ meanFreePath }) => {
    const { nodes, weights } =
      thickness === Infinity
        ? gauss(6)
        : crowdedGauss(Math.max(1e-6, Math.min(0.2, (0.5 * thickness) / meanFreePath)), 4);
    return Array.from(nodes, (node, i) => {
      const tilt = (node * Math.PI) / 2;
      return {
        level: Math.cos(tilt),
        rise: Math.sin(tilt),
        share: (Math.PI / 2) * weights[i] * Math.cos(tilt),
      };
    });
  });
  const perSector = sum(tilts.map(({ length }) => length));
  const gainAt = (angle: number) => 1 / Math.hypot(Math.cos(angle) / stretch.x, Math.sin(angle) / stretch.y);
  return {
    sources: bands.length,
    countFor: (sectors) => sectors * perSector,
    listed: false,
    *visit(sectors, take) {
      const mode = blankMode();
      for (const { from, to, angle } of sectors) {
        const width = (unstretched(to, stretch) - unstretched(from, stretch)) / Math.PI;
        const gain = gainAt(angle);
        mode.angle = angle;
        bands.forEach(({ heatCapacity, groupVelocity, meanFreePath }, band) => {
          mode.source = band;
          for (const { level, rise, share } of tilts[band]) {
            mode.heatCapacity = heatCapacity * width * share;
            mode.speed = groupVelocity * gain * level;
            mode.path = meanFreePath * gain * level;
            mode.span = (thickness * gain * level) / rise;
            take(mode);
          }
        });
        yield;
      }
    },
    pathAlong: (band, flow) => bands[band].meanFreePath * gainAt(flow),
  };
}

/** Modes within this angle of a corridor lie along it, and are spread over at most the second to either side. */
const ALONG_CORRIDOR = 1e-6;
const WIDEST_SPREAD = 0.1;

/**
 * The rows of a table, stretched. A regular grid of wave vectors has whole planes of modes exactly along a corridor,
 * which would never meet a wall. They are spread over the share of all directions that they are of all modes.
 */
export function listedModes(
  table: ModeTable,
  stretch: Stretch,
  corridors: readonly Corridor[],
  thickness = Infinity,
): Modes & { angles: Float64Array; spread: number } {
  const { heatCapacity, vx, vy, vz, lifetime } = table;
  const count = vx.length;
  const halfTurn = (angle: number) => (angle + Math.PI) % Math.PI;
  const angles = new Float64Array(count);
  const speeds = new Float64Array(count);
  const centres = [
    ...corridors.map(({ angle }) => angle),
    ...corridors.map(({ angle }) => angle + Math.PI),
  ].toSorted((a, b) => a - b);
  const along = corridors.map((): number[] => []);
  for (let row = 0; row < count; row++) {
    const x = vx[row] * stretch.x;
    const y = vy[row] * stretch.y;
    speeds[row] = Math.sqrt(x * x + y * y);
    angles[row] = halfTurn(Math.atan2(y, x));
    const next = countBelow(centres, angles[row] - ALONG_CORRIDOR);
    if (next < centres.length && centres[next] < angles[row] + ALONG_CORRIDOR && speeds[row] > 0)
      along[next % corridors.length].push(row);
  }
  for (const rows of along) {
    const width = Math.min(2 * WIDEST_SPREAD, (Math.PI * rows.length) / count);
    rows.forEach((row, n) => {
      // Each leaves by a quarter of the width on average, and none stays.
      const offset = ((n % 2 === 0 ? 1 : -1) * width * quasiRandom(n >> 1, 0)) / 2;
      angles[row] = halfTurn(angles[row] + offset);
    });
  }
  return {
    sources: count,
    countFor: () => count,
    listed: true,
    angles,
    spread: sum(along.map(({ length }) => length)),
    *visit(_sectors, take) {
      const mode = blankMode();
      for (let row = 0; row < count; row++) {
        mode.source = row;
        mode.angle = angles[row];
        mode.heatCapacity = heatCapacity[row];
        mode.speed = speeds[row];
        mode.path = speeds[row] * lifetime[row];
        mode.span = speeds[row] > 0 ? (thickness * speeds[row]) / Math.abs(vz[row]) : Infinity;
        take(mode);
        if (row % MODES_BETWEEN_PAUSES === 0) yield;
      }
    },
    pathAlong: (row, flow) => speeds[row] * lifetime[row] * Math.abs(Math.cos(angles[row] - flow)),
  };
}

/**
 * A spectrum spread over quasi-random modes. Bands are drawn by their shares of the conductivity and of the ballistic
 * conductance, and the whole is scaled to the spectrum's bulk conductivity along one axis.
 */
export function sampledTable(bands: readonly BandValues[], count: number, axis: 'x' | 'y'): ModeTable {
  const [conductivity, conductance] = [conductivityOf(bands), sum(bands.map(ballisticConductance))];
  const chances = bands.map(
    (band) => (bandConductivity(band) / conductivity + ballisticConductance(band) / conductance) / 2,
  );
  const lottery = new Lottery(chances);
  const [heatCapacity, vx, vy, vz, lifetime] = Array.from({ length: 5 }, () => new Float64Array(count));
  let sampled = 0;
  for (let row = 0; row < count; row++) {
    const index = lottery.pick((row + 0.5) / count);
    const band = bands[index];
    const rise = quasiRandom(row, 0);
    const angle = Math.PI * ((Math.SQRT1_2 + (row * (Math.sqrt(5) - 1)) / 2) % 1);
    const speed = band.groupVelocity * Math.sqrt(1 - rise * rise);
    heatCapacity[row] = band.heatCapacity / (count * chances[index]);
    vx[row] = speed * Math.cos(angle);
    vy[row] = speed * Math.sin(angle);
    vz[row] = band.groupVelocity * rise;
    lifetime[row] = band.meanFreePath / band.groupVelocity;
    sampled += heatCapacity[row] * (axis === 'x' ? vx : vy)[row] ** 2 * lifetime[row];
  }
  return {
    heatCapacity: heatCapacity.map((value) => (value * conductivity) / sampled),
    vx,
    vy,
    vz,
    lifetime,
  };
}
