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

/** Follows the specimen from absolute zero to `hottest`. */
export class Scan {
  private readonly key: string;

  constructor(
    private readonly inquiry: Inquiry,
    private readonly hottest: number,
    private readonly steps: number,
    private readonly released: boolean,
  ) {
    const { subject, entry, hessian, wanted } = inquiry;
    const solved = {
      ...subject,
      toy: { ...subject.toy, temperature: 0 },
      temperature: 0,
      view: 0,
      models: entry,
    };
    this.key = JSON.stringify([solved, hottest, steps, hessian, wanted.sketch]);
  }

  /** Adds the kept scan to the findings, if it is this one. */
  recall(): boolean {
    if (lastScan?.key !== this.key) return false;
    const { findings } = this.inquiry;
    const { transitions } = (findings.warming = lastScan.warming);
    Object.assign(findings.scalars, {
      softTemperature: transitions.soft,
      bubbleSoftTemperature: transitions.softBubble,
      crossingTemperature: transitions.crossing,
      upperTemperature: transitions.upper,
    });
    return true;
  }

  /** Shows each point as it comes. */
  *run(): Stage {
    if (this.recall()) return;
    const { hottest, inquiry } = this;
    const { subject, equilibrium, hessian, findings } = inquiry;
    const warming = new Warming(
      equilibrium,
      linearSpace(0, hottest, this.steps),
      hessian,
      subject.cell?.scale,
    );
    const soFar = () => ({ hottest, branches: warming.branches, transitions: { ...warming.transitions } });
    let shown = 0;
    for (const _ of warming.run(this.released)) {
      const grown = warming.count > shown;
      shown = warming.count;
      if (grown) findings.warming = soFar();
      yield grown || undefined;
    }
    lastScan = { key: this.key, warming: soFar() };
    this.recall();
  }
}

export const UNSTABLE =
  'The free energy curves downward along some mode, whose Hessian frequency is imaginary and is drawn as negative. This phase would distort.';
