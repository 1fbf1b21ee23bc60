import { Pin, PinOff, TriangleAlert } from 'lucide-react';
import { formatNumber, formatPercent, formatQuantity } from '../../case/display';
import { DIMENSIONS } from '../../case/units';
import { largest, sum } from '../../numerics/arrays';
import type { GoverningNumber } from '../../physics/modelEntry';
import { isFinal } from '../../physics/accuracy';
import { Swatch } from '../charts/Swatch';
import { Button, Disclosure } from '../controls/basics';
import { Equation } from '../controls/Equation';
import { JobStop } from '../shell/JobStop';
import { useCase } from '../state/caseStore';
import { useTheme } from '../state/theme';
import { entryNames } from '../../physics/labs';
import { missingPropertyField } from '../materials/PropertyField';
import { styleOf, type Curve, type Run } from './curves';
import type { Progress } from './runs';

export function qualityText(runs: readonly Run[]): string {
  const error = largest(runs.map((run) => run.scalars.estimatedError ?? NaN));
  const energy = largest(runs.map((run) => run.scalars.energyError ?? NaN));
  const processors = [...new Set(runs.map((run) => run.processor.toUpperCase()))].join(' and ');
  const time = formatQuantity(sum(runs.map((run) => run.scalars.solveSeconds)), DIMENSIONS.time, 2);
  const worst = ['unconverged', 'limited'].find((status) => runs.some((run) => run.status === status));
  const verdict = worst === 'unconverged' ? 'Not converged' : worst ? 'Above the tolerance' : 'Converged';
  return [
    runs.every(isFinal) ? verdict : 'Not final',
    ...(Number.isNaN(error) ? [] : [`error about ${formatPercent(error, 1)}`]),
    ...(Number.isNaN(energy) ? [] : [`energy kept to ${formatNumber(Math.max(energy, 1e-16), 1)}`]),
    `${time} on the ${processors}`,
  ].join(' · ');
}

/** One line on how good the results are, or on how far they have come. */
export function Quality({ progress }: { progress: Progress }) {
  const { slots } = progress.useSlots();
  const running = slots.flatMap((slot) => slot.progress ?? []);
  const runs = slots.flatMap((slot) => slot.result?.run ?? []);
  return (
    <div className="quality" data-state={running.length > 0 || slots.length === 0 ? 'solving' : 'done'}>
      {running.length > 0 ? (
        <>
          <span>
            {slots.some((slot) => slot.progress !== undefined && (slot.stale || !slot.result))
              ? 'Solving…'
              : 'Refining…'}
          </span>
          <progress aria-label="Solving" value={sum(running) / running.length} />
          <Button className="link" onClick={() => progress.cancelAll()}>
            Stop
          </Button>
        </>
      ) : (
        <span>{runs.length > 0 && qualityText(runs)}</span>
      )}
    </div>
  );
}

export function PinButton({ progress }: { progress: Progress }) {
  const hasPinned = progress.useHasPinned();
  return (
    <Button icon={hasPinned ? PinOff : Pin} onClick={() => progress.togglePin()}>
      {hasPinned ? 'Unpin' : 'Pin this run'}
    </Button>
  );
}

/** Models that have no result, each with the reason. */
export function Stops({ progress }: { progress: Progress }) {
  const { subject, slots } = progress.useSlots();
  return slots.map(
    ({ id, stop }, i) =>
      stop &&
      subject && (
        <JobStop
          key={id}
          name={entryNames(subject)[i]}
          stop={stop}
          onRun={() => progress.insist(id)}
          remedy={
            stop.kind === 'refused' ? missingPropertyField(subject, stop.path, stop.message) : undefined
          }
        />
      ),
  );
}

/** What the solutions themselves reveal, such as melting. Models that give the same warning share it. */
export function Warnings({ curves }: { curves: readonly Curve[] }) {
  const names = new Map<string, string[]>();
  for (const { name, scene } of curves)
    for (const warning of scene.run.warnings) names.set(warning, [...(names.get(warning) ?? []), name]);
  const [first, ...others] = [...names].map(([warning, models]) => (
    <p key={warning}>
      <strong>{models.join(', ')}.</strong> {warning}
    </p>
  ));
  return (
    first && (
      <div className="callout">
        <TriangleAlert aria-hidden size="1.1em" />
        <div>
          {first}
          {others.length > 0 && <Disclosure title={`${others.length} more`}>{others}</Disclosure>}
        </div>
      </div>
    )
  );
}

export function Numbers({ numbers }: { numbers: readonly GoverningNumber[] }) {
  return (
    <dl>
      {numbers.map(({ name, value, dimension }) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{formatQuantity(value, dimension)}</dd>
        </div>
      ))}
    </dl>
  );
}

function ModelCard({ curve }: { curve: Curve }) {
  const theme = useTheme((state) => state.theme);
  const isAssignment = useCase((state) => state.current.assignment !== undefined);
  const { run, regime } = curve.scene;
  const { model } = curve;
  return (
    <article className="card model-card">
      <h3>
        <Swatch style={styleOf(curve, theme)} /> {curve.name}
      </h3>
      <p>{model.lookFor}</p>
      <div className="equations">
        {model.equations.map((latex) => (
          <Equation key={latex} latex={latex} />
        ))}
      </div>
      {!isAssignment && <Numbers numbers={regime.numbers} />}
      <p className="hint">
        {qualityText([run])}. {model.methods[run.method]}: {run.grid}.
      </p>
      <p className="hint">Source: {model.source}.</p>
    </article>
  );
}

export function ModelCards({ curves }: { curves: readonly Curve[] }) {
  return (
    <section className="model-cards" aria-label="The models">
      {curves.map((curve, i) => (
        <ModelCard key={i} curve={curve} />
      ))}
    </section>
  );
}
