import { ArrowLeft, ArrowRight, CircleCheck, CircleX, X } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { runBatch } from '../../../workers/pool';
import { formatQuantity } from '../../case/display';
import { withValue } from '../../case/paths';
import { MODELS_KEY } from '../../case/teaching';
import { LESSONS } from '../../lessons';
import { caseAfter, caseBefore, conclude, runsOf, type Lesson, type LessonStep } from '../../lessons/lesson';
import type { Reading } from '../../physics/study/reading';
import { findParameter, type Case } from '../../physics/labs';
import { Button } from '../controls/basics';
import { ControlList } from '../share/ControlList';
import { edit, fenceUndo, openCase, setView, useCase } from '../state/caseStore';
import { go, goTo } from '../state/route';

interface StepProps {
  lesson: Lesson;
  step: LessonStep;
}

/** The step's explanation, once the runs that its numbers come from are solved. */
function Explanation({ lesson, step }: StepProps) {
  const [text, setText] = useState<string>();
  useEffect(() => {
    const stop = new AbortController();
    const runs = runsOf(lesson, step);
    const readings: (Reading | undefined)[] = runs.map(() => undefined);
    void runBatch(
      'reading',
      runs,
      (i, outcome) => (readings[i] = outcome.kind === 'done' ? outcome.result : undefined),
      stop.signal,
    ).then(
      () =>
        stop.signal.aborted ||
        setText(
          readings.includes(undefined)
            ? 'A run failed, so there are no numbers to show. Reload the page to try again.'
            : conclude(lesson, step, readings).explanation,
        ),
    );
    return () => stop.abort();
  }, [lesson, step]);
  return (
    <p className="prose" role="status">
      {text ?? 'Reading the numbers off the runs…'}
    </p>
  );
}

function settingText(subject: Case, key: string): string {
  if (key === MODELS_KEY)
    return subject.models
      .map(({ kind }) => kind)
      .toSorted()
      .join();
  const parameter = findParameter(subject, key);
  return parameter?.value === undefined ? '' : formatQuantity(parameter.value, parameter.input.dimension, 5);
}

const controlsOf = (step: LessonStep): string[] => [
  ...Object.keys(step.change ?? {}),
  ...(step.tick ? [MODELS_KEY] : []),
];

/** Says which of the student's own settings the step's change replaces; empty if none. */
function replacedIn(tried: Case, { lesson, step }: StepProps): string {
  const cases = [tried, caseBefore(lesson, step), caseAfter(lesson, step)];
  const replaced = controlsOf(step).flatMap((key) => {
    const [own, before, after] = cases.map((subject) => settingText(subject, key));
    if (own === before || own === after) return [];
    return key === MODELS_KEY ? 'the task’s models in place of yours' : `${after} in place of your ${own}`;
  });
  return replaced.length === 0
    ? ''
    : `To match this explanation, the lab was set to ${replaced.join(' and ')}. Undo brings yours back.`;
}

function Step({ lesson, step, next }: StepProps & { next: { label: string; run: () => void } }) {
  const [guess, setGuess] = useState<number>();
  const [explained, setExplained] = useState(false);
  const [replaced, setReplaced] = useState('');
  const latest = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    openCase(() => caseBefore(lesson, step), 'The lesson');
    return fenceUndo();
  }, [lesson, step]);
  // Each stage moves the reader, and a screen reader, on to itself.
  useEffect(() => {
    if (guess !== undefined || explained) latest.current?.focus();
    latest.current?.scrollIntoView({ block: 'start' });
  }, [guess, explained]);
  const makeTheChange = () =>
    edit(({ view }) => {
      const after = caseAfter(lesson, step);
      return withValue(after, ['view', 'time'], after.view.time ?? view.time);
    });
  const right = guess === step.answer;
  return (
    <>
      <h3>Predict</h3>
      <p className="prose">{step.question}</p>
      <div className="choices" role="group" aria-label="Your prediction">
        {step.choices.map((choice, i) => (
          <button
            key={choice}
            type="button"
            aria-pressed={guess === i}
            disabled={explained}
            hidden={explained && guess !== i}
            onClick={() => {
              setGuess(i);
              if (step.reveals) setView('charts', step.reveals);
            }}
          >
            {choice}
          </button>
        ))}
      </div>
      {guess !== undefined && (
        <>
          <h3 ref={explained ? undefined : latest} tabIndex={-1}>
            Try it
          </h3>
          <p className="prose">{step.task}</p>
          <ControlList keys={controlsOf(step)} />
          {!explained && (
            <div className="buttons">
              <Button onClick={makeTheChange}>Do it for me</Button>
              <Button
                className="primary"
                onClick={() => {
                  setReplaced(replacedIn(useCase.getState().current, { lesson, step }));
                  makeTheChange();
                  setExplained(true);
                }}
              >
                Explain
              </Button>
            </div>
          )}
        </>
      )}
      {explained && (
        <div className="verdict">
          <h3 ref={latest} tabIndex={-1} className={right ? 'pass' : ''}>
            {right ? <CircleCheck aria-hidden size="1.1em" /> : <CircleX aria-hidden size="1.1em" />}{' '}
            {right ? 'You predicted it' : `The answer: ${step.choices[step.answer]}`}
          </h3>
          <Explanation lesson={lesson} step={step} />
          {replaced && <p className="hint">{replaced}</p>}
          <div className="buttons">
            <Button icon={ArrowRight} className="primary" onClick={next.run}>
              {next.label}
            </Button>
          </div>
        </div>
      )}
    </>
  );
}

export default function LessonPanel({ name, stepNumber }: { name: string; stepNumber: number }) {
  const lesson = LESSONS.find((known) => known.name === name);
  const step = lesson?.steps[stepNumber - 1];
  if (!lesson || !step) {
    return (
      <div className="panel">
        <p className="callout error">This link names a lesson or a step that does not exist.</p>
        <Button onClick={() => goTo('lessons')}>See the lessons</Button>
      </div>
    );
  }
  const toStep = (number: number) => go({ page: 'lab', lesson: name, step: number });
  const next =
    stepNumber < lesson.steps.length
      ? { label: 'Next step', run: () => toStep(stepNumber + 1) }
      : { label: 'Finish', run: () => goTo('lessons') };
  return (
    <div className="panel lesson">
      <div className="field-row">
        <h2 className="eyebrow">
          Step {stepNumber} of {lesson.steps.length}
        </h2>
        <Button
          icon={ArrowLeft}
          label="Previous step"
          disabled={stepNumber === 1}
          onClick={() => toStep(stepNumber - 1)}
        />
        <Button icon={X} label="Leave the lesson" onClick={() => goTo('lab')} />
      </div>
      <Step lesson={lesson} step={step} next={next} />
    </div>
  );
}
