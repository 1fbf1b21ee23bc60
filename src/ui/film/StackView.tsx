import { useEffect, useMemo, useRef } from 'react';
import { formatNumber, formatQuantity } from '../../case/display';
import { DIMENSIONS } from '../../case/units';
import { interpolate, jointExtent, largest } from '../../numerics/arrays';
import { FIELDS, mainField } from '../../physics/film/fields';
import { historyAt, profileAt } from '../../physics/film/run';
import { shareAlong, valueAlong } from '../charts/axes';
import { HEAT_GRADIENT, heatPixel } from '../charts/palette';
import { Swatch } from '../charts/Swatch';
import { onTime } from '../state/playback';
import { useTheme } from '../state/theme';
import { depthAxis, layerBands, rangeOver, type Setting } from './charts/setting';
import { styleOf } from '../models/curves';
import { usePinned } from './results';

const COLUMNS = 360;

/** Enough digits to tell the two ends of a range apart. */
const kelvin = (value: number, [low, high]: readonly [number, number]): string =>
  `${formatNumber(value, Math.min(12, Math.max(3, 2 + Math.ceil(Math.log10(high / (high - low || high))))))} K`;

/** The film to scale, one strip for each model, coloured by its temperature now. It is also the charts' legend. */
export function StackView({ setting }: { setting: Setting }) {
  const theme = useTheme((state) => state.theme);
  const hasPinned = usePinned((state) => state.pinned.length > 0);
  const canvas = useRef<HTMLCanvasElement>(null);
  const beam = useRef<HTMLDivElement>(null);
  const melts = useRef<(HTMLDivElement | null)[]>([]);
  const { film } = setting;
  const field = mainField(film);
  const { curves, axis, range } = useMemo(() => {
    const own = setting.curves.filter((curve) => !curve.pinned);
    return {
      curves: own,
      axis: depthAxis({ ...setting, curves: own }),
      range:
        field === 'temperature' ? rangeOver(own, field) : jointExtent([[0], rangeOver(own, field) ?? [1]]),
    };
  }, [setting, field]);

  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context || !range || curves.length === 0) return undefined;
    const image = context.createImageData(COLUMNS, curves.length);
    const pixels = new Uint32Array(image.data.buffer);
    const depths = Array.from({ length: COLUMNS }, (_, i) => valueAlong(axis, (i + 0.5) / COLUMNS));
    const { run: first, absorbedPower } = curves[0].scene;
    const peak = largest(absorbedPower);
    const meltDepths = curves.map(({ scene }) => historyAt(scene.run, 'meltDepth', 0));
    return onTime((time) => {
      curves.forEach(({ scene: { run } }, row) => {
        const molten = shareAlong(axis, interpolate(run.t, meltDepths[row], time) || 0);
        melts.current[row]?.style.setProperty('width', `${100 * Math.min(1, molten)}%`);
        melts.current[row]?.toggleAttribute('hidden', !(molten > 0));
        const profile = profileAt(run, field, time);
        depths.forEach(
          (x, i) =>
            (pixels[row * COLUMNS + i] = heatPixel(
              (interpolate(run.x, profile, x) - range[0]) / (range[1] - range[0]),
            )),
        );
      });
      context.putImageData(image, 0, 0);
      if (beam.current)
        beam.current.style.opacity = String(
          0.22 + 0.78 * Math.sqrt(interpolate(first.t, absorbedPower, time) / peak || 0),
        );
    });
  }, [curves, axis, range, field]);

  const bands = layerBands(film)
    .map((band, i) => ({
      ...band,
      i,
      left: shareAlong(axis, band.from),
      right: Math.min(1, shareAlong(axis, band.to)),
    }))
    .filter(({ left, right }) => right - left > 0.004);
  const hasElectrons = rangeOver(curves, 'electronTemperature') !== undefined;
  return (
    <section className="card stack-view" aria-label="The stack, coloured by its temperature">
      <ul className="strip-names">
        {curves.map((curve, i) => (
          <li key={i}>
            <Swatch style={styleOf(curve, theme)} />
            <span>{curve.name}</span>
          </li>
        ))}
      </ul>
      <div className="beam" ref={beam} hidden={film.pulses.length === 0} aria-hidden />
      <div className="strips">
        <canvas ref={canvas} width={COLUMNS} height={Math.max(1, curves.length)} />
        {curves.slice(1).map((_, i) => (
          <hr key={i} style={{ top: `${(100 * (i + 1)) / curves.length}%` }} />
        ))}
        {curves.map(
          ({ scene }, row) =>
            scene.ranges.frontSpeed && (
              <div
                key={row}
                ref={(element) => void (melts.current[row] = element)}
                className="melt"
                hidden
                style={{ top: `${(100 * row) / curves.length}%`, height: `${100 / curves.length}%` }}
              >
                <span>liquid</span>
              </div>
            ),
        )}
        {bands.map(({ i, left, right, label }) => (
          <div
            key={i}
            className="strip-layer"
            style={{ left: `${100 * left}%`, width: `${100 * (right - left)}%` }}
          >
            <span>
              <b>{label}</b> <span>{formatQuantity(film.layers[i].thickness, DIMENSIONS.length)}</span>
            </span>
          </div>
        ))}
      </div>
      <div className="strip-scale">
        {range && (
          <>
            <span>{hasElectrons ? 'Lattice' : FIELDS[field].name}</span>
            <div style={{ background: HEAT_GRADIENT }} />
            <span className="ends">
              {range.map((end, i) => (
                <span key={i}>
                  {field === 'temperature'
                    ? kelvin(end, range)
                    : i === 0
                      ? 0
                      : formatQuantity(end, FIELDS[field].dimension)}
                </span>
              ))}
            </span>
          </>
        )}
        {hasPinned && <span>Pale lines: pinned</span>}
      </div>
    </section>
  );
}
