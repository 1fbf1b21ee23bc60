import type { CrystalCaseInput } from '../schema';

export interface CrystalPreset {
  name: string;
  case: CrystalCaseInput & { title: string; note: string; source: string };
}

type Solid = Pick<CrystalCaseInput, 'cell' | 'potential' | 'charges'>;

export const crystal = { version: 1, lab: 'crystal' } as const;

const faceCentred = (scale: string, ...atoms: [element: string, along: number][]): Solid['cell'] => ({
  scale,
  vectors: [
    [0, 0.5, 0.5],
    [0.5, 0, 0.5],
    [0.5, 0.5, 0],
  ],
  atoms: atoms.map(([element, along]) => ({ element, position: [along, along, along] })),
});

/** So many cubes along each edge, in multiples of a face-centred lattice's primitive vectors. */
export const cubes = (count: number): number[][] =>
  [0, 1, 2].map((i) => [0, 1, 2].map((j) => (i === j ? -count : count)));

/** The built-in crystals. A case holds a copy, so these may change. */
export const SOLIDS = {
  silicon: { cell: faceCentred('5.431 Å', ['Si', 0], ['Si', 0.25]), potential: { kind: 'stillinger-weber' } },
  tersoffSilicon: { cell: faceCentred('5.432 Å', ['Si', 0], ['Si', 0.25]), potential: { kind: 'tersoff' } },
  argon: { cell: faceCentred('5.269 Å', ['Ar', 0]), potential: { kind: 'lennard-jones' } },
  salt: {
    cell: faceCentred('5.64 Å', ['Na', 0], ['Cl', 0.5]),
    potential: { kind: 'rigid-ion' },
    charges: { Na: 1, Cl: -1 },
  },
  graphite: {
    cell: {
      scale: '2.492 Å',
      vectors: [
        [1, 0, 0],
        [-0.5, Math.sqrt(3) / 2, 0],
        [0, 0, 2.6886],
      ],
      atoms: [
        [0, 0, 0.25],
        [0, 0, 0.75],
        ['1/3', '2/3', 0.25],
        ['2/3', '1/3', 0.75],
      ].map((position) => ({ element: 'C', position })),
    },
    potential: { kind: 'graphite' },
  },
} satisfies Record<string, Solid>;

export const SOLID_TITLES: Record<keyof typeof SOLIDS, string> = {
  silicon: 'Silicon (Stillinger-Weber)',
  tersoffSilicon: 'Silicon (Tersoff)',
  argon: 'Argon (Lennard-Jones)',
  salt: 'Rock salt (rigid ions)',
  graphite: 'Graphite',
};

export const HARMONIC = { kind: 'harmonic' } as const;
