import { ArrowLeft, Download } from 'lucide-react';
import { useCallback, useMemo } from 'react';
import { InputError, orInputError } from '../../case/inputError';
import { COMMON_INPUTS } from '../../physics/inputs';
import { branchesOf, spectralProperties, spectraOf, spectrumNumbers } from '../../physics/phonons/ofMedium';
import { isNumericProperty } from '../../physics/materials/properties';
import { spectrumTable } from '../../physics/phonons/table';
import { Chart } from '../charts/Chart';
import type { ChartSpec } from '../charts/spec';
import { Button, Select } from '../controls/basics';
import { CaseField } from '../controls/CaseField';
import { PropertyField } from '../materials/PropertyField';
import { SpectrumChoice } from '../materials/SpectrumChoice';
import { Numbers } from '../models/Findings';
import { Bench } from '../shell/Bench';
import { Workbench } from '../shell/Workbench';
import { setView, useCase } from '../state/caseStore';
import { downloadCsv } from '../state/files';
import { goTo } from '../state/route';
import type { Theme } from '../state/theme';
import {
  cumulativeChart,
  dispersionChart,
  freePathsChart,
  lifetimeChart,
  type Plotted,
} from './spectrumCharts';
import { SpectrumEditor } from './SpectrumEditor';
import { hasMaterials, labOf, type MaterialCase } from '../../physics/labs';
import { madeOf, mediumOfOwner, type Owner } from '../../physics/materials/owners';

const MOST_MATERIALS = 8;

const nameOf = (subject: MaterialCase, owner: Owner): string => madeOf(subject, owner).material ?? owner.name;

const plottedOf = (subject: MaterialCase, owner: Owner): Plotted | InputError =>
  orInputError(() => {
    const medium = mediumOfOwner(subject, owner);
    return {
      name: medium.label,
      branches: branchesOf(medium),
      spectrum: spectraOf([medium], subject.initialTemperature, 40)[0],
    };
  });

/** The chosen owner first, then the first owner of each other material. */
function distinctOwners(subject: MaterialCase, owners: readonly Owner[], chosen: number): number[] {
  const key = (i: number) =>
    JSON.stringify([madeOf(subject, owners[i]).material, madeOf(subject, owners[i]).properties]);
  const candidates = [chosen, ...[...owners.keys()].slice(0, 50)];
  return candidates
    .filter((i, n) => candidates.findIndex((other) => key(other) === key(i)) === n)
    .slice(0, MOST_MATERIALS);
}

function SpectrumChart<Subject>({
  title,
  of,
  draw,
}: {
  title: string;
  of: Subject;
  draw: (of: Subject, theme: Theme) => ChartSpec | string;
}) {
  return <Chart title={title} build={useCallback((theme: Theme) => draw(of, theme), [draw, of])} />;
}

export default function PhononsPage() {
  const subject = useCase((state) => state.current);
  // The crystal lab is its own page of phonons.
  return hasMaterials(subject) ? <Spectra subject={subject} /> : <Bench />;
}

function Spectra({ subject }: { subject: MaterialCase }) {
  const owners = useMemo(() => labOf(subject).owners(subject), [subject]);
  const index = Math.min(subject.view.spectrumOf ?? 0, owners.length - 1);
  const owner = owners[index];
  const medium = mediumOfOwner(subject, owner);
  const distinct = useMemo(() => distinctOwners(subject, owners, index), [subject, owners, index]);
  const { own, all } = useMemo(() => {
    const found = distinct.map((i) => plottedOf(subject, owners[i]));
    return { own: found[0], all: found.flatMap((one) => (one instanceof InputError ? [] : one)) };
  }, [subject, owners, distinct]);
  const owned = { subject, owner, medium };
  const branches = orInputError(() => branchesOf(medium));
  const side = (
    <div className="section spectrum-editor">
      <div className="inside">
        {distinct.length > 1 && (
          <Select<string>
            label="Material"
            value={String(index)}
            choices={Object.fromEntries(distinct.map((i) => [i, `${i + 1}: ${nameOf(subject, owners[i])}`]))}
            onChange={(choice) => setView('spectrumOf', Number(choice))}
          />
        )}
        <CaseField
          path={['initialTemperature']}
          input={{ ...COMMON_INPUTS.initialTemperature, name: 'Temperature', slider: [2, 1200] }}
        />
        <SpectrumChoice {...owned} />
        {spectralProperties(medium)
          .filter(isNumericProperty)
          .map((name) => (
            <PropertyField key={name} {...owned} name={name} />
          ))}
        <SpectrumEditor key={index} {...owned} branches={branches instanceof InputError ? [] : branches} />
      </div>
    </div>
  );
  const dock = (
    <div className="quality" data-state="done">
      <Button icon={ArrowLeft} onClick={() => goTo('lab')}>
        Back to the {subject.lab}
      </Button>
      <Button
        icon={Download}
        disabled={own instanceof InputError}
        onClick={() =>
          downloadCsv(spectrumTable(spectraOf([medium], subject.initialTemperature)[0]), 'bands')
        }
      >
        Bands (CSV)
      </Button>
    </div>
  );
  return (
    <Workbench side={subject.assignment ? null : side} sideName="Spectrum" dock={dock}>
      <div className="case-heading">
        <h1>The phonons of {medium.label}</h1>
        <p>Spectral Boltzmann follows each of these bands. What you change here changes the case.</p>
      </div>
      {own instanceof InputError ? (
        <p className="callout error" role="alert">
          {own.message}.
        </p>
      ) : (
        <>
          <div className="card spectrum-numbers">
            <Numbers numbers={spectrumNumbers(own.spectrum.bands)} />
          </div>
          <div className="charts">
            <SpectrumChart title="Dispersion" of={own} draw={dispersionChart} />
            <SpectrumChart title="Cumulative conductivity" of={all} draw={cumulativeChart} />
            <SpectrumChart title="Lifetimes" of={own} draw={lifetimeChart} />
            <SpectrumChart title="Mean free paths" of={own} draw={freePathsChart} />
          </div>
        </>
      )}
    </Workbench>
  );
}
