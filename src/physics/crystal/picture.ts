import { pausing, type Job } from '../../case/job';
import { clamp, largest, nearest } from '../../numerics/arrays';
import { Random } from '../../numerics/random';
import { combined, inner, norm, ORIGIN, plus, times, type Vector } from '../../numerics/vectors';
import { displacementsOf } from './constants/displacements';
import { commensurateCell } from './constants/frozenWaves';
import { harmonicRecipe, samplePoints, springsOf } from './constants/springs';
import { Crystal } from './crystal';
import type { Dynamics } from './dynamics';
import { STATIONS } from './harmonic/solve';
import { chosenMode } from './measures';
import { velocitiesOf } from './properties/slopes';
import { thermalSampler } from './properties/thermalMotion';
import type { CrystalCase } from './schema';
import { blockOf, type Block, type Site } from './structure/block';
import { reciprocalOf, shortestDistance } from './structure/cell';
import { factsOf, type Facts } from './structure/facts';
import type { Path } from './structure/path';
import { ANGSTROM, TERAHERTZ } from './units';

/** An atom moves by cosine·cos(ωt) + sine·sin(ωt), in Å. */
export interface Swing {
  cosine: Vector;
  sine: Vector;
}

/** What the atoms of a picture are doing, in SI. */
export type About =
  | {
      kind: 'mode';
      q: Vector;
      band: number;
      bands: number;
      frequency: number;
      speed: number;
      wavelength: number;
    }
  | { kind: 'thermal'; enlarged: number }
  | { kind: 'displaced'; shown: number; count: number; atoms: number }
  | { kind: 'frozen'; shown: number; count: number; atoms: number; label: string };

export interface Picture extends Block {
  swings: Swing[];
  about: About;
  facts: Facts;
  corners: Path['corners'];
}

interface Motion {
  about: About;
  /** Cartesian. The block is longest this way. */
  along: Vector;
  swingOf: (site: Site) => Swing;
}

/** The widest swing, as a share of the shortest bond. Thermal motion keeps its own size, enlarged so many times. */
const SWING = 0.2;
const ENLARGED = 3;

function modeMotion(crystal: Crystal, dynamics: Dynamics): Motion {
  const { cell, subject } = crystal;
  const chosen = chosenMode(subject);
  const { stations } = crystal.path(STATIONS);
  const { q, direction } =
    stations[
      nearest(
        stations.map(({ distance }) => distance),
        chosen.along,
      )
    ];
  const band = Math.min(chosen.band, dynamics.size - 1);
  const modes = dynamics.modesAt(q, direction);
  const wave = combined(reciprocalOf(cell), q);
  const [re, im] = [modes.vectors.re, modes.vectors.im].map((parts) =>
    cell.atoms.map(({ mass }, atom) =>
      times([...parts.subarray(band * dynamics.size + 3 * atom).subarray(0, 3)], 1 / Math.sqrt(mass)),
    ),
  );
  const speed = norm(velocitiesOf(dynamics, q, modes, direction)[band]);
  return {
    about: {
      kind: 'mode',
      q,
      band,
      bands: dynamics.size,
      frequency: modes.frequencies[band] * TERAHERTZ,
      speed,
      wavelength: ANGSTROM / norm(wave),
    },
    along: norm(wave) > 0 ? wave : direction,
    swingOf({ atom, cell: where }) {
      const angle = 2 * Math.PI * inner(q, plus(where, cell.atoms[atom].position));
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      return {
        cosine: plus(times(re[atom], cos), im[atom], -sin),
        sine: plus(times(re[atom], sin), im[atom], cos),
      };
    },
  };
}

/** Any blend of two draws is as likely as a third, so the picture is a fair sample at every moment. */
function thermalMotion(crystal: Crystal, dynamics: Dynamics): Motion {
  const supercell = crystal.supercell();
  const draw = thermalSampler(dynamics, supercell, crystal.subject.temperature);
  const random = new Random(crystal.subject.seed);
  const draws = [draw(random), draw(random)];
  return {
    about: { kind: 'thermal', enlarged: ENLARGED },
    along: [1, 0, 0],
    swingOf({ atom, cell }) {
      const [cosine, sine] = draws.map((moves) =>
        times([...moves.subarray(3 * supercell.indexOf(atom, cell)).subarray(0, 3)], ENLARGED),
      );
      return { cosine, sine };
    },
  };
}

/** The moved atom is drawn near the middle of the block. */
function displacedMotion(crystal: Crystal): Motion {
  const supercell = crystal.supercell();
  const all = displacementsOf(supercell, crystal.operations, 1);
  const shown = clamp(crystal.subject.view.shown ?? 1, 1, all.length);
  const { atom: first, move } = all[shown - 1];
  const along = [1, 0, 0];
  const [middle] = blockOf(crystal, along)
    .sites.filter(({ atom }) => atom === supercell.atomOf(first))
    .toSorted((a, b) => norm(a.place) - norm(b.place));
  const moved = supercell.indexOf(middle.atom, middle.cell);
  return {
    about: { kind: 'displaced', shown, count: all.length, atoms: supercell.size },
    along,
    swingOf: ({ atom, cell }) => ({
      cosine: supercell.indexOf(atom, cell) === moved ? move : ORIGIN,
      sine: ORIGIN,
    }),
  };
}

/** The first atom of every cell moves across the wave by cos(2πk·R). */
function frozenMotion(crystal: Crystal): Motion {
  const all = samplePoints(crystal);
  const shown = clamp(crystal.subject.view.shown ?? 1, 1, all.length);
  const { q, label } = all[shown - 1];
  const along = combined(reciprocalOf(crystal.cell), q);
  const across = Math.abs(along[2]) > Math.abs(along[0]) ? [1, 0, 0] : [0, 0, 1];
  return {
    about: { kind: 'frozen', shown, count: all.length, label, atoms: commensurateCell(crystal.cell, q).size },
    along,
    swingOf: ({ atom, cell }) => ({
      cosine: times(across, atom === 0 ? Math.cos(2 * Math.PI * inner(q, cell)) : 0),
      sine: ORIGIN,
    }),
  };
}

/** A block of the crystal, moving as its view asks, by the springs of its first harmonic model. @param program as in `factsOf` */
export const pictureJob = (subject: CrystalCase, program?: BufferSource): Job<Picture> => ({
  cost: { seconds: 0.1, bytes: 1e7 },
  *updates() {
    const crystal = new Crystal(subject);
    const { motion: kind = 'mode' } = subject.view;
    const springs = () => pausing(springsOf(crystal, harmonicRecipe(subject)));
    const { about, along, swingOf } =
      kind === 'displaced' || kind === 'frozen'
        ? { displaced: displacedMotion, frozen: frozenMotion }[kind](crystal)
        : { mode: modeMotion, thermal: thermalMotion }[kind](crystal, (yield* springs()).dynamics);
    const block = blockOf(crystal, along);
    const swings = block.sites.map(swingOf);
    const widest = largest(swings.map(({ cosine, sine }) => Math.hypot(norm(cosine), norm(sine))));
    const scale = kind === 'thermal' ? 1 : (SWING * shortestDistance(crystal.cell)) / (widest || 1);
    return {
      ...block,
      swings: swings.map(({ cosine, sine }) => ({ cosine: times(cosine, scale), sine: times(sine, scale) })),
      about,
      facts: factsOf(crystal, program),
      corners: crystal.path(STATIONS).corners,
    };
  },
});
