import { FolderOpen, Pencil, Plus, X } from 'lucide-react';
import { InputError, orInputError, type Path } from '../../case/inputError';
import { valueAt } from '../../case/paths';
import { csvLines } from '../../formats/csv';
import { propertyPath } from '../../physics/materials/owners';
import type { Branch } from '../../physics/phonons/dispersion';
import { BRANCH_INPUTS, CELL_INPUT, MODES_INPUT, MOST_BRANCHES } from '../../physics/phonons/inputs';
import type { Phonons } from '../../physics/phonons/schema';
import { phononsInFile } from '../../physics/phonons/table';
import { Button, Disclosure } from '../controls/basics';
import { CaseField } from '../controls/CaseField';
import { FormulaField, WrittenField } from '../controls/WrittenField';
import { set, trySet } from '../state/caseStore';
import { chooseFile, readFile } from '../state/files';
import { notify } from '../state/notices';
import type { OwnerProps } from '../materials/PropertyField';

function BranchesEditor({ path, branches }: { path: Path; branches: Branch[] }) {
  return (
    <>
      {branches.map((branch, i) => (
        <Disclosure key={i} title={`Branch ${i + 1}${branch.name ? `, ${branch.name}` : ''}`} open={i === 0}>
          {Object.entries(BRANCH_INPUTS).map(([name, input]) => (
            <CaseField key={name} path={[...path, i, name]} input={input} of={`branch ${i + 1}`} />
          ))}
          <FormulaField
            path={[...path, i, 'rate']}
            label="Scattering rate (1/s)"
            of={`branch ${i + 1}`}
            rows={2}
            hint="In the angular frequency w, the temperature T and x = ħω/(kB·T). The branch is ω = c₁k + c₂k²."
          />
          <div className="buttons">
            <Button
              icon={X}
              disabled={branches.length === 1}
              onClick={() => set(path, branches.toSpliced(i, 1))}
            >
              Remove branch {i + 1}
            </Button>
          </div>
        </Disclosure>
      ))}
      <div className="buttons">
        <Button
          icon={Plus}
          disabled={branches.length >= MOST_BRANCHES}
          onClick={() => set(path, [...branches, { ...branches[branches.length - 1], name: undefined }])}
        >
          Add a branch
        </Button>
      </div>
    </>
  );
}

function tableText(phonons: Phonons | undefined): string {
  if (typeof phonons !== 'object' || !phonons.bands) return '';
  const rows = phonons.bands.map(({ heatCapacity, groupVelocity, meanFreePath, frequency }) => [
    heatCapacity,
    groupVelocity,
    meanFreePath,
    ...(frequency ? [frequency] : []),
  ]);
  return [...csvLines({ columns: ['C', 'v', 'mfp', 'frequency'].slice(0, rows[0].length), rows })]
    .join('')
    .trim();
}

function TableEditor({ path, phonons }: { path: Path; phonons: Phonons | undefined }) {
  function take(bytes: Uint8Array, name: string): InputError | undefined {
    const read = orInputError(() => phononsInFile(bytes, name));
    return read instanceof InputError ? read : trySet(path, read);
  }
  async function open(file: File) {
    const bytes = await readFile(file);
    const error = bytes && take(bytes, file.name);
    if (error) notify(`The table could not be opened, so nothing was changed. ${error.message}.`, 'error');
  }
  const text = tableText(phonons);
  return (
    <Disclosure title="Your own table of bands" open={text !== ''}>
      <WrittenField
        label="Bands"
        value={text}
        rows={8}
        placeholder={'C (J/m3K), v (m/s), mfp (nm)\n28800, 4000, 983\n671000, 1290, 178'}
        hint="Type or paste a row for each band: heat capacity, speed, mean free path or lifetime, and perhaps frequency. Numbers are in SI unless a heading gives a unit. Without frequencies, rows of the same number meet at an interface."
        onCommit={(typed) => take(new TextEncoder().encode(typed), 'the table')}
      />
      <div className="buttons">
        <Button icon={FolderOpen} onClick={() => chooseFile('.csv,.tsv,.txt,.dat', open)}>
          Open a table…
        </Button>
      </div>
    </Disclosure>
  );
}

/** A material's own branches or table. @param branches those that it has now, from whatever law */
export function SpectrumEditor({ subject, owner, medium, branches }: OwnerProps & { branches: Branch[] }) {
  const path = propertyPath(subject, owner, 'phonons');
  const hasOwnBranches = valueAt(subject, [...path, 'branches']) !== undefined;
  return (
    <>
      {hasOwnBranches && <BranchesEditor path={[...path, 'branches']} branches={branches} />}
      {hasOwnBranches && (
        <CaseField
          path={[...path, 'modes']}
          input={MODES_INPUT}
          optional
          placeholder="a continuum"
          noSlider
          hint="Separate modes, at equal steps of k."
        />
      )}
      {valueAt(subject, [...path, 'modes']) !== undefined && (
        <CaseField
          path={[...path, 'cell']}
          input={CELL_INPUT}
          optional
          placeholder="none"
          bareUnit="nm"
          noSlider
          hint="With it, the steps divide 0 … 2π/a, and not each branch’s own range."
        />
      )}
      {!hasOwnBranches && branches.length > 0 && (
        <div className="buttons">
          <Button icon={Pencil} onClick={() => set(path, { branches })}>
            Edit its branches
          </Button>
        </div>
      )}
      <TableEditor path={path} phonons={medium.properties.phonons?.value} />
    </>
  );
}
