import { use } from 'react';
import { FILM_INPUTS } from '../../../physics/film/inputs';
import type { FilmCase, Spot } from '../../../physics/film/schema';
import { Select } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { FormulaField } from '../../controls/WrittenField';
import { set } from '../../state/caseStore';
import { AsSample } from './asSample';

const SPOTS = { none: 'Uniform', round: 'A round spot', strip: 'A strip (plane strain)' };

export function SpotEditor({ film }: { film: FilmCase }) {
  if (use(AsSample)) return null;
  const { spot } = film;
  const size = Number((3 * film.layers[0].thickness).toPrecision(1));
  const starts: Record<keyof typeof SPOTS, Spot | undefined> = {
    none: undefined,
    round: { kind: 'round', radius: size, extent: 100 * size },
    strip: { kind: 'strip', extent: size, profile: '(1 + cos(pi*y/extent))/2' },
  };
  return (
    <>
      <Select
        label="Across the film"
        value={spot?.kind ?? 'none'}
        choices={SPOTS}
        onChange={(kind) => set(['spot'], starts[kind])}
      />
      {spot?.kind === 'round' && (
        <>
          <CaseField
            path={['spot', 'radius']}
            input={FILM_INPUTS.spotRadius}
            hint="Fluence and flux are those on the axis."
          />
          <CaseField path={['spot', 'extent']} input={FILM_INPUTS.discRadius} />
        </>
      )}
      {spot?.kind === 'strip' && (
        <>
          <CaseField path={['spot', 'extent']} input={FILM_INPUTS.stripWidth} />
          <FormulaField
            path={['spot', 'profile']}
            label="Profile of the load"
            hint="In y, from 0 to extent. The sides are insulated mirrors."
          />
        </>
      )}
    </>
  );
}
