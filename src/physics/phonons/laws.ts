import { PAPERS } from '../papers';
import type { Branch } from './dispersion';
import { thermalFrequency } from './statistics';

export interface PhononLaw {
  title: string;
  source: string;
  approximate?: boolean;
  branches: Branch[];
}

/** The frequency of a branch at a wave number. */
const at = (speed: number, curvature: number, k: number): number =>
  (k * (speed + curvature * k)) / (2 * Math.PI);

const SILICON = { scale: 1, cell: 0.543e-9 };
const GERMANIUM = { scale: 0.58, cell: 0.566e-9 };

/** Pop's quadratic branches of silicon, with every frequency scaled, over a part of the zone. */
function acoustic(name: 'LA' | 'TA', rate: string, { scale, cell } = SILICON, [from, to] = [0, 1]): Branch {
  const [speed, curvature] = (name === 'LA' ? [9010, -2e-7] : [5230, -2.26e-7]).map(
    (value, i) => value * scale * (cell / SILICON.cell) ** (i + 1),
  );
  const [low, high] = [from, to].map((share) => at(speed, curvature, (share * 2 * Math.PI) / cell));
  return { name, count: name === 'LA' ? 1 : 2, speed, curvature, from: low, to: high, rate };
}

/** A straight branch between two temperatures hν/kB. */
const straight = (name: string, count: number, speed: number, kelvins: number[], rate: string): Branch => ({
  name,
  count,
  speed,
  curvature: 0,
  from: thermalFrequency(kelvins[0]),
  to: thermalFrequency(kelvins[1]),
  rate,
});

/** Three equal straight branches with one mean free path. */
export const debyeBranches = (speed: number, meanFreePath: number, debyeTemperature: number): Branch[] => [
  straight('Debye', 3, speed, [0, debyeTemperature], String(speed / meanFreePath)),
];

/** It bends to zero speed at the edge of the zone, k = 2π/a. */
const bent = (name: string, count: number, speed: number, cell: number, rate: string): Branch => {
  const curvature = (-speed * cell) / (4 * Math.PI);
  return { name, count, speed, curvature, from: 0, to: speed / cell / 2, rate };
};

const TERRIS = '1.498e-45*w^4';
const HOLLAND = '1.145e-45*w^4';
const RAN_SILICON = '1.16e6 + 1.32e-45*w^4 + 1e-19*T*w^2*exp(-120/T)';
const RAN_GERMANIUM = '2.7e5 + 2.4e-44*w^4 + 8.5e-20*T*w^2*exp(-32/T)';

// These belong to the case format's version: see case/versions.ts before changing one.
export const PHONON_LAWS: ReadonlyMap<string, PhononLaw> = new Map(
  Object.entries({
    silicon: {
      title: 'Silicon',
      source: `Pop’s acoustic branches and Terris’s lifetimes, as in ${PAPERS.zhangChenGuo}`,
      branches: [
        acoustic('LA', `${TERRIS} + 1.18e-24*w^2*T^3`),
        acoustic('TA', `${TERRIS} + 8.708e-13*w*T^4`, SILICON, [0, 0.5]),
        acoustic('TA', `${TERRIS} + 2.89e-18*w^2/sinh(x)`, SILICON, [0.5, 1]),
      ],
    },
    'silicon-umklapp': {
      title: 'Silicon, umklapp rates',
      source: `The rates of ${PAPERS.ran}, on Pop’s acoustic branches, since it gives no dispersion. It conducts about a tenth too well`,
      approximate: true,
      branches: [
        acoustic('LA', `${RAN_SILICON} + 5e-25*w^2*T^3`),
        acoustic('TA', `${RAN_SILICON} + 1e-16*w*T^4`),
      ],
    },
    germanium: {
      title: 'Germanium',
      source: `The rates of ${PAPERS.ran}, on silicon’s acoustic branches with 0.58 of their frequencies. It conducts about a tenth too well`,
      approximate: true,
      branches: [
        acoustic('LA', `${RAN_GERMANIUM} + 2.5e-25*w^2*T^3`, GERMANIUM),
        acoustic('TA', `${RAN_GERMANIUM} + 6.8e-14*w*T^4`, GERMANIUM),
      ],
    },
    aluminium: {
      title: 'Aluminium’s lattice',
      source: `The lifetime of ${PAPERS.ran}, on branches that start at the speeds of sound and flatten at the edge of the zone`,
      approximate: true,
      branches: [bent('LA', 1, 6450, 0.405e-9, '1/8.95e-12'), bent('TA', 2, 3100, 0.405e-9, '1/8.95e-12')],
    },
    holland: {
      title: 'Silicon, Holland’s model',
      source: `Holland’s three parts, as in ${PAPERS.srinivasan}, with its misprints corrected`,
      branches: [
        straight('L', 1, 8480, [0, 570], `${HOLLAND} + 2e-24*w^2*T^3`),
        straight('T0', 2, 5860, [0, 180], `${HOLLAND} + 9.3e-13*w*T^4`),
        straight('TU', 2, 2000, [180, 210], `${HOLLAND} + 5.5e-18*w^2/sinh(x)`),
      ],
    },
    'holland-longitudinal': {
      title: 'Silicon, longitudinal only',
      source: `${PAPERS.srinivasan}, equation 33 with its exponent corrected, on three equal branches`,
      branches: [straight('L', 3, 8480, [0, 570], `${HOLLAND} + 1.42e-20*w^1.7*T^3`)],
    },
    silica: {
      title: 'Silica, Debye',
      source: `${PAPERS.srinivasan}, with the speed and the mean free path that give its 1.38 W/(m K)`,
      branches: debyeBranches(4400, 0.489e-9, 492),
    },
  }),
);

/** The law that is built from a layer's own `groupVelocity`, `meanFreePath` and `debyeTemperature`. */
export const DEBYE = 'debye';

/** One band, from a layer's gray properties. It is what a layer with no `phonons` has. */
export const GRAY = 'gray';
