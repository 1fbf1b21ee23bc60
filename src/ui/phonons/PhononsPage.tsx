import { ArrowLeft, Download } from 'lucide-react';
import { useCallback, useMemo } from 'react';
import { InputError, orInputError } from '../../case/inputError';
import { FILM_INPUTS } from '../../physics/film/inputs';
import { mediumOf } from '../../physics/film/problem';
import type { FilmCase } from '../../physics/film/schema';
import { branchesOf, spectralProperties, spectraOf, spectrumNumbers } from '../../physics/phonons/ofMedium';
import { isNumericProperty } from '../../physics/materials/properties';
import { spectrumTable } from '../../physics/phonons/table';
import { Chart } from '../charts/Chart';
import type { ChartSpec } from '../charts/spec';
import { Button, Select } from '../controls/basics';
import { CaseField } from '../controls/CaseField';
import { layerName } from '../film/charts/setting';
import { NumericField } from '../film/editor/Properties';
import { SpectrumChoice } from '../film/editor/SpectrumChoice';
import { Numbers } from '../film/Findings';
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

const MOST_MATERIALS = 8;

const plottedOf = (film: FilmCase, index: number): Plotted | InputError =>
  orInputError(() => {
    const medium = mediumOf(film, index);
    return {
      name: layerName(film, index),
      branches: branchesOf(medium),
      spectrum: spectraOf([medium], film.initialTemperature, 40)[0],
    };
  });

/** The chosen layer first, then the first layer of each other material. */
const distinctLayers = ({ layers }: FilmCase, chosen: number): number[] => {
  const key = (i: number) => JSON.stringify([layers[i].material, layers[i].properties]);
  const candidates = [chosen, ...[...layers.keys()].slice(0, 50)];
  return candidates
    .filter((i, n) => candidates.findIndex((other) => key(other) === key(i)) === n)
    .slice(0, MOST_MATERIALS);
};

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
  const film = useCase((state) => state.current);
  const index = Math.min(film.view.layer ?? 0, film.layers.length - 1);
  const medium = mediumOf(film, index);
  const layers = useMemo(() => distinctLayers(film, index), [film, index]);
  const { own, all } = useMemo(() => {
    const found = layers.map((i) => plottedOf(film, i));
    return { own: found[0], all: found.flatMap((one) => (one instanceof InputError ? [] : one)) };
  }, [film, layers]);
  const branches = orInputError(() => branchesOf(medium));
  const side = (
    <div className="section spectrum-editor">
      <div className="inside">
        {layers.length > 1 && (
          <Select<string>
            label="Layer"
            value={String(index)}
            choices={Object.fromEntries(layers.map((i) => [i, `${i + 1}: ${layerName(film, i)}`]))}
            onChange={(choice) => setView('layer', Number(choice))}
          />
        )}
        <CaseField
          path={['initialTemperature']}
          input={{ ...FILM_INPUTS.initialTemperature, name: 'Temperature', slider: [2, 1200] }}
        />
        <SpectrumChoice film={film} index={index} medium={medium} />
        {spectralProperties(medium)
          .filter(isNumericProperty)
          .map((name) => (
            <NumericField key={name} film={film} index={index} medium={medium} name={name} />
          ))}
        <SpectrumEditor
          key={index}
          film={film}
          index={index}
          medium={medium}
          branches={branches instanceof InputError ? [] : branches}
        />
      </div>
    </div>
  );
  const dock = (
    <div className="quality" data-state="done">
      <Button icon={ArrowLeft} onClick={() => goTo('lab')}>
        Back to the film
      </Button>
      <Button
        icon={Download}
        disabled={own instanceof InputError}
        onClick={() => downloadCsv(spectrumTable(spectraOf([medium], film.initialTemperature)[0]), 'bands')}
      >
        Bands (CSV)
      </Button>
    </div>
  );
  return (
    <Workbench side={film.assignment ? null : side} sideName="Spectrum" dock={dock}>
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
