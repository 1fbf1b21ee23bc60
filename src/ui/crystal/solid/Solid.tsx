import { Download } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { clamp } from '../../../numerics/arrays';
import { useSize } from '../../charts/useSize';
import { Button } from '../../controls/basics';
import { download, fileName } from '../../state/files';
import { onTime } from '../../state/playback';
import { paint, type Camera, type Shapes } from './paint';

export interface Model3d extends Pick<Camera, 'frame' | 'reach'> {
  /** Asked again whenever the playback moves. */
  shapes: () => Shapes;
  /** For screen readers. */
  description: string;
}

interface SolidProps {
  title: string;
  heading?: ReactNode;
  /** Or why there is none. */
  model: Model3d | string;
  /** The first yaw and pitch, in radians. */
  angles: readonly [number, number];
  children?: ReactNode;
}

const TURNS: Partial<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-12, 0],
  ArrowRight: [12, 0],
  ArrowUp: [0, -12],
  ArrowDown: [0, 12],
};
const RADIANS_PER_PIXEL = 0.01;

/** A card with a picture in three dimensions, which a drag or the arrow keys turn. */
export function Solid({ title, heading, model, angles, children }: SolidProps) {
  const area = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const last = useRef<readonly [number, number]>(undefined);
  const size = useSize(area);
  const [[yaw, pitch], setAngles] = useState(angles);
  useEffect(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen || !size || typeof model === 'string') return undefined;
    Object.assign(pen.canvas, {
      width: size.width * devicePixelRatio,
      height: size.height * devicePixelRatio,
    });
    pen.scale(devicePixelRatio, devicePixelRatio);
    return onTime(() =>
      paint(pen, model.shapes(), { ...model, yaw, pitch }, size.width, size.height, size.zoom),
    );
  }, [model, size, yaw, pitch]);

  const turn = (right: number, down: number) =>
    setAngles(([across, up]) => [
      across + RADIANS_PER_PIXEL * right,
      clamp(up + RADIANS_PER_PIXEL * down, -1.57, 1.57),
    ]);
  function drag({ clientX, clientY }: PointerEvent): void {
    if (!last.current) return;
    turn(clientX - last.current[0], clientY - last.current[1]);
    last.current = [clientX, clientY];
  }
  function onKey(event: KeyboardEvent): void {
    const pixels = TURNS[event.key];
    if (!pixels) return;
    turn(...pixels);
    // The arrow keys would step the playback too.
    event.preventDefault();
    event.stopPropagation();
  }
  const save = () =>
    canvas.current?.toBlob((picture) => picture && download(fileName('png', title), picture));
  return (
    <figure className="card chart" aria-label={title}>
      <div className="chart-head">
        {heading ?? <h2>{title}</h2>}
        <Button
          className="menu"
          icon={Download}
          label={`Save as a picture: ${title}`}
          disabled={typeof model === 'string'}
          onClick={save}
        />
      </div>
      <div className="chart-notes">{children}</div>
      <div ref={area} className="chart-area">
        {typeof model === 'string' ? (
          <p className="chart-empty">{model}</p>
        ) : (
          <canvas
            ref={canvas}
            className="solid"
            role="img"
            aria-label={`${model.description} The arrow keys turn it.`}
            tabIndex={0}
            onPointerDown={({ currentTarget, pointerId, clientX, clientY }) => {
              currentTarget.setPointerCapture(pointerId);
              last.current = [clientX, clientY];
            }}
            onPointerMove={drag}
            onLostPointerCapture={() => (last.current = undefined)}
            onKeyDown={onKey}
          />
        )}
      </div>
    </figure>
  );
}
