import type { Kernel } from '../choose';
import { COEFFICIENT, FACE_ROWS, type DugksGrid } from './grid';

/** The reference kernel, in double precision. Its source is the rise that light gives each slot in a step. */
export function dugksOnCpu({ slots, cosines, weights, coefficients }: DugksGrid): Kernel<Float64Array> {
  const directions = cosines.length;
  const row = (index: number) => coefficients.subarray(index * slots, (index + 1) * slots);
  const [
    isCell,
    courant,
    relaxation,
    towardFront,
    towardBack,
    unscattered,
    isWall,
    own,
    other,
    source,
    partner,
  ] = Array.from({ length: COEFFICIENT.count }, (_, index) => row(index));
  const state = new Float64Array((directions + FACE_ROWS.count) * slots);
  const [faceTemperature, emission, imbalance] = [0, 1, 2].map((index) =>
    state.subarray((directions + index) * slots, (directions + index + 1) * slots),
  );
  const carried = new Float64Array(directions * slots);
  const [mean, midway, faceMean, arriving] = [0, 1, 2, 3].map(() => new Float64Array(slots));

  function cellMeans(): void {
    mean.fill(0);
    for (let d = 0; d < directions; d++) {
      for (let i = 0, at = d * slots; i < slots; i++) mean[i] += weights[d] * state[at + i];
    }
  }

  /** φ̄ at each face: the upwind cell's value, half a step back along the ray, with van Leer's slope. */
  function carryToFaces(heating: Float64Array): void {
    faceMean.fill(0);
    arriving.fill(0);
    for (let d = 0; d < directions; d++) {
      const at = d * slots;
      const cosine = cosines[d];
      const downwind = cosine > 0 ? 1 : 0;
      for (let i = 0; i < slots; i++)
        midway[i] = state[at + i] + 1.5 * relaxation[i] * (mean[i] - state[at + i]) + heating[i] / 2;
      for (let i = 1; i < slots - 1; i++) {
        if (isCell[i] === 0) continue;
        const front = (midway[i] - midway[i - 1]) * towardFront[i];
        const back = (midway[i + 1] - midway[i]) * towardBack[i];
        const oneSided = towardFront[i] * towardBack[i] === 0;
        const slope = oneSided ? front + back : front * back > 0 ? (2 * front * back) / (front + back) : 0;
        const value = midway[i] + (downwind - 0.5 - (courant[i] * cosine) / 2) * slope;
        carried[at + i + downwind] = value;
        faceMean[i + downwind] += weights[d] * value;
        arriving[i + downwind] += 4 * weights[d] * Math.abs(cosine) * value;
      }
    }
  }

  function settleFaces(): void {
    const rescattered = (i: number) => (1 - unscattered[i]) / (1 + unscattered[i]);
    const knownArrival = (i: number) => unscattered[i] * (arriving[i] + 2 * rescattered(i) * faceMean[i]);
    for (let i = 0; i < slots; i++) {
      faceTemperature[i] = faceMean[i];
      if (isWall[i] === 0) continue;
      emission[i] = own[i] * knownArrival(i) + other[i] * knownArrival(partner[i]) + source[i];
      faceTemperature[i] = (emission[i] + 2 * unscattered[i] * faceMean[i]) / (1 + unscattered[i]);
      imbalance[i] = (1 - rescattered(i)) * emission[i] - knownArrival(i);
    }
  }

  function update(heating: Float64Array): void {
    for (let d = 0; d < directions; d++) {
      const at = d * slots;
      const upwind = cosines[d] > 0 ? -1 : 0;
      let front = 0;
      for (let i = 0; i < slots; i++) {
        const face = i + 1;
        let back = 0;
        if (face < slots) {
          const leaving =
            unscattered[face] * carried[at + face] + (1 - unscattered[face]) * faceTemperature[face];
          back = isCell[face + upwind] === 0 ? emission[face] : leaving;
        }
        state[at + i] +=
          2 * relaxation[i] * (mean[i] - state[at + i]) -
          courant[i] * cosines[d] * (back - front) +
          heating[i];
        front = back;
      }
    }
  }

  return {
    advance(from, to, heatingAt) {
      for (let step = from; step < to; step++) {
        const heating = heatingAt(step);
        cellMeans();
        carryToFaces(heating);
        settleFaces();
        update(heating);
      }
    },
    read: () => state,
    load: (saved) => state.set(saved),
    dispose() {},
  };
}
