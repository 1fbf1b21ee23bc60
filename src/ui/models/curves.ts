import type { JobResult } from '../../../workers/jobs';
import type { RunStatus } from '../../physics/accuracy';
import { entryNames, modelOfEntry, type Case, type LabName } from '../../physics/labs';
import { repeatOf, type Iteration, type Model, type Regime } from '../../physics/modelEntry';
import { lineStyle, type LineStyle } from '../charts/palette';
import type { Theme } from '../state/theme';

/** What the run of any lab's model says of itself. */
export interface Run {
  method: string;
  status: RunStatus;
  processor: 'cpu' | 'gpu';
  grid: string;
  warnings: string[];
  scalars: { estimatedError?: number; energyError?: number; solveSeconds: number };
  iteration?: Pick<Iteration, 'changes' | 'conductivities'>;
}

export interface AnyScene {
  run: Run;
  regime: Regime;
}

export type SceneOf<Name extends LabName> = JobResult<`${Name}Scene`> & AnyScene;

/** One model's result, as the charts draw it. */
export interface Curve<Scene extends AnyScene = AnyScene> {
  name: string;
  /** In the case's `models`. */
  index: number;
  model: Model;
  scene: Scene;
  repeat: number;
  pinned?: boolean;
}

export function curvesOf<Scene extends AnyScene>(
  subject: Case,
  scenes: readonly (Scene | undefined)[],
): Curve<Scene>[] {
  const names = entryNames(subject);
  return scenes.flatMap((scene, index) => {
    if (!scene) return [];
    const name = names[index] + (scene.run.status === 'unconverged' ? ' (not converged)' : '');
    return [
      { name, index, scene, model: modelOfEntry(subject, index), repeat: repeatOf(subject.models, index) },
    ];
  });
}

export function styleOf({ model, repeat, pinned, scene }: Curve, theme: Theme): LineStyle {
  const style = lineStyle(model.line, theme, repeat);
  if (pinned) return { ...style, dash: [], width: 5, opacity: 0.28 };
  return scene.run.status === 'unconverged' ? { ...style, width: 1, opacity: 0.6 } : style;
}
