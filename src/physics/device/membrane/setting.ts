import { InputError } from '../../../case/inputError';
import { faultIn, MODE_COLUMNS } from '../../../formats/modes';
import { clamp } from '../../../numerics/arrays';
import { numberOption, type ModelEntry } from '../../modelEntry';
import type { PlanContext } from '../method';
import { stretchOf } from '../models/membrane';
import { SPECTRAL } from '../models/phonons';
import type { DeviceProblem } from '../problem';
import { listedModes, sampledTable, spectrumModes, type Modes, type Stretch } from './modes';
import { reachOf } from './pathGrid';
import { Torus, type Corridor } from './torus';

/** What all passes share. */
export interface Setting {
  problem: DeviceProblem;
  torus: Torus;
  corridors: Corridor[];
  stretch: Stretch;
  modes: Modes;
  /** Of a list of modes: each one's direction. */
  ownAngles?: Float64Array;
  /** The longer side. */
  size: number;
  /** All but a hundredth of the ballistic conductance is on shorter flights. */
  longPath: number;
  /** The mean fall in temperature, K/m, and its direction. */
  fall: { size: number; angle: number; cos: number; sin: number };
  notes: string[];
}

/** Beyond this many cells, flights along a corridor are not followed in full. */
const LONGEST_FOLLOWED = 3000;
/** Paths are counted in octaves, from so many below the cell's size to as many above. */
const OCTAVES = 48;

function longPathOf(modes: Modes, size: number): number {
  const conductances = new Float64Array(2 * OCTAVES + 1);
  const quarters = [0, 1, 2, 3].map((n) => ({
    from: (n * Math.PI) / 4,
    to: ((n + 1) * Math.PI) / 4,
    angle: ((n + 0.5) * Math.PI) / 4,
  }));
  Array.from(
    modes.visit(quarters, ({ heatCapacity, speed, path, span }) => {
      if (speed === 0) return;
      const octave = Math.ceil(Math.log2(reachOf(path, span) / size));
      conductances[OCTAVES + clamp(octave, -OCTAVES, OCTAVES)] += heatCapacity * speed;
    }),
  );
  let left = 0.99 * conductances.reduce((total, part) => total + part, 0);
  return size * 2 ** (conductances.findIndex((part) => (left -= part) <= 0) - OCTAVES);
}

function fallOf({ sides: { left, bottom }, width, height }: DeviceProblem): Setting['fall'] {
  if (left.kind !== 'periodic' && bottom.kind !== 'periodic')
    throw new InputError(
      ['left', 'kind'],
      'must be "periodic", or else the bottom: a membrane repeats along the flow',
    );
  const x = left.kind === 'periodic' ? left.shift / width : 0;
  const y = bottom.kind === 'periodic' ? bottom.shift / height : 0;
  const size = Math.hypot(x, y);
  const [cos, sin] = size > 0 ? [x / size, y / size] : left.kind === 'periodic' ? [1, 0] : [0, 1];
  return { size, angle: Math.atan2(sin, cos), cos, sin };
}

function requireSound({ modes }: DeviceProblem): void {
  for (const name of MODE_COLUMNS) {
    const row = modes?.[name].findIndex((value) => faultIn(name, value)) ?? -1;
    if (modes && row >= 0) throw new InputError(['modes', name, row], faultIn(name, modes[name][row]) ?? '');
  }
}

export function settingOf(problem: DeviceProblem, entry: ModelEntry, { path }: PlanContext): Setting {
  const { media, initialTemperature, thickness, drive } = problem;
  requireSound(problem);
  const fall = fallOf(problem);
  const sampled = numberOption(entry, 'sampledModes');
  if (sampled && problem.modes)
    throw new InputError(
      [...path, 'sampledModes'],
      'samples the material’s spectrum, but the case has its own `modes`',
    );
  const torus = new Torus(problem);
  const corridors = torus.corridors().toSorted((a, b) => a.angle - b.angle);
  const stretch = stretchOf(entry);
  const bands = problem.modes ? [] : SPECTRAL.bands(media[0], initialTemperature);
  const table = sampled ? sampledTable(bands, sampled, drive?.axis ?? 'x') : problem.modes;
  const list = table && listedModes(table, stretch, corridors, thickness);
  const modes = list ?? spectrumModes(bands, stretch, thickness);
  const size = Math.max(problem.width, problem.height);
  const longPath = longPathOf(modes, size);
  const notes = [
    problem.modes && list?.spread
      ? `${list.spread} of the modes point exactly along a corridor between the walls, and would never meet one. They are spread over the neighbouring directions.`
      : [],
    table && (torus.mirroredX || torus.mirroredY)
      ? 'A specular side needs each mode’s mirror image, so every mode shares its heat capacity with that image.'
      : [],
    corridors.length > 0 && longPath > LONGEST_FOLLOWED * size
      ? `Some free paths are over ${LONGEST_FOLLOWED} cells long. Their flights along the corridors are cut short, so the conductivity is too low.`
      : [],
  ].flat();
  return { problem, torus, corridors, stretch, modes, ownAngles: list?.angles, size, longPath, fall, notes };
}
