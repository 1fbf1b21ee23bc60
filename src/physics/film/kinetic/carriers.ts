import { grayBand, spectraOf } from '../../phonons/ofMedium';
import { graySpectrum, type Spectrum } from '../../phonons/spectrum';
import { electronBand } from '../models/electronPhonon';
import type { FilmProblem } from '../problem';

/** What carries heat in one layer. */
export interface Carriers {
  phonons: Spectrum;
  /** Between normal collisions, of gray phonons; Infinity if there are none. */
  normalFreePath: number;
  electrons?: Spectrum;
  /** G, W/(m³ K) */
  coupling: number;
}

/** What a model makes of each layer. @param perPanel Gauss points in each panel of a law's frequencies */
export type CarriersOf = (problem: FilmProblem, perPanel: number) => Carriers[];

const ofPhonons = (phonons: Spectrum): Carriers => ({ phonons, normalFreePath: Infinity, coupling: 0 });

export const grayCarriers: CarriersOf = ({ layers }) =>
  layers.map(({ medium }) => ofPhonons(graySpectrum(grayBand(medium))));

export const spectralCarriers: CarriersOf = ({ layers, initialTemperature }, perPanel) =>
  spectraOf(
    layers.map(({ medium }) => medium),
    initialTemperature,
    perPanel,
  ).map(ofPhonons);

export const callawayCarriers: CarriersOf = (problem, perPanel) =>
  grayCarriers(problem, perPanel).map((own, i) => ({
    ...own,
    normalFreePath: problem.layers[i].medium.need('normalMeanFreePath'),
  }));

export const electronPhononCarriers: CarriersOf = (problem, perPanel) =>
  grayCarriers(problem, perPanel).map((own, i) => {
    const { medium } = problem.layers[i];
    return medium.hasElectrons
      ? {
          ...own,
          electrons: graySpectrum(electronBand(medium, problem.initialTemperature)),
          coupling: medium.need('coupling'),
        }
      : own;
  });

export const allBands = ({ phonons, electrons }: Carriers) => [...phonons.bands, ...(electrons?.bands ?? [])];

export const carriesSound = ({ phonons, normalFreePath }: Carriers): boolean =>
  normalFreePath < phonons.bands[0].meanFreePath / 3;
