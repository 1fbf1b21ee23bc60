import { useState, type ReactNode } from 'react';
import type { InputError } from '../../case/inputError';
import { Button } from './basics';
import { Dialog } from './overlays';

interface EditDialogProps {
  title: string;
  action: string;
  /** @returns why the change was not made */
  change: () => InputError | undefined;
  onClose: () => void;
  children: ReactNode;
}

export function EditDialog({ title, action, change, onClose, children }: EditDialogProps) {
  const [error, setError] = useState<string>();
  const apply = () => {
    const refusal = change();
    if (refusal) setError(refusal.message);
    else onClose();
  };
  return (
    <Dialog title={title} onClose={onClose}>
      {children}
      {error && (
        <p className="field-error" role="alert">
          {error}.
        </p>
      )}
      <div className="buttons">
        <Button className="primary" onClick={apply}>
          {action}
        </Button>
      </div>
    </Dialog>
  );
}
