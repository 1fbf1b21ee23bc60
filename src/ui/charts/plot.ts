import { clamp } from '../../numerics/arrays';
import { currentTime, usePlayback } from '../state/playback';
import { figureData, figureLayout, layoutName, plotScale, plotted, type Look } from './figure';
import { mapPicture } from './mapPicture';
import { loadPlotly, type LaidAxis, type PlotElement } from './plotly';
import { inSlices, nextTask } from './sliced';
import { isLive, type ChartSpec } from './spec';

const CONFIG = {
  displayModeBar: false,
  displaylogo: false,
  showSendToCloud: false,
  showTips: false,
  doubleClick: 'reset',
} as const;

/** Plotly's own redraw waits until nothing has changed for this long, ms. */
const SETTLE = 200;
/** But axes that no longer fit are redrawn after this long, even under a moving slider. */
const LONGEST_OUTDATED = 700;

/** Full redraws run one after another, so that several charts never make one long task. */
const queue = new Set<Plot>();
let draining = false;

async function drain(): Promise<void> {
  if (draining) return;
  draining = true;
  try {
    for (const plot of queue) {
      queue.delete(plot);
      await plot.drawFully();
      await nextTask();
    }
  } finally {
    draining = false;
  }
}

/** Whole tenths of a pixel, since whole numbers turn into text several times faster. */
function pathOf(x: Float64Array, y: Float64Array, across: LaidAxis, up: LaidAxis): string {
  let path = '';
  let pen = 'M';
  for (let i = 0; i < x.length; i++) {
    const left = across.c2p(x[i]);
    const top = up.c2p(y[i]);
    const drawn = Number.isFinite(left + top);
    if (drawn)
      path += `${pen}${Math.round(10 * clamp(left, -1e4, 1e4))}e-1,${Math.round(10 * clamp(top, -1e4, 1e4))}e-1`;
    pen = drawn ? 'L' : 'M';
  }
  return path;
}

/** Moves a trace's dots to new points. They stay hidden until Plotly's redraw if their number has changed. */
function moveDots(
  trace: Element | null,
  x: Float64Array,
  y: Float64Array,
  across: LaidAxis,
  up: LaidAxis,
): void {
  const places = Array.from(x, (at, i) => [across.c2p(at), up.c2p(y[i])]).filter(([left, top]) =>
    Number.isFinite(left + top),
  );
  const dots = trace?.querySelectorAll('.point');
  if (trace?.classList.toggle('followed', dots?.length === places.length))
    dots?.forEach((dot, i) => dot.setAttribute('transform', `translate(${places[i].join()})`));
}

export interface Picked {
  x: number;
  y: number;
  /** Of x. */
  perPixel: number;
}

/** What Plotly was last given, apart from the lines' values. */
interface Frame {
  spec: ChartSpec;
  look: Look;
  /** Which lines there are, and on what kind of axes. */
  cast: string;
  /** Ranges, titles, bands and marks. */
  layout: string;
}

function frameOf(spec: ChartSpec, look: Look): Frame {
  const { x, panels, bands, marks } = spec;
  const lines = spec.lines.map(({ name, panel, style, marker, filled }) => [
    name,
    panel,
    style,
    marker,
    filled,
  ]);
  const cast = [look, lines, [x, ...panels].map(({ title, log }) => [title, log]), marks?.length];
  return { spec, look, cast: JSON.stringify(cast), layout: JSON.stringify([x, panels, bands, marks]) };
}

/**
 * One Plotly chart. A Plotly redraw takes tens of milliseconds, too long for every frame of playback or every move of a
 * slider. So those only rewrite the paths of the lines that Plotly drew, and Plotly catches up when things are still.
 */
export class Plot {
  private wanted: Frame | undefined;
  private drawn: Frame | undefined;
  private settling: ReturnType<typeof setTimeout> | undefined;
  private outdatedSince: number | undefined;
  /** The full redraw under way. Until it ends, Plotly's axes are half made and nothing else may draw on them. */
  private drawing: Promise<void> | undefined;
  private revision = 0;
  private readonly unsubscribe: () => void;

  constructor(
    private readonly element: PlotElement,
    private readonly cursor: HTMLElement,
  ) {
    this.unsubscribe = usePlayback.subscribe((now, before) => {
      this.moveCursor();
      if (now.position !== before.position || now.playing !== before.playing) this.followPlayback();
    });
  }

  show(spec: ChartSpec, look: Look): void {
    this.wanted = frameOf(spec, look);
    if (this.drawing) return;
    if (spec.map || this.wanted.layout !== this.drawn?.layout) this.outdatedSince ??= performance.now();
    // A map's scale may have changed, so it always waits its turn.
    if (spec.map || this.movePaths()) this.settle();
  }

  /** The place, in SI, under a pointer, with y on the first panel; undefined outside the axes. */
  placeAt(clientX: number, clientY: number): Picked | undefined {
    const laid = this.laidOut();
    if (!laid) return undefined;
    const { spec, across, up, bottom } = laid;
    const { left, top } = this.element.getBoundingClientRect();
    const pixels = clientX - left - across._offset;
    if (clientY - top > bottom || pixels < -6 || pixels > across._length + 6) return undefined;
    const { from } = plotScale(spec, spec.x);
    const at = clamp(pixels, 0, across._length);
    const y = plotScale(spec, spec.panels[0]).from(up.p2c(clamp(clientY - top - up._offset, 0, up._length)));
    return { x: from(across.p2c(at)), y, perPixel: from(across.p2c(at + 1)) - from(across.p2c(at)) };
  }

