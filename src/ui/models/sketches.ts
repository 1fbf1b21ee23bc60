import { useEffect, useState } from 'react';
import type { JobInput } from '../../../workers/jobs';
import { runBatch } from '../../../workers/pool';
import { restoreCaseOf } from '../../physics/cases';
import type { Cases, LabName } from '../../physics/labs';
import type { Preset } from '../../physics/presets';
import { curvesOf, type Curve, type SceneOf } from './curves';

interface Sketched<Name extends LabName> {
  subject: Cases[Name];
  curves: Curve<SceneOf<Name>>[];
}

const solved = new Map<Preset, Promise<unknown>>();
let lastInLine: Promise<unknown> = Promise.resolve();

/** After those before it. */
async function sketch<Name extends LabName>(
  lab: Name,
  preset: Preset,
  mostModels: number,
): Promise<Sketched<Name>> {
  await lastInLine;
  const whole = restoreCaseOf(lab, preset.case);
  const subject = {
    ...whole,
    tolerance: Math.max(whole.tolerance, 0.03),
    models: whole.models.slice(0, mostModels),
  };
  const scenes: (SceneOf<Name> | undefined)[] = subject.models.map(() => undefined);
  await runBatch(
    `${lab}Scene`,
    subject.models.map((_, index) => ({ subject, index, sketch: true }) as JobInput<`${Name}Scene`>),
    (i, outcome) => (scenes[i] = outcome.kind === 'done' ? (outcome.result as SceneOf<Name>) : undefined),
    new AbortController().signal,
  );
  return { subject, curves: curvesOf(subject, scenes) };
}

/** Solves a preset roughly, once, so that its picture always shows what it gives. */
export function useSketch<Name extends LabName>(
  lab: Name,
  preset: Preset,
  mostModels = Infinity,
): Sketched<Name> | undefined {
  const [sketched, setSketched] = useState<Sketched<Name>>();
  useEffect(() => {
    if (!solved.has(preset)) solved.set(preset, (lastInLine = sketch(lab, preset, mostModels)));
    void solved.get(preset)?.then((result) => setSketched(result as Sketched<Name>));
  }, [lab, preset, mostModels]);
  return sketched;
}
