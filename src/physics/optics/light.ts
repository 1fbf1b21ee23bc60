import { InputError } from '../../case/inputError';
import { LIMITS } from '../../case/limits';
import { largest, sum } from '../../numerics/arrays';
import type { Drive } from '../../numerics/esdirk';
import { gauss } from '../../numerics/quadrature';
import type { Medium } from '../materials/medium';
import { beerLambert } from './beerLambert';
import {
  absorbedBetween,
  absorbedDensity,
  absorbedIn,
  fringeCount,
  fringeDepth,
  withoutFringes,
} from './profile';
import type { AbsorptionProfile, LayerProfile } from './profile';
import { Schedule, shotsOf, type Shot } from './schedule';
import type { Absorption, Pulse } from './schema';
import { transferMatrix } from './transferMatrix';

/** A layer with more standing-wave fringes than this is heated by their mean. */
export const MOST_FRINGES = 100;

/** The pulses that share one absorption profile. */
export interface Beam extends AbsorptionProfile {
  schedule: Schedule;
  absorptance: number;
  /** The largest absorbed density, 1/m. */
  peakDensity: number;
  averagedFringes: boolean;
}

const SAMPLES = gauss(12);

const peakOf = (layer: LayerProfile): number => layer.forward + layer.backward + fringeDepth(layer);

function toBeam(profile: AbsorptionProfile, shots: Shot[]): Beam {
  const crowded = (layer: LayerProfile) => fringeCount(layer) > MOST_FRINGES;
  const layers = profile.layers.map((layer) => (crowded(layer) ? withoutFringes(layer) : layer));
  const peakDensity = largest(layers.map(peakOf));
  return {
    ...profile,
    layers,
    schedule: new Schedule(shots),
    absorptance: sum(layers.map(absorbedIn)),
    peakDensity,
    averagedFringes: profile.layers.some(
      (layer) => crowded(layer) && fringeDepth(layer) > 1e-2 * peakDensity,
    ),
  };
}

/** All the light of a case: where it is absorbed, and when. */
export class Light {
  /** The first beam holds the first pulse. */
  readonly beams: readonly Beam[];
  /** The shots that put energy in during the run, by their start. */
  readonly shots: readonly Shot[];
  private readonly absorbed: Schedule;

  constructor(
    pulses: readonly Pulse[],
    absorption: Absorption,
    layers: readonly { thickness: number; medium: Medium }[],
    private readonly duration: number,
  ) {
    const groups = new Map<string, Pulse[]>();
    for (const pulse of pulses) {
      const key =
        absorption.kind === 'beer-lambert' ? '' : `${pulse.wavelength} ${pulse.angle} ${pulse.polarization}`;
      groups.set(key, [...(groups.get(key) ?? []), pulse]);
    }
    if (groups.size * layers.length > LIMITS.opticalProfiles) {
      const reason = `have ${groups.size} settings of wavelength, angle and polarization; times the layers, that is over the limit of ${LIMITS.opticalProfiles}`;
      throw new InputError('pulses', reason);
    }
    const profileOf = (pulse: Pulse) =>
      absorption.kind === 'beer-lambert'
        ? beerLambert(
            layers.map((layer) => layer.thickness),
            absorption,
          )
        : transferMatrix(
            layers.map(({ thickness, medium }) => ({
              thickness,
              index: medium.refractiveIndex(pulse.wavelength),
            })),
            pulse,
          );
    const counts = (shot: Shot) =>
      shot.fluence > 0 && shot.start < duration && (shot.end > 0 || shot.start === 0);
    this.beams = [...groups.values()].map((group) =>
      toBeam(profileOf(group[0]), group.flatMap(shotsOf).filter(counts)),
    );
    this.absorbed = new Schedule(
      this.beams.flatMap(({ schedule, absorptance }) =>
        absorptance > 0
          ? schedule.shots.map((shot) => ({ ...shot, fluence: shot.fluence * absorptance }))
          : [],
      ),
    );
    this.shots = this.absorbed.shots;
  }

