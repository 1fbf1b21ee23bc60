import { useEffect, useRef } from 'react';
import type { Preset } from '../../physics/presets';
import { mapPicture } from '../charts/mapPicture';
import { pointsAt, type ChartSpec } from '../charts/spec';
import { useSketch } from '../models/sketches';
import { useTheme } from '../state/theme';
import { mapOf } from './charts/maps';

const MOST_MAPS = 3;
const PIXELS = 300;

function MapSketch({ spec, time, name }: { spec: ChartSpec; time: number; name: string }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const height = Math.round(PIXELS * (spec.aspect ?? 1));
  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context || !spec.map) return;
    context.clearRect(0, 0, PIXELS, height);
    context.drawImage(mapPicture(spec.map, false, time), 0, 0, PIXELS, height);
    for (const line of spec.lines.filter((own) => own.name !== 'Cut')) {
      const { x, y } = pointsAt(line, time);
      context.beginPath();
      for (let i = 0; i < x.length; i++)
        context[Number.isFinite(x[i - 1]) ? 'lineTo' : 'moveTo'](
          (PIXELS * x[i]) / spec.x.range[1],
          height * (1 - y[i] / spec.panels[0].range[1]),
        );
      Object.assign(context, {
        strokeStyle: line.style.color,
        lineWidth: 1.5 * (line.style.width ?? 1),
        globalAlpha: line.style.opacity ?? 1,
      });
      context.stroke();
    }
    context.globalAlpha = 1;
  }, [spec, time, height]);
  return (
    <div>
      <canvas ref={canvas} width={PIXELS} height={height} />
      <span>{name}</span>
    </div>
  );
}

export function PresetPicture({ preset }: { preset: Preset }) {
  const theme = useTheme((state) => state.theme);
  const sketched = useSketch('device', preset, MOST_MAPS);
  if (!sketched) return <div className="sketch" aria-busy />;
  const { subject: device, curves } = sketched;
  const time = device.steady
    ? 0
    : (('pictureTime' in preset ? preset.pictureTime : undefined) ?? device.duration);
  const wide = device.width > 2 * device.height;
  return (
    <div
      className={wide ? 'sketch maps stacked' : 'sketch maps'}
      role="img"
      aria-label="A map for each model"
    >
      {curves.slice(wide ? -2 : 0).map((curve) => (
        <MapSketch
          key={curve.index}
          name={curve.name.replace(' (not converged)', '')}
          time={time}
          spec={mapOf({ device, curves }, curve, theme)}
        />
      ))}
    </div>
  );
}
