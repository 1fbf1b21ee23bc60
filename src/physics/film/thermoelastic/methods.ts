import { InputError } from '../../../case/inputError';
import { largest, sum } from '../../../numerics/arrays';
import { newmark, timeGalerkin } from '../../../numerics/secondOrder';
import { carrier, waveSpeed } from '../continuum/carriers';
import { referenceElement } from '../continuum/element';
import { Fronts } from '../continuum/fronts';
import { requireLit } from '../continuum/lateral';
import { continuumEdges } from '../continuum/mesh';
import {
  fixedRung,
  frontHandling,
  gridText,
  meshOf,
  rungAt,
  uniformMesh,
  type Mesh,
  type Rung,
} from '../continuum/method';
import { ANY_STACK } from '../features';
import { spotProfile, valueInTime } from '../formulas';
import { expectedSteps, implicitSnapshots } from '../implicit';
import { numberOption } from '../../modelEntry';
import type { Evolution, Method, Pass } from '../model';
import { shortestTime, SIDES, type FilmProblem } from '../problem';
import { uniformLadder } from '../schemes/ladder';
import { Assembly } from './assembly';
import { solidOf, soundSpeed, type Solid } from './solid';
import { marchSecondOrder, type Stepper } from './secondOrderForm';
import { ThermoelasticSystem } from './system';
import { SolidView, type FaceLoads, type Mode } from './view';

function solidsOf({ layers, spot }: FilmProblem): Solid[] {
  const solids = layers.map(({ medium }) => solidOf(medium, spot !== undefined));
  const unstable = solids.findIndex(({ shear, modulus }) => shear > 0.75 * modulus);
  if (unstable >= 0)
    throw new InputError(
      ['layers', unstable, 'properties', 'shearModulus'],
      'must be at most 3/4 of longitudinalModulus, or the solid would collapse',
    );
  return solids;
}

function faceLoads({ faces, faceValues, supports, initialTemperature }: FilmProblem): FaceLoads {
  const pressures = supports.map((support, side) =>
    valueInTime(support, initialTemperature, ['supports', SIDES[side]]),
  );
  return {
    flux: (side, time) => (faces[side].kind === 'flux' ? faceValues[side](time) : 0),
    wall: (side, time) =>
      faces[side].kind === 'temperature' || faces[side].kind === 'jump'
        ? faceValues[side](time) - initialTemperature
        : 0,
    pressure: (side, time) => pressures[side](time),
  };
}

const SAMPLES = 2000;

/** The first cosines of a strip's profile, leaving out those too faint to matter. The sides are insulated, and slide. */
function cosinesOf(
  { spot, tolerance }: FilmProblem,
  count: number,
): { wavenumber: number; strength: number }[] {
  if (!spot) return [{ wavenumber: 0, strength: 1 }];
  const profile = spotProfile(spot);
  const samples = Array.from({ length: SAMPLES }, (_, i) => profile(((i + 0.5) * spot.extent) / SAMPLES));
  const all = Array.from({ length: count }, (_, m) => ({
    wavenumber: (m * Math.PI) / spot.extent,
    strength:
      ((m === 0 ? 1 : 2) *
        sum(samples.map((value, i) => value * Math.cos((m * Math.PI * (i + 0.5)) / SAMPLES)))) /
      SAMPLES,
  }));
  requireLit(all[0].strength);
  return all.filter(({ strength }, m) => m === 0 || Math.abs(strength) > 0.1 * tolerance * largest(samples));
}

type Cosines = ReturnType<typeof cosinesOf>;

function evolve(
  problem: FilmProblem,
  solids: readonly Solid[],
  mesh: Mesh,
  degree: number,
  cosines: Cosines,
  snapshots: (modes: Mode[], view: SolidView) => ReturnType<Evolution['snapshots']>,
  notes: string[] = [],
): Evolution {
  const edges = mesh.edges();
  const modes = cosines.map(({ wavenumber, strength }) => ({
    strength,
    assembly: new Assembly(problem, solids, edges, referenceElement(degree), wavenumber),
  }));
  const view = new SolidView(modes, edges, problem.spot !== undefined, problem.initialTemperature);
  const grid = gridText(sum(mesh.counts), degree) + (problem.spot ? ` in ${modes.length} modes` : '');
  return {
    layout: view.layout,
    lateral: view.lateral,
    snapshots: () => snapshots(modes, view),
    report: () => ({ grid, processor: 'cpu', notes }),
  };
}

/** A mode across the film costs about three times the uniform one. */
const weightOf = (cosines: Cosines): number => 3 * cosines.length - 2;

