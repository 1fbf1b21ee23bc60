import { InputError, messageOf, orInputError } from '../src/case/inputError';
import { abandon, type Job } from '../src/case/job';
import { withParameter, type Parameter } from '../src/case/teaching';
import { extent } from '../src/numerics/arrays';
import { SolverError } from '../src/numerics/esdirk';
import { Random } from '../src/numerics/random';
import { restoreCase } from '../src/physics/cases';
import { LAB_NAMES, loadAllLabs, parametersOf, type Case } from '../src/physics/labs';
import { PRESETS } from '../src/physics/presets';
import type { Reading } from '../src/physics/study/reading';
import { readingJob } from '../src/physics/study/readingJob';
import { report } from './report';

/* Seeded random cases: a preset's model, with a few inputs moved anywhere in their sliders or their whole ranges. */

const [SEED, RUNS] = [Number(process.env.SEED ?? 1), Number(process.env.RUNS ?? 60)];
/** A run is given up after so long, and a worker would be taken for dead after so long a silence, s. */
const [PATIENCE, SILENCE] = [2.5, 4];

function drawn({ input: { range, slider, whole } }: Parameter, random: Random): number {
  const [low, high] = random.next() < 0.5 ? slider : range;
  const share = random.next() < 0.15 ? Math.round(random.next()) : random.next();
  const value = low > 0 ? low * (high / low) ** share : low + (high - low) * share ** 3;
  return whole ? Math.round(value) : Math.min(high, value);
}

/** @returns undefined if it takes too long */
function attempt(job: Job<Reading>): Reading | undefined {
  if (job.cost.seconds > PATIENCE) return undefined;
  const updates = job.updates();
  const started = performance.now();
  for (let last = started; last - started < 1000 * PATIENCE; last = performance.now()) {
    const next = updates.next();
    if (performance.now() - last > 1000 * SILENCE) throw new Error('it was silent for too long');
    if (next.done) return next.value;
  }
  abandon(updates);
  return undefined;
}

/** The largest gap between two readings' curves, as a share of the second's span; and between their conductivities. */
function gapBetween(reading: Reading, finer: Reading, start: number): number {
  const [own, better] = [reading, finer].map(({ profile, history }) => [
    ...profile.values,
    ...history.values,
  ]);
  if (own.length !== better.length) return NaN;
  const [low, high] = extent([...better, start, finer.measures.peakRise ?? start]);
  const gaps = own
    .map((value, i) => Math.abs(value - better[i]) / (high - low || 1))
    .filter(Number.isFinite)
    .toSorted((a, b) => a - b);
  const ratio = (name: string) =>
    Math.abs((reading.measures[name] ?? NaN) / (finer.measures[name] ?? NaN) - 1) || 0;
  // The estimates leave out fronts and corners, and so does this.
  return Math.max(gaps.at(Math.floor(0.75 * gaps.length)) ?? 0, ratio('heatCapacity'), ratio('conductivity'));
}

export async function sturdy(): Promise<void> {
  await loadAllLabs();
  for (const lab of LAB_NAMES.filter((name) => name === (process.env.LAB ?? name))) {
    const random = new Random(SEED);
    const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(random.next() * items.length)];
    const counts = { answered: 0, refused: 0, 'too long': 0, faults: 0, compared: 0, wrong: 0 };
    for (let run = 0; run < RUNS; run++) {
      const preset = pick(PRESETS.filter((other) => other.case.lab === lab));
      let subject: Case = restoreCase(preset.case);
      const index = pick([...subject.models.keys()]);
      const changes = Array.from({ length: pick([1, 2, 3]) }, () =>
        pick(parametersOf(subject).filter(({ key }) => key !== 'tolerance')),
      ).map((parameter) => [parameter, drawn(parameter, random)] as const);
      const story = `${preset.name}, model ${index}, with ${changes.map(([{ key }, value]) => `${key} = ${value}`).join(', ')}`;
      try {
        const reading = orInputError(() => {
          subject = restoreCase(
            changes.reduce((edited, [parameter, value]) => withParameter(edited, parameter, value), subject),
          );
          return attempt(readingJob(subject, index));
        });
        counts[reading instanceof InputError ? 'refused' : reading ? 'answered' : 'too long']++;
        if (!reading || reading instanceof InputError || reading.status !== 'converged') continue;
        if (reading.warnings.some((warning) => /NaN|undefined|Infinity/.test(warning)))
          throw new Error(reading.warnings.join(' '));
        const tighter = { ...subject, tolerance: Math.max(1e-10, subject.tolerance / 5) };
        const finer = orInputError(() => attempt(readingJob(tighter, index)));
        if (!finer || finer instanceof InputError || finer.status !== 'converged') continue;
        const start = subject.lab === 'film' ? subject.initialTemperature : 0;
        const gap = gapBetween(reading, finer, start);
        if (gap >= 0) counts.compared++;
        if (gap > 2 * subject.tolerance) {
          counts.wrong++;
          console.log(`     off by ${(gap / subject.tolerance).toPrecision(2)} tolerances: ${story}`);
        }
      } catch (error) {
        // A solver that says it cannot go on has given a clear refusal.
        counts[error instanceof SolverError ? 'refused' : 'faults']++;
        console.log(`     ${messageOf(error)}: ${story}`);
      }
    }
    const { answered, refused, faults, compared, wrong } = counts;
    report(
      `${lab}: faults, beside ${answered} answers, ${refused} refusals and ${counts['too long']} given up`,
      faults,
      '',
      { most: 0 },
    );
    report(
      `${lab}: of ${compared} runs, those twice the tolerance from a finer one`,
      (100 * wrong) / (compared || 1),
      '%',
      { most: 1 },
    );
  }
}
