import { ChevronDown, SlidersHorizontal } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../controls/basics';

interface WorkbenchProps {
  /** Inputs, or a lesson. With none, the results get the whole width. */
  side: ReactNode;
  sideName: string;
  /** On a phone, whether the side starts open. */
  sideFirst?: boolean;
  /** Always in view. */
  dock: ReactNode;
  children: ReactNode;
}

/** On a phone the side is a sheet over the lower half, so that a chart stays in view above it. */
export function Workbench({ side, sideName, sideFirst = false, dock, children }: WorkbenchProps) {
  const [open, setOpen] = useState(sideFirst);
  return (
    <div className={open ? 'bench editing' : 'bench'}>
      {side && (
        <aside className="editor" aria-label={sideName}>
          <button type="button" className="skip" onClick={() => document.querySelector('main')?.focus()}>
            Skip to the results
          </button>
          {side}
        </aside>
      )}
      <main className="results" tabIndex={-1}>
        {children}
      </main>
      <section className="dock" aria-label="Progress and playback">
        {dock}
        {side && (
          <Button
            icon={open ? ChevronDown : SlidersHorizontal}
            className="narrow-only"
            aria-expanded={open}
            onClick={() => setOpen(!open)}
          >
            {sideName}
          </Button>
        )}
      </section>
    </div>
  );
}
