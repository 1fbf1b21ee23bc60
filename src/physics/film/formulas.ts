import { formatNumber } from '../../case/display';
import { parseFormula } from '../../case/formula';
import { InputError, pathText, type Path } from '../../case/inputError';
import { FACE_VARIABLES, FIELD_VARIABLES, GRADING_VARIABLES, SPOT_VARIABLES } from './inputs';
import type { Layer, Spot } from './schema';

/** A formula as a function of its first one or two variables. It refuses, by `path`, to give a value that is not finite. */
function compile(
  text: string,
  variables: readonly string[],
  fixed: readonly number[],
  path: Path,
): (first: number, second?: number) => number {
  const formula = parseFormula(text, variables, pathText(path));
  const values = Float64Array.from(fixed);
  return (first, second) => {
    values[0] = first;
    if (second !== undefined) values[1] = second;
    const value = formula(values);
    if (Number.isFinite(value)) return value;
    const where = variables
      .slice(0, second === undefined ? 1 : 2)
      .map((name, i) => `${name} = ${formatNumber(values[i])}`);
    throw new InputError(path, `gives ${value} at ${where.join(', ')}`);
  };
}

export type FormulaName = keyof NonNullable<Layer['formulas']>;

/** Each takes the depth from the stack's front face, and the time; but `meanFreePath` takes the depth and the ungraded value. */
export type LayerFormulas = Partial<Record<FormulaName, (x: number, t: number) => number>>;

export const layerFormulas = (
  { formulas = {} }: Layer,
  index: number,
  initialTemperature: number,
): LayerFormulas =>
  Object.fromEntries(
    Object.entries(formulas).flatMap(([name, text]) =>
      text === undefined
        ? []
        : [
            [
              name,
              compile(
                text,
                name === 'meanFreePath' ? GRADING_VARIABLES : FIELD_VARIABLES,
                [0, 0, initialTemperature],
                ['layers', index, 'formulas', name],
              ),
            ],
          ],
    ),
  );

/** A face's or a support's value against time. After `until` it is that of a stack at rest. */
export function valueInTime(
  { kind, value = 0, formula, until }: { kind: string; value?: number; formula?: string; until?: number },
  initialTemperature: number,
  path: Path,
): (t: number) => number {
  const on =
    formula === undefined
      ? () => value
      : compile(formula, FACE_VARIABLES, [0, value, initialTemperature], [...path, 'formula']);
  // A step that ends at the switch may pass it by rounding.
  return until === undefined
    ? on
    : (t) => (t <= until * (1 + 1e-15) ? on(t) : kind === 'flux' ? 0 : initialTemperature);
}

/** The strength of the light, and of a flux face, against the distance from the axis or the side. */
export const spotProfile = (spot: Spot): ((y: number) => number) =>
  spot.kind === 'round'
    ? (r) => Math.exp(-((r / spot.radius) ** 2))
    : compile(spot.profile, SPOT_VARIABLES, [0, spot.extent], ['spot', 'profile']);
