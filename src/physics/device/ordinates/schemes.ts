import { InputError } from '../../../case/inputError';
import type { Dissection } from '../../../numerics/dissection';
import { numberOption, type ModelEntry } from '../../modelEntry';
import { diffusionCorrection, type Correction } from './diffusionCorrection';
import { flowCorrection } from './flowCorrection';
import { krylov, stationary, type Iterate } from './iteration';
import type { Transport } from './transport';

/** A way to reach the steady state by sweeps. */
export interface Scheme {
  /** It also takes implicit steps, and regions under Fourier's law. */
  general?: boolean;
  /** Refuses an entry that it cannot take. */
  check?(entry: ModelEntry, path: readonly ['models', number]): void;
  correction(transport: Transport, graph: Dissection, entry: ModelEntry): Generator<void, Correction, void>;
  iterate: Iterate;
  /** The groups of its correction, from those that the spectrum asks for. */
  groups(wanted: number): number;
  /** About how many sweeps it takes across so many free paths. @param wraps rays return by periodic sides or mirrors */
  sweeps(paths: number, bands: number, wraps: boolean): number;
  mostSweeps: number;
}

export const synthetic: Scheme = {
  general: true,
  correction: (transport, graph) =>
    (transport.drifts ? flowCorrection : diffusionCorrection)(transport, graph),
  iterate: krylov,
  groups: (wanted) => wanted,
  sweeps: (paths, bands, wraps) => (wraps && (bands > 1 || paths < 2) ? 35 : 11),
  mostSweeps: 1000,
};

export const plain: Scheme = {
  *correction() {
    yield;
    return () => {};
  },
  iterate: stationary,
  groups: () => 0,
  sweeps: (paths) => 50 + 2 * paths ** 2,
  mostSweeps: 20000,
};

/** Zhang, Chen and Guo's: −β·k·∇²ΔT = −∇·q, with the bulk's k and with ΔT = 0 on black sides. */
export const fourierCorrected: Scheme = {
  check(entry, path) {
    if (entry.scattering === 'separate')
      throw new InputError([...path, 'scattering'], 'must be "shared" for the method "implicit-kinetic"');
  },
  correction: (transport, graph, entry) =>
    diffusionCorrection(transport, graph, numberOption(entry, 'stiffness') ?? 1),
  iterate: stationary,
  groups: () => 1,
  sweeps: (_paths, bands) => (bands > 1 ? 100 : 40),
  mostSweeps: 20000,
};
