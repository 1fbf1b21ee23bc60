import { formatNumber, formatPercent, formatQuantity } from '../../../case/display';
import { InputError } from '../../../case/inputError';
import { DIMENSIONS } from '../../../case/units';
import { clamp, sum } from '../../../numerics/arrays';
import { eigenOf } from '../../../numerics/hermitian';
import { medianFreePath } from '../../phonons/ofMedium';
import { capacityOf, conductivityOf, type BandValues } from '../../phonons/spectrum';
import { formulaOf } from '../lab';
import type { CrystalRun, Transport } from '../run';
import type { CrystalCase } from '../schema';
import { condensed } from './condense';

/* A crystal's modes as a material, in a first case for each of the other labs. */

export const MATERIAL_LABS = ['film', 'device', 'measure'] as const;
export type MaterialLab = (typeof MATERIAL_LABS)[number];

const round = (value: number, digits = 1): number => Number(value.toPrecision(digits));

/** What the bands cannot hold of a crystal that conducts better one way than another; undefined if it does not. */
export function anisotropyText({ tensor }: Transport): string | undefined {
  const { values } = eigenOf(
    { size: 3, re: Float64Array.from(tensor.flat()), im: new Float64Array(9) },
    false,
  );
  return values[2] > 1.02 * values[0]
    ? `The crystal conducts from ${formatNumber(values[0])} to ${formatQuantity(values[2], DIMENSIONS.conductivity)}, by direction. The material is the same in all directions, and keeps only the mean.`
    : undefined;
}

/** A grating's time to fade: each band conducts less as its paths near the period. */
function fadingTime(bands: readonly BandValues[], period: number): number {
  const wave = (2 * Math.PI) / period;
  const conductivity = sum(
    bands.map((band) => conductivityOf([band]) / (1 + (wave * band.meanFreePath) / 2)),
  );
  return (3 * capacityOf(bands)) / (conductivity * wave * wave);
}

function setting(lab: MaterialLab, material: string, bands: readonly BandValues[], temperature: number) {
  const path = clamp(round(medianFreePath(bands)), 2e-9, 1e-3);
  const fourier = { kind: 'fourier' };
  if (lab === 'film')
    return {
      title: `A film of the ${material}`,
      note: 'The film is about as thick as the median free path. Make it thicker, and it regains the crystal’s conductivity.',
      layers: [{ material, thickness: path }],
      front: { kind: 'temperature', value: round(temperature + Math.min(1, temperature / 100), 8) },
      back: { kind: 'temperature', value: temperature },
      steady: 'across',
      models: [fourier, { kind: 'spectral-boltzmann' }],
    };
  if (lab === 'device')
    return {
      title: `Pores in the ${material}`,
      note: 'The pores are about a median free path apart, so they cost more than Fourier’s law says.',
      width: path,
      height: path,
      material,
      shapes: [{ kind: 'pore', outline: { kind: 'circle', x: path / 2, y: path / 2, radius: path / 4 } }],
      left: { kind: 'periodic', drop: Math.min(1, temperature / 100) },
      ...Object.fromEntries(['right', 'bottom', 'top'].map((side) => [side, { kind: 'periodic' }])),
      steady: true,
      tolerance: 0.02,
      models: [{ kind: 'membrane' }, fourier],
    };
  return {
    title: `Gratings on the ${material}`,
    note: 'The wide grating fades almost by Fourier’s law. The fine one is nearer to the free paths, and outlasts it.',
    layers: [{ material, thickness: 1e-3 }],
    experiments: [3, 100].map((paths) => ({
      kind: 'grating',
      period: round(paths * path),
      to: round(fadingTime(bands, paths * path)),
    })),
    models: [{ kind: 'spectral-boltzmann' }, fourier],
    view: { charts: ['signal'] },
  };
}

/** A case of another lab, as a file would give it. @param run of one of the crystal's three-phonon entries */
export function materialCase(subject: CrystalCase, run: CrystalRun, lab: MaterialLab): object {
  const { transport, status, scalars } = run;
  if (!transport)
    throw new InputError('models', 'must hold "three-phonon", which gives the modes their lifetimes');
  if (status === 'unconverged' || !scalars.conductivity)
    throw new InputError(
      ['mesh', 'divisions'],
      'are too few: the conductivity has not converged, so it makes no material',
    );
  const { temperature, version } = subject;
  const bands = condensed(transport.carriers);
  const material = `${formulaOf(subject).slice(0, 40)} crystal`;
  const origin = `Three-phonon scattering with ${subject.potential ? 'a classical potential' : 'imported forces'}, on a ${transport.curve.divisions.join(' × ')} mesh that is good to about ${formatPercent(scalars.estimatedError ?? 1, 1)}. The bands hold at ${formatNumber(temperature)} K only.`;
  const own = setting(lab, material, bands, temperature);
  return {
    version,
    lab,
    ...own,
    note: [own.note, anisotropyText(transport)].filter(Boolean).join(' '),
    source: origin,
    materials: {
      [material]: {
        heatCapacity: round(capacityOf(bands), 4),
        conductivity: round(conductivityOf(bands), 4),
        phonons: { bands },
      },
    },
    initialTemperature: temperature,
  };
}
