import { withReconstruction } from '../../../physics/measure/edits';
import {
  LIFETIME_INPUTS,
  OPTIMISERS,
  SHARING,
  type LifetimeSettings,
} from '../../../physics/measure/reconstruction/schema';
import type { MeasureCase } from '../../../physics/measure/schema';
import { Check, Disclosure, Select } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { set } from '../../state/caseStore';
import { editMeasure } from '../store';

const PATH = ['fit', 'lifetimes'];

const field = (name: keyof LifetimeSettings & keyof typeof LIFETIME_INPUTS) => ({
  path: [...PATH, name],
  input: LIFETIME_INPUTS[name],
});

function Settings({
  settings: { branches, method, conductivity, segments, start },
}: {
  settings: LifetimeSettings;
}) {
  return (
    <>
      <CaseField {...field('segments')} noSlider hint="Of log τ against log ν. One is a power law." />
      <Select
        label="Branches"
        value={branches}
        choices={SHARING}
        onChange={(value) => set([...PATH, 'branches'], value)}
      />
      <Select
        label="Search"
        value={method}
        choices={OPTIMISERS}
        onChange={(value) => set([...PATH, 'method'], value)}
      />
      <CaseField
        {...field('conductivity')}
        optional
        placeholder="unknown"
        noSlider
        hint="It pins down the low frequencies, which hold too little heat to show in a grating."
      />
      {conductivity !== undefined && <CaseField {...field('weight')} />}
      <Disclosure title="First guess, and details">
        <p className="hint">Points of the first guess, joined by power laws.</p>
        {start.map((_, i) =>
          (['frequency', 'lifetime'] as const).map((name) => (
            <CaseField
              key={name + i}
              path={[...PATH, 'start', i, name]}
              input={{ ...LIFETIME_INPUTS[name], name: `${LIFETIME_INPUTS[name].name} ${i + 1}` }}
              noSlider
            />
          )),
        )}
        <CaseField {...field('starts')} optional placeholder="automatic" noSlider />
        {segments > 1 && <CaseField {...field('smoothing')} noSlider />}
        <CaseField {...field('at')} optional placeholder="automatic" bareUnit="THz" noSlider />
      </Disclosure>
    </>
  );
}

export function LifetimesEditor({ subject: { fit } }: { subject: MeasureCase }) {
  return (
    <>
      <Check
        checked={fit.lifetimes !== undefined}
        onChange={(on) => editMeasure((current) => withReconstruction(current, on))}
      >
        Reconstruct the phonon lifetimes
      </Check>
      {fit.lifetimes && <Settings settings={fit.lifetimes} />}
    </>
  );
}
