import { InputError, type Path } from '../../../case/inputError';
import { requireAffordable, type Cost, type Job, type Update } from '../../../case/job';
import { clamp, linearSpace, sum } from '../../../numerics/arrays';
import { IDENTITY } from '../../../numerics/vectors';
import { accuracyWarnings, type RunStatus } from '../../accuracy';
import { choiceOption, numberOption, type ModelEntry } from '../../modelEntry';
import { Crystal } from '../crystal';
import { methodNameOf } from '../models';
import { selfConsistent, SELF_CONSISTENT_OPTIONS as OPTIONS } from '../models/selfConsistent';
import type { CrystalRun, Wanted } from '../run';
import type { CrystalCase } from '../schema';
import { HERMITE_ORDER } from './averages';
import { Equilibrium, type Conditions, type State } from './equilibrium';
import type { Frame } from './frame';
import { joined } from './matrices';
import { reducedName } from './measures';
import { WORST_ERROR, type Step } from './minimise';
import type { TracePoint } from './results';
import type { Sampling } from './sampling';
import { Solid } from './solid';
import { PASCALS, solidStages } from './solidStages';
import type { Specimen } from './specimen';
import type { Findings, Inquiry, Stage } from './stages';
import { toySpecimen } from './toys';
import { toyStages } from './toyStages';

/** An automatic population gives each term about so many samples, over all cells. */
const SAMPLES = 10_000;
const TRACED_MODES = 6;
/** Milliseconds between two looks at the work. */
const PAUSE = 20;

function samplingOf(
  { seed }: CrystalCase,
  entry: ModelEntry,
  frame: Frame,
  path: Path,
  sketch?: boolean,
): Sampling {
  const cells = frame.points.length;
  // With fewer, a term's stiffnesses are not fixed by its samples.
  const fewest = 2 * Math.ceil((12 * Math.max(...frame.widths)) / cells);
  const given = numberOption(entry, 'population');
  if (given !== undefined && given < fewest)
    throw new InputError(
      [...path, 'population'],
      `must be at least ${fewest} to fix the springs of this supercell`,
    );
  const usual = Math.max(fewest, clamp(SAMPLES / cells, 48, SAMPLES) / (sketch ? 4 : 1));
  const size = sketch ? usual : (given ?? usual);
  return {
    size: 2 * Math.ceil(size / 2),
    threshold: numberOption(entry, 'threshold') ?? OPTIONS.threshold.usual,
    step: numberOption(entry, 'step') ?? OPTIONS.step.usual,
    seed,
  };
}

/** Of the first answer, from nominal counts of steps and populations. */
function costOf(
  { points, size, widths, links, supercell }: Frame,
  { sampling, held }: Conditions,
  released: boolean,
): Cost {
  const perPoint = 4e-5 + 1.5e-7 * size ** 3 + 2e-7 * links.length;
  const places = sampling
    ? sampling.size * points.length
    : HERMITE_ORDER ** Math.min(3, size) / (released ? 1 : 4);
  const step =
    points.length * perPoint * (sampling ? 4 : 1) +
    places * sum(widths.map((width) => 3e-8 + 4e-9 * width ** 2));
  const drawing = sampling
    ? places * (2e-9 * points.length * size + 3e-8 * sum(widths.map((width) => width ** 2)))
    : 0;
  const charged = supercell.primitive.atoms.some(({ charge }) => charge !== 0);
  const distant = charged ? (released ? 14 : 5) * size ** 2 * (2e-4 + 3e-6 * points.length) : 0;
  return {
    seconds: (15 * step + 2 * drawing + distant) * (held === undefined ? 1 : released ? 16 : 6),
    bytes:
      24 * places * (sum(widths.map((width) => 2 * width + 1)) + 2 * size) + 2000 * points.length * size ** 2,
  };
}

/** The self-consistent harmonic approximation of a crystal or a teaching model: the minimisation, traced, and then all that is wanted of its result. */
export class SelfConsistentJob implements Job<CrystalRun> {
  readonly cost: Cost;
  private readonly entry: ModelEntry;
  private readonly method: string;
  private readonly specimen: Specimen;
  private readonly stages: (inquiry: Inquiry) => Stage;
  private readonly conditions: Conditions;
  private readonly released: boolean;
  private readonly atoms: number;
  private readonly findings: Findings = { scalars: {}, warnings: [] };
  private state?: State;
  private seconds = 0;

