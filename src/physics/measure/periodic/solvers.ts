import { formatQuantity } from '../../../case/display';
import { InputError } from '../../../case/inputError';
import { DIMENSIONS } from '../../../case/units';
import { complex } from '../../../numerics/complex';
import { layerOwner } from '../../film/problem';
import { mediumOfOwner } from '../../materials/owners';
import { numberOption } from '../../modelEntry';
import { grayBand } from '../../phonons/ofMedium';
import { capacityOf } from '../../phonons/spectrum';
import { isSlab } from '../experiments/periodic';
import type { Trial } from '../signal';
import { eigenmodeWave, usualDirections } from './eigenmodes';
import { iterate, SCHEMES, sweepingSeconds, type Iterated, type Sweeping } from './iteration';
import { continuumWaves } from './limits';
import { bandsOf, spectralWaves } from './spectralSolver';
import { scaledSlab } from './sweep';
import type { PhononSlab, Wave } from './wave';

export type Solved = Pick<Iterated, 'wave'> & Partial<Iterated>;

/** One model's way to the periodic state. Frequencies are angular, and may be zero. */
export interface WaveSolver {
  grid: string;
  sweeping?: Sweeping;
  seconds(omega: number): number;
  solve(omega: number): Generator<void, Solved, void>;
  /** A better answer, which measures the error. A closed form needs none. */
  finer?: (omega: number) => Wave;
  /** Where `finer` is dear: the most frequencies of a curve at which it is tried. */
  mostAudits?: number;
  /** Where `finer` errs too: the error is about so many times the difference from it. */
  errorFactor?: number;
  /** Its values jitter with its inputs. */
  rough?: boolean;
  /** How to make it more accurate. */
  advice?: string;
}

export const thicknessOf = ({ subject, experiment }: Trial): number =>
  isSlab(experiment) ? subject.layers[0].thickness : Infinity;

const mediumOf = ({ subject, entry }: Trial) => mediumOfOwner(subject, layerOwner(0), entry.properties);

/** A spectrum's is that of its own modes, J/(m³ K). */
export const heatCapacityOf = (trial: Trial): number =>
  trial.entry.kind === 'spectral-boltzmann'
    ? capacityOf(bandsOf(mediumOf(trial), trial))
    : mediumOf(trial).need('heatCapacity');

export function phononSlabOf(trial: Trial): PhononSlab {
  const medium = mediumOf(trial);
  const { heatCapacity, groupVelocity, meanFreePath } = grayBand(medium);
  return {
    thickness: thicknessOf(trial),
    speed: groupVelocity,
    conductance: heatCapacity * groupVelocity,
    resistive: 1 / meanFreePath,
    normal: trial.entry.kind === 'callaway' ? 1 / medium.need('normalMeanFreePath') : 0,
  };
}

/** Modes need a frequency. This one, in rad/s, is steady to rounding in any sample. */
const SLOWEST = 1e-30;

/** Lets a solver by modes take a frequency of zero too. */
function orSteady(waveAt: (omega: number) => Wave, thickness: number): (omega: number) => Wave {
  return (omega) => {
    if (omega > SLOWEST) return waveAt(omega);
    if (thickness === Infinity)
      return { temperature: () => complex(1), flux: () => complex(0), waveNumber: 0 };
    const { temperature, flux } = waveAt(SLOWEST);
    return {
      temperature: (x) => complex(temperature(x).re),
      flux: (x) => complex(flux(x).re),
      waveNumber: 0,
    };
  };
}

const atOnce = (waveAt: (omega: number) => Wave): WaveSolver['solve'] =>
  function* (omega) {
    const wave = waveAt(omega);
    yield;
    return { wave };
  };

function eigenmodeWaves(
  { index }: Trial,
  slab: PhononSlab,
  directions: (omega: number) => number,
): (omega: number) => Wave {
  return orSteady((omega) => {
    const wave = eigenmodeWave(slab, omega, directions(omega));
    if (wave) return wave;
    throw new InputError(
      ['models', index, 'directions'],
      `give no modes at ${formatQuantity(omega / (2 * Math.PI), DIMENSIONS.frequency)}; try another number`,
    );
  }, slab.thickness);
}

