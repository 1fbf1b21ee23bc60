import type { Path } from '../../case/inputError';
import { valueAt } from '../../case/paths';
import { set, trySet, useCase } from '../state/caseStore';
import { NumberField, type NumberFieldProps } from './NumberField';

interface CaseFieldProps extends Omit<NumberFieldProps, 'value' | 'onChange' | 'onClear'> {
  path: Path;
  /** What applies while the case itself gives no value. */
  fallback?: number;
  optional?: boolean;
}

/** A number of the current case, by its path. */
export function CaseField({ path, fallback, optional, ...rest }: CaseFieldProps) {
  const value = useCase(({ current }) => valueAt(current, path));
  return (
    <NumberField
      {...rest}
      value={typeof value === 'number' ? value : fallback}
      onChange={(next, sliding) => trySet(path, next, sliding)}
      onClear={optional ? () => set(path, undefined) : undefined}
    />
  );
}
