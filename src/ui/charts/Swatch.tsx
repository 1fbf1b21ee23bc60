import type { LineStyle } from './palette';
import type { Line } from './spec';

/** A short piece of a line, for legends. */
export function Swatch({ style: { color, dash, opacity }, dots }: { style: LineStyle; dots?: boolean }) {
  if (dots)
    return (
      <svg className="swatch" viewBox="0 0 34 8" aria-hidden>
        {[7, 17, 27].map((x) => (
          <circle key={x} cx={x} cy={4} r={2.5} fill={color} />
        ))}
      </svg>
    );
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
  const named = new Map(
    lines.filter((line) => !line.backdrop && !line.unlisted).map((line) => [line.name, line]),
  );
  return (
    <span className="chart-legend">
      {[...named].map(([name, { style, scattered }]) => (
        <span key={name}>
          <Swatch style={style} dots={scattered} /> {name}
        </span>
      ))}
    </span>
  );
}
