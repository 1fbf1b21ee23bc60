import { InputError } from '../../../case/inputError';
import { bracket, clamp, sortedUnique, sum } from '../../../numerics/arrays';
import { condensedRule } from '../../../numerics/condensedRule';
import { canMeet, mismatchLinks, type Link } from '../../phonons/interfaces';
import { branchesOf, grayBand, panelsOf, spectraOf } from '../../phonons/ofMedium';
import {
  bandConductivity,
  capacityOf,
  channelConductances,
  conductivityOf,
  graySpectrum,
  type Band,
  type Spectrum,
} from '../../phonons/spectrum';
import type { DeviceProblem } from '../problem';

/** The phonons of one medium. */
export interface Carriers {
  /** The bands of a pool relax to one temperature. They are sorted by pool. */
  bands: (Band & { pool: number })[];
  /** C·v/4 of each channel, W/(m² K). */
  conductances: number[];
  /** One over the free path between normal collisions, or 0. */
  normal: number;
}

/** What carries heat in a whole device. */
export interface Phonons {
  media: Carriers[];
  /** That they were made from. With one pool, the bands keep their order. */
  spectra: readonly Spectrum[];
  pools: number;
  /** Of an interface, from the first medium to the second. */
  links(from: number, to: number): Link[];
}

export interface SpectralGrid {
  /** 1 on the first pass, and about one more on each. */
  detail: number;
  /** The entry's own number. */
  frequencies?: number;
  /** Each frequency relaxes to its own temperature. */
  separate: boolean;
}

export type PhononsOf = (problem: DeviceProblem, grid: SpectralGrid) => Phonons;

function phononsOf(spectra: Spectrum[], normals: number[] = [], separate = false): Phonons {
  const starts = sortedUnique(spectra.flatMap(({ channels }) => channels.map(({ from }) => from)));
  const known = new Map<number, Link[]>();
  return {
    spectra,
    pools: separate ? starts.length : 1,
    media: spectra.map((spectrum, m) => ({
      bands: spectrum.bands
        .map(({ heatCapacity, groupVelocity, meanFreePath, channel }) => ({
          heatCapacity,
          groupVelocity,
          meanFreePath,
          channel,
          pool: separate ? starts.indexOf(spectrum.channels[channel].from) : 0,
        }))
        .sort((a, b) => a.pool - b.pool),
      conductances: channelConductances(spectrum),
      normal: normals[m] ?? 0,
    })),
    links(from, to) {
      const links = known.get(from * spectra.length + to) ?? mismatchLinks(spectra[from], spectra[to], 0);
      known.set(from * spectra.length + to, links);
      return links;
    },
  };
}

export const grayPhonons: PhononsOf = ({ media }) =>
  phononsOf(media.map((medium) => graySpectrum(grayBand(medium))));

export const callawayPhonons: PhononsOf = ({ media }) =>
  phononsOf(
    media.map((medium) => graySpectrum(grayBand(medium))),
    media.map((medium) => 1 / medium.need('normalMeanFreePath')),
  );

/** A coarse spectrum with the heat capacity and the conductivity of a fine one. */
function matched(coarse: Spectrum, fine: Spectrum): Spectrum {
  const capacity = capacityOf(fine.bands) / capacityOf(coarse.bands);
  const path = conductivityOf(fine.bands) / conductivityOf(coarse.bands) / capacity;
  const bands = coarse.bands.map((band) => ({
    ...band,
    heatCapacity: band.heatCapacity * capacity,
    meanFreePath: band.meanFreePath * path,
  }));
  return { ...coarse, bands };
}

/**
 * In a steady flow a band acts only through C·v and Λ, so a Gauss rule in log Λ stands for all of them.
 * Its measure is what each conducts in a structure of the given size.
 */
function condensed(spectrum: Spectrum, count: number, size: number): Spectrum {
  const { bands } = spectrum;
  if (bands.length <= count) return spectrum;
  const logs = bands.map(({ meanFreePath }) => Math.log(meanFreePath / size));
  const masses = bands.map((band) => bandConductivity(band) / (1 + band.meanFreePath / size));
  const { nodes, weights } = condensedRule(logs, masses, count);
  const capacities = nodes.map(() => 1e-12 * capacityOf(bands));
  bands.forEach(({ heatCapacity }, b) => {
    const { below, above, share } = bracket(nodes, logs[b]);
    capacities[below] += (1 - share) * heatCapacity;
    capacities[above] += share * heatCapacity;
  });
  return {
    matchedBy: 'row',
    channels: nodes.map((_, g) => ({ from: g, to: g + 1 })),
    bands: nodes.map((log, g) => {
      const meanFreePath = size * Math.exp(log);
      const conductivity = weights[g] * (1 + meanFreePath / size);
      const groupVelocity = (3 * conductivity) / (meanFreePath * capacities[g]);
      return { heatCapacity: capacities[g], groupVelocity, meanFreePath, channel: g };
    }),
  };
}

function requireMatching(spectra: Spectrum[], separate: boolean): void {
  if (spectra.some((a) => spectra.some((b) => !canMeet(a, b))))
    throw new InputError('shapes', 'join a table of bands without frequencies to a spectrum that has them');
  const channels = spectra.flatMap((spectrum) => spectrum.channels);
  const straddles = (a: (typeof channels)[number], b: typeof a) =>
    a.from !== b.from && Math.min(a.to, b.to) - Math.max(a.from, b.from) > 1e-9 * (a.to - a.from || 0);
  const isMixed = spectra.some(({ matchedBy }) => matchedBy !== spectra[0].matchedBy);
  if (
    separate &&
    spectra.length > 1 &&
    (isMixed || channels.some((a) => channels.some((b) => straddles(a, b))))
  )
    throw new InputError('scattering', 'must be "shared" unless all the materials have the same frequencies');
}

export const spectralPhonons: PhononsOf = (problem, { detail, frequencies, separate }) => {
  const { media, initialTemperature, steady, width, height, heaters } = problem;
  const fine = spectraOf(media, initialTemperature);
  requireMatching(fine, separate);
  // A heater warms each band by S·τ/C, so there Λ alone does not tell bands apart.
  if (steady && media.length === 1 && heaters.length === 0 && !separate && !frequencies)
    return phononsOf([condensed(fine[0], Math.round(4 + 1.5 * detail), Math.min(width, height))]);
  if (sum(media.map((medium) => branchesOf(medium).length)) === 0) return phononsOf(fine, [], separate);
  const wanted = frequencies ? frequencies / panelsOf(media, initialTemperature) : detail + Number(steady);
  const coarse = spectraOf(media, initialTemperature, clamp(Math.round(wanted), 1, 64));
  return phononsOf(
    coarse.map((own, m) => matched(own, fine[m])),
    [],
    separate,
  );
};
