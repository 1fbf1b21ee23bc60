import { InputError } from '../../../case/inputError';
import { Lottery } from '../../../numerics/random';
import { canMeet, mismatchLinks } from '../../phonons/interfaces';
import { ballisticConductance, channelConductances, type Band, type Spectrum } from '../../phonons/spectrum';
import { PORE } from '../geometry';
import type { DeviceProblem } from '../problem';
import type { Face } from '../tracing/faces';

/** The phonons of one medium, with the odds of each band in each way of setting out. */
export class Carriers {
  readonly bands: readonly Band[];
  /** By C, in equilibrium; by C/τ, after a collision; by C·v/4, from a wall. Each total is the sum of those. */
  readonly byCapacity: Lottery;
  readonly byRate: Lottery;
  readonly byConductance: Lottery;
  /** The bands of each frequency, by C·v/4: what a wall that scatters elastically sends back. */
  readonly channels: { bands: number[]; lottery: Lottery }[];

  constructor({ bands, channels }: Spectrum) {
    // One hidden class for the bands of every kind of spectrum keeps the inner loop fast.
    this.bands = bands.map(({ heatCapacity, groupVelocity, meanFreePath, channel }) => ({
      heatCapacity,
      groupVelocity,
      meanFreePath,
      channel,
    }));
    this.byCapacity = new Lottery(bands.map((band) => band.heatCapacity));
    this.byRate = new Lottery(
      bands.map((band) => (band.heatCapacity * band.groupVelocity) / band.meanFreePath),
    );
    this.byConductance = new Lottery(bands.map(ballisticConductance));
    this.channels = channels.map((_, channel) => {
      const own = [...bands.keys()].filter((band) => bands[band].channel === channel);
      return { bands: own, lottery: new Lottery(own.map((band) => ballisticConductance(bands[band]))) };
    });
  }
}

export const REFLECTED = -1;

/** For each channel that meets an interface: the channels beyond it that it may enter, or REFLECTED, and their odds. */
export type Passage = { outcomes: number[]; lottery: Lottery }[];

function passageOf(from: Spectrum, to: Spectrum): Passage {
  const links = mismatchLinks(from, to, 0);
  return channelConductances(from).map((conductance, channel) => {
    const own = links.filter(({ channels }) => channels[0] === channel);
    const reflected = own.reduce((left, link) => left - link.conductance, conductance);
    return {
      outcomes: [REFLECTED, ...own.map(({ channels }) => channels[1])],
      lottery: new Lottery([Math.max(0, reflected), ...own.map((link) => link.conductance)]),
    };
  });
}

/** The diffuse mismatch rule at each face. Undefined where it is no interface. */
export function passagesOf(
  { media }: DeviceProblem,
  spectra: readonly Spectrum[],
  faces: readonly Face[],
): (Passage | undefined)[] {
  const made = new Map<number, Passage>();
  return faces.map(({ medium, beyond }) => {
    if (medium === PORE || beyond === PORE || medium === beyond) return undefined;
    if (!canMeet(spectra[medium], spectra[beyond]))
      throw new InputError(
        media[Math.max(medium, beyond)].pathTo('phonons'),
        `cannot be matched with those of ${media[Math.min(medium, beyond)].label}: give frequencies for both, or for neither`,
      );
    const key = medium * media.length + beyond;
    const passage = made.get(key) ?? passageOf(spectra[medium], spectra[beyond]);
    made.set(key, passage);
    return passage;
  });
}