const spectral: Method = {
  accepts: [...ANY_STACK, 'faceFormulas', 'strip'],
  plan(problem, entry, { earliest }) {
    const solids = solidsOf(problem);
    const shortest = shortestTime(problem, earliest);
    const conductors = solids.map(({ heat }) => ({ lattice: heat, coupling: 0 }));
    // Sound is a Cattaneo wave that never fades: velocity for temperature, and pressure for flux.
    const forever = 1e3 * problem.duration;
    const acoustics = solids.map(({ density, modulus }) => ({
      lattice: carrier({ capacity: density, conductivity: modulus * forever, fluxLag: forever }),
      coupling: 0,
    }));
    const [ofHeat, ofSound] = [new Fronts(problem, conductors), new Fronts(problem, acoustics, true)];
    const edgesAt = (size: number) => continuumEdges(problem, conductors, [ofHeat, ofSound], shortest, size);

    function pass({ degree, size, scale, stepping }: Rung, cells?: number): Pass {
      const [heat, sound] = [ofHeat, ofSound].map((fronts) => fronts.smoothed(scale));
      const smoothed = cells
        ? solids
        : solids.map((solid, i) => ({
            ...solid,
            heat: heat[i].lattice,
            viscosity: sound[i].lattice.gradientLag,
          }));
      const mesh = cells
        ? uniformMesh(
            problem,
            solids.map(() => cells),
          )
        : meshOf(edgesAt(size));
      const cosines = cosinesOf(problem, Math.round(16 / scale));
      const nodes = degree * sum(mesh.counts) * weightOf(cosines);
      return {
        steps:
          expectedSteps(problem, stepping) +
          (stepping.steps ? 0 : Math.max(ofHeat.steps(scale), ofSound.steps(scale))),
        secondsPerStep: 2e-5 + 2e-6 * nodes,
        bytes: 4000 * nodes,
        start: () =>
          evolve(problem, smoothed, mesh, degree, cosines, (modes, view) =>
            implicitSnapshots(
              new ThermoelasticSystem(problem, modes, faceLoads(problem), view),
              problem,
              stepping,
            ),
          ),
      };
    }

    const fixed = fixedRung(problem, entry, shortest);
    return {
      edges: edgesAt(1),
      ...frontHandling([ofHeat, ofSound]),
      sharpen: false,
      fixed: fixed && pass(fixed, entry.cells),
      pass: (level) => pass(rungAt(problem, level, shortest)),
    };
  },
};

/** Linear elements and equal steps, as in Guo, Wu and Zhao. */
function secondOrder(stepper: Stepper): Method {
  return {
    accepts: ['flux', 'temperature', 'faceFormulas', 'strip'],
    plan(problem, entry) {
      const solids = solidsOf(problem);
      const moving = problem.faces.findIndex(
        (face) => face.kind === 'temperature' && face.formula !== undefined,
      );
      if (moving >= 0)
        throw new InputError(
          [SIDES[moving], 'formula'],
          'cannot set a temperature in this method, which holds a face at one value',
        );
      const unequal = solids.some(({ heat }) => heat.fluxLag !== solids[0].heat.fluxLag);
      const notes = unequal
        ? [
            'With unequal flux lags this scheme matches k·∂T/∂x at interfaces, not the flux, so it solves other equations than the default method.',
          ]
        : [];
      const cosines = cosinesOf(problem, 16);
      const crossings = solids.map(
        (solid, i) =>
          problem.layers[i].thickness /
          Math.max(soundSpeed(solid), Math.min(waveSpeed(solid.heat, 0), 5 * soundSpeed(solid))),
      );
      const plan = uniformLadder(
        problem,
        entry,
        (counts, steps) => ({
          steps,
          secondsPerStep: 5e-5 + 8e-7 * sum(counts) * weightOf(cosines),
          bytes: 4000 * sum(counts) * weightOf(cosines),
          start: () =>
            evolve(
              problem,
              solids,
              uniformMesh(problem, counts),
              1,
              cosines,
              (modes, view) =>
                marchSecondOrder(
                  problem,
                  modes,
                  faceLoads(problem),
                  view,
                  stepper,
                  steps,
                  numberOption(entry, 'damping') ?? 0,
                ),
              notes,
            ),
        }),
        (counts) => Math.ceil(problem.duration * largest(counts.map((count, i) => count / crossings[i]))),
      );
      return { ...plan, frontShare: 0.25 };
    },
  };
}

export const THERMOELASTIC_METHODS = {
  'spectral-element': spectral,
  'time-galerkin': secondOrder(timeGalerkin),
  newmark: secondOrder(newmark),
};
