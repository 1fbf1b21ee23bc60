import { InputError, orInputError } from '../../../case/inputError';
import { withValue } from '../../../case/paths';
import { Crystal } from '../../../physics/crystal/crystal';
import { repeatsIn, repeatsText } from '../../../physics/crystal/edits';
import { CRYSTAL_INPUTS, CRYSTAL_LIMITS } from '../../../physics/crystal/inputs';
import type { CrystalCase } from '../../../physics/crystal/schema';
import { AMU } from '../../../physics/crystal/units';
import { count } from '../../../physics/modelEntry';
import { Check, Select } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { WrittenField } from '../../controls/WrittenField';
import { set, setView, trySet } from '../../state/caseStore';
import { usePicture } from '../solid/cards';
import { tryEditCrystal } from '../store';

export function WavesEditor({ subject }: { subject: CrystalCase }) {
  const picture = usePicture();
  const facts = typeof picture === 'string' ? undefined : picture.facts;
  const { mesh = {}, models } = subject;
  function writePoints(field: 'path' | 'samples', text: string) {
    const crystal = orInputError(() => new Crystal({ ...subject, [field]: text }));
    const read =
      text &&
      !(crystal instanceof InputError) &&
      orInputError(() => (field === 'path' ? crystal.path(1) : crystal.points(text, field)));
    return read instanceof InputError ? read : trySet([field], text || undefined);
  }
  const writeDivisions = (text: string) =>
    tryEditCrystal((current) =>
      withValue(current, ['mesh', 'divisions'], /^\d+$/.test(text) ? Number(text) : repeatsIn(text)),
    );
  return (
    <>
      <WrittenField
        label="Path"
        value={subject.path ?? ''}
        placeholder={facts?.path}
        hint={`${facts ? `Its points are ${Object.keys(facts.points).join(', ')}. ` : ''}(1/2, 0, 0) is in reciprocal vectors, [1, 0, 0] in 2π/a, and | jumps.`}
        onCommit={(text) => writePoints('path', text)}
      />
      {models.some(({ method }) => method === 'frozen-waves') && (
        <WrittenField
          label="Frozen waves"
          rows={3}
          value={subject.samples ?? ''}
          placeholder="the named points, and halfway to them"
          onCommit={(text) => writePoints('samples', text)}
        />
      )}
      <WrittenField
        label="Supercell"
        value={repeatsText(subject.supercell)}
        placeholder={facts && `automatic: ${facts.supercell.atoms} atoms`}
        hint="Three repeats, or a matrix of nine numbers by rows."
        onCommit={(text) => tryEditCrystal((current) => withValue(current, ['supercell'], repeatsIn(text)))}
      />
      <WrittenField
        label="Mesh"
        value={typeof mesh.divisions === 'number' ? String(mesh.divisions) : repeatsText(mesh.divisions)}
        placeholder="automatic"
        hint="Its divisions: one number, or three."
        onCommit={writeDivisions}
      />
      <Check checked={mesh.shifted === true} onChange={(on) => set(['mesh', 'shifted'], on || undefined)}>
        Shifted by half a step
      </Check>
      <Check
        checked={mesh.generalised === true}
        onChange={(on) => set(['mesh', 'generalised'], on || undefined)}
      >
        Generalised: along the conventional axes
      </Check>
      <CaseField path={['draws']} input={CRYSTAL_INPUTS.draws} />
      <CaseField path={['seed']} input={CRYSTAL_INPUTS.seed} />
      <CaseField
        path={['tolerance']}
        input={CRYSTAL_INPUTS.tolerance}
        hint="The wanted error of the sums over the mesh, as a share."
      />
    </>
  );
}

const DEFECTS = { none: 'None', vacancy: 'A vacancy', mass: 'Another mass' };
const HEAVY = 120 * AMU;

export function DefectEditor({ subject: { defect, view } }: { subject: CrystalCase }) {
  function choose(kind: keyof typeof DEFECTS) {
    set(
      ['defect'],
      kind === 'none'
        ? undefined
        : { kind, atom: defect?.atom ?? 1, ...(kind === 'mass' && { mass: HEAVY }) },
    );
    if (kind !== 'none' && view.charts?.includes('unfolded') === false)
      setView('charts', ['unfolded', ...view.charts]);
  }
  return (
    <>
      <Select label="In each supercell" value={defect?.kind ?? 'none'} choices={DEFECTS} onChange={choose} />
      {defect && (
        <CaseField
          path={['defect', 'atom']}
          input={count('In place of atom', 'i', CRYSTAL_LIMITS.primitiveAtoms, 4)}
        />
      )}
      {defect?.kind === 'mass' && (
        <CaseField path={['defect', 'mass']} input={CRYSTAL_INPUTS.mass} of="the defect" />
      )}
    </>
  );
}