const MOST_MODES = 128;
const auditDirections = (slab: PhononSlab, omega: number, given = 0): number =>
  Math.ceil(1.5 * Math.max(given, usualDirections(slab, omega)));
const modeSeconds = (directions: number): number => 4e-7 * directions ** 2 + 8e-9 * directions ** 3;

function eigenmodeSolver(trial: Trial): WaveSolver {
  const slab = phononSlabOf(trial);
  const given = numberOption(trial.entry, 'directions');
  if (given !== undefined && given > MOST_MODES)
    throw new InputError(
      ['models', trial.index, 'directions'],
      `must be at most ${MOST_MODES} for eigenmodes`,
    );
  const directions = (omega: number) => given ?? usualDirections(slab, omega);
  const more = (omega: number) => auditDirections(slab, omega, given);
  return {
    grid: `${given ?? `At least ${directions(0)}`} directions each way, exact in depth`,
    seconds: (omega) => modeSeconds(directions(omega)) + modeSeconds(more(omega)),
    solve: atOnce(eigenmodeWaves(trial, slab, directions)),
    finer: eigenmodeWaves(trial, slab, more),
    advice: 'Use more directions',
  };
}

function spectralSolver(trial: Trial): WaveSolver {
  const [bands, thickness] = [bandsOf(mediumOf(trial), trial), thicknessOf(trial)];
  const [own, finer] = [1, 2].map((fineness) => spectralWaves(bands, trial, thickness, fineness));
  return {
    grid: `${bands.length} bands with like rays merged, exact in depth`,
    seconds: () => 1.5 * own.seconds,
    solve: atOnce(orSteady(own.waveAt, thickness)),
    finer: orSteady(finer.waveAt, thickness),
    mostAudits: 12,
    errorFactor: 2,
    rough: true,
    advice: 'Ask for a smaller tolerance, or probe nearer the wall',
  };
}

/** The paper's. */
const USUAL = { nodes: 151, directions: 30, stopAt: 1e-7, mostSweeps: 20000 };
const FEWEST_NODES = 5;

function sweepingSolver(trial: Trial): WaveSolver {
  const { entry, index, method, path } = trial;
  const slab = phononSlabOf(trial);
  if (slab.thickness === Infinity)
    throw new InputError(
      [...path, 'geometry'],
      `must be "slab" for the method "${method}", whose mesh has to end; eigenmodes solve a half-space`,
    );
  const sweeping = {
    method,
    nodes: entry.cells ?? USUAL.nodes,
    directions: numberOption(entry, 'directions') ?? USUAL.directions,
    stopAt: numberOption(entry, 'stopAt') ?? USUAL.stopAt,
    mostSweeps: numberOption(entry, 'mostSweeps') ?? USUAL.mostSweeps,
  };
  const { mostNodes } = SCHEMES[method];
  if (sweeping.nodes < FEWEST_NODES || sweeping.nodes > mostNodes)
    throw new InputError(
      ['models', index, 'cells'],
      `must be from ${FEWEST_NODES} to ${mostNodes} nodes for the method "${method}"`,
    );
  const modes = (omega: number) => auditDirections(slab, omega);
  return {
    grid: `${sweeping.nodes} graded nodes, ${sweeping.directions} directions each way`,
    sweeping,
    seconds: (omega) => sweepingSeconds(scaledSlab(slab, omega), sweeping) + modeSeconds(modes(omega)),
    solve: (omega) => iterate(slab, omega, sweeping),
    finer: eigenmodeWaves(trial, slab, modes),
    advice: 'Use more nodes and directions, or eigenmodes',
  };
}

export function waveSolverOf(trial: Trial): WaveSolver {
  if (trial.entry.kind === 'spectral-boltzmann') return spectralSolver(trial);
  if (trial.method === 'eigenmodes') return eigenmodeSolver(trial);
  if (trial.method in SCHEMES) return sweepingSolver(trial);
  const thickness = thicknessOf(trial);
  const waves = orSteady(continuumWaves(mediumOf(trial), trial.entry, thickness), thickness);
  return { grid: 'A closed form', seconds: () => 2e-5, solve: atOnce(waves) };
}
