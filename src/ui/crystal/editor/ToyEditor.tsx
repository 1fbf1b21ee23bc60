import type { CrystalCase } from '../../../physics/crystal/schema';
import { TOYS, type ToyKind } from '../../../physics/crystal/toys';
import { Disclosure } from '../../controls/basics';
import { KeyedField } from '../../controls/KeyedField';
import { BuiltIn } from './BuiltIn';

/** So many of a teaching model's constants are always in view. */
const IN_VIEW = 5;

export function ToyEditor({ subject, kind }: { subject: CrystalCase; kind: ToyKind }) {
  const { formula, constants } = TOYS[kind];
  const fields = Object.keys(constants).map((name) => <KeyedField key={name} name={`toy.${name}`} />);
  return (
    <>
      <BuiltIn subject={subject} />
      <p className="hint">{formula}. The units are reduced: ħ and Boltzmann’s constant are 1.</p>
      {fields.slice(0, IN_VIEW)}
      {fields.length > IN_VIEW && (
        <Disclosure title="Its other constants">{fields.slice(IN_VIEW)}</Disclosure>
      )}
    </>
  );
}
