import { FileDown, FileUp } from 'lucide-react';
import { atomsIn, atomsText, rowsIn, rowsText, withFields } from '../../../physics/crystal/edits';
import { EXPORT_NAMES } from '../../../physics/crystal/files/names';
import { POTENTIALS, type PotentialKind } from '../../../physics/crystal/forces/potentials';
import { CRYSTAL_INPUTS } from '../../../physics/crystal/inputs';
import { elementsOf, parametersOf } from '../../../physics/crystal/parameters';
import type { CrystalCase } from '../../../physics/crystal/schema';
import { Button, Disclosure, Select } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { KeyedField } from '../../controls/KeyedField';
import { Menu } from '../../controls/overlays';
import { WrittenField } from '../../controls/WrittenField';
import { chooseFiles, readFiles } from '../../state/files';
import { exportFile, importFiles } from '../files';
import { editCrystal, tryEditCrystal } from '../store';
import { BuiltIn } from './BuiltIn';

type Props = { subject: CrystalCase; cell: NonNullable<CrystalCase['cell']> };

const chooseImport = () =>
  chooseFiles(
    async (chosen) => {
      const files = await readFiles(chosen);
      if (files) await importFiles(files);
    },
    { multiple: true },
  );

function CellText({ subject, cell }: Props) {
  const write = (part: (text: string) => object) => (text: string) =>
    tryEditCrystal((current) => withFields(current, { cell: { ...cell, ...part(text) } }));
  return (
    <>
      <WrittenField
        label="Vectors, over a"
        rows={3}
        value={rowsText(cell.vectors)}
        onCommit={write((text) => ({ vectors: rowsIn(text) }))}
      />
      <WrittenField
        label="Atoms"
        rows={Math.min(8, cell.atoms.length + 1)}
        value={atomsText(cell)}
        hint={
          subject.forces
            ? 'The imported forces belong to these places.'
            : 'On each line an element, and its place in multiples of the vectors.'
        }
        onCommit={write((text) => ({ atoms: atomsIn(text) }))}
      />
      <WrittenField
        label="Primitive vectors, as columns"
        rows={3}
        placeholder="found by symmetry"
        value={rowsText(subject.primitive ?? [])}
        onCommit={(text) =>
          tryEditCrystal((current) => withFields(current, { primitive: text ? rowsIn(text) : undefined }))
        }
      />
      <CaseField path={['symmetryTolerance']} input={CRYSTAL_INPUTS.symmetryTolerance} />
    </>
  );
}

export function CrystalEditor(props: Props) {
  const { subject } = props;
  return (
    <>
      <BuiltIn subject={subject} />
      <KeyedField name="cell.scale" />
      {elementsOf(subject)
        .slice(0, 8)
        .map((element) => (
          <KeyedField key={element} name={`masses.${element}`} />
        ))}
      <Disclosure
        title="The cell"
        summary={`${props.cell.atoms.length} ${props.cell.atoms.length > 1 ? 'atoms' : 'atom'}`}
      >
        <CellText {...props} />
      </Disclosure>
      <div className="buttons">
        <Button
          icon={FileUp}
          title="POSCAR, FORCE_SETS, FORCE_CONSTANTS, BORN or phonopy’s YAML. You can also drop them, or their folder, on the page."
          onClick={chooseImport}
        >
          Import…
        </Button>
        <Menu
          icon={FileDown}
          label="For phonopy"
          showLabel
          items={EXPORT_NAMES.map((name) => ({ label: name, run: () => void exportFile(name) }))}
        />
      </div>
    </>
  );
}

const POTENTIAL_TITLES = Object.fromEntries(
  Object.entries(POTENTIALS).map(([kind, { title }]) => [kind, title]),
);

export function ForcesEditor({ subject }: { subject: CrystalCase }) {
  const { potential, forces, charges = {} } = subject;
  if (!potential)
    return (
      <p className="hint">
        {forces?.sets.length} {forces?.sets.length === 1 ? 'set' : 'sets'} of forces on{' '}
        {forces?.positions.length} atoms
        {forces?.name && `, from ${forces.name}`}.{' '}
        {forces?.born ? 'With Born charges.' : 'For a polar crystal, import BORN too.'}
        {forces?.volumes && ' At three volumes.'}
      </p>
    );
  const own = parametersOf(subject).filter(({ path }) => path[0] === 'potential' || path[0] === 'charges');
  const fields = (prominent: boolean) =>
    own
      .filter((parameter) => parameter.prominent === prominent)
      .map(({ key }) => <KeyedField key={key} name={key} />);
  const readCharges = (text: string) =>
    Object.fromEntries(
      [...text.matchAll(/([A-Za-z]\w*)[\s:=]*([^\s,;]*)/g)].map(([, element, charge]) => [element, charge]),
    );
  return (
    <>
      <Select<PotentialKind>
        label="Potential"
        stacked
        value={potential.kind}
        choices={POTENTIAL_TITLES}
        onChange={(kind) => editCrystal((current) => withFields(current, { potential: { kind } }))}
      />
      {fields(true)}
      {potential.kind === 'rigid-ion' && (
        <WrittenField
          label="All charges"
          placeholder="Na 1, Cl -1"
          value={Object.entries(charges)
            .map(([element, charge]) => `${element} ${Number(charge.toPrecision(6))}`)
            .join(', ')}
          onCommit={(text) =>
            tryEditCrystal((current) => withFields(current, { charges: readCharges(text) }))
          }
        />
      )}
      {own.some(({ prominent }) => !prominent) && (
        <Disclosure title="Its other constants">{fields(false)}</Disclosure>
      )}
    </>
  );
}
