import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { InputError, orInputError } from '../../../src/case/inputError';
import { finish } from '../../../src/case/job';
import { complexMatrix, eigenOf } from '../../../src/numerics/hermitian';
import { box } from '../../../src/numerics/integerLattice';
import {
  applied,
  combined,
  determinant,
  inner,
  minus,
  norm,
  plus,
  rotated,
  times,
  transposed,
} from '../../../src/numerics/vectors';
import { exportJob } from '../../../src/physics/crystal/files/exporting';
import { importCrystal } from '../../../src/physics/crystal/files/importing';
import { cubes, SOLIDS } from '../../../src/physics/crystal/presets/parts';
import { crystalCase, frequenciesAt, largestGap, solve } from './helpers';

const MASSES = { Ti: 47.867, O: 15.9994, Zn: 65.38, Te: 127.6 };
const HEXAGONAL = (a, c) => [
  [a, 0, 0],
  [-a / 2, (a * Math.sqrt(3)) / 2, 0],
  [0, 0, c],
];
const THIRD_TURN = [
  [0, 0, 1],
  [1, 0, 0],
  [0, 1, 0],
];

/** Made-up crystals. Atoms within `reach` are joined by central springs, whose bands need no symmetry to be worked out. */
const CRYSTALS = {
  tetragonal: {
    vectors: [
      [4.6, 0, 0],
      [0, 4.6, 0],
      [0, 0, 3],
    ],
    atoms: [
      ['Ti', 0, 0, 0],
      ['Ti', 0.5, 0.5, 0.5],
      ['O', 0.3, 0.3, 0],
      ['O', 0.7, 0.7, 0],
      ['O', 0.2, 0.8, 0.5],
      ['O', 0.8, 0.2, 0.5],
    ],
    repeats: [2, 2, 3],
    operations: 16,
  },
  hexagonal: {
    vectors: HEXAGONAL(3.25, 5.2),
    atoms: [
      ['Zn', 1 / 3, 2 / 3, 0],
      ['Zn', 2 / 3, 1 / 3, 0.5],
      ['O', 1 / 3, 2 / 3, 0.38],
      ['O', 2 / 3, 1 / 3, 0.88],
    ],
    repeats: [3, 3, 2],
    operations: 12,
  },
  rhombohedral: {
    vectors: [
      [0.3, 2.3, 2.3],
      [2.3, 0.3, 2.3],
      [2.3, 2.3, 0.3],
    ],
    atoms: [
      ['Zn', 0, 0, 0],
      ['Te', 0.47, 0.47, 0.47],
    ],
    repeats: [4, 4, 4],
    operations: 6,
  },
  triclinic: {
    vectors: [
      [3.1, 0, 0],
      [0.4, 3.3, 0],
      [-0.3, 0.6, 3.2],
    ],
    atoms: [
      ['Zn', 0, 0, 0],
      ['O', 0.45, 0.38, 0.56],
    ],
    repeats: [3, 3, 3],
    operations: 1,
  },
};
const REACH = 3.5;

/** Each as [from, to, cell, vector, stiffness]. */
const springsOf = ({ vectors, atoms }) =>
  atoms.flatMap(([, ...start], from) =>
    atoms.flatMap(([, ...end], to) =>
      box([2, 2, 2])
        .map((cell) => [cell, combined(vectors, plus(minus(end, start), cell))])
        .filter(([, vector]) => norm(vector) > 0 && norm(vector) < REACH)
        .map(([cell, vector]) => [from, to, cell, vector, 30 / norm(vector) ** 3]),
    ),
  );

/** @param extra is added to the force constants: [row][column] */
function exactFrequencies(crystal, q, extra = () => 0) {
  const matrix = complexMatrix(3 * crystal.atoms.length);
  const root = (index) => Math.sqrt(MASSES[crystal.atoms[Math.floor(index / 3)][0]]);
  for (const [from, to, cell, vector, stiffness] of springsOf(crystal))
    for (let k = 0; k < 9; k++) {
      const [a, b] = [Math.floor(k / 3), k % 3];
      const constant = (stiffness * vector[a] * vector[b]) / inner(vector, vector);
      const row = (3 * from + a) * matrix.size;
      matrix.re[row + 3 * from + b] += constant;
      matrix.re[row + 3 * to + b] -= constant * Math.cos(2 * Math.PI * inner(q, cell));
      matrix.im[row + 3 * to + b] -= constant * Math.sin(2 * Math.PI * inner(q, cell));
    }
  for (let at = 0; at < matrix.re.length; at++) {
    const [row, column] = [Math.floor(at / matrix.size), at % matrix.size];
    matrix.re[at] = (matrix.re[at] + extra(row, column)) / (root(row) * root(column));
    matrix.im[at] /= root(row) * root(column);
  }
  return [...eigenOf(matrix).values].map((value) => 15.633304 * Math.sqrt(Math.abs(value)));
}

