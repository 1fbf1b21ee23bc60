import { sum } from '../../numerics/arrays';
import { channelConductances, type Spectrum } from './spectrum';

/** The net flux from a channel of one side to one of the other is conductance × the difference of what arrives in them. */
export interface Link {
  channels: [number, number];
  conductance: number;
}

export const canMeet = (a: Spectrum, b: Spectrum): boolean =>
  a.matchedBy === b.matchedBy || a.matchedBy === 'gray' || b.matchedBy === 'gray';

/**
 * The elastic diffuse mismatch model: at each frequency, the resistances 4/(C·v) of the two sides in series. A frequency
 * that one side lacks is reflected. A contact resistance adds in series with the whole.
 */
export function mismatchLinks(front: Spectrum, back: Spectrum, resistance: number): Link[] {
  const sides = [front, back];
  const conductances = sides.map(channelConductances);
  const totals = conductances.map(sum);
  const links = front.channels.flatMap((a, i) =>
    back.channels.flatMap((b, j): Link[] => {
      const overlap = Math.min(a.to, b.to) - Math.max(a.from, b.from);
      const [mine, theirs] = [conductances[0][i], conductances[1][j]];
      // A gray side offers each channel of the other its share.
      const shares =
        front.matchedBy === 'gray'
          ? [theirs / totals[1], 1]
          : back.matchedBy === 'gray'
            ? [1, mine / totals[0]]
            : [overlap / (a.to - a.from), overlap / (b.to - b.from)];
      return shares.every((share) => share > 1e-12) || sides.some(({ matchedBy }) => matchedBy === 'gray')
        ? [{ channels: [i, j], conductance: 1 / (1 / (mine * shares[0]) + 1 / (theirs * shares[1])) }]
        : [];
    }),
  );
  const inSeries = 1 / (1 + resistance * sum(links.map((link) => link.conductance)));
  return links.map((link) => ({ ...link, conductance: link.conductance * inSeries }));
}
