import { PAPERS } from '../../papers';
import { free, measure, property, type MeasurePreset } from './parts';

export const CONDUCTANCE = 'interfaces[0].conductance';

export const aluminiumOn = (material: string, conductivity: number) => ({
  layers: [
    { material: 'Al', thickness: '80 nm', properties: { conductivity: 200 } },
    { material, thickness: '500 um', properties: { conductivity } },
  ],
  interfaces: [{ conductance: '50 MW/(m^2 K)' }],
});

/** The measure lab opens on this one, without loading the others. */
export const OPENING: MeasurePreset = {
  name: 'tdtr-silicon',
  case: {
    ...measure,
    title: 'Measuring silicon’s conductivity',
    note: 'Simulated TDTR data of aluminium on silicon. The fit starts from poor guesses and finds the conductivity and the interface’s conductance. Drop a file of your own on the page to fit that instead.',
    source: `The layered model of ${PAPERS.cahill}. The data are simulated.`,
    ...aluminiumOn('Si', 60),
    experiments: [{ kind: 'tdtr' }],
    models: [{ kind: 'fourier' }],
    fit: {
      free: free(property(1, 'conductivity'), CONDUCTANCE),
      uncertain: [
        { key: 'layers[0].thickness', share: 0.03 },
        { key: 'experiments[0].pumpRadius', share: 0.05 },
      ],
    },
    simulation: { values: { [property(1, 'conductivity')]: 142, [CONDUCTANCE]: 1.5e8 }, noise: 0.02 },
  },
};
