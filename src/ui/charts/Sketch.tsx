import { largest, smallest } from '../../numerics/arrays';
import { shareAlong } from './axes';
import { valuesAt, type ChartSpec } from './spec';

const WIDTH = 320;
const HEIGHT = 150;
const MARGIN = 12;

/** A chart as a small picture with no numbers. Each panel is stretched to what its lines span. */
export function Sketch({ spec, time }: { spec: ChartSpec | undefined; time: number }) {
  if (!spec) return <div className="sketch" />;
  const left = (x: number) => MARGIN + (WIDTH - 2 * MARGIN) * Math.min(1, shareAlong(spec.x, x));
  const panelHeight = (HEIGHT - MARGIN) / spec.panels.length;
  const paths = spec.panels.flatMap((_, panel) => {
    const lines = spec.lines
      .filter((line) => (line.panel ?? 0) === panel && !line.backdrop)
      .map((line) => ({ line, y: Array.from(valuesAt(line, time)) }));
    const values = lines.flatMap(({ y }) => y).filter(Number.isFinite);
    const [low, high] = [smallest(values), largest(values)];
    const top = (value: number) =>
      (panel + 1) * panelHeight - ((panelHeight - MARGIN) * (value - low)) / (high - low || 1);
    return lines.map(({ line, y }) => ({
      style: line.style,
      points: y
        .flatMap((value, i) =>
          Number.isFinite(value) ? `${left(line.x[i]).toFixed(1)},${top(value).toFixed(1)}` : [],
        )
        .join(' '),
    }));
  });
  const caption = `${spec.panels.length > 1 ? 'Temperature' : spec.panels[0].title} against ${spec.x.title.toLowerCase()}`;
  return (
    <svg className="sketch" viewBox={`0 0 ${WIDTH} ${HEIGHT + 12}`} role="img" aria-label={caption}>
      {spec.bands?.map(
        ({ from, to }, i) =>
          i % 2 === 1 && (
            <rect
              key={i}
              x={left(from)}
              width={left(to) - left(from)}
              y={MARGIN / 2}
              height={HEIGHT - MARGIN}
            />
          ),
      )}
      {paths.map(({ style, points }, i) => (
        <polyline
          key={i}
          points={points}
          stroke={style.color}
          strokeDasharray={style.dash.map((length) => 2.2 * length).join()}
        />
      ))}
      <text x={WIDTH - MARGIN} y={HEIGHT + 6}>
        {caption}
      </text>
    </svg>
  );
}
