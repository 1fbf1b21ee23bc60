import type { Input } from '../../../case/fields';
import { FILM_INPUTS } from '../../film/inputs';
import { boltzmann } from '../../film/models/boltzmann';
import { callaway, guyerKrumhansl } from '../../film/models/hydrodynamic';
import type { Model } from '../../modelEntry';
import { SWEEP_OPTIONS } from '../../phonons/options';

export const isSweeping = (method = ''): boolean =>
  ['source-iteration', 'general-synthetic', 'discrete-ordinates'].includes(method);

/** An entry's `cells`, where it sweeps a periodic slab. */
export const NODES: Input = { ...FILM_INPUTS.cells, name: 'Nodes of the sweeps', slider: [5, 400] };

const STOPPING = {
  stopAt: { ...SWEEP_OPTIONS.stopAt, applies: isSweeping },
  mostSweeps: { ...SWEEP_OPTIONS.mostSweeps, applies: isSweeping },
};

/** The film models' options that the periodic methods read too, by the kind of model. */
export const PERIODIC_OPTIONS: Record<string, Model['options']> = {
  boltzmann: { directions: boltzmann.options.directions, ...STOPPING },
  callaway: { directions: callaway.options.directions, ...STOPPING },
  'guyer-krumhansl': { walls: guyerKrumhansl.options.walls },
};