const file = (name, lines) => ({ name, bytes: new TextEncoder().encode(`${lines.join('\n')}\n`) });
const numbers = (values) => values.map((value) => value.toFixed(12)).join(' ');

function poscarOf({ vectors, atoms }, name = 'POSCAR') {
  const elements = [...new Set(atoms.map(([element]) => element))];
  const counts = elements.map((element) => atoms.filter(([own]) => own === element).length);
  const places = atoms.map(([, ...position]) => numbers(position));
  return file(name, [
    'made up',
    '2',
    ...vectors.map((row) => numbers(times(row, 0.5))),
    elements.join(' '),
    counts.join(' '),
    'Direct',
    ...places,
  ]);
}

/** The first atom of each element, moved along three skew directions. */
function forceSetsOf(crystal, name = 'FORCE_SETS') {
  const [a, b, c] = crystal.repeats;
  const cells = a * b * c;
  const wrapped = (value, count) => ((value % count) + count) % count;
  const moved = [...crystal.atoms.keys()].filter((i) => crystal.atoms[i][0] !== crystal.atoms[i - 1]?.[0]);
  const sets = moved.flatMap((atom) =>
    [
      [0.01, 0.002, 0],
      [0, 0.01, -0.003],
      [0.001, 0, 0.01],
    ].map((move) => {
      const forces = Array.from({ length: cells * crystal.atoms.length }, () => [0, 0, 0]);
      for (const [, to, [i, j, k], vector, stiffness] of springsOf(crystal).filter(
        ([from]) => from === atom,
      )) {
        const pushed = times(vector, (stiffness * inner(vector, move)) / inner(vector, vector));
        const other = to * cells + wrapped(i, a) + a * (wrapped(j, b) + b * wrapped(k, c));
        forces[other] = plus(forces[other], pushed);
        forces[atom * cells] = minus(forces[atom * cells], pushed);
      }
      return ['', atom * cells + 1, numbers(move), ...forces.map(numbers)];
    }),
  );
  return file(name, [cells * crystal.atoms.length, sets.length, ...sets.flat()]);
}

const filesOf = (crystal) => [poscarOf(crystal), forceSetsOf(crystal)];
const Q = [0.13, 0.27, 0.06];
const atQ = (subject) => frequenciesAt(subject, `(${Q.join()})`)[0];

test.each(Object.entries(CRYSTALS))(
  'a %s crystal’s files give its exact bands, and tell their own supercell',
  (_name, crystal) => {
    const subject = importCrystal(filesOf(crystal));
    expect(subject.forces.supercell).toEqual(crystal.repeats);
    expect(solve({ ...subject, mesh: { divisions: 1 } }).scalars.operations).toBe(crystal.operations);
    expect(largestGap(atQ(subject), exactFrequencies(crystal, Q))).toBeLessThan(1e-5);
  },
);

describe('Born charges with elements off the diagonal', () => {
  const quarter = [
    [0, -1, 0],
    [1, 0, 0],
    [0, 0, 1],
  ];
  const titanium = [
    [6.4, 1, 0],
    [1, 6.4, 0],
    [0, 0, 7.6],
  ];
  const oxygen = [
    [-3.2, -1.7, 0],
    [-1.7, -3.2, 0],
    [0, 0, -3.8],
  ];
  const zinc = [
    [2, 0.3, 0.3],
    [0.3, 2, 0.3],
    [0.3, 0.3, 2],
  ];
  const skew = [
    [1.5, 0.4, -0.2],
    [0.1, 1.9, 0.3],
    [0, -0.5, 1.2],
  ];
  const opposite = (matrix) => matrix.map((row) => times(row, -1));
  test.each([
    [
      'tetragonal',
      [
        [7, 0, 0],
        [0, 7, 0],
        [0, 0, 8.5],
      ],
      [0, 2],
      [
        titanium,
        rotated(titanium, quarter),
        oxygen,
        oxygen,
        rotated(oxygen, quarter),
        rotated(oxygen, quarter),
      ],
    ],
    [
      'rhombohedral',
      [
        [5, 0.6, 0.6],
        [0.6, 5, 0.6],
        [0.6, 0.6, 5],
      ],
      [0, 1],
      [zinc, opposite(rotated(zinc, THIRD_TURN))],
    ],
    [
      'triclinic',
      [
        [3, 0.2, 0.1],
        [0.2, 4, -0.3],
        [0.1, -0.3, 3.5],
      ],
      [0, 1],
      [skew, opposite(skew)],
    ],
  ])('give a %s crystal the exact limit at Γ', (name, permittivity, listed, charges) => {
    const crystal = CRYSTALS[name];
    const born = file('BORN', [
      '14.4',
      numbers(permittivity.flat()),
      ...listed.map((atom) => numbers(charges[atom].flat())),
    ]);
    const subject = importCrystal([...filesOf(crystal), born]);
    const direction = [1, 2, -1.5];
    const poles = charges.flatMap((charge) => applied(transposed(charge), direction));
    const strength =
      (4 * Math.PI * 14.399645) /
      Math.abs(determinant(crystal.vectors)) /
      inner(direction, applied(permittivity, direction));
    const exact = exactFrequencies(
      crystal,
      [0, 0, 0],
      (row, column) => strength * poles[row] * poles[column],
    );
    const [found] = frequenciesAt(subject, `[${times(direction, 1e-7).join()}]`);
    expect(largestGap(found.slice(3), exact.slice(3))).toBeLessThan(1e-3);
  });
});

