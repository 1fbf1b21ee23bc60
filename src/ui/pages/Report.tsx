import { Printer } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { formatQuantity } from '../../case/display';
import { parameterName } from '../../case/teaching';
import { parametersOf } from '../../physics/labs';
import { describeChart } from '../charts/describe';
import { drawPicture } from '../charts/exportChart';
import { Button } from '../controls/basics';
import { Equation } from '../controls/Equation';
import QrCode from '../share/QrCode';
import { viewsOf, type Findings } from '../shell/labs';
import { useLink } from '../state/address';
import { useCase } from '../state/caseStore';
import { useEdited } from '../state/edited';
import { timeAt, usePlayback } from '../state/playback';

const MOST_INPUTS = 54;
/** A longer link is printed as a word that can be clicked in a PDF. */
const LONGEST_PRINTED_LINK = 1200;

type Picture = { address: string; description: string };

/** The lab's findings with their charts drawn, once the case is solved. */
function useFindings(): (Findings & { pictures: Picture[] }) | undefined {
  const lab = useCase((state) => viewsOf(state.current));
  const [drawn, setDrawn] = useState<Findings & { pictures: Picture[] }>();
  useEffect(() => {
    let latest = 0;
    async function draw() {
      const turn = ++latest;
      const findings = lab.findings();
      const time = useCase.getState().current.view.time ?? timeAt(usePlayback.getState(), 0.25);
      const pictures = await Promise.all(
        (findings?.charts ?? []).map(async ({ title, spec }) => ({
          address: await drawPicture(title, spec, time, 'svg', 1, 1.9),
          description: `${title}. ${describeChart(spec, time)}`,
        })),
      );
      if (turn === latest) setDrawn(findings && { ...findings, pictures });
    }
    const stops = [lab.keepSolved(), lab.onResults(() => void draw())];
    void draw();
    return () => {
      latest = -1;
      for (const stop of stops) stop();
    };
  }, [lab]);
  return drawn;
}

function Sheet({ findings }: { findings: Findings & { pictures: Picture[] } }) {
  const current = useCase((state) => state.current);
  const link = useLink({ page: 'lab' });
  const edited = useEdited();
  const [today] = useState(() => new Date().toLocaleDateString(undefined, { dateStyle: 'long' }));
  const content = useRef<HTMLDivElement>(null);
  // Whatever the case holds, it is scaled down to the one page.
  useEffect(() => {
    const element = content.current;
    if (!element?.parentElement) return undefined;
    const page = element.parentElement;
    const observer = new ResizeObserver(
      () => (element.style.scale = String(Math.min(1, page.clientHeight / element.offsetHeight))),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  const { assignment } = current;
  const inputs = parametersOf(current)
    .filter(
      ({ key, value }) =>
        value && (!assignment || assignment.exposed.includes(key) || assignment.locked.includes(key)),
    )
    .map((parameter) => [
      parameterName(parameter),
      formatQuantity(parameter.value ?? 0, parameter.input.dimension, 5),
    ]);
  return (
    <div className="sheet">
      <div ref={content}>
        <header>
          <div>
            <h1>{current.title || 'Untitled case'}</h1>
            <p className="prose">{current.note}</p>
            <p className="hint">
              FilmHeat report, {today}
              {edited && '. The inputs were edited after the words above were written.'}
            </p>
          </div>
          <QrCode link={link} />
        </header>
        <h2>Inputs</h2>
        <dl className="inputs">
          {[...findings.settings, ...inputs.slice(0, MOST_INPUTS)].map(([name, value], i) => (
            <div key={i}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
        {inputs.length > MOST_INPUTS && <p className="hint">The link holds the other inputs.</p>}
        <div className="pictures">
          {findings.pictures.map(({ address, description }) => (
            <img key={description} src={address} alt={description} />
          ))}
        </div>
        <h2>Models</h2>
        <div className="report-models">
          {findings.models.map(({ name, equations, quality }, i) => (
            <section key={i}>
              <h3>{name}</h3>
              {equations.map((latex) => (
                <Equation key={latex} latex={latex} eager />
              ))}
              <p className="hint">{quality}</p>
            </section>
          ))}
        </div>
        <p>{findings.remarks.join(' ')}</p>
        <h2>Sources</h2>
        <p className="hint">{findings.sources.join(' ')}</p>
        {link && (
          <p className="printed-link">
            <a href={link}>{link.length <= LONGEST_PRINTED_LINK ? link : 'Open this case'}</a>
          </p>
        )}
      </div>
    </div>
  );
}

/** Tells the style sheet how far the sheet must shrink to fit a narrow screen. */
function fitSheet(paper: HTMLDivElement): () => void {
  const observer = new ResizeObserver(([{ contentRect }]) => {
    const width = paper.firstElementChild?.clientWidth ?? contentRect.width;
    paper.style.setProperty('--fit', String(Math.min(1, contentRect.width / width)));
  });
  observer.observe(paper);
  return () => observer.disconnect();
}

export default function Report() {
  const findings = useFindings();
  return (
    <main className="page report">
      <div className="buttons">
        <Button icon={Printer} className="primary" disabled={!findings} onClick={() => print()}>
          Print or save as PDF
        </Button>
      </div>
      {findings ? (
        <div ref={fitSheet} className="paper" role="group" aria-label="The report">
          <Sheet findings={findings} />
        </div>
      ) : (
        <p role="status">
          The report appears when every model has a final result. If it does not, the lab says what is
          missing.
        </p>
      )}
    </main>
  );
}
