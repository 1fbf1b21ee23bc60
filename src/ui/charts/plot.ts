import { clamp } from '../../numerics/arrays';
import { currentTime, usePlayback } from '../state/playback';
import { figureData, figureLayout, layoutName, plotScale, plotted, type Look } from './figure';
import { loadPlotly, type LaidAxis, type PlotElement } from './plotly';
import { isLive, type ChartSpec } from './spec';

const CONFIG = {
  displayModeBar: false,
  displaylogo: false,
  showSendToCloud: false,
  showTips: false,
  doubleClick: 'reset',
} as const;

/** Plotly's own redraw waits until nothing has changed for this long, ms. */
const SETTLE = 160;

/** Full redraws run one to a frame, so that several charts never make one long task. */
const queue = new Set<Plot>();
let draining = false;

async function drain(): Promise<void> {
  if (draining) return;
  draining = true;
  try {
    for (const plot of queue) {
      queue.delete(plot);
      await plot.drawFully();
      await new Promise((resume) => setTimeout(resume));
    }
  } finally {
    draining = false;
  }
}

function pathOf(x: Float64Array, y: Float64Array, across: LaidAxis, up: LaidAxis): string {
  let path = '';
  let pen = 'M';
  for (let i = 0; i < x.length; i++) {
    const left = across.c2p(x[i]);
    const top = up.c2p(y[i]);
    const drawn = Number.isFinite(left + top);
    if (drawn) path += `${pen}${clamp(left, -1e4, 1e4)},${clamp(top, -1e4, 1e4)}`;
    pen = drawn ? 'L' : 'M';
  }
  return path;
}

/**
 * One Plotly chart. A Plotly redraw takes tens of milliseconds, too long for every frame of playback. So while the axes
 * stay as they are, only the paths of the lines that Plotly drew are rewritten; Plotly catches up when things are still.
 */
export class Plot {
  private spec: ChartSpec | undefined;
  private look: Look | undefined;
  /** All that Plotly last drew, but for the lines' values; and the same for what it should draw. */
  private drawnFrame = '';
  private wantedFrame = '';
  private settling: ReturnType<typeof setTimeout> | undefined;
  private revision = 0;
  private readonly unsubscribe: () => void;

  constructor(
    private readonly element: PlotElement,
    private readonly cursor: HTMLElement,
  ) {
    this.unsubscribe = usePlayback.subscribe((now, before) => {
      if (!this.spec) return;
      this.moveCursor();
      if (isLive(this.spec) && (now.position !== before.position || now.playing !== before.playing))
        this.redraw();
    });
  }

  show(spec: ChartSpec, look: Look): void {
    this.spec = spec;
    this.look = look;
    const lines = spec.lines.map(({ name, panel, style, marker, filled }) => [
      name,
      panel,
      style,
      marker,
      filled,
    ]);
    this.wantedFrame = JSON.stringify([figureLayout(spec, look), lines]);
    // A map is dear and has no quick way, so it waits for a dragged slider to rest.
    if (spec.map && this.drawnFrame) this.settle(true);
    else this.redraw();
  }

  /** The x, in SI, under a pointer; undefined outside the axes. */
  xAt(clientX: number, clientY: number): { x: number; perPixel: number } | undefined {
    const axis = this.element._fullLayout?.xaxis;
    const { left, top } = this.element.getBoundingClientRect();
    const lowest = this.spec && this.element._fullLayout?.[layoutName(this.spec.panels.length - 1)];
    if (!axis || !lowest || !this.spec || clientY - top > lowest._offset + lowest._length) return undefined;
    const pixels = clientX - left - axis._offset;
    if (pixels < -6 || pixels > axis._length + 6) return undefined;
    const { from } = plotScale(this.spec, this.spec.x);
    const at = clamp(pixels, 0, axis._length);
    return { x: from(axis.p2c(at)), perPixel: from(axis.p2c(at + 1)) - from(axis.p2c(at)) };
  }

  dispose(): void {
    this.unsubscribe();
    clearTimeout(this.settling);
    queue.delete(this);
    this.spec = undefined;
    void loadPlotly().then((plotly) => this.drawnFrame && plotly.purge(this.element));
  }

  async drawFully(): Promise<void> {
    const plotly = await loadPlotly();
    const { spec, look, element, wantedFrame } = this;
    if (!spec || !look) return;
    await plotly.react(
      element,
      figureData(spec, look, currentTime()),
      { ...figureLayout(spec, look), datarevision: ++this.revision },
      CONFIG,
    );
    if (!this.drawnFrame) element.on?.('plotly_relayout', () => this.moveCursor());
    this.drawnFrame = wantedFrame;
    element.classList.remove('moving');
    this.moveCursor();
  }

  private redraw(): void {
    if (this.drawnFrame === this.wantedFrame && this.movePaths()) {
      this.element.classList.add('moving');
      this.settle(false);
    } else this.enqueue();
  }

  private enqueue(): void {
    queue.add(this);
    void drain();
  }

  private settle(evenIfPlaying: boolean): void {
    clearTimeout(this.settling);
    const moving = this.spec && isLive(this.spec) && usePlayback.getState().playing;
    if (evenIfPlaying || !moving) this.settling = setTimeout(() => this.enqueue(), SETTLE);
  }

  /** @returns false if Plotly has not drawn a path for some line that needs one */
  private movePaths(): boolean {
    const { spec, element } = this;
    const time = currentTime();
    return (spec?.lines ?? []).every((line, i) => {
      const across = element._fullLayout?.xaxis;
      const up = element._fullLayout?.[layoutName(line.panel)];
      const trace = element.data?.find(({ uid }) => uid === `line${i}`);
      if (!spec || !across || !up || !trace) return false;
      const points = plotted(spec, line, time);
      const path = pathOf(points.x, points.y, across, up);
      const drawn = element.querySelectorAll(`.traceline${i} .js-line`);
      Object.assign(trace, points);
      drawn.forEach((piece, n) => piece.setAttribute('d', n === 0 ? path : ''));
      const floor = up.c2p(0);
      element
        .querySelector(`.traceline${i} .js-fill`)
        ?.setAttribute('d', path && `${path}V${floor}H${path.slice(1, path.indexOf(','))}Z`);
      return drawn.length > 0 || path === '';
    });
  }

  private moveCursor(): void {
    const { spec, cursor } = this;
    const across = this.element._fullLayout?.xaxis;
    const highest = this.element._fullLayout?.yaxis;
    const lowest = spec && this.element._fullLayout?.[layoutName(spec.panels.length - 1)];
    const left = spec?.cursor && across ? across.c2p(plotScale(spec, spec.x).to(currentTime())) : NaN;
    cursor.hidden = !(across && left >= -1 && left <= across._length + 1);
    if (cursor.hidden || !across || !highest || !lowest) return;
    cursor.style.transform = `translate(${across._offset + left}px, ${highest._offset}px)`;
    cursor.style.height = `${lowest._offset + lowest._length - highest._offset}px`;
  }
}
