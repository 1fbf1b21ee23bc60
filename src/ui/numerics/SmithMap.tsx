import { useCallback, useEffect, useMemo, useState, type ReactNode } from 'react';
import { runBatch } from '../../../workers/pool';
import { formatNumber } from '../../case/display';
import { InputError, orInputError } from '../../case/inputError';
import { DIMENSIONS } from '../../case/units';
import { extent } from '../../numerics/arrays';
import type { FilmCase } from '../../physics/film/schema';
import { PAPERS } from '../../physics/papers';
import { groupsOf, REGIME_GRID, REGIME_POINTS } from '../../physics/study/regimeMap';
import { Chart } from '../charts/Chart';
import { INK, rampStyle } from '../charts/palette';
import type { ChartSpec } from '../charts/spec';
import { Workbench } from '../shell/Workbench';
import type { Theme } from '../state/theme';

/** The same for every case, so it is kept. */
const solved: (number | undefined)[] = REGIME_POINTS.map(() => undefined);

const logAxis = (title: string, values: number[]) => ({
  title,
  dimension: DIMENSIONS.number,
  log: true,
  range: [extent(values)[0] / 1.5, extent(values)[1] * 1.5] as const,
});

/** Where constant electron properties stop being good enough, with the case placed on it. */
export function SmithMap({ film, children }: { film: FilmCase; children: ReactNode }) {
  const [critical, setCritical] = useState([...solved]);
  useEffect(() => {
    const stop = new AbortController();
    const missing = [...solved.keys()].filter((i) => solved[i] === undefined);
    void runBatch(
      'criticalFluence',
      missing.map((i) => REGIME_POINTS[i]),
      (n, outcome) => {
        if (outcome.kind !== 'cancelled') solved[missing[n]] = outcome.kind === 'done' ? outcome.result : NaN;
        setCritical([...solved]);
      },
      stop.signal,
    );
    return () => stop.abort();
  }, []);
  const own = useMemo(() => {
    const groups = orInputError(() => groupsOf(film));
    return groups instanceof InputError || !(groups && groups.N > 0 && groups.S > 0) ? undefined : groups;
  }, [film]);
  const build = useCallback(
    (theme: Theme): ChartSpec => ({
      x: logAxis('N, pulse width over cooling time', [...REGIME_GRID.N, own?.N ?? 1]),
      panels: [logAxis('S, fluence over Ce·T₀·δ', [7, 40, own?.S ?? 10])],
      lines: [
        ...REGIME_GRID.D.map((D, rank) => ({
          name: `D = ${D}`,
          x: REGIME_GRID.N,
          y: critical.filter((_, i) => REGIME_POINTS[i].D === D).map((value) => value ?? NaN),
          style: rampStyle(rank, REGIME_GRID.D.length, theme),
          dots: true,
        })),
        ...(own
          ? [
              {
                name: `This case, D = ${formatNumber(own.D, 2)}`,
                x: [own.N],
                y: [own.S],
                style: { color: INK[theme].text, dash: [] },
                dots: true,
              },
            ]
          : []),
      ],
      legend: true,
    }),
    [critical, own],
  );
  const finished = critical.filter((value) => value !== undefined).length;
  const dock = (
    <div className="quality" data-state={finished < critical.length ? 'solving' : 'done'}>
      <span>
        {finished} of {critical.length} points
      </span>
      <progress aria-label="The map" value={finished} max={critical.length} />
    </div>
  );
  return (
    <Workbench side={null} sideName="" dock={dock}>
      {children}
      <div className="case-heading">
        <h1>When may electrons have constant properties?</h1>
        <p>
          Below a line, constant properties stay within 10 % of Ce = γ·Te and ke = k₀·Te/Tl, at the surface 20
          cooling times after the pulse. D is ke/(G·δ²). After {PAPERS.smith}.
          {!own && ' A case with a pulse on a metal is shown as a point.'}
        </p>
      </div>
      <div className="charts">
        <Chart title="The critical fluence" build={build} />
      </div>
    </Workbench>
  );
}