  dispose(): void {
    this.unsubscribe();
    clearTimeout(this.settling);
    queue.delete(this);
    this.wanted = undefined;
    if (this.drawn ?? this.drawing)
      void Promise.all([loadPlotly(), this.drawing]).then(([plotly]) => plotly.purge(this.element));
  }

  async drawFully(): Promise<void> {
    const plotly = await loadPlotly();
    const { wanted, element } = this;
    if (!wanted) return;
    const { spec, look } = wanted;
    const time = currentTime();
    this.outdatedSince = undefined;
    // It would hide the `xlink:href` that Plotly sets.
    element.querySelector('.heatmaplayer image')?.removeAttribute('href');
    this.drawing = inSlices(element, () =>
      plotly.react(
        element,
        figureData(spec, look, time),
        { ...figureLayout(spec, look), datarevision: ++this.revision },
        CONFIG,
      ),
    );
    await this.drawing.finally(() => (this.drawing = undefined));
    if (!this.drawn) element.on?.('plotly_relayout', () => this.moveCursor());
    this.drawn = wanted;
    element.classList.remove('moving');
    this.moveCursor();
    if (this.wanted && this.wanted !== wanted) this.show(this.wanted.spec, this.wanted.look);
    else if (currentTime() !== time) this.followPlayback();
  }

  private laidOut() {
    const spec = this.drawn?.spec;
    const axes = this.element._fullLayout;
    const lowest = spec && axes?.[layoutName(spec.panels.length - 1)];
    if (!spec || !axes?.xaxis || !axes.yaxis || !lowest) return undefined;
    return {
      spec,
      axes,
      across: axes.xaxis,
      up: axes.yaxis,
      top: axes.yaxis._offset,
      bottom: lowest._offset + lowest._length,
    };
  }

  private followPlayback(): void {
    if (this.drawing || !this.wanted || !isLive(this.wanted.spec)) return;
    if (this.movePaths() && this.outdatedSince === undefined) this.settle();
  }

  private enqueue(): void {
    queue.add(this);
    void drain();
  }

  private settle(): void {
    clearTimeout(this.settling);
    const playing = this.wanted && isLive(this.wanted.spec) && usePlayback.getState().playing;
    if (playing && this.outdatedSince === undefined) return;
    const overdueIn = (this.outdatedSince ?? Infinity) + LONGEST_OUTDATED - performance.now();
    this.settling = setTimeout(() => this.enqueue(), Math.min(SETTLE, overdueIn));
  }

  /** Draws the wanted lines on the axes that are there. If it cannot, it asks for a full redraw and returns false. */
  private movePaths(): boolean {
    const { wanted, element } = this;
    const laid = this.laidOut();
    const time = currentTime();
    const moved =
      wanted?.cast === this.drawn?.cast &&
      wanted?.spec.lines.every((line, i) => {
        const up = laid?.axes[layoutName(line.panel)];
        const trace = element.data?.find(({ uid }) => uid === `line${i}`);
        if (!laid || !up || !trace) return false;
        const points = plotted(laid.spec, line, time);
        const path = pathOf(points.x, points.y, laid.across, up);
        const pieces = element.querySelectorAll(`.traceline${i} .js-line`);
        Object.assign(trace, points);
        pieces.forEach((piece, n) => piece.setAttribute('d', n === 0 ? path : ''));
        if (line.dots) moveDots(element.querySelector(`.traceline${i}`), points.x, points.y, laid.across, up);
        if (line.filled)
          element
            .querySelector(`.traceline${i} .js-fill`)
            ?.setAttribute('d', path && `${path}V${up.c2p(0)}H${path.slice(1, path.indexOf(','))}Z`);
        if (line.enclosed)
          element.querySelector(`.traceline${i} .js-fill`)?.setAttribute('d', path && `${path}Z`);
        return pieces.length > 0 || path === '';
      });
    if (moved && wanted?.spec.map?.live) {
      const picture = mapPicture(wanted.spec.map, wanted.spec.panels[0].reversed === true, time);
      element.querySelector('.heatmaplayer image')?.setAttribute('href', picture.toDataURL());
    }
    if (moved) element.classList.add('moving');
    else this.enqueue();
    return moved === true;
  }

  private moveCursor(): void {
    if (this.drawing) return;
    const { cursor } = this;
    const laid = this.laidOut();
    const left = laid?.spec.cursor
      ? laid.across.c2p(plotScale(laid.spec, laid.spec.x).to(currentTime()))
      : NaN;
    cursor.hidden = !(laid && left >= -1 && left <= laid.across._length + 1);
    if (cursor.hidden || !laid) return;
    cursor.style.transform = `translate(${laid.across._offset + left}px, ${laid.top}px)`;
    cursor.style.height = `${laid.bottom - laid.top}px`;
  }
}
