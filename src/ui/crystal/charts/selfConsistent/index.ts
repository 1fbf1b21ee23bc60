import { lineShapeChart, selfEnergyChart, smearingChart } from './spectra';
import { stepsChart, traceChart } from './traces';
import { softeningChart, warmingChart } from './warming';
import { landscapeChart, wellChart } from './wells';

export const SELF_CONSISTENT_CHARTS = {
  well: { short: 'Well', title: 'Three answers: free energies and densities', build: wellChart },
  landscape: {
    short: 'Landscape',
    title: 'Energy and free energy, above their least',
    build: landscapeChart,
  },
  warming: { short: 'Warming', title: 'As it warms', build: warmingChart },
  softening: { short: 'Soft mode', title: 'Frequency against temperature', build: softeningChart },
  lineshape: {
    short: 'Spectrum',
    title: 'Spectrum of a mode of auxiliary frequency ω',
    build: lineShapeChart,
  },
  selfenergy: { short: 'Self-energy', title: 'Self-energy of that mode', build: selfEnergyChart },
  smearing: { short: 'Smearing', title: 'Its width against the smearing', build: smearingChart },
  trace: { short: 'Descent', title: 'A cell’s free energy, step by step', build: traceChart },
  steps: { short: 'Steps', title: 'Frequencies and sample, step by step', build: stepsChart },
};
