import { useEffect, useRef } from 'react';

async function typeset(latex: string, into: HTMLElement): Promise<void> {
  const [{ default: katex }] = await Promise.all([import('katex'), import('katex/dist/katex.min.css')]);
  katex.render(latex, into, { throwOnError: false });
}

/** Only for the product's own equations; a user's text never comes here. */
export function Equation({ latex, eager }: { latex: string; eager?: boolean }) {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const into = element.current;
    if (!into) return undefined;
    // KaTeX is large, so it is fetched when an equation comes into view, not before the first chart.
    const observer = new IntersectionObserver((entries) => {
      if (!eager && !entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      typeset(latex, into).catch(() => (into.textContent = latex));
    });
    observer.observe(into);
    return () => observer.disconnect();
  }, [latex, eager]);
  return <div className="equation" ref={element} />;
}
