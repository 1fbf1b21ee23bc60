import type { LineStyle } from './palette';
import type { Line } from './spec';

/** A short piece of a line, for legends. */
export function Swatch({ style: { color, dash, opacity } }: { style: LineStyle }) {
  return (
    <svg className="swatch" viewBox="0 0 34 8" aria-hidden>
      <path
        d="M0 4H34"
        stroke={color}
        strokeWidth={2.5}
        opacity={opacity}
        strokeDasharray={dash.map((length) => 1.7 * length).join()}
      />
    </svg>
  );
}

export function Legend({ lines }: { lines: readonly Line[] }) {
  const styles = new Map(lines.filter((line) => !line.backdrop).map(({ name, style }) => [name, style]));
  return (
    <span className="chart-legend">
      {[...styles].map(([name, style]) => (
        <span key={name}>
          <Swatch style={style} /> {name}
        </span>
      ))}
    </span>
  );
}
