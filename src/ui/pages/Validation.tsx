import { CircleAlert, CircleCheck, CircleDashed, CircleX, Play, Square } from 'lucide-react';
import { useEffect, useState } from 'react';
import { runBatch } from '../../../workers/pool';
import type { Outcome } from '../../../workers/protocol';
import { formatNumber, formatPercent } from '../../case/display';
import {
  needsSamples,
  REFERENCE_GROUPS,
  REFERENCE_PROBLEMS,
  type ReferenceProblem,
} from '../../validation/problems';
import { missRatio, standingOf, worstRatio, type Verdict } from '../../validation/verify';
import { Button, Disclosure } from '../controls/basics';
import { DataTable } from '../controls/DataTable';
import { goTo } from '../state/route';
import { openCase } from '../state/caseStore';

const PROBLEMS = REFERENCE_PROBLEMS.filter((problem) => !needsSamples(problem));

const standing = (outcome: Outcome<Verdict>) =>
  outcome.kind === 'done' ? standingOf(outcome.result) : 'miss';

const ICONS = { waiting: CircleDashed, pass: CircleCheck, 'known miss': CircleAlert, miss: CircleX };

function Problem({ problem, outcome }: { problem: ReferenceProblem; outcome?: Outcome<Verdict> }) {
  const verdict = outcome?.kind === 'done' ? outcome.result : undefined;
  const word = outcome ? standing(outcome) : 'waiting';
  const Icon = ICONS[word];
  const rows = problem.checks.map(({ name, value, within }, i) => {
    const result = verdict?.checks[i];
    const used =
      result && `${(100 * missRatio(result)).toFixed(1)} %${missRatio(result) > 1 ? ', a miss' : ''}`;
    return [
      name,
      result && formatNumber(result.computed, 7),
      formatNumber(value, 7),
      `± ${formatNumber(within)}`,
      used,
    ];
  });
  const title = (
    <>
      <Icon className={word === 'known miss' ? 'warn' : word} size="1.1em" role="img" aria-label={word} />{' '}
      {problem.id}
    </>
  );
  return (
    <Disclosure
      className="more problem"
      title={title}
      summary={
        verdict &&
        (word === 'known miss'
          ? 'a known miss'
          : `uses ${formatPercent(worstRatio(verdict), 1)} of its allowance`)
      }
    >
      <p>{problem.problem}</p>
      <p className="hint">
        Origin: {problem.origin}. {problem.method}
      </p>
      {problem.checks.map(
        ({ name, disputed }) =>
          disputed && (
            <p key={name} className="callout">
              {name} is a known miss. {disputed.reason}
            </p>
          ),
      )}
      {outcome && 'message' in outcome && <p className="callout error">{outcome.message}</p>}
      <DataTable
        label={`Checks of ${problem.id}`}
        table={{ columns: ['Check', 'Computed now', 'Reference', 'Allowed', 'Used'], rows }}
      />
      <div className="buttons">
        <Button onClick={() => openCase(() => problem.case, 'The problem') && goTo('lab')}>
          Open in the lab
        </Button>
      </div>
    </Disclosure>
  );
}

export default function Validation() {
  const [outcomes, setOutcomes] = useState<Record<string, Outcome<Verdict>>>({});
  const [running, setRunning] = useState(true);
  useEffect(() => {
    if (!running) return undefined;
    const stop = new AbortController();
    const record = (i: number, outcome: Outcome<Verdict>) =>
      setOutcomes((old) => ({ ...old, [PROBLEMS[i].id]: outcome }));
    void runBatch('verify', PROBLEMS, record, stop.signal).then(
      () => stop.signal.aborted || setRunning(false),
    );
    return () => stop.abort();
  }, [running]);

  const finished = Object.values(outcomes);
  const [passed, known, misses] = ['pass', 'known miss', 'miss'].map(
    (word) => finished.filter((outcome) => standing(outcome) === word).length,
  );
  return (
    <main className="page narrow">
      <h1>Validation</h1>
      <p className="lead">
        These problems have answers that FilmHeat did not make: exact solutions, independent programs and
        published tables. Your browser is solving them now, at the default tolerance.{' '}
        {REFERENCE_PROBLEMS.length - PROBLEMS.length} more read other programs’ files, and run from the
        command line.
      </p>
      <div className="card tally">
        <strong role="status">
          {passed} of {PROBLEMS.length} pass{misses > 0 && `, ${misses} miss`}
          {known > 0 && `, ${known} known to miss`}
        </strong>
        <progress aria-label="Problems solved" value={finished.length} max={PROBLEMS.length} />
        <Button
          icon={running ? Square : Play}
          onClick={() => {
            if (!running) setOutcomes({});
            setRunning(!running);
          }}
        >
          {running ? 'Stop' : 'Solve again'}
        </Button>
      </div>
      {Object.entries(REFERENCE_GROUPS).map(([group, problems]) => (
        <section key={group} className="card group">
          <h2>{group}</h2>
          {problems
            .filter((problem) => !needsSamples(problem))
            .map((problem) => (
              <Problem key={problem.id} problem={problem} outcome={outcomes[problem.id]} />
            ))}
        </section>
      ))}
    </main>
  );
}
