import { logSpace, sum } from '../../../numerics/arrays';
import type { Vector } from '../../../numerics/vectors';
import type { Work } from './frame';
import type { Solution } from './minimise';
import type { LineShape, Scalars } from './results';
import { highestOf, linesAt, placesFor } from './selfEnergy';

export interface Probe {
  q: Vector;
  /** From 0; it may be more than there are. */
  band: number;
  /** The waves that the sum runs over. Any after the first only show the convergence. */
  meshes: Vector[][];
  /** This and `frequencies` are in the results' unit, which is `unit` times the specimen's. */
  smearing: number;
  frequencies?: readonly number[];
  unit: number;
}

/** The spectral function of one mode, its shift and its width. Modes do not mix. */
export function* lineShapeOf(
  solution: Solution,
  third: Float64Array[],
  { q, band, meshes, unit, ...probe }: Probe,
): Work<{ lineShape: LineShape; scalars: Scalars }> {
  const smearing = probe.smearing / unit;
  const highest = highestOf(solution.gaussian);
  const byMesh = [];
  for (const mesh of meshes) byMesh.push(yield* linesAt(solution, third, q, mesh));
  const [lines] = byMesh;
  const mode = Math.min(band, lines.length - 1);
  const line = lines[mode];
  const own = yield* placesFor(lines, highest, smearing);
  const places = probe.frequencies?.map((frequency) => frequency / unit) ?? own;
  const spectra: number[][] = [];
  for (const each of lines) {
    spectra.push(places.map((at) => each.spectrumAt(at, smearing) / unit));
    yield;
  }
  const { centre, halfWidth } = line.oneShot(smearing);
  const dressed = places.map((at) => line.dressedSquare(at, smearing));
  const over = line.frequency > 0 ? unit / (2 * line.frequency) : 0;
  const smearings = logSpace(3e-3 * highest, 0.3 * highest, 16);
  return {
    lineShape: {
      q,
      frequencies: places.map((at) => at * unit),
      chosen: spectra[mode],
      total: places.map((_, n) => sum(spectra.map((spectrum) => spectrum[n]))),
      shifts: dressed.map(({ re }) => (re - line.frequency ** 2) * over),
      widths: dressed.map(({ im }) => -im * over),
      auxiliary: line.frequency * unit,
      centre: centre * unit,
      halfWidth: halfWidth * unit,
      smearing: probe.smearing,
      convergence: byMesh.map((all, n) => ({
        waves: meshes[n].length,
        smearings: smearings.map((value) => value * unit),
        halfWidths: smearings.map((value) => all[mode].oneShot(value).halfWidth * unit),
      })),
    },
    scalars: {
      lineCentre: centre * unit,
      lineShift: (centre - line.frequency) * unit,
      lineHalfWidth: halfWidth * unit,
      // The width is linear in a small smearing, so this is how far it would move on the way to none.
      lineHalfWidthError: 2 * Math.abs(halfWidth - line.oneShot(smearing / 2).halfWidth) * unit,
      linePeak: line.frequency > 0 ? line.peakAmong(own, smearing) * unit : 0,
    },
  };
}
