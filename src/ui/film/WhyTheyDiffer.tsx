import { CircleCheck, TriangleAlert } from 'lucide-react';
import { useDeferredValue, useMemo } from 'react';
import { formatNumber } from '../../case/display';
import { clamp } from '../../numerics/arrays';
import {
  departureText,
  NOTICEABLE,
  plainFourierIndex,
  type RegimePoint,
} from '../../physics/film/explanation';
import { MARKERS } from '../charts/palette';
import { Numbers } from '../models/Findings';
import type { Setting } from './charts/setting';
import { fourierJob } from './results';

const WIDTH = 340;
const HEIGHT = 230;
const PLOT = { left: 52, right: 332, top: 8, bottom: 186 };
/** The axes run over these decades. */
const DECADES = { low: -4, high: 2 };

const along = (ratio: number, from: number, to: number): number =>
  from + (to - from) * clamp((Math.log10(ratio) - DECADES.low) / (DECADES.high - DECADES.low), 0.02, 0.98);

function regionName({ lengthRatio, timeRatio }: RegimePoint): string {
  if (lengthRatio > NOTICEABLE) return timeRatio > NOTICEABLE ? 'ballistic flight and waves' : 'size effects';
  return timeRatio > NOTICEABLE ? 'lags and waves' : 'diffusion';
}

/** Where each material of the case lies, by the two ratios that Fourier's law needs to be small. */
function RegimeMap({ points }: { points: RegimePoint[] }) {
  const { left, right, top, bottom } = PLOT;
  const x = (ratio: number) => along(ratio, left, right);
  const y = (ratio: number) => along(ratio, bottom, top);
  const [middleX, middleY] = [x(NOTICEABLE), y(NOTICEABLE)];
  const regions = [
    { name: 'Diffusion: Fourier', x: left, y: middleY, tone: 'calm', labelY: bottom - 7 },
    { name: 'Size effects', x: middleX, y: middleY, tone: 'one', labelY: bottom - 7 },
    { name: 'Lags and waves', x: left, y: top, tone: 'one', labelY: middleY - 7 },
    { name: 'Ballistic flight, waves', x: middleX, y: top, tone: 'both', labelY: middleY - 7 },
  ];
  const description = points.map(
    (point) =>
      `${point.label} lies in the region of ${regionName(point)}, at a length ratio of ${formatNumber(point.lengthRatio, 2)} and a time ratio of ${formatNumber(point.timeRatio, 2)}`,
  );
  return (
    <svg
      className="regime-map"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`Regime map. ${description.join('. ')}.`}
    >
      {regions.map((region) => (
        <g key={region.name}>
          <rect
            className={region.tone}
            x={region.x}
            y={region.y}
            width={middleX - left - 1}
            height={middleY - top - 1}
            rx={4}
          />
          <text x={region.x + (middleX - left) / 2} y={region.labelY}>
            {region.name}
          </text>
        </g>
      ))}
      {[1e-3, 0.1, 10].map((ratio) => (
        <g key={ratio}>
          <text x={x(ratio)} y={bottom + 14}>
            {ratio}
          </text>
          <text x={left - 17} y={y(ratio) + 4}>
            {ratio}
          </text>
        </g>
      ))}
      <text x={(left + right) / 2} y={HEIGHT - 10}>
        Carriers’ flight over thickness (Knudsen number)
      </text>
      <text transform={`translate(11 ${(top + bottom) / 2}) rotate(-90)`}>
        Carriers’ time over heating time
      </text>
      {points.map(({ label, lengthRatio, timeRatio }, i) => {
        const leftwards = x(lengthRatio) > right - 70 || (i % 2 === 1 && x(lengthRatio) > left + 70);
        return (
          <text
            key={label}
            className="point"
            x={x(lengthRatio) + (leftwards ? 6 : -6)}
            y={y(timeRatio) + 5}
            style={{ textAnchor: leftwards ? 'end' : 'start' }}
          >
            {leftwards
              ? `${label.slice(0, 12)} ${MARKERS[i].glyph}`
              : `${MARKERS[i].glyph} ${label.slice(0, 12)}`}
          </text>
        );
      })}
    </svg>
  );
}

/** The case in plain words: its scales, which models they allow, and what difference that makes. */
export function WhyTheyDiffer({ setting: latest }: { setting: Setting }) {
  const setting = useDeferredValue(latest);
  const hidden = fourierJob.use((state) => state.slots.at(0));
  const { film } = setting;
  const rows = useMemo(() => {
    const curves = setting.curves.filter(({ pinned }) => !pinned);
    const plain = plainFourierIndex(film);
    const fourier =
      plain >= 0
        ? curves.find(({ index }) => index === plain)?.scene
        : hidden?.stale
          ? undefined
          : hidden?.result;
    return curves.map(({ name, index, scene }) => {
      const comparable =
        fourier &&
        index !== plain &&
        ![fourier, scene].some(({ run }) => run.status === 'solving' || run.status === 'unconverged');
      return {
        name,
        scene,
        warnings: [...scene.regime.warnings, ...scene.run.outOfRange],
        compared: comparable ? departureText(scene.run, fourier.run) : '',
      };
    });
  }, [setting, film, hidden]);
  if (rows.length === 0) return null;
  const { sentences, scales, points } = rows[0].scene.explanation;
  const title = rows.length > 1 ? 'Why they differ' : 'What sets the flow';
  return (
    <section className="card why" aria-label={title}>
      <p className="lead-sentence">
        <strong>{title}.</strong> {sentences.join(' ')}
      </p>
      <ul className="plain">
        {rows.map(({ name, warnings, compared }, i) => (
          <li key={i}>
            {warnings.length > 0 ? (
              <TriangleAlert className="warn" aria-hidden size="1.1em" />
            ) : (
              <CircleCheck className="pass" aria-hidden size="1.1em" />
            )}
            <p>
              <strong>
                {name} is {warnings.length > 0 ? 'out of' : 'in'} its range.
              </strong>{' '}
              {warnings.join(' ')} {compared}
            </p>
          </li>
        ))}
        <li>
          <Numbers numbers={scales} />
        </li>
      </ul>
      <RegimeMap points={points} />
    </section>
  );
}
