import { formatNumber } from '../../case/display';
import { POTENTIALS } from '../../physics/crystal/forces/potentials';
import type { CrystalCase } from '../../physics/crystal/schema';
import type { Facts } from '../../physics/crystal/structure/facts';
import { fractionText } from '../../physics/crystal/structure/fraction';
import { Disclosure } from '../controls/basics';
import { DataTable } from '../controls/DataTable';
import { Equation } from '../controls/Equation';
import { usePicture } from './solid/cards';

const plural = (count: number, word: string): string => `${count} ${word}${count === 1 ? '' : 's'}`;

export const symmetryText = ({
  spaceGroup,
  operations,
  lattice,
  primitive,
  supercell,
  displacements,
}: Facts): string =>
  `${spaceGroup ? `Space group ${spaceGroup.symbol.replace(/_(\d)/g, (_, digit: string) => '₀₁₂₃₄₅'[Number(digit)])} (number ${spaceGroup.number})` : 'A crystal'}, with ${plural(operations, 'operation')}, on a ${lattice} lattice. ` +
  `The primitive cell has ${plural(primitive.atoms.length, 'atom')}, and so ${3 * primitive.atoms.length} bands. ` +
  `In the supercell of ${plural(supercell.atoms, 'atom')}, symmetry leaves ${plural(displacements.length, 'displacement')} of ${6 * supercell.atoms}.`;

function Tables({ facts: { primitive, points, displacements, supercell } }: { facts: Facts }) {
  const short = (value: number) => formatNumber(Number(value.toFixed(9)), 5);
  const tables: [string, string[], string[][]][] = [
    [
      'Primitive vectors (Å)',
      ['x', 'y', 'z'],
      primitive.vectors.map((row, n) => [`a${n + 1}`, ...row.map((part) => short(part * 1e10))]),
    ],
    [
      'Atoms',
      ['a1', 'a2', 'a3'],
      primitive.atoms.map(({ element, position }, n) => [
        `${n + 1}: ${element}`,
        ...position.map(fractionText),
      ]),
    ],
    [
      'Named points',
      ['b1', 'b2', 'b3'],
      Object.entries(points).map(([name, q]) => [name, ...q.map(fractionText)]),
    ],
    [
      'Displaced atom',
      ['x', 'y', 'z'],
      displacements.map(({ atom, direction }) => [String(atom), ...direction.map(short)]),
    ],
    [
      'Waves that repeat with the supercell',
      ['b1', 'b2', 'b3'],
      supercell.commensuratePoints.map((q, n) => [String(n + 1), ...q.map(fractionText)]),
    ],
  ];
  return (
    <div className="fact-tables">
      {tables.map(([label, columns, rows]) => (
        <DataTable key={label} label={label} table={{ columns: [label, ...columns], rows }} />
      ))}
    </div>
  );
}

export function SymmetryCard({ subject: { potential } }: { subject: CrystalCase }) {
  const picture = usePicture();
  const entry = potential && POTENTIALS[potential.kind];
  return (
    <section className="card about" aria-label="Symmetry and forces">
      <h2>Symmetry and forces</h2>
      {typeof picture !== 'string' && (
        <>
          <p>{symmetryText(picture.facts)}</p>
          <Disclosure title="The primitive cell, its points and its displacements">
            <Tables facts={picture.facts} />
          </Disclosure>
        </>
      )}
      {entry && (
        <>
          <div className="equations">
            {entry.equations.map((latex) => (
              <Equation key={latex} latex={latex} />
            ))}
          </div>
          <p className="hint">
            {entry.title}: {entry.source}.
          </p>
        </>
      )}
    </section>
  );
}
