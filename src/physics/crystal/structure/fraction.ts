/** A decimal or a fraction; NaN if it is neither. */
export function fractionOf(text: string): number {
  const [, above, below = '1'] =
    /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(?:\/\s*(\d+))?\s*$/i.exec(text.replace('−', '-')) ?? [];
  return Number(above) / Number(below);
}

/** As a simple fraction, if it is one. */
export function fractionText(value: number): string {
  const below = [1, 2, 3, 4, 6, 8, 12].find((n) => Math.abs(value * n - Math.round(value * n)) < 1e-9);
  if (!below) return String(Number(value.toPrecision(10)));
  return `${Math.round(value * below) + 0}${below > 1 ? `/${below}` : ''}`;
}
