import { ChevronDown, SlidersHorizontal } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../controls/basics';

interface WorkbenchProps {
  editor: ReactNode;
  /** Playback, always in view. */
  dock: ReactNode;
  children: ReactNode;
}

/** Every lab's layout. On a phone the editor is a sheet over the lower half, so that a chart stays in view above it. */
export function Workbench({ editor, dock, children }: WorkbenchProps) {
  const [editing, setEditing] = useState(false);
  return (
    <div className={editing ? 'bench editing' : 'bench'}>
      <aside className="editor" aria-label="Inputs">
        {editor}
      </aside>
      <main className="results">{children}</main>
      <section className="dock" aria-label="Playback and accuracy">
        {dock}
        <Button
          icon={editing ? ChevronDown : SlidersHorizontal}
          className="narrow-only sheet-toggle"
          aria-expanded={editing}
          onClick={() => setEditing(!editing)}
        >
          Inputs
        </Button>
      </section>
    </div>
  );
}
