import { withSolid, withToy } from '../../../physics/crystal/edits';
import { formulaOf } from '../../../physics/crystal/lab';
import { SOLID_TITLES, SOLIDS } from '../../../physics/crystal/presets/parts';
import type { CrystalCase } from '../../../physics/crystal/schema';
import { TOYS, type ToyKind } from '../../../physics/crystal/toys';
import { Select } from '../../controls/basics';
import { editCrystal } from '../store';

type SolidName = keyof typeof SOLIDS;

const TOY_TITLES = Object.fromEntries(Object.entries(TOYS).map(([kind, { title }]) => [kind, title]));
const isToy = (name: string): name is ToyKind => name in TOYS;

/** The built-in crystal with the case's atoms, lattice and kind of potential, whatever its numbers. */
function solidOf({ cell, potential: own }: CrystalCase): SolidName | undefined {
  return (Object.keys(SOLIDS) as SolidName[]).find((name) => {
    const { cell: known, potential } = SOLIDS[name];
    const elements = (atoms: readonly { element: string }[] = []) =>
      atoms.map(({ element }) => element).join();
    return (
      potential.kind === own?.kind &&
      elements(known?.atoms) === elements(cell?.atoms) &&
      String(known?.vectors[0]) === String(cell?.vectors[0])
    );
  });
}

/** The list of crystals and teaching models. */
export function BuiltIn({ subject }: { subject: CrystalCase }) {
  const known = subject.toy?.kind ?? solidOf(subject);
  return (
    <Select<SolidName | ToyKind | 'own'>
      label="Built in"
      stacked
      value={known ?? 'own'}
      choices={{ ...SOLID_TITLES, ...TOY_TITLES, ...(!known && { own: `Your own: ${formulaOf(subject)}` }) }}
      onChange={(name) =>
        name === 'own' ||
        editCrystal((current) =>
          isToy(name)
            ? { ...withToy(current, name), title: TOYS[name].title }
            : { ...withSolid(current, SOLIDS[name]), title: SOLID_TITLES[name] },
        )
      }
    />
  );
}
