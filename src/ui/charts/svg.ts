export type Attributes = Record<string, string | number>;

/** An SVG element. Strings among its children stay text. */
export function svg(
  tag: string,
  attributes: Attributes,
  children: readonly (Node | string)[] = [],
): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export type Point = readonly [x: number, y: number];

/** In whole tenths of a pixel, which turn into text faster than decimals do. NaN leaves a gap. */
export function trace(points: readonly Point[]): string {
  let [path, pen] = ['', 'M'];
  for (const [x, y] of points) {
    if (Number.isFinite(y)) path += `${pen}${Math.round(10 * x)}e-1,${Math.round(10 * y)}e-1`;
    pen = Number.isFinite(y) ? 'L' : 'M';
  }
  return path;
}

export const stroke = (
  lines: readonly (readonly Point[])[],
  color: string,
  more: Attributes = {},
): SVGElement => svg('path', { d: lines.map(trace).join(''), fill: 'none', stroke: color, ...more });
