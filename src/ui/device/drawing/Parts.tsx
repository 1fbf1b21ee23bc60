import { useId, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { formatQuantity } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import { boundsOf, piecesOf, type Piece } from '../../../physics/device/geometry';
import { cutOf, probesOf, type Place } from '../../../physics/device/marks';
import type { DeviceCase, Shape } from '../../../physics/device/schema';
import { outlineInputs, shapeName } from '../../../physics/device/shapes';
import { SIDES, type Side } from '../../../physics/device/sides';
import { valueAt } from '../../../case/paths';
import { shownAspect } from '../../charts/quantities';
import { probeName } from '../charts/setting';
import { handlesOf } from './gestures';
import { isSame, select, type Selected } from './selection';

/** Room round the cell for the sides and their names, px. */
const MARGIN = 30;

/** Where the cell lies in the drawing, in pixels. */
export function frameIn(size: { width: number; height: number }, device: DeviceCase) {
  const aspect = shownAspect(device.width, device.height);
  const width = Math.max(10, Math.min(size.width - 2 * MARGIN, (size.height - 2 * MARGIN) / aspect));
  const height = width * aspect;
  const [left, top] = [(size.width - width) / 2, (size.height - height) / 2];
  return {
    size,
    box: { x: left, y: top, width, height },
    toPixels: ({ x, y }: Place) => ({
      x: left + (width * x) / device.width,
      y: top + height * (1 - y / device.height),
    }),
    toCell: (x: number, y: number): Place => ({
      x: (device.width * (x - left)) / width,
      y: device.height * (1 - (y - top) / height),
    }),
  };
}

type Frame = ReturnType<typeof frameIn>;

/** What a pointer has taken hold of. */
export interface Grip {
  of: Selected;
  handle?: number;
}

interface Props {
  device: DeviceCase;
  frame: Frame;
  selected: Selected | undefined;
  onPress: (event: PointerEvent, grip: Grip) => void;
  onKey: (event: KeyboardEvent, of: Selected) => void;
}

const length = (value: number): string => formatQuantity(value, DIMENSIONS.length);

/** Something that can be picked, by a pointer or by the focus. */
function Part({
  of,
  label,
  className,
  children,
  selected,
  onPress,
  onKey,
}: Props & { of: Selected; label: string; className: string; children: ReactNode }) {
  return (
    <g
      className={`part ${className}`}
      role="button"
      tabIndex={0}
      aria-label={label}
      aria-pressed={isSame(selected, of)}
      onFocus={() => select(of)}
      onPointerDown={(event) => onPress(event, { of })}
      onKeyDown={(event) => onKey(event, of)}
    >
      {children}
    </g>
  );
}

function boxOf(piece: Piece, { toPixels }: Frame) {
  const { left, right, bottom, top } = boundsOf(piece);
  const [from, to] = [toPixels({ x: left, y: top }), toPixels({ x: right, y: bottom })];
  const [width, height] = [to.x - from.x, to.y - from.y];
  return { ...from, width, height, ...(piece.kind === 'circle' && { rx: width / 2, ry: height / 2 }) };
}

const TONES = 5;

/** Each material gets a tone, in the order in which they first appear. */
function toneOf({ material, shapes }: DeviceCase, shape: Shape): string {
  const materials = [
    ...new Set([material, ...shapes.flatMap((own) => (own.kind === 'region' ? [own.material] : []))]),
  ];
  return shape.kind === 'region' ? `tone-${materials.indexOf(shape.material) % TONES}` : '';
}

function ShapePart({ index, ...props }: Props & { index: number }) {
  const { device, frame } = props;
  const shape = device.shapes[index];
  const boxes = piecesOf(shape.outline, device).map((piece) => boxOf(piece, frame));
  const sizes = outlineInputs(shape.outline, device).flatMap(([name]) => {
    const value = valueAt(shape.outline, [name]);
    return typeof value === 'number' ? `${name} ${length(value)}` : [];
  });
  const [first] = boxes;
  const word = shape.kind === 'region' ? shape.material : undefined;
  return (
    <Part
      {...props}
      of={{ shape: index }}
      label={`${shapeName(device, index)}: ${sizes.join(', ')}`}
      className={`${shape.kind} ${toneOf(device, shape)}`}
    >
      {/* Fills over rims, so that pieces that overlap show one outline. */}
      {['rim', 'fill'].map((layer) =>
        boxes.map((box, i) => <rect key={layer + i} className={layer} {...box} />),
      )}
      {word && first?.width > 9 * word.length && first.height > 14 && (
        <text x={first.x + first.width / 2} y={first.y + first.height / 2}>
          {word}
        </text>
      )}
    </Part>
  );
}

function sideWords(device: DeviceCase, side: Side): string {
  const wall = device[side];
  if (wall.kind === 'black') return `black, ${formatQuantity(wall.value, DIMENSIONS.temperature, 6)}`;
  if (wall.kind === 'flux') return `${formatQuantity(wall.value, DIMENSIONS.heatFlux)} in`;
  if (wall.kind !== 'periodic' || !wall.drop) return wall.kind;
  return `periodic, ${formatQuantity(Math.abs(wall.drop), DIMENSIONS.temperatureDifference)} ${wall.drop > 0 ? 'warmer' : 'cooler'}`;
}

function SidePart({ side, ...props }: Props & { side: Side }) {
  const { device, frame } = props;
  const { x, y, width, height } = frame.box;
  const wall = device[side];
  const upright = side === 'left' || side === 'right';
  const half = (upright ? height : width) / 2;
  // Each side is drawn as the top one, and turned into place. The bottom one is not turned, so that it can be read.
  const middle = {
    left: [x, y + half],
    right: [x + width, y + half],
    bottom: [x + half, y + height],
    top: [x + half, y],
  }[side];
  const out = side === 'bottom' ? 1 : -1;
  const warm =
    wall.kind === 'flux' ||
    (wall.kind === 'black'
      ? wall.value > device.initialTemperature
      : wall.kind === 'periodic' && Boolean(wall.drop));
  const words = sideWords(device, side);
  return (
    <Part
      {...props}
      of={{ side }}
      label={`The ${side} side: ${words}`}
      className={`side ${wall.kind}${warm ? ' warm' : ''}`}
    >
      <g
        transform={`translate(${middle.join()}) rotate(${side === 'left' ? -90 : side === 'right' ? 90 : 0})`}
      >
        <rect className="target" x={-half} y={out > 0 ? 0 : -MARGIN} width={2 * half} height={MARGIN} />
        <path d={`M${-half} ${4 * out}H${half}`} />
        <text y={18 * out}>{words}</text>
      </g>
    </Part>
  );
}

export function Parts(props: Props) {
  const { device, frame, selected, onPress } = props;
  const { size, box, toPixels } = frame;
  const clip = useId();
  const { along, at } = cutOf(device);
  const through = toPixels({ x: at, y: at });
  const cut = along === 'x' ? `M${box.x} ${through.y}h${box.width}` : `M${through.x} ${box.y}v${box.height}`;
  const outline = selected && 'shape' in selected ? device.shapes.at(selected.shape)?.outline : undefined;
  // Sources of heat lie in the material, whatever their place in the list.
  const isSource = (i: number) =>
    Number(device.shapes[i].kind === 'heater' || device.shapes[i].kind === 'hot-spot');
  return (
    <svg width={size.width} height={size.height}>
      <clipPath id={clip}>
        <rect {...box} />
      </clipPath>
      <rect className="background tone-0" {...box} />
      <text className="corner" x={box.x + 6} y={box.y + box.height - 10}>
        {device.material} {length(device.width)} × {length(device.height)}
      </text>
      {SIDES.map((side) => (
        <SidePart key={side} {...props} side={side} />
      ))}
      <g clipPath={`url(#${clip})`}>
        {[...device.shapes.keys()]
          .toSorted((a, b) => isSource(a) - isSource(b))
          .map((index) => (
            <ShapePart key={index} {...props} index={index} />
          ))}
      </g>
      <Part
        {...props}
        of={{ cut: true }}
        label={`The cut, at ${along === 'x' ? 'y' : 'x'} = ${length(at)}`}
        className="cut"
      >
        <path d={cut} />
        <circle
          cx={along === 'x' ? box.x + box.width - 12 : through.x}
          cy={along === 'x' ? through.y : box.y + 12}
          r={5.5}
        />
      </Part>
      {(device.steady && device.view.probes.length === 0 ? [] : probesOf(device)).map((probe, i) => {
        const { x, y } = toPixels(probe);
        return (
          <Part
            key={i}
            {...props}
            of={{ probe: i }}
            label={`Probe ${probeName(i)}, at ${length(probe.x)}, ${length(probe.y)}`}
            className="probe"
          >
            <circle cx={x} cy={y} r={8} />
            <text x={x} y={y}>
              {probeName(i)}
            </text>
          </Part>
        );
      })}
      {selected &&
        outline &&
        handlesOf(outline, device)
          .map(toPixels)
          .map(({ x, y }, handle) => (
            <g
              key={handle}
              className="handle"
              onPointerDown={(event) => onPress(event, { of: selected, handle })}
            >
              <circle className="target" cx={x} cy={y} r={12} />
              <circle cx={x} cy={y} r={5} />
            </g>
          ))}
    </svg>
  );
}
