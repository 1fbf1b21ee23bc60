export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export function milliseconds(action: () => unknown): number {
  const started = performance.now();
  action();
  return performance.now() - started;
}

export const timed = (repeats: number, action: () => unknown): number[] =>
  Array.from({ length: repeats }, () => milliseconds(action));

let misses = 0;

export function report(
  what: string,
  measured: number,
  unit: string,
  budget: { most: number } | { least: number },
): void {
  const met = 'most' in budget ? measured <= budget.most : measured >= budget.least;
  if (!met) misses++;
  const limit = 'most' in budget ? `≤ ${budget.most}` : `≥ ${budget.least}`;
  console.log(
    `${met ? 'ok  ' : 'MISS'} ${what.padEnd(76)} ${`${Number(measured.toPrecision(3))} ${unit}`.padStart(12)}   (${limit})`,
  );
}

export const missCount = (): number => misses;
