import { useState } from 'react';
import { hasMaterials, type Case, type MaterialCase } from '../../physics/labs';
import { LIBRARY } from '../../physics/materials/library';
import {
  adoptMaterial,
  madeOf,
  makeCustomMaterial,
  propertiesOf,
  setMaterial,
  type Owner,
} from '../../physics/materials/owners';
import { Button, TextField } from '../controls/basics';
import { EditDialog } from '../controls/EditDialog';
import { materialOf, saveMaterial, useLibrary } from '../library/storage';
import { edit, tryEdit } from '../state/caseStore';

interface Props {
  subject: MaterialCase;
  owner: Owner;
}

const ofMaterials = (change: (current: MaterialCase) => MaterialCase) => (current: Case) =>
  hasMaterials(current) ? change(current) : current;

export function MaterialSelect({ subject, owner }: Props) {
  const { material } = madeOf(subject, owner);
  const saved = useLibrary((state) => state.stored).flatMap(({ key, item }) =>
    item?.kind === 'material' ? [{ key, item }] : [],
  );
  function choose(value: string) {
    const { item } = saved.find(({ key }) => key === value) ?? {};
    const properties = item && materialOf(item);
    edit(
      ofMaterials((current) =>
        item && properties
          ? adoptMaterial(current, owner, item.name, properties)
          : setMaterial(current, owner, item?.name ?? value),
      ),
    );
  }
  const own = Object.keys(subject.materials ?? {}).filter((name) => !LIBRARY.has(name));
  return (
    <select
      aria-label={`Material of ${owner.name}`}
      value={material ?? ''}
      onChange={({ target }) => choose(target.value)}
    >
      {material === undefined && <option value="">Own values</option>}
      {own.map((name) => (
        <option key={name}>{name}</option>
      ))}
      {[...LIBRARY].map(([key, { name }]) => (
        <option key={key} value={key}>
          {name}
        </option>
      ))}
      {saved.length > 0 && (
        <optgroup label="My materials">
          {saved.map(({ key, item }) => (
            <option key={key} value={key}>
              {item.name}
            </option>
          ))}
        </optgroup>
      )}
    </select>
  );
}

function CustomMaterialDialog({ owner, onClose }: { owner: Owner; onClose: () => void }) {
  const [name, setName] = useState<string>();
  return (
    <EditDialog
      title="Make a custom material"
      action="Make it"
      change={() =>
        tryEdit(ofMaterials((subject) => makeCustomMaterial(subject, owner, name?.trim() || 'My material')))
      }
      onClose={onClose}
    >
      <TextField label="Name" value={name} placeholder="My material" longest={60} onChange={setName} />
      <p className="hint">
        It starts with the values of {owner.name}, and travels with the case. Editing it changes all that is
        made of it.
      </p>
    </EditDialog>
  );
}

/** Makes a custom material of an owner's values; or, if it has one, keeps that for other cases. */
export function KeepMaterial({ subject, owner }: Props) {
  const [naming, setNaming] = useState(false);
  const { material } = madeOf(subject, owner);
  return (
    <>
      {material === undefined || LIBRARY.has(material) ? (
        <Button onClick={() => setNaming(true)}>Make a custom material…</Button>
      ) : (
        <Button onClick={() => saveMaterial(material, propertiesOf(subject, owner))}>
          Save to my materials
        </Button>
      )}
      {naming && <CustomMaterialDialog owner={owner} onClose={() => setNaming(false)} />}
    </>
  );
}
