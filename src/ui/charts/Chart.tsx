import { Download } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type ReactNode, type RefObject } from 'react';
import { Menu } from '../controls/overlays';
import { download, downloadCsv, fileName } from '../state/files';
import { currentTime } from '../state/playback';
import { useTheme, type Theme } from '../state/theme';
import { chartImage, chartTable, dataAddressToBlob } from './exportChart';
import type { Look } from './figure';
import { Plot } from './plot';
import type { ChartSpec } from './spec';
import { Legend } from './Swatch';

function useSize(element: RefObject<HTMLElement | null>): Omit<Look, 'theme'> | undefined {
  const [size, setSize] = useState<Omit<Look, 'theme'>>();
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect, target }]) => {
      const zoom = Number(getComputedStyle(target).getPropertyValue('--zoom')) || 1;
      const [width, height] = [Math.floor(contentRect.width), Math.floor(contentRect.height)];
      if (width > 0)
        setSize((old) => (old?.width === width && old.height === height ? old : { width, height, zoom }));
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

interface ChartProps {
  title: string;
  /** Builds what to show, or says why there is nothing. Keep its identity while nothing changes. */
  build: (theme: Theme) => ChartSpec | string;
  /** Replaces the title on the page. */
  heading?: ReactNode;
  /** Under the heading. */
  children?: ReactNode;
  onPick?: (x: number, perPixel: number) => void;
}

/** The one chart: sized to its card, themed, following the playback, and exportable. */
export function Chart({ title, build, heading, children, onPick }: ChartProps) {
  const theme = useTheme((state) => state.theme);
  const spec = useMemo(() => build(theme), [build, theme]);
  const area = useRef<HTMLDivElement>(null);
  const plot = useRef<Plot>(undefined);
  const pressedAt = useRef(0);
  const size = useSize(area);
  const empty = typeof spec === 'string';

  useEffect(() => {
    if (empty) return undefined;
    const [element, cursor] = ['plot', 'cursor'].map((className) =>
      Object.assign(document.createElement('div'), { className, hidden: className === 'cursor' }),
    );
    area.current?.append(element, cursor);
    const created = (plot.current = new Plot(element, cursor));
    return () => {
      created.dispose();
      element.remove();
      cursor.remove();
    };
  }, [empty]);

  useEffect(() => {
    if (typeof spec !== 'string' && size) plot.current?.show(spec, { theme, ...size });
  }, [spec, size, theme]);

  const save = (format: 'svg' | 'png') => async () => {
    const onWhite = build('light');
    if (typeof onWhite !== 'string')
      download(
        fileName(format, title),
        dataAddressToBlob(await chartImage(title, onWhite, currentTime(), format)),
      );
  };

  return (
    <figure className="card chart" aria-label={title}>
      <div className="chart-head">
        {heading ?? <h2>{title}</h2>}
        <Menu
          icon={Download}
          label={`Export: ${title}`}
          items={[
            { label: 'Picture (PNG)', disabled: empty, run: save('png') },
            { label: 'Drawing (SVG)', disabled: empty, run: save('svg') },
            {
              label: 'Numbers (CSV)',
              disabled: empty,
              run: () => empty || downloadCsv(chartTable(spec, currentTime()), title),
            },
          ]}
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
        onPointerDown={(event) => (pressedAt.current = event.clientX)}
        onClick={({ clientX, clientY }) => {
          const picked =
            Math.abs(clientX - pressedAt.current) < 5 ? plot.current?.xAt(clientX, clientY) : undefined;
          if (picked) onPick?.(picked.x, picked.perPixel);
        }}
      >
        {empty && <p className="chart-empty">{spec}</p>}
      </div>
    </figure>
  );
}
