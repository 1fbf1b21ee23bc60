import { linearSpace } from '../../../numerics/arrays';
import type { ModelEntry } from '../../modelEntry';
import type { CrystalRun, Wanted } from '../run';
import type { CrystalCase } from '../schema';
import type { Equilibrium, State } from './equilibrium';
import type { Scalars } from './results';
import { Warming } from './warming';

/** What has been found so far. Each stage adds to it. */
export type Findings = Omit<CrystalRun, 'model' | 'method' | 'status' | 'processor' | 'grid' | 'scalars'> & {
  scalars: Scalars;
};

/** What the stages after the minimisation work from. */
export interface Inquiry {
  subject: CrystalCase;
  entry: ModelEntry;
  wanted: Wanted;
  equilibrium: Equilibrium;
  state: State;
  /** `full`, `bubble` or `none`. */
  hessian: string;
  findings: Findings;
}

/** A stage says `true` when it pauses with something new to show. */
export type Stage = Generator<true | void, void, void>;

/** A scan does not depend on the case's own temperature, so the last is kept for when that slides. */
let lastScan: { key: string; warming: NonNullable<Findings['warming']> } | undefined;

/** Follows the specimen from absolute zero to `hottest`, and shows each point as it comes. */
export function* warmingStage(
  { subject, entry, wanted, equilibrium, hessian, findings }: Inquiry,
  hottest: number,
  steps: number,
  released: boolean,
): Stage {
  const solved = { ...subject, toy: { ...subject.toy, temperature: 0 }, temperature: 0, view: 0, models: entry };
  const key = JSON.stringify([solved, hottest, steps, hessian, wanted.sketch]);
  let scan = lastScan;
  if (scan?.key !== key) {
    const warming = new Warming(equilibrium, linearSpace(0, hottest, steps), hessian, subject.cell?.scale);
    const soFar = () => ({ hottest, branches: warming.branches, transitions: { ...warming.transitions } });
    let shown = 0;
    for (const _ of warming.run(released)) {
      const grown = warming.count > shown;
      shown = warming.count;
      if (grown) findings.warming = soFar();
      yield grown || undefined;
    }
    scan = lastScan = { key, warming: soFar() };
  }
  const { transitions } = (findings.warming = scan.warming);
  Object.assign(findings.scalars, {
    softTemperature: transitions.soft,
    bubbleSoftTemperature: transitions.softBubble,
    crossingTemperature: transitions.crossing,
    upperTemperature: transitions.upper,
  });
}

export const UNSTABLE =
  'The free energy curves downward along some mode, whose Hessian frequency is imaginary and is drawn as negative. This phase would distort.';
