import { formatNumber, formatPercent } from '../../../case/display';
import { InputError } from '../../../case/inputError';
import type { Cost } from '../../../case/job';
import { sum } from '../../../numerics/arrays';
import type { DataSet } from '../dataSets';
import type { FitStep } from '../fit/fit';
import { rootMeanSquare } from '../fit/residuals';
import { truthOf } from '../parameters';
import type { MeasureCase } from '../schema';
import { brokenLaw } from './law';
import { isStreaky, Misfit } from './misfit';
import { reconstructionOf, type Background, type Reconstruction } from './result';
import { reconstructs, type LifetimeSettings } from './schema';
import { bySimplex, bySquares, deviationAt, type Attempt } from './search';
import { phononsOf, Unknowns, type Phonon } from './unknowns';

const FIELD = ['fit', 'lifetimes'];

/** How each start differs from the given one: a factor on its lifetimes, and a shift of its corners' logits. */
const STARTS = [
  { factor: 1, shift: 0 },
  { factor: 10, shift: -1.5 },
  { factor: 0.1, shift: 1 },
  { factor: 100, shift: -3 },
  { factor: 0.01, shift: 2 },
];

/** One line for all branches; the segments for all; LA and TA apart; each apart. A stage that adds nothing is left out. */
function stagesOf(
  phonons: readonly Phonon[],
  { segments, branches, smoothing, start }: LifetimeSettings,
): Unknowns[] {
  const sharings = ['shared', 'polarisation', 'each'] as const;
  const hasCorners = start.length === segments + 1;
  return [
    ...(hasCorners ? [] : [new Unknowns(phonons, 'shared', 1, smoothing)]),
    ...sharings
      .slice(0, sharings.indexOf(branches) + 1)
      .map((sharing) => new Unknowns(phonons, sharing, segments, smoothing)),
  ].filter((stage, i, all) => i === 0 || stage.size > all[i - 1].size);
}

/** A step is shown once it gains this share of the misfit. */
const VISIBLE_GAIN = 0.01;

/** Finds the lifetimes whose Boltzmann solution follows the gratings' data, after Forghani, Hadjiconstantinou and Péraud. */
export class Reconstructor {
  readonly cost: Cost;
  private readonly stages: Unknowns[];
  private readonly starts: typeof STARTS;
  private readonly background: Background;

  /** @param planned where the data lie; simulated values need not be there yet */
  constructor(
    private readonly subject: MeasureCase,
    private readonly settings: LifetimeSettings,
    private readonly index: number,
    planned: readonly DataSet[],
  ) {
    if (subject.fit.free.length > 0)
      throw new InputError(FIELD, 'cannot be fitted together with `free` inputs');
    const other = planned.find(({ number }) => subject.experiments[number].kind !== 'grating');
    if (other)
      throw new InputError(
        FIELD,
        `are fitted to gratings only, and experiment ${other.number + 1} is not one`,
      );
    const phonons = phononsOf(subject, index);
    if (!phonons)
      throw new InputError(
        ['layers', 0, 'properties', 'phonons'],
        'must be a spectrum with frequencies, for its lifetimes to be reconstructed',
      );
    const simplex = settings.method === 'nelder-mead';
    this.stages = stagesOf(phonons, settings);
    this.starts = STARTS.slice(0, settings.starts ?? (simplex ? 5 : 2));
    const truth = truthOf(subject);
    const isKnown =
      !subject.assignment && planned.every(({ simulated }) => simulated) && reconstructs(truth.models[0]);
    this.background = {
      guess: brokenLaw(
        settings.start.map(({ frequency }) => frequency),
        settings.start.map(({ lifetime }) => Math.log(lifetime)),
      ),
      truth: isKnown ? phononsOf(truth, 0) : undefined,
      at: settings.at,
    };

    const misfit = new Misfit(subject, settings, index, planned);
    const { size } = this.stages[this.stages.length - 1];
    const unknown = size + planned.filter(({ number }) => subject.experiments[number].normalise).length;
    if (misfit.count <= unknown)
      throw new InputError(
        [...FIELD, 'segments'],
        `asks for ${unknown} numbers from ${misfit.count} points; use fewer segments or laws, or more data`,
      );
    const first = this.stages[0].phononsAt(this.firstPoint(STARTS[0]));
    misfit.prepare(first);
    const evaluations = sum(
      this.stages.map(
        (stage) =>
          (stage.groups.length > 1 ? 2 : this.starts.length) *
          stage.size *
          (simplex ? 40 : misfit.isRandom ? 8 : 5),
      ),
    );
    this.cost = { seconds: evaluations * misfit.seconds(first), bytes: 1e7 + 2e4 * misfit.count };
  }

