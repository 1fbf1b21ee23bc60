import { InputError } from '../../../case/inputError';
import { sortedUnique } from '../../../numerics/arrays';
import type { Medium } from '../../materials/medium';
import { absorbedIn } from '../../optics/profile';
import type { Conductor } from '../continuum/carriers';
import { continuumEdges } from '../continuum/mesh';
import { DirectLayout } from '../direct';
import { LEDGER, type Method, type Snapshot } from '../model';
import { shortestTime, type FilmProblem } from '../problem';
import { requireOneLayer } from '../features';

/** Each cosine mode of the two temperatures is a pair of exponentials in time. */
function* sumSeries(
  { layers: [{ thickness }], light, duration }: FilmProblem,
  conductor: Required<Pick<Conductor, 'lattice' | 'electrons' | 'coupling'>>,
  direct: DirectLayout,
  terms: number,
  times: readonly number[],
): Generator<Snapshot> {
  const { lattice, electrons, coupling } = conductor;
  const [beam] = light.beams;
  const { forward, decay } = beam.layers[0];
  const values = new Float64Array(direct.size);
  const [coldAt, hotAt, fluxAt] = (['temperature', 'electronTemperature', 'heatFlux'] as const).map((name) =>
    direct.at(name),
  );
  const [cosines, sines] = [Math.cos, Math.sin].map((part) =>
    Float64Array.from(direct.points, ({ offset }) => part((Math.PI * offset) / thickness)),
  );
  const [hot, cold] = [0, 1].map(() => new Float64Array(terms));
  for (const time of sortedUnique([...times, duration]).filter((at) => at > 0)) {
    hot.fill(0);
    cold.fill(0);
    for (const { peakTime, fluence } of beam.schedule.shots.filter((shot) => shot.peakTime < time)) {
      for (let n = 0; n < terms; n++) {
        const square = ((n * Math.PI) / thickness) ** 2;
        const share =
          n === 0
            ? absorbedIn(beam.layers[0])
            : (2 * forward * decay * (1 - (-1) ** n * Math.exp(-decay * thickness))) / (decay ** 2 + square);
        const start = (fluence * share) / (thickness * electrons.capacity);
        const ofHot = (electrons.conductivity * square + coupling) / electrons.capacity;
        const ofCold = coupling / lattice.capacity;
        const product = (electrons.conductivity * square * ofCold) / electrons.capacity;
        const fast = (ofHot + ofCold) / 2 + Math.sqrt(((ofHot + ofCold) / 2) ** 2 - product);
        const slow = product / fast; // from the product of the roots, since their difference would lose digits
        const quick = (start * Math.exp(-fast * (time - peakTime))) / (fast - slow);
        const lasting = (start * Math.exp(-slow * (time - peakTime))) / (fast - slow);
        hot[n] += (fast - ofCold) * quick + (ofCold - slow) * lasting;
        cold[n] += ofCold * (lasting - quick);
      }
    }
    // Later terms no longer matter once the fast ones have died.
    const used =
      1 +
      hot.findLastIndex(
        (amplitude, n) => n * Math.abs(amplitude) > 1e-7 * hot[0] || n * Math.abs(cold[n]) > 1e-7 * cold[0],
      );
    for (let p = 0; p < cosines.length; p++) {
      const stepCosine = cosines[p];
      const stepSine = sines[p];
      let hotSum = 0;
      let coldSum = 0;
      let slope = 0;
      for (let n = 0, cosine = 1, sine = 0; n < Math.max(1, used); n++) {
        hotSum += hot[n] * cosine;
        coldSum += cold[n] * cosine;
        slope += n * hot[n] * sine;
        const turned = cosine * stepCosine - sine * stepSine;
        sine = sine * stepCosine + cosine * stepSine;
        cosine = turned;
      }
      values[hotAt + p] = hotSum;
      values[coldAt + p] = coldSum;
      values[fluxAt + p] = (electrons.conductivity * Math.PI * slope) / thickness;
    }
    values[LEDGER.electrons] = electrons.capacity * thickness * hot[0];
    values[LEDGER.lattice] = lattice.capacity * thickness * cold[0];
    yield { time, values, smooth: false };
  }
}

/** Smith, Hostetler and Norris's solution for one insulated metal film with constant properties. */
export function cosineSeries(conductorOf: (medium: Medium) => Conductor): Method {
  return {
    accepts: [],
    gridless: true,
    plan(problem, _entry, { earliest }) {
      requireOneLayer(problem, 'the cosine series');
      const { light, layers } = problem;
      const conductor = conductorOf(layers[0].medium);
      const { electrons, lattice, coupling } = conductor;
      if (
        !electrons ||
        electrons.sommerfeld > 0 ||
        electrons.ratioLaw ||
        lattice.conductivity > 0 ||
        coupling === 0
      ) {
        throw new InputError(
          ['layers', 0, 'properties'],
          'must be those of a metal with a constant electron heat capacity and conductivity, and no lattice conductivity, for the cosine series',
        );
      }
      if (light.beams.length !== 1 || light.beams[0].layers[0].wavenumber > 0)
        throw new InputError('absorption', 'must be beer-lambert, with a pulse, for the cosine series');
      if (light.shots.some(({ fwhm }) => fwhm > 0))
        throw new InputError(
          'pulses',
          'must be instantaneous for the cosine series; the method "exact" takes any shape',
        );
      return {
        edges: continuumEdges(problem, [conductor], [], shortestTime(problem, earliest), 1),
        frontShare: 0,
        pass(level) {
          const terms = 200 * 3 ** level;
          return {
            steps: 100,
            secondsPerStep: terms * (1e-6 + 2e-7 * light.shots.length),
            bytes: 16 * terms,
            start(depths) {
              const direct = new DirectLayout(problem, depths, [
                'temperature',
                'electronTemperature',
                'heatFlux',
              ]);
              return {
                layout: direct.layout,
                stepless: true,
                snapshots: (times) =>
                  sumSeries(problem, { electrons, lattice, coupling }, direct, terms, times),
                report: () => ({ grid: `up to ${terms} terms`, processor: 'cpu' }),
              };
            },
          };
        },
      };
    },
  };
}
