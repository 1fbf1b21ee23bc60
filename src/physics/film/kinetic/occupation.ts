import { InputError } from '../../../case/inputError';
import { sum } from '../../../numerics/arrays';
import { spectraOf } from '../../phonons/ofMedium';
import { energyRise, modeCapacity, thermalFrequency } from '../../phonons/statistics';
import { numberOption, type ModelEntry } from '../../modelEntry';
import type { Evolution, Method, Pass } from '../model';
import type { FilmProblem } from '../problem';
import type { Face } from '../schema';

/*
 * Where frequencies exchange no heat, the Boltzmann equation is linear in each one's energy however hot it gets. So
 * Bose and Einstein's law enters only where a temperature is put in or read out.
 */

interface Mode {
  frequency: number;
  /** Of the heat capacity at the start. */
  share: number;
}

/** The rise of the equilibrium that holds the given energy, by Newton's method, and its slope against that energy. */
function equivalentRise(
  modes: readonly Mode[],
  start: number,
  energy: number,
): [rise: number, slope: number] {
  const capacity = (frequency: number, kelvin: number) => modeCapacity(frequency / thermalFrequency(kelvin));
  let [kelvin, slope] = [start, 1];
  for (
    let n = 0, excess = -energy;
    n < 60 && Math.abs(excess) > 1e-12 * Math.abs(energy) + 1e-14 * start;
    n++
  ) {
    kelvin = Math.min(2 * kelvin, Math.max(0.7 * kelvin, kelvin - excess * slope));
    excess = sum(modes.map(({ frequency, share }) => share * energyRise(frequency, start, kelvin))) - energy;
    slope =
      1 /
      sum(
        modes.map(
          ({ frequency, share }) => (share * capacity(frequency, kelvin)) / capacity(frequency, start),
        ),
      );
    if (kelvin < 0.05 * start) break;
  }
  return [kelvin - start, slope];
}

function* asTemperatures(
  evolution: Evolution,
  times: readonly number[],
  modes: Mode[][],
  start: number,
): ReturnType<Evolution['snapshots']> {
  const places = (evolution.layout.temperature ?? []).map((piece) => {
    if (!piece) return [];
    const { edges, nodes, stride = nodes.length, offset } = piece;
    return Array.from({ length: (edges.length - 2) * stride + nodes.length }, (_, i) => offset + i);
  });
  for (const snapshot of evolution.snapshots(times)) {
    if (!('time' in snapshot)) {
      yield snapshot;
      continue;
    }
    const [values, rates] = [snapshot.values.slice(), snapshot.rates?.slice()];
    places.forEach((own, layer) => {
      for (const at of own) {
        const [rise, slope] = equivalentRise(modes[layer], start, snapshot.values[at]);
        values[at] = rise;
        if (rates && snapshot.rates) rates[at] = slope * snapshot.rates[at];
      }
    });
    yield { ...snapshot, values, rates };
  }
}

/** With one frequency, faces and starting fields are simply given as energies. */
function asEnergies(problem: FilmProblem, frequency: number): FilmProblem {
  const start = problem.initialTemperature;
  const energy = (kelvin: number) => start + energyRise(frequency, start, kelvin);
  const held = (face: Face): Face =>
    face.kind === 'temperature' ? { ...face, value: energy(face.value) } : face;
  return {
    ...problem,
    faces: [held(problem.faces[0]), held(problem.faces[1])],
    faceValues: problem.faceValues.map((value, side) =>
      problem.faces[side].kind === 'temperature' ? (t) => energy(value(t)) : value,
    ),
    layers: problem.layers.map((layer) => {
      const { initial } = layer.formulas;
      return initial
        ? { ...layer, formulas: { ...layer.formulas, initial: (x, t) => energy(initial(x, t)) } }
        : layer;
    }),
  };
}

function modesOf({ layers, initialTemperature }: FilmProblem, entry: ModelEntry): Mode[][] {
  const frequency = numberOption(entry, 'frequency');
  if (frequency) {
    if (frequency > 30 * thermalFrequency(initialTemperature))
      throw new InputError('frequency', 'is so high that the mode is frozen at the starting temperature');
    return layers.map(() => [{ frequency, share: 1 }]);
  }
  if (entry.scattering !== 'separate' || entry.fourierAbove !== undefined)
    throw new InputError(
      'statistics',
      'can be "bose-einstein" only if `scattering` is "separate", and no layer obeys Fourier’s law',
    );
  return spectraOf(
    layers.map(({ medium }) => medium),
    initialTemperature,
    3,
  ).map(({ bands, channels, matchedBy }, i) => {
    if (matchedBy !== 'frequency')
      throw new InputError(
        layers[i].medium.pathTo('phonons'),
        'needs frequencies for Bose-Einstein statistics',
      );
    const capacity = sum(bands.map((band) => band.heatCapacity));
    return bands.map((band) => ({
      frequency: channels[band.channel].frequency ?? 0,
      share: band.heatCapacity / capacity,
    }));
  });
}

/** Lets methods read the temperature from a Bose-Einstein occupation: of an entry's one `frequency`, or of a whole spectrum. */
export function withOccupation(methods: Record<string, Method>): Record<string, Method> {
  const wrap = (method: Method): Method => ({
    ...method,
    plan(problem, entry, context) {
      const frequency = numberOption(entry, 'frequency');
      if ((!frequency && entry.statistics !== 'bose-einstein') || problem.steady === 'along')
        return method.plan(problem, entry, context);
      const modes = modesOf(problem, entry);
      const plan = method.plan(frequency ? asEnergies(problem, frequency) : problem, entry, context);
      const converted = (pass: Pass): Pass => ({
        ...pass,
        start(depths, fields) {
          const evolution = pass.start(depths, fields);
          const { temperature, heatFlux } = evolution.layout;
          return {
            ...evolution,
            layout: { temperature, heatFlux },
            snapshots: (times) => asTemperatures(evolution, times, modes, problem.initialTemperature),
          };
        },
      });
      return {
        ...plan,
        fixed: plan.fixed && converted(plan.fixed),
        pass: (level) => converted(plan.pass(level)),
      };
    },
  });
  return Object.fromEntries(Object.entries(methods).map(([name, method]) => [name, wrap(method)]));
}
