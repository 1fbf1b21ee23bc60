import { ChevronRight, type LucideIcon } from 'lucide-react';
import { useId, useState, type ButtonHTMLAttributes, type ReactNode } from 'react';

interface ButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  icon?: LucideIcon;
  /** For a button that shows only its icon. */
  label?: string;
}

export function Button({ icon: Icon, label, className = '', children, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      className={`${children ? 'button' : 'icon-button'} ${className}`}
      aria-label={label}
      title={label}
      {...rest}
    >
      {Icon && <Icon aria-hidden size="1.1em" />}
      {children && <span>{children}</span>}
    </button>
  );
}

interface SelectProps<Value extends string> {
  label: string;
  /** As in NumberField. */
  of?: string;
  /** The list goes under its label, for long choices. */
  stacked?: boolean;
  value: Value;
  choices: Partial<Record<Value, string>>;
  onChange: (value: Value) => void;
}

export function Select<Value extends string>({
  label,
  of,
  stacked,
  value,
  choices,
  onChange,
}: SelectProps<Value>) {
  const id = useId();
  return (
    <div className={stacked ? 'field text-field' : 'field field-row'}>
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        aria-label={of && `${label} of ${of}`}
        value={value}
        onChange={(event) => onChange(event.target.value as Value)}
      >
        {Object.entries<string | undefined>(choices).map(([choice, words]) => (
          <option key={choice} value={choice}>
            {words}
          </option>
        ))}
      </select>
    </div>
  );
}

interface CheckProps {
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
  children: ReactNode;
}

export function Check({ checked, disabled, onChange, children }: CheckProps) {
  return (
    <label className="check">
      <input
        type="checkbox"
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
      />
      {children}
    </label>
  );
}

interface TextFieldProps {
  label: string;
  value: string | undefined;
  longest: number;
  rows?: number;
  placeholder?: string;
  /** An empty text is given as undefined. */
  onChange: (value: string | undefined) => void;
}

export function TextField({ label, value = '', longest, rows, placeholder, onChange }: TextFieldProps) {
  const Box = rows ? 'textarea' : 'input';
  return (
    <label className="field text-field">
      {label}
      <Box
        value={value}
        rows={rows}
        maxLength={longest}
        placeholder={placeholder}
        onChange={(event) => onChange(event.target.value || undefined)}
      />
    </label>
  );
}

interface DisclosureProps {
  title: ReactNode;
  /** A few words on what is inside, shown while it is closed. */
  summary?: string;
  open?: boolean;
  className?: string;
  children: ReactNode;
}

/** What is inside is built only while it is open. */
export function Disclosure({
  title,
  summary,
  open: openAtFirst = false,
  className = 'more',
  children,
}: DisclosureProps) {
  const [open, setOpen] = useState(openAtFirst);
  return (
    <details
      className={className}
      open={open}
      onToggle={(event) => event.target === event.currentTarget && setOpen(event.currentTarget.open)}
    >
      <summary>
        <ChevronRight aria-hidden size="1em" />
        <span className="title">{title}</span>
        {summary && !open && <span className="summary">{summary}</span>}
      </summary>
      {open && <div className="inside">{children}</div>}
    </details>
  );
}

interface TabsProps<Value extends string> {
  label: string;
  value: Value;
  choices: Partial<Record<Value, string>>;
  onChange: (value: Value) => void;
}

export function Segments<Value extends string>({ label, value, choices, onChange }: TabsProps<Value>) {
  return (
    <div className="segments" role="group" aria-label={label}>
      {Object.entries<string | undefined>(choices).map(([choice, words]) => (
        <button
          key={choice}
          type="button"
          aria-pressed={choice === value}
          onClick={() => onChange(choice as Value)}
        >
          {words}
        </button>
      ))}
    </div>
  );
}
