import { useId, useState, type ReactNode } from 'react';
import { formatQuantity, readableUnit } from '../../case/display';
import { readInput, type Input } from '../../case/fields';
import { InputError, orInputError } from '../../case/inputError';
import { sliderPosition, sliderSteps, sliderValue, spanFor } from './sliderScale';

export interface NumberFieldProps {
  input: Input;
  value: number | undefined;
  /** @returns why the value was not taken */
  onChange: (value: number, sliding: boolean) => InputError | undefined | void;
  /** Makes the value optional: emptying the box calls this. */
  onClear?: () => void;
  placeholder?: string;
  /** The unit of a bare number while there is no value to go by. */
  bareUnit?: string;
  /** Tells this field from others of the same name, for those who cannot see where it is. */
  of?: string;
  /** Replaces the name. */
  label?: ReactNode;
  /** Beside the box. */
  after?: ReactNode;
  hint?: ReactNode;
  noSlider?: boolean;
  disabled?: boolean;
}

export function MathSymbol({ text }: { text: string }) {
  const [base, subscript] = text.split('_');
  return (
    <i className="symbol">
      {base}
      {subscript && <sub>{subscript}</sub>}
    </i>
  );
}

/** The one control for a number: a box that takes any unit, and a slider. */
export function NumberField({
  input,
  value,
  onChange,
  onClear,
  placeholder,
  bareUnit,
  of,
  label,
  after,
  hint,
  noSlider,
  disabled,
}: NumberFieldProps) {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; over: number | undefined; error?: string }>();
  const [lastSpan, setSpan] = useState(input.slider);
  const span = spanFor(input, value ?? lastSpan[0], lastSpan);
  if (span[0] !== lastSpan[0] || span[1] !== lastSpan[1]) setSpan(span);
  // What was typed is dropped when the value changes from elsewhere, as by undo.
  if (draft && draft.over !== value) setDraft(undefined);

  const unit = readableUnit(value || Math.sqrt(Math.abs(span[1] * (span[0] || span[1]))), input.dimension);
  const shown = value === undefined ? '' : formatQuantity(value, input.dimension, input.whole ? 9 : 5, unit);
  const typedUnit = value === undefined ? (bareUnit ?? unit.symbol) : unit.symbol;
  const name = of ? `${input.name} of ${of}` : input.name;

  function take(text: string, read: () => number, sliding: boolean) {
    const typed = orInputError(read);
    const error = typed instanceof InputError ? typed : onChange(typed, sliding);
    const message = error && (error === typed ? `${input.name}: ${error.reason}` : error.message);
    setDraft(message ? { text, over: value, error: message } : undefined);
  }

  function commit() {
    if (!draft) return;
    const emptied = draft.text.trim() === '';
    if (draft.text === shown || (emptied && (onClear || value === undefined))) {
      if (emptied) onClear?.();
      setDraft(undefined);
    } else take(draft.text, () => readInput(input, draft.text, typedUnit), false);
  }

  const position = value === undefined ? 0 : sliderPosition(input, span, value);
  const steps = sliderSteps(input, span);
  return (
    <div className="field">
      <div className="field-row">
        {label ?? (
          <label htmlFor={id}>
            {input.name} <MathSymbol text={input.symbol} />
          </label>
        )}
        <input
          id={id}
          className={unit.symbol.length > 6 ? 'number wide' : 'number'}
          value={draft?.text ?? shown}
          placeholder={placeholder ?? typedUnit}
          disabled={disabled}
          aria-label={name}
          aria-invalid={draft?.error !== undefined}
          aria-describedby={draft?.error && `${id}-error`}
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          onChange={(event) => setDraft({ text: event.target.value, over: value })}
          onFocus={(event) => event.target.select()}
          onBlur={commit}
          onKeyDown={({ key }) => {
            if (key === 'Enter') commit();
            if (key === 'Escape') setDraft(undefined);
          }}
        />
        {after}
      </div>
      {!noSlider && value !== undefined && (
        <Slider
          label={`${name}, slider`}
          valueText={shown}
          position={position}
          steps={steps}
          disabled={disabled}
          onMove={(to) => take(shown, () => sliderValue(input, span, to, unit.size, value), true)}
        />
      )}
      {draft?.error && (
        <p id={`${id}-error`} className="field-error" role="alert">
          {draft.error}.
        </p>
      )}
      {hint && <p className="hint">{hint}</p>}
    </div>
  );
}

interface SliderProps {
  label: string;
  valueText: string;
  position: number;
  steps: number;
  disabled?: boolean;
  onMove: (position: number) => void;
}

export function Slider({ label, valueText, position, steps, disabled, onMove }: SliderProps) {
  return (
    <input
      type="range"
      aria-label={label}
      aria-valuetext={valueText}
      max={steps}
      value={position}
      disabled={disabled}
      style={{ backgroundSize: `${(100 * position) / steps}% 4px, 100% 4px` }}
      onChange={(event) => onMove(event.target.valueAsNumber)}
    />
  );
}
