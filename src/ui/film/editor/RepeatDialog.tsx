import { useState } from 'react';
import type { Input } from '../../../case/fields';
import { LIMITS } from '../../../case/limits';
import { DIMENSIONS } from '../../../case/units';
import { repeatLayers } from '../../../physics/film/edits';
import { NumberField } from '../../controls/NumberField';
import { EditDialog } from '../../controls/EditDialog';
import { tryEditFilm } from '../store';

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
      change={() => tryEditFilm((film) => repeatLayers(film, first - 1, last - 1, times))}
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
