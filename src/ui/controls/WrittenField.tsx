import { useId, useState } from 'react';
import type { InputError, Path } from '../../case/inputError';
import { valueAt } from '../../case/paths';
import { trySet, useCase } from '../state/caseStore';

interface WrittenFieldProps {
  label: string;
  /** As in NumberField. */
  of?: string;
  value: string;
  rows?: number;
  placeholder?: string;
  hint?: string;
  onCommit: (text: string) => InputError | undefined;
}

/** Text that is read when the user leaves it. If it is refused, it stays, with the reason. */
export function WrittenField({ label, of, value, rows, placeholder, hint, onCommit }: WrittenFieldProps) {
  const id = useId();
  const [typed, setTyped] = useState<{ text: string; over: string; error?: string }>();
  const draft = typed?.over === value ? typed : undefined;
  const Box = rows ? 'textarea' : 'input';
  function commit() {
    const error = draft && onCommit(draft.text.trim());
    setTyped(draft && error && { ...draft, error: error.reason });
  }
  return (
    <div className="field text-field">
      <label htmlFor={id}>{label}</label>
      <Box
        id={id}
        className="written"
        value={draft?.text ?? value}
        rows={rows}
        placeholder={placeholder}
        aria-label={of && `${label} of ${of}`}
        aria-invalid={draft?.error !== undefined}
        aria-describedby={draft?.error && `${id}-error`}
        autoCapitalize="off"
        spellCheck={false}
        onChange={(event) => setTyped({ text: event.target.value, over: value })}
        onBlur={commit}
        onKeyDown={({ key }) => key === 'Enter' && !rows && commit()}
      />
      {draft?.error && (
        <p id={`${id}-error`} className="field-error" role="alert">
          {label}: {draft.error}.
        </p>
      )}
      {hint && <p className="hint">{hint}</p>}
    </div>
  );
}

/** A formula of the current case, by its path. Emptying the box removes it. */
export function FormulaField({
  path,
  ...rest
}: Omit<WrittenFieldProps, 'value' | 'onCommit'> & { path: Path }) {
  const value = useCase(({ current }) => valueAt(current, path));
  return (
    <WrittenField
      {...rest}
      value={typeof value === 'string' ? value : ''}
      onCommit={(text) => trySet(path, text || undefined)}
    />
  );
}