  /** J/m² since t = 0. */
  absorbedFluence(time: number): number {
    return this.absorbed.fluence(time);
  }

  /** W/m² */
  absorbedPower(time: number): number {
    return this.absorbed.power(time);
  }

  /** The absorbed density at x in a layer, as a share of its largest value, in the beam for which that is most. */
  brightness(layer: number, x: number): number {
    let brightest = 0;
    for (const { layers, peakDensity } of this.beams) {
      if (peakDensity > 0) brightest = Math.max(brightest, absorbedDensity(layers[layer], x) / peakDensity);
    }
    return brightest;
  }

  /** The length on which the heating varies around x in a layer. It grows where the light is too faint to matter. */
  detail(layer: number, x: number): number {
    let finest = Infinity;
    for (const { layers, peakDensity } of this.beams) {
      const profile = layers[layer];
      const { forward, backward, decay, thickness, wavenumber } = profile;
      const faintness = (density: number) => Math.max(0, Math.log(peakDensity / density));
      if (forward > 0) finest = Math.min(finest, (1 + faintness(forward) / 4) / decay + x / 4);
      if (backward > 1e-6 * peakDensity)
        finest = Math.min(finest, (1 + faintness(backward) / 4) / decay + (thickness - x) / 4);
      const fringe = fringeDepth(profile);
      if (fringe > 1e-5 * peakDensity)
        finest = Math.min(finest, ((1 + faintness(fringe) / 3) * Math.PI) / 2 / wavenumber);
    }
    return finest;
  }

  /** The light as the time integrator sees it: one channel a beam. `stepShare` is the longest step in FWHM. */
  drive(stepShare: number): Drive {
    const { beams, absorbed, duration } = this;
    const stops = absorbed.shots.flatMap(({ start, end, shape }) =>
      shape.rise > 0
        ? [{ time: start, sudden: false }]
        : [...new Set([start, end])].map((time) => ({ time, sudden: true })),
    );
    return {
      channels: beams.length,
      stops: stops.toSorted((a, b) => a.time - b.time),
      rates: (time, out) => beams.forEach((beam, i) => (out[i] = beam.schedule.power(time))),
      totals: (time, out) => beams.forEach((beam, i) => (out[i] = beam.schedule.fluence(time))),
      longestStep: (time) =>
        absorbed
          .shining(time)
          .reduce(
            (limit, { fwhm, peakTime }) =>
              Math.min(limit, stepShare * Math.max(fwhm, Math.abs(time - peakTime) * 0.8)),
            Infinity,
          ),
      headroom(time) {
        const rising = absorbed.shining(time).filter((shot) => shot.peakTime > time);
        if (rising.length === 0) return 1;
        const soon = rising.reduce((first, shot) => Math.min(first, shot.peakTime), duration);
        return (
          absorbed.fluence(soon) /
            Math.max(absorbed.fluence(time), 1e-12 * absorbed.fluence(soon), Number.MIN_VALUE) || 1
        );
      },
    };
  }
}

/**
 * A beam's absorbed share over from < x < to in a layer, spread over the sample points of `ABSORPTION_SAMPLES`.
 * The shares sum to the exact integral, so no grid gains or loses light.
 */
export function absorbedAtSamples(profile: LayerProfile, from: number, to: number): number[] {
  const { nodes, weights } = SAMPLES;
  const shares: number[] = [];
  for (let i = 0; i < nodes.length; i++)
    shares.push(weights[i] * Math.max(0, absorbedDensity(profile, from + nodes[i] * (to - from))));
  const exact = absorbedBetween(profile, from, to);
  const sampled = sum(shares);
  return shares.map((share, i) => (sampled > 1e-200 ? share / sampled : weights[i]) * exact);
}

export const ABSORPTION_SAMPLES = SAMPLES.nodes;
