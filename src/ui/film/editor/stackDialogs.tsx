import { useState, type ReactNode } from 'react';
import type { Input } from '../../../case/fields';
import { LIMITS } from '../../../case/limits';
import { DIMENSIONS } from '../../../case/units';
import { makeCustomMaterial, repeatLayers } from '../../../physics/film/edits';
import type { FilmCase } from '../../../physics/film/schema';
import { Button, TextField } from '../../controls/basics';
import { NumberField } from '../../controls/NumberField';
import { Dialog } from '../../controls/overlays';
import { tryEdit } from '../../state/caseStore';

interface EditDialogProps {
  title: string;
  action: string;
  change: (film: FilmCase) => FilmCase;
  onClose: () => void;
  children: ReactNode;
}

function EditDialog({ title, action, change, onClose, children }: EditDialogProps) {
  const [error, setError] = useState<string>();
  const apply = () => {
    const refusal = tryEdit(change);
    if (refusal) setError(refusal.message);
    else onClose();
  };
  return (
    <Dialog title={title} onClose={onClose}>
      {children}
      {error && (
        <p className="field-error" role="alert">
          {error}.
        </p>
      )}
      <div className="buttons">
        <Button className="primary" onClick={apply}>
          {action}
        </Button>
      </div>
    </Dialog>
  );
}

const counter = (name: string, symbol: string, most: number, slider: number): Input => ({
  name,
  symbol,
  dimension: DIMENSIONS.number,
  range: [1, most],
  slider: [1, Math.max(2, slider)],
  whole: true,
});

export function RepeatDialog({ count, onClose }: { count: number; onClose: () => void }) {
  const [first, setFirst] = useState(1);
  const [last, setLast] = useState(count);
  const [times, setTimes] = useState(5);
  return (
    <EditDialog
      title="Repeat layers"
      action="Repeat"
      change={(film) => repeatLayers(film, first - 1, last - 1, times)}
      onClose={onClose}
    >
      <NumberField
        input={counter('From layer', '', count, count)}
        value={first}
        onChange={setFirst}
        noSlider
      />
      <NumberField input={counter('To layer', '', count, count)} value={last} onChange={setLast} noSlider />
      <NumberField
        input={counter('Periods in all', '', LIMITS.layers, 100)}
        value={times}
        onChange={setTimes}
      />
      <p className="hint">
        The stack will have {count + Math.max(0, last - first + 1) * (times - 1)} layers.
      </p>
    </EditDialog>
  );
}

export function CustomMaterialDialog({ index, onClose }: { index: number; onClose: () => void }) {
  const [name, setName] = useState<string>();
  return (
    <EditDialog
      title="Make a custom material"
      action="Make it"
      change={(film) => makeCustomMaterial(film, index, name?.trim() || 'My material')}
      onClose={onClose}
    >
      <TextField label="Name" value={name} placeholder="My material" longest={60} onChange={setName} />
      <p className="hint">
        It starts with this layer’s values, can be chosen for any layer, and travels with the case. Editing it
        changes every layer made of it.
      </p>
    </EditDialog>
  );
}