  *run(
    sets: readonly DataSet[],
    onStep: (step: FitStep) => void,
  ): Generator<number, { fitted: MeasureCase; lifetimes: Reconstruction }, void> {
    const { subject, settings, stages, background } = this;
    const misfit = new Misfit(subject, settings, this.index, sets);
    const optimise = settings.method === 'nelder-mead' ? bySimplex : bySquares;
    const misfits: number[] = [];
    const show = (attempt: Attempt) => {
      misfits.push(attempt.value);
      onStep({
        subject,
        comparisons: attempt.agreement.comparisons,
        misfit: attempt.value,
        lifetimes: () => reconstructionOf(attempt, background, [...misfits]),
      });
    };
    const onAttempt = (attempt: Attempt) => {
      if (attempt.value < (1 - VISIBLE_GAIN) * (misfits.at(-1) ?? Infinity)) show(attempt);
    };
    let best: (Attempt & { converged: boolean }) | undefined;
    for (const unknowns of stages) {
      const earlier = best;
      const last = unknowns === stages[stages.length - 1];
      best = undefined;
      for (const variant of unknowns.groups.length > 1 ? [STARTS[0]] : this.starts) {
        const start = earlier
          ? unknowns.continuing(earlier.unknowns, earlier.point, variant.shift)
          : this.firstPoint(variant);
        const found = yield* optimise({
          misfit,
          unknowns,
          start,
          last,
          tolerance: subject.tolerance,
          onAttempt,
        });
        if (found.value < (best?.value ?? Infinity)) best = found;
        // Where only noise is left, another start cannot do better. The paper tries them all regardless.
        if (optimise === bySquares && best && !isStreaky(best.agreement, subject.tolerance)) break;
      }
      if (!best) break;
    }
    if (!best)
      throw new InputError(
        FIELD,
        'cannot start: the data of a grating have no scale, since they are all zero',
      );
    show(best);
    misfit.prepare(best.unknowns.phononsAt(best.point));
    const found = reconstructionOf(
      best,
      background,
      misfits,
      yield* deviationAt(misfit, best, subject.tolerance),
    );
    const entry = subject.models[this.index];
    const models = subject.models.with(this.index, {
      ...entry,
      properties: { ...entry.properties, phonons: { bands: found.bands } },
    });
    return {
      fitted: { ...subject, models },
      lifetimes: { ...found, converged: best.converged, warnings: this.warningsOf(best) },
    };
  }

  private firstPoint({ factor }: (typeof STARTS)[number]): Float64Array {
    const [unknowns] = this.stages;
    const corners = this.settings.start.slice(1, -1).map(({ frequency }) => frequency);
    return unknowns.within(
      unknowns.groups[0].family.following(
        (frequency) => this.background.guess(frequency) + Math.log(factor),
        corners,
      ),
    );
  }

  private warningsOf({ converged, agreement }: Attempt & { converged: boolean }): string[] {
    const { gaps, conductivityRatio } = agreement;
    return [
      ...(converged ? [] : ['The reconstruction did not settle. Try fewer segments, or another start.']),
      ...(isStreaky(agreement, this.subject.tolerance)
        ? [
            `The residuals, of about ${formatNumber(rootMeanSquare(gaps), 2)}, run in streaks. Either the noise is correlated or these laws cannot follow the data, so the error bands are widened, and rough.`,
          ]
        : []),
      ...(Math.abs(conductivityRatio - 1) > 0.05
        ? [
            `The recovered conductivity is ${formatPercent(Math.abs(conductivityRatio - 1), 2)} off the known one. Check it, or raise its weight.`,
          ]
        : []),
    ];
  }
}
