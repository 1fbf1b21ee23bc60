import { useState } from 'react';
import { create } from 'zustand';
import type { LabName } from '../../physics/labs';
import { SHELVES } from '../../physics/presets';
import { Segments } from '../controls/basics';
import { LAB_TITLES } from '../shell/labs';
import { openCase, useCase } from '../state/caseStore';
import { goTo } from '../state/route';
import { Cards } from './Cards';

/** Kept while an example is open, so that coming back finds the same shelf. */
const useShelves = create<Partial<Record<LabName, string>>>(() => ({}));

export default function Gallery() {
  const [lab, setLab] = useState(useCase((state) => state.current.lab));
  const names = Object.keys(SHELVES[lab]);
  const shelf = useShelves()[lab] ?? names[0];
  const cards = SHELVES[lab][shelf].map((preset) => ({
    picture: preset,
    title: preset.case.title,
    text: preset.case.note,
    open: () => openCase(() => preset.case, 'The example') && goTo('lab'),
  }));
  return (
    <Cards
      title="Examples"
      lead="Each opens in the lab, where you can change anything. Undo brings your own case back."
      cards={cards}
    >
      <div className="shelves">
        <Segments label="Lab of the examples" value={lab} choices={LAB_TITLES} onChange={setLab} />
        <Segments
          label="Kind of example"
          value={shelf}
          choices={Object.fromEntries(names.map((name) => [name, name]))}
          onChange={(chosen) => useShelves.setState({ [lab]: chosen })}
        />
      </div>
    </Cards>
  );
}
