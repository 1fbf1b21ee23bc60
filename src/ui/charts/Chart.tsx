import { Download } from 'lucide-react';
import { lazy, Suspense, useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { Menu, type MenuItem } from '../controls/overlays';
import { useCase } from '../state/caseStore';
import { downloadCsv } from '../state/files';
import { notify } from '../state/notices';
import { currentTime } from '../state/playback';
import { useTheme, type Theme } from '../state/theme';
import { DataDialog } from './DataDialog';
import { describeChart } from './describe';
import { chartTable, drawPicture, saveChart } from './exportChart';
import { Plot, type Picked } from './plot';
import { isLive, type ChartSpec } from './spec';
import { Legend } from './Swatch';
import { useSize } from './useSize';

const Surface = lazy(() => import('./Surface'));

interface ChartProps {
  title: string;
  /** Builds what to show, or says why there is nothing. Keep its identity while nothing changes. */
  build: (theme: Theme) => ChartSpec | string;
  /** Replaces the title on the page. */
  heading?: ReactNode;
  /** Under the heading. */
  children?: ReactNode;
  onPick?: (place: Picked) => void;
}

/** The chart in words, for screen readers. It is written once the chart and the time have come to rest. */
function Summary({ spec }: { spec: ChartSpec }) {
  const pausedAt = useCase((state) => state.current.view.time);
  const [text, setText] = useState('');
  useEffect(() => {
    const resting = setTimeout(() => setText(describeChart(spec, pausedAt ?? currentTime())), 500);
    return () => clearTimeout(resting);
  }, [spec, pausedAt]);
  return <p className="unseen">{text}</p>;
}

/** The one chart: sized to its card, themed, following the playback, and exportable. */
export function Chart({ title, build, heading, children, onPick }: ChartProps) {
  const theme = useTheme((state) => state.theme);
  const spec = useMemo(() => build(theme), [build, theme]);
  const area = useRef<HTMLDivElement>(null);
  const plot = useRef<Plot>(undefined);
  const press = useRef({ clientX: 0, byMouse: true });
  const [showsData, setShowsData] = useState(false);
  const size = useSize(area);
  const empty = typeof spec === 'string';
  const raised = !empty && spec.map?.raised === true;
  const usesPlotly = !empty && !raised;

  useEffect(() => {
    if (!usesPlotly) return undefined;
    const [element, cursor] = ['plot', 'cursor'].map((className) =>
      Object.assign(document.createElement('div'), { className, hidden: className === 'cursor' }),
    );
    element.ariaHidden = 'true'; // its ticks would be read as a heap of numbers; the summary speaks for it
    area.current?.append(element, cursor);
    const created = (plot.current = new Plot(element, cursor));
    return () => {
      created.dispose();
      plot.current = undefined;
      element.remove();
      cursor.remove();
    };
  }, [usesPlotly]);

  useEffect(() => {
    if (typeof spec !== 'string' && size) plot.current?.show(spec, { theme, ...size });
  }, [spec, size, theme]);

  function pick({ clientX, clientY }: { clientX: number; clientY: number }) {
    const picked =
      Math.abs(clientX - press.current.clientX) < 5 ? plot.current?.placeAt(clientX, clientY) : undefined;
    if (picked) onPick?.(picked);
  }

  /** Files are drawn on white, whatever the theme. */
  const save = (extension: string, make: (onWhite: ChartSpec) => Promise<Blob | string>) => () => {
    const onWhite = build('light');
    return typeof onWhite === 'string' || saveChart(title, extension, () => make(onWhite));
  };
  const animate = async (onWhite: ChartSpec) => {
    notify('Making the GIF. It takes a few seconds.');
    return (await import('./animation')).animationOf(title, onWhite);
  };
  const items: MenuItem[] = [
    { label: 'Summary and data table', run: () => setShowsData(true) },
    { label: 'Numbers (CSV)', run: () => empty || downloadCsv(chartTable(spec, currentTime()), title) },
    {
      label: 'Picture (PNG)',
      run: save('png', (onWhite) => drawPicture(title, onWhite, currentTime(), 'png', 2)),
    },
    {
      label: 'Drawing (SVG)',
      run: save('svg', (onWhite) => drawPicture(title, onWhite, currentTime(), 'svg', 1)),
    },
    ...(!empty && isLive(spec) ? [{ label: 'The playback (GIF)', run: save('gif', animate) }] : []),
  ];

  return (
    <figure className="card chart" aria-label={title}>
      <div className="chart-head">
        {heading ?? <h2>{title}</h2>}
        <Menu
          icon={Download}
          label={`Export: ${title}`}
          items={items.map((item) => ({ ...item, disabled: empty }))}
        />
      </div>
      {(children || (!empty && spec.legend)) && (
        <div className="chart-notes">
          {children}
          {!empty && spec.legend && <Legend lines={spec.lines} />}
        </div>
      )}
      <div
        ref={area}
        className="chart-area"
        role="presentation"
        onPointerDown={({ clientX, pointerType }) =>
          (press.current = { clientX, byMouse: pointerType === 'mouse' })
        }
        // Plotly covers the page while a mouse button is down, and then sends a click; a finger's release arrives as it is.
        onClick={(event) => press.current.byMouse && pick(event)}
        onPointerUp={(event) => press.current.byMouse || pick(event)}
      >
        {empty && <p className="chart-empty">{spec}</p>}
        {raised && size && (
          <Suspense>
            <Surface spec={spec} theme={theme} {...size} />
          </Suspense>
        )}
      </div>
      {!empty && <Summary spec={spec} />}
      {!empty && showsData && <DataDialog title={title} spec={spec} onClose={() => setShowsData(false)} />}
    </figure>
  );
}
