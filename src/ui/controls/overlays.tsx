import { X, type LucideIcon } from 'lucide-react';
import { useEffect, useId, useRef, useState, type ReactNode } from 'react';
import { Button } from './basics';

interface DialogProps {
  title: string;
  wide?: boolean;
  onClose: () => void;
  children: ReactNode;
}

/** Modal for as long as it is rendered. */
export function Dialog({ title, wide, onClose, children }: DialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      className={wide ? 'wide' : ''}
      closedby="any"
      aria-labelledby={id}
      onClose={(event) => event.target === dialog.current && onClose()}
    >
      <div className="dialog-head">
        <h2 id={id}>{title}</h2>
        <Button icon={X} label="Close" onClick={() => dialog.current?.close()} />
      </div>
      {children}
    </dialog>
  );
}

export interface MenuItem {
  label: string;
  icon?: LucideIcon;
  disabled?: boolean;
  run: () => unknown;
}

interface MenuProps {
  icon: LucideIcon;
  label: string;
  showLabel?: boolean;
  items: MenuItem[];
}

export function Menu({ icon, label, showLabel, items }: MenuProps) {
  const [open, setOpen] = useState(false);
  const menu = useRef<HTMLDivElement>(null);
  const close = () => {
    setOpen(false);
    menu.current?.querySelector('button')?.focus();
  };
  useEffect(() => {
    if (!open) return undefined;
    const closeIfOutside = ({ target }: Event) => menu.current?.contains(target as Node) || setOpen(false);
    const closeOnEscape = ({ key }: KeyboardEvent) => key === 'Escape' && close();
    const listening = new AbortController();
    for (const type of ['pointerdown', 'focusin']) addEventListener(type, closeIfOutside, listening);
    addEventListener('keydown', closeOnEscape, listening);
    return () => listening.abort();
  }, [open]);
  return (
    <div className="menu" ref={menu}>
      <Button icon={icon} label={label} className="quiet" aria-expanded={open} onClick={() => setOpen(!open)}>
        {showLabel && label}
      </Button>
      {open && (
        <div className="menu-list">
          {items.map((item) => (
            <Button
              key={item.label}
              icon={item.icon}
              className="quiet"
              disabled={item.disabled}
              onClick={() => {
                close();
                void item.run();
              }}
            >
              {item.label}
            </Button>
          ))}
        </div>
      )}
    </div>
  );
}
