import { useCallback, useEffect, useMemo, type ReactNode } from 'react';
import { formatNumber } from '../../case/display';
import { DIMENSIONS } from '../../case/units';
import { extent } from '../../numerics/arrays';
import { FILM_INPUTS } from '../../physics/film/inputs';
import { repeatOf } from '../../physics/modelEntry';
import { entryName } from '../../physics/film/labels';
import { modelOf } from '../../physics/film/models';
import { convergenceSchema, type FilmCase } from '../../physics/film/schema';
import {
  convergenceTable,
  type Convergence,
  type ConvergenceSettings,
} from '../../physics/study/convergence';
import { Chart } from '../charts/Chart';
import { lineStyle } from '../charts/palette';
import type { ChartSpec } from '../charts/spec';
import { Button, Select } from '../controls/basics';
import { DataTable } from '../controls/DataTable';
import { NumberField } from '../controls/NumberField';
import { MethodSelect } from '../models/ModelsEditor';
import { JobStop } from '../shell/JobStop';
import { Workbench } from '../shell/Workbench';
import { set, trySet } from '../state/caseStore';
import { LiveJobs } from '../state/liveJobs';
import type { Theme } from '../state/theme';

const jobs = new LiveJobs<'convergence', FilmCase>('convergence', () => true);

const REFINEMENTS: Record<ConvergenceSettings['refine'], string> = {
  both: 'Twice the cells and the steps',
  cells: 'Twice the cells',
  steps: 'Twice the steps',
  diffusive: 'Twice the cells, four times the steps',
};

const USUAL = convergenceSchema.parse({});

type Study = Convergence & { name: string; line: number; repeat: number };

function errorChart(studies: Study[], against: 'cells' | 'steps', theme: Theme): ChartSpec | string {
  const rows = studies.flatMap((study) => study.rows).filter(({ error }) => error > 0);
  if (rows.length === 0) return 'No error has been measured.';
  const [fewest, most] = extent(rows.map((row) => row[against]));
  const [least, worst] = extent(rows.map(({ error }) => Math.log10(error)));
  return {
    x: {
      title: against === 'cells' ? 'Cells a layer' : 'Steps',
      dimension: DIMENSIONS.number,
      range: [fewest / 1.3, most * 1.3],
      log: true,
    },
    panels: [
      {
        title: 'Largest error at the end (K)',
        dimension: DIMENSIONS.number,
        range: [10 ** Math.floor(least - 0.1), 10 ** Math.ceil(worst + 0.1)],
        log: true,
      },
    ],
    lines: studies.map(({ name, line, repeat, rows: own }) => {
      const order = own.at(-1)?.order;
      return {
        name: Number.isFinite(order) ? `${name}: order ${formatNumber(order ?? NaN, 3)}` : name,
        x: own.map((row) => row[against]),
        y: own.map(({ error }) => error),
        style: lineStyle(line, theme, repeat),
        dots: true,
      };
    }),
    legend: true,
  };
}

function Settings({ film, settings }: { film: FilmCase; settings: ConvergenceSettings }) {
  return (
    <div className="panel">
      <h2>The first grid</h2>
      {(['cells', 'steps', 'levels'] as const).map((name) => (
        <NumberField
          key={name}
          input={FILM_INPUTS[name]}
          value={settings[name]}
          onChange={(value, sliding) => trySet(['convergence'], { ...settings, [name]: value }, sliding)}
        />
      ))}
      <Select
        label="Each further grid has"
        stacked
        value={settings.refine}
        choices={REFINEMENTS}
        onChange={(refine) => set(['convergence'], { ...settings, refine })}
      />
      <h2>Methods</h2>
      {film.models.map((_, index) => (
        <MethodSelect key={index} subject={film} index={index} label={entryName(film.models, index)} />
      ))}
      <p className="hint">
        Sources, starting fields and an exact solution are typed as formulas, in each layer’s properties.
      </p>
    </div>
  );
}

/** How the error of each of the case's models falls as its grid is refined. */
export function ConvergenceStudy({ film, children }: { film: FilmCase; children: ReactNode }) {
  const settings = film.convergence ?? USUAL;
  useEffect(() => {
    const requests = film.models.map((entry, index) => ({
      id: String(index),
      key: JSON.stringify({ ...film, view: '', models: entry }),
      input: { film, index, settings },
    }));
    jobs.update(film, requests, true);
  }, [film, settings]);
  useEffect(() => () => jobs.clear(), []);
  const { subject = film, slots } = jobs.use();
  const studies = useMemo(
    () =>
      slots.flatMap(({ result }, i) =>
        result
          ? [
              {
                ...result,
                name: entryName(subject.models, i),
                line: modelOf(subject.models[i].kind).line,
                repeat: repeatOf(subject.models, i),
              },
            ]
          : [],
      ),
    [subject, slots],
  );
  const running = slots.length === 0 || slots.some(({ progress }) => progress !== undefined);
  const against = settings.refine === 'steps' ? 'steps' : 'cells';
  const dock = (
    <div className="quality" data-state={running ? 'solving' : 'done'}>
      <span>
        {running ? 'Solving…' : `Errors are measured against the ${studies.at(0)?.against ?? 'next grid'}.`}
      </span>
      {running && <Button onClick={() => jobs.cancelAll()}>Stop</Button>}
    </div>
  );
  return (
    <Workbench side={<Settings film={film} settings={settings} />} sideName="Study" dock={dock}>
      {children}
      <div className="case-heading">
        <h1>{film.title || 'Untitled case'}: convergence</h1>
        <p>
          On these axes a method’s order is the slope of its line. A line levels off at rounding, or where the
          part that is not refined takes over.
        </p>
      </div>
      {slots.map(
        ({ id, stop }, i) =>
          stop && (
            <JobStop key={id} name={entryName(subject.models, i)} stop={stop} onRun={() => jobs.insist(id)} />
          ),
      )}
      <div className="charts">
        <Chart
          title="Error against the grid"
          build={useCallback(
            (theme: Theme) =>
              running && studies.length === 0 ? 'Solving…' : errorChart(studies, against, theme),
            [studies, against, running],
          )}
        />
        <div className="card study-table">
          <DataTable label="Errors and orders" table={convergenceTable(studies)} />
        </div>
      </div>
    </Workbench>
  );
}
