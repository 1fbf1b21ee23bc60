import { clamp, extent, interpolate, jointExtent } from '../../numerics/arrays';
import { shareAlong, valueAlong } from './axes';
import { heatColor } from './palette';
import { pointsAt, type ChartSpec } from './spec';

const WIDTH = 320;
const HEIGHT = 132;
const MARGIN = 12;

const STRIPES = 148;

interface SketchProps {
  spec?: ChartSpec;
  time?: number;
  /** A quantity along x, drawn as a band of colour under the curves. */
  heat?: { x: readonly number[]; y: Float64Array };
}

function HeatBand({ spec, heat: { x, y } }: Required<Pick<SketchProps, 'spec' | 'heat'>>) {
  const values = Array.from({ length: STRIPES }, (_, i) =>
    interpolate(x, y, valueAlong(spec.x, (i + 0.5) / STRIPES)),
  );
  const [low, high] = extent(values);
  const width = (WIDTH - 2 * MARGIN) / STRIPES;
  return values.map((value, i) => (
    <path
      key={i}
      d={`M${MARGIN + i * width} ${HEIGHT + 6}h${width + 0.5}v16h${-width - 0.5}z`}
      fill={`rgb(${heatColor((value - low) / (high - low)).join()})`}
    />
  ));
}

/** A chart as a small picture with no numbers. Each panel is stretched to what its lines span. */
export function Sketch({ spec, time = 0, heat }: SketchProps) {
  if (!spec) return <div className="sketch" aria-busy />;
  const left = (x: number) => MARGIN + (WIDTH - 2 * MARGIN) * clamp(shareAlong(spec.x, x), 0, 1);
  const panelHeight = (HEIGHT - MARGIN) / spec.panels.length;
  const paths = spec.panels.flatMap((_, panel) => {
    const lines = spec.lines
      .filter((line) => (line.panel ?? 0) === panel && !line.backdrop && !line.offAxis)
      .map((line) => ({ line, ...pointsAt(line, time) }));
    const scaled = (value: number) => (spec.panels[panel].log ? Math.log(value) : value);
    const [low, high] = jointExtent(lines.map(({ y }) => y)).map(scaled);
    const top = (value: number) =>
      (panel + 1) * panelHeight - ((panelHeight - MARGIN) * (scaled(value) - low)) / (high - low || 1);
    return lines.map(({ line, x, y }) => ({
      style: line.style,
      scattered: line.scattered,
      // A dot is a line of no length, and a gap starts a new line.
      steps: Array.from(y, (value, i) => {
        if (!Number.isFinite(scaled(value))) return '';
        const joins = !line.scattered && Number.isFinite(scaled(y[i - 1]));
        return `${joins ? 'L' : 'M'}${left(x[i]).toFixed(1)},${top(value).toFixed(1)}${line.scattered ? 'h0' : ''}`;
      }).join(''),
    }));
  });
  const caption = `${spec.panels.length > 1 && spec.panels[0].dimension.si === 'K' ? 'Temperature' : spec.panels[0].title} against ${spec.x.title.toLowerCase()}`;
  return (
    <svg className="sketch" viewBox={`0 0 ${WIDTH} ${HEIGHT + 42}`} role="img" aria-label={caption}>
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
      {paths.map(({ style, steps, scattered }, i) =>
        scattered ? (
          <path key={i} className="dots" d={steps} stroke={style.color} opacity={style.opacity} />
        ) : (
          <path
            key={i}
            className="curve"
            d={steps}
            stroke={style.color}
            strokeDasharray={style.dash.map((length) => 2.2 * length).join()}
          />
        ),
      )}
      {heat && <HeatBand spec={spec} heat={heat} />}
      <text x={WIDTH - MARGIN} y={HEIGHT + 36}>
        {caption}
      </text>
    </svg>
  );
}