test('Born tensors of another symmetry are refused', () => {
  const born = file('BORN', ['14.4', '6 0 0 0 4 0 0 0 5', '2 0 0 0 2 0 0 0 2', '-2 0 0 0 -2 0 0 0 -2']);
  expect(() => importCrystal([...filesOf(CRYSTALS.hexagonal), born])).toThrow(
    /^BORN: .* lack this hexagonal crystal’s symmetry/,
  );
});

test('three volumes give Grüneisen parameters: 1/2 for springs that fall as the cube of their length', () => {
  const files = [
    ['plus', 1.002],
    ['orig', 1],
    ['minus', 0.998],
  ].flatMap(([folder, stretch]) => {
    const crystal = {
      ...CRYSTALS.hexagonal,
      vectors: CRYSTALS.hexagonal.vectors.map((row) => times(row, stretch)),
    };
    return [poscarOf(crystal, `${folder}/POSCAR`), forceSetsOf(crystal, `${folder}/FORCE_SETS`)];
  });
  const [{ gruneisen }] = solve(
    { ...importCrystal(files), mesh: { divisions: 1 } },
    { charts: ['gruneisen'], points: '(0.1, 0.2, 0.3)' },
  ).points;
  for (const value of gruneisen) expect(value).toBeCloseTo(0.5, 3);
});

describe('what is exported is read back', () => {
  const written = (subject, name) => file(name, [finish(exportJob(subject, name))]);
  test.each([
    ['a diagonal supercell', { ...SOLIDS.silicon, supercell: [4, 4, 4] }, ['POSCAR', 'FORCE_CONSTANTS']],
    ['a skew one', { ...SOLIDS.silicon, supercell: cubes(2) }, ['POSCAR', 'SPOSCAR', 'FORCE_CONSTANTS']],
    ['a polar crystal', { ...SOLIDS.salt, supercell: [3, 3, 3] }, ['phonopy_params.yaml']],
  ])('%s', (_name, fields, names) => {
    const subject = crystalCase(fields);
    const back = importCrystal(names.map((name) => written(subject, name)));
    expect(
      largestGap(frequenciesAt(back, '[0.37, 0.21, 0.08]'), frequenciesAt(subject, '[0.37, 0.21, 0.08]')),
    ).toBeLessThan(1e-4);
  });

  test('band.yaml has the legs, with distances in cycles per Å', () => {
    const {
      labels,
      phonon,
      segment_nqpoint: counts,
    } = parse(finish(exportJob(crystalCase({ ...SOLIDS.silicon, path: 'Γ X | L Γ' }), 'band.yaml')));
    expect(labels).toEqual([
      ['Γ', 'X'],
      ['L', 'Γ'],
    ]);
    expect(phonon).toHaveLength(counts[0] + counts[1]);
    expect(phonon[counts[0] - 1].distance).toBeCloseTo(1 / 5.431, 6);
    expect(phonon[0].band[5].frequency).toBeCloseTo(17.832, 3);
  });
});

const [POSCAR, FORCE_SETS] = filesOf(CRYSTALS.triclinic);
const edited = ({ name, bytes }, change) => file(name, [change(new TextDecoder().decode(bytes))]);

