import type { ReactNode } from 'react';
import type { Preset } from '../../physics/presets';
import { viewsOf } from '../shell/labs';

interface Card {
  picture: Preset;
  title: string;
  text: string;
  /** Its lab, where cards of several are mixed. */
  tag?: string;
  open: () => unknown;
}

/** A page of things to open, each with a picture. */
export function Cards({
  title,
  lead,
  cards,
  children,
}: {
  title: string;
  lead: string;
  cards: Card[];
  children?: ReactNode;
}) {
  return (
    <main className="page">
      <h1>{title}</h1>
      <p className="lead">{lead}</p>
      {children}
      <ul className="gallery">
        {cards.map((card) => {
          const { Picture } = viewsOf(card.picture.case);
          return (
            <li key={card.picture.name + card.title} className="card">
              <Picture preset={card.picture} />
              <h2>
                <button type="button" onClick={card.open}>
                  {card.title}
                </button>
                {card.tag && <span className="tag">{card.tag}</span>}
              </h2>
              <p>{card.text}</p>
            </li>
          );
        })}
      </ul>
    </main>
  );
}
