import { ChartSpline } from 'lucide-react';
import { DEBYE, GRAY, PHONON_LAWS } from '../../physics/phonons/laws';
import { Button, Select } from '../controls/basics';
import { set, setView } from '../state/caseStore';
import { goTo, useRoute } from '../state/route';
import { labOf } from '../../physics/labs';
import { propertyPath } from '../../physics/materials/owners';
import type { OwnerProps } from './PropertyField';

const NAMED = {
  [GRAY]: 'Gray: one band',
  ...Object.fromEntries([...PHONON_LAWS].map(([name, { title }]) => [name, title])),
  [DEBYE]: 'Debye, from v and Λ',
};

/** Which spectrum a material has. The Phonons page plots it, and edits branches and tables. */
export function SpectrumChoice({ subject, owner, medium }: OwnerProps) {
  const { value: phonons = GRAY, source } = medium.properties.phonons ?? {};
  const onItsPage = useRoute((route) => route.page === 'phonons');
  const law = typeof phonons === 'string' ? PHONON_LAWS.get(phonons) : undefined;
  const own = typeof phonons === 'string' ? undefined : phonons.bands ? 'Own table' : 'Own branches';
  return (
    <>
      <Select<string>
        label="Phonons"
        of={owner.name}
        value={typeof phonons === 'string' ? phonons : 'own'}
        choices={{ ...NAMED, ...(own && { own }) }}
        onChange={(name) => set(propertyPath(subject, owner, 'phonons'), name)}
      />
      {(law ?? (own && source)) && (
        <p className="hint">
          {law ? `${law.approximate ? 'Approximate. ' : ''}${law.source}` : source?.text}.
        </p>
      )}
      {!onItsPage && (
        <div className="buttons">
          <Button
            icon={ChartSpline}
            onClick={() => {
              setView(
                'spectrumOf',
                labOf(subject)
                  .owners(subject)
                  .findIndex(({ name }) => name === owner.name),
              );
              goTo('phonons');
            }}
          >
            Plot or edit the spectrum…
          </Button>
        </div>
      )}
    </>
  );
}