test('Windows line ends, UTF-16, decimal commas, comments and Cartesian places change nothing', () => {
  const { vectors, atoms } = CRYSTALS.triclinic;
  const places = atoms.map(([, ...position]) => `${numbers(combined(vectors, position))} T T F ! a note`);
  const old = file('cell.vasp', [
    'Zn O',
    -Math.abs(determinant(vectors)),
    ...vectors.map(numbers),
    '1 1',
    'Selective dynamics',
    'cart',
    ...places,
  ]);
  const text = `\uFEFF# forces\r\n${new TextDecoder().decode(FORCE_SETS.bytes).replaceAll('.', ',').replaceAll('\n', '\r\n')}`;
  const saved = { name: 'force_sets (1).txt', bytes: new Uint8Array(Buffer.from(text, 'utf16le')) };
  expect(largestGap(atQ(importCrystal([saved, old])), atQ(importCrystal([POSCAR, FORCE_SETS])))).toBeLessThan(
    1e-8,
  );
});

test('a YAML file in atomic units converts its forces', () => {
  const bohr = 0.529177210903;
  const { vectors, atoms } = CRYSTALS.triclinic;
  const yaml = file('phonopy_disp.yaml', [
    'physical_unit: { length: au, force_constants: Ry/au^2 }',
    'supercell_matrix: [[3, 0, 0], [0, 3, 0], [0, 0, 3]]',
    `unit_cell: ${JSON.stringify({ lattice: vectors.map((row) => times(row, 1 / bohr)), points: atoms.map(([symbol, ...coordinates]) => ({ symbol, coordinates })) })}`,
  ]);
  const scaled = exactFrequencies(CRYSTALS.triclinic, Q).map(
    (frequency) => (frequency * Math.sqrt(13.605693)) / bohr,
  );
  expect(largestGap(atQ(importCrystal([yaml, FORCE_SETS])), scaled)).toBeLessThan(1e-4);
});

test('a cell alone takes the case’s potential, and BORN alone joins its forces', () => {
  expect(importCrystal([POSCAR], crystalCase(SOLIDS.argon)).potential.kind).toBe('lennard-jones');
  const born = file('BORN', ['# default', '3 0 0 0 3 0 0 0 3', '2 0 0 0 2 0 0 0 2', '-2 0 0 0 -2 0 0 0 -2']);
  const { forces } = importCrystal([born], importCrystal([POSCAR, FORCE_SETS]));
  expect([forces.sets.length, forces.born.charges[1][2][2]]).toEqual([6, -2]);
});

test.each([
  [[POSCAR], /^POSCAR: has no forces/],
  [[FORCE_SETS], /^FORCE_SETS: needs a cell/],
  [
    [edited(POSCAR, (text) => text.replace('0.45', 'O.45')), FORCE_SETS],
    /^POSCAR: line 10: "O.45\d+" is not a number/,
  ],
  [
    [POSCAR, edited(FORCE_SETS, (text) => text.split('\n').slice(0, 100).join('\n'))],
    /^FORCE_SETS: ends where the force on one of the 54 atoms of set 2/,
  ],
  [
    [poscarOf(CRYSTALS.hexagonal), FORCE_SETS],
    /^FORCE_SETS: has forces on 54 atoms, which is no multiple of the cell’s 4/,
  ],
  [
    [POSCAR, FORCE_SETS, file('BORN', ['14.4', '1 0 0 0 1 0 0 0 1', '1 0 0 0 1 0 0 0 1'])],
    /^BORN: has 1 Born charges, but .* 2 inequivalent atoms: Zn, O/,
  ],
  [[file('a.yaml', ['unit_cell:', '  lattice: [1, 2', 'points: 3'])], /^a.yaml: line \d: this is not YAML/],
])('a mismatch or a bad line is named (%#)', (files, message) => {
  expect(() => importCrystal(files)).toThrow(message);
});

test('a damaged file is read or refused, and nothing else', () => {
  const salt = crystalCase({ ...SOLIDS.salt, supercell: [2, 1, 1] });
  const groups = [['phonopy_params.yaml'], ['POSCAR', 'FORCE_CONSTANTS', 'SPOSCAR']].map((names) =>
    names.map((name) => file(name, [finish(exportJob(salt, name))])),
  );
  const words = fc.constantFrom('', '0', '-1', '1e99', 'x', '7', '[', '\n', '0.5', ':', 'null');
  fc.assert(
    fc.property(
      fc.constantFrom(...groups, [POSCAR, FORCE_SETS]),
      fc.nat(),
      fc.nat(),
      words,
      (files, which, where, word) => {
        const damage = (text) => {
          const parts = text.split(/(\s+)/);
          return parts.with(where % Math.min(parts.length, 400), word).join('');
        };
        const read = orInputError(() =>
          importCrystal(files.map((own, n) => (n === which % files.length ? edited(own, damage) : own))),
        );
        expect(read instanceof InputError || read.lab === 'crystal').toBe(true);
      },
    ),
    { seed: 10, numRuns: 200 },
  );
});