  constructor(
    private readonly subject: CrystalCase,
    index: number,
    private readonly wanted: Wanted,
  ) {
    const { toy, potential } = subject;
    const path = ['models', index];
    const entry = (this.entry = subject.models[index]);
    this.method = methodNameOf(subject, index);
    if (toy) {
      if (wanted.points !== undefined) throw new InputError('--q', 'means nothing for a teaching model');
      const specimen = (this.specimen = toySpecimen(toy));
      this.stages = (inquiry) => toyStages(toy, specimen, inquiry);
    } else if (potential) {
      const crystal = new Crystal(subject);
      crystal.path(2);
      if (wanted.points !== undefined) crystal.points(wanted.points, '--q');
      const solid = (this.specimen = new Solid(crystal, potential));
      this.stages = (inquiry) => solidStages(solid, inquiry);
    } else
      throw new InputError(
        [...path, 'kind'],
        'needs a potential: imported forces are known only at the displacements that they came with',
      );
    if (!selfConsistent.methodsFor(subject).includes(this.method))
      throw new InputError(
        [...path, 'method'],
        'must be "sampling" for a potential with angles, which has no noise-free averages',
      );
    const { frame } = this.specimen instanceof Solid ? this.specimen : this.specimen.system(false, IDENTITY);
    const relax = choiceOption(entry, 'relax', OPTIONS.relax);
    if (toy && relax !== 'none')
      throw new InputError([...path, 'relax'], 'must be "none": a teaching model has no cell to relax');
    this.atoms = frame.supercell.size;
    this.released = choiceOption(entry, 'symmetry', OPTIONS.symmetry) === 'released';
    this.conditions = {
      sampling:
        this.method === 'sampling' ? samplingOf(subject, entry, frame, path, wanted.sketch) : undefined,
      held:
        relax === 'none'
          ? undefined
          : relax === 'volume'
            ? relax
            : (numberOption(entry, 'pressure') ?? 0) / PASCALS,
    };
    this.cost = costOf(frame, this.conditions, this.released);
    requireAffordable(this.cost, path, 'Use a smaller supercell or population');
  }

  *updates(): Generator<Update<CrystalRun>, CrystalRun, void> {
    const work = this.work();
    let milestones = 0;
    for (;;) {
      const started = performance.now();
      let next = work.next();
      while (!next.done && !next.value && performance.now() - started < PAUSE) next = work.next();
      this.seconds += (performance.now() - started) / 1000;
      if (next.done) return this.toRun(this.verdict());
      const steps = this.findings.trace?.length ?? 0;
      const progress = this.state ? 1 - 0.6 * 0.9 ** milestones : (0.4 * steps) / (steps + 15);
      if (next.value) {
        milestones++;
        yield { progress, milestone: true, result: () => this.toRun('refining') };
      } else if (milestones === 0 && steps > 0) yield { progress, result: () => this.toRun('solving') };
      else yield { progress };
    }
  }

  private *work(): Stage {
    const { subject, entry, wanted, findings } = this;
    const equilibrium = new Equilibrium(this.specimen, this.conditions);
    const traces = new Map<Step['gaussian'], TracePoint[]>();
    const state = yield* equilibrium.lowest(
      subject.toy?.temperature ?? subject.temperature,
      this.released,
      () => {
        const trace: TracePoint[] = (findings.trace = []);
        return (step) => {
          trace.push(this.pointOf(step));
          traces.set(step.gaussian, trace);
        };
      },
    );
    this.state = state;
    findings.trace = traces.get(state.gaussian);
    Object.assign(findings.scalars, { estimatedError: state.error, populations: state.sample?.population });
    const hessian = choiceOption(entry, 'hessian', OPTIONS.hessian);
    // A small picture shows one chart.
    const charts = wanted.sketch ? wanted.charts.slice(0, 1) : wanted.charts;
    yield* this.stages({
      subject,
      entry,
      wanted: { ...wanted, charts },
      equilibrium,
      state,
      hessian,
      findings,
    });
  }

  private pointOf({
    gaussian,
    sample,
    gradient,
    gradientError,
    freeEnergy,
    freeEnergyError,
  }: Step): TracePoint {
    const { units } = this.specimen;
    const all = joined(
      gaussian.waves.map(({ frequencies }) => frequencies.filter((own) => own > 0)),
    ).toSorted();
    const ranks = new Set(linearSpace(0, all.length - 1, TRACED_MODES - 1).map(Math.round));
    return {
      freeEnergy: freeEnergy * units.energy,
      freeEnergyError: freeEnergyError * units.energy,
      gradient,
      gradientError,
      frequencies: [...ranks].map((rank) => all[rank] * units.frequency),
      ...sample,
    };
  }

  private verdict(): RunStatus {
    const { error = Infinity, converged = false } = this.state ?? {};
    if (error > WORST_ERROR || (!converged && error > this.subject.tolerance)) return 'unconverged';
    return error > this.subject.tolerance ? 'limited' : 'converged';
  }

  private toRun(status: RunStatus): CrystalRun {
    const { scalars, warnings, trace, ...parts } = this.findings;
    const { sampling } = this.conditions;
    const known = Object.entries(scalars).filter(([, value]) => Number.isFinite(value));
    const remedy = sampling ? 'Use a larger population' : 'The atoms swing too widely for these averages';
    const place =
      this.atoms === 1
        ? 'one particle'
        : `${this.subject.toy ? 'a ring' : 'a supercell'} of ${this.atoms} atoms`;
    return {
      model: this.entry.kind,
      method: this.method,
      status,
      processor: 'cpu',
      grid: `${place}, with ${sampling ? `populations of ${sampling.size}` : `${HERMITE_ORDER} Gauss-Hermite points along each axis`}`,
      ...parts,
      trace: trace?.slice(),
      warnings: [...accuracyWarnings(status, scalars.estimatedError ?? NaN, false, remedy), ...warnings],
      scalars: {
        ...Object.fromEntries(
          known.map(([name, value]) => [this.subject.toy ? reducedName(name) : name, value]),
        ),
        solveSeconds: this.seconds,
      },
    };
  }
}
