import { POTENTIALS } from '../../../physics/crystal/forces/potentials';
import { Disclosure } from '../../controls/basics';
import { KeyedField } from '../../controls/KeyedField';
import { ModelsEditor } from '../../models/ModelsEditor';
import { useCase } from '../../state/caseStore';
import { useCrystal } from '../store';
import { CrystalEditor, ForcesEditor } from './CrystalEditor';
import { ToyEditor } from './ToyEditor';
import { DefectEditor, WavesEditor } from './WavesEditor';

export function Editor() {
  const subject = useCrystal((own) => own);
  const opened = useCase((state) => state.opened);
  const { cell, potential, defect, toy } = subject;
  return (
    <div key={opened}>
      {toy && (
        <Disclosure className="section" title="Teaching model" open>
          <ToyEditor subject={subject} kind={toy.kind} />
        </Disclosure>
      )}
      {cell && (
        <>
          <Disclosure className="section" title="Crystal" open>
            <CrystalEditor subject={subject} cell={cell} />
            <KeyedField name="temperature" />
          </Disclosure>
          <Disclosure
            className="section"
            title="Forces"
            open={!potential}
            summary={potential ? POTENTIALS[potential.kind].title : 'imported'}
          >
            <ForcesEditor subject={subject} />
          </Disclosure>
        </>
      )}
      <Disclosure className="section" title="Models" open summary={`${subject.models.length} chosen`}>
        <ModelsEditor subject={subject} />
      </Disclosure>
      {cell && (
        <>
          <Disclosure
            className="section"
            title="Defect"
            open={defect !== undefined}
            summary={defect?.kind ?? 'none'}
          >
            <DefectEditor subject={subject} />
          </Disclosure>
          <Disclosure className="section" title="Path, supercell and mesh">
            <WavesEditor subject={subject} />
          </Disclosure>
        </>
      )}
    </div>
  );
}
