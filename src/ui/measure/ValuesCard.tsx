import type { ReactNode } from 'react';

/** A card of numbers with their errors, which takes the place of one chart. */
export function ValuesCard({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section className="card chart fit-card" aria-label={title}>
      <div className="chart-head">
        <h2>{title}</h2>
        <span className="hint">± one standard deviation</span>
      </div>
      <div className="chart-area">
        <div className="fit-results" role="group" aria-label={`The ${title.toLowerCase()}`} tabIndex={0}>
          {children}
        </div>
      </div>
    </section>
  );
}
