import { count, type Choice } from '../../modelEntry';
import type { FilmModel } from '../model';

export const CONTINUUM_OPTIONS = { degree: count('Element degree', 'p', 10, 8) };

export const SPECTRAL_ELEMENTS = { 'spectral-element': 'Spectral elements, implicit steps' };
export const EXACT = { exact: 'Exact, by the Laplace transform' };
export const CRANK_NICOLSON = { 'crank-nicolson': 'Crank-Nicolson finite volumes' };
export const LATTICE_BOLTZMANN = { 'lattice-boltzmann': 'Lattice Boltzmann (Liu)' };

/** The `processor` of a model that has a method with a gpu.js kernel. */
export const processorOption = (gpuMethod: string): Choice => ({
  name: 'Processor',
  choices: { auto: 'Automatic', cpu: 'CPU', gpu: `GPU (runs ${gpuMethod})` },
});

export const LATTICE_OPTIONS = { processor: processorOption('lattice Boltzmann') };

/** Asking for the GPU picks this method, unless the case is steady. */
export const onGpu =
  (method: string): FilmModel['pickMethod'] =>
  (entry, steady) =>
    entry.processor === 'gpu' && !steady ? method : undefined;
