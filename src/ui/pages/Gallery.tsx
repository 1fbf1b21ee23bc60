import { useDeferredValue, useState } from 'react';
import { create } from 'zustand';
import type { LabName } from '../../physics/labs';
import { PAPERS } from '../../physics/papers';
import { searchPresets, SHELVES } from '../../physics/presets';
import { Segments } from '../controls/basics';
import { LAB_TITLES } from '../shell/labs';
import { openCase, useCase } from '../state/caseStore';
import { goTo } from '../state/route';
import { Cards } from './Cards';

/** Kept while an example is open, so that coming back finds the same shelf or search. */
const useShelves = create<Partial<Record<LabName, string>> & { query: string; paper: string }>(() => ({
  query: '',
  paper: '',
}));

/** Each picture is solved, so a search shows no more than this. */
const MOST_FOUND = 24;

const CITED = Object.values<string>(PAPERS)
  .filter((paper) => searchPresets('', paper).length > 0)
  .toSorted();

export default function Gallery() {
  const [lab, setLab] = useState(useCase((state) => state.current.lab));
  const { query, paper, ...shelves } = useShelves();
  const names = Object.keys(SHELVES[lab]);
  const shelf = shelves[lab] ?? names[0];
  const sought = useDeferredValue(query.trim());
  const found = sought || paper ? searchPresets(sought, paper) : undefined;
  const cards = (found?.slice(0, MOST_FOUND) ?? SHELVES[lab][shelf]).map((preset) => ({
    picture: preset,
    title: preset.case.title,
    text: preset.case.note,
    tag: found && LAB_TITLES[preset.case.lab],
    open: () => openCase(() => preset.case, 'The example') && goTo('lab'),
  }));
  return (
    <Cards
      title="Examples"
      lead="Each opens in the lab, where you can change anything. Undo brings your own case back."
      cards={cards}
    >
      <div className="search" role="search">
        <input
          type="search"
          aria-label="Search the examples"
          placeholder="Search: second sound, melting, pores…"
          value={query}
          onChange={({ target }) => useShelves.setState({ query: target.value })}
        />
        <select
          aria-label="Paper"
          value={paper}
          onChange={({ target }) => useShelves.setState({ paper: target.value })}
        >
          <option value="">Any paper</option>
          {CITED.map((cited) => (
            <option key={cited}>{cited}</option>
          ))}
        </select>
      </div>
      {found ? (
        <p className="shelves" role="status">
          {found.length > MOST_FOUND
            ? `The first ${MOST_FOUND} of ${found.length}; add a word to narrow them.`
            : `${found.length || 'None'} found in the four labs.`}
        </p>
      ) : (
        <div className="shelves">
          <Segments label="Lab of the examples" value={lab} choices={LAB_TITLES} onChange={setLab} />
          <Segments
            label="Kind of example"
            value={shelf}
            choices={Object.fromEntries(names.map((name) => [name, name]))}
            onChange={(chosen) => useShelves.setState({ [lab]: chosen })}
          />
        </div>
      )}
    </Cards>
  );
}
