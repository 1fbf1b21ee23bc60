import type { SecondOrderStep, SecondOrderSystem } from '../../../numerics/secondOrder';
import { Entries } from '../../../numerics/sparse';
import { LEDGER, type Snapshot } from '../model';
import type { FilmProblem } from '../problem';
import { timeOfStep } from '../schemes/nodes';
import type { Assembly } from './assembly';
import type { FaceLoads, Mode, SolidView } from './view';

export type Stepper = (system: SecondOrderSystem, dt: number) => SecondOrderStep;

/** Guo, Wu and Zhao's form, with the flux eliminated. @param damping β_c: that times K is added to C */
function matricesOf(assembly: Assembly, initialTemperature: number, damping: number): SecondOrderSystem {
  const system = {
    size: assembly.size,
    mass: new Entries(),
    damping: new Entries(),
    stiffness: new Entries(),
  };
  const isHeat = new Set(assembly.slots.map(({ unknown }) => unknown));
  assembly.mass.forEach((row, column, value) =>
    (isHeat.has(row) ? system.damping : system.mass).add(row, column, value),
  );
  assembly.laggedMass.forEach((row, column, value) => system.mass.add(row, column, value));
  assembly.laggedExpansion.forEach((row, column, value) =>
    system.mass.add(row, column, initialTemperature * value),
  );
  assembly.expansion.forEach((row, column, value) => {
    system.damping.add(row, column, initialTemperature * value);
    system.stiffness.add(column, row, -value);
  });
  assembly.conduction.forEach((row, slot, value) =>
    system.stiffness.add(row, assembly.slots[slot].unknown, value),
  );
  assembly.stiffness.forEach((row, column, value) => system.stiffness.add(row, column, value));
  system.stiffness.forEach((row, column, value) => system.damping.add(row, column, damping * value));
  // An unknown too heavy to move stays where it starts.
  for (const unknown of assembly.fixed) system.mass.add(unknown, unknown, 1e100);
  return system;
}

export function* marchSecondOrder(
  problem: FilmProblem,
  modes: readonly Mode[],
  loads: FaceLoads,
  view: SolidView,
  stepper: Stepper,
  steps: number,
  damping: number,
): Generator<Snapshot> {
  const { duration, light, initialTemperature } = problem;
  const dt = duration / steps;
  const values = new Float64Array(view.size);
  const states = modes.map(({ assembly, strength }, m) => {
    const [u, rate, early, late, before, outflow] = [0, 1, 2, 3, 4, 5].map(
      () => new Float64Array(assembly.size),
    );
    const [lagged, memories, middle, middleMemories] = [0, 1, 2, 3].map(
      () => new Float64Array(assembly.slots.length),
    );
    assembly.faceHeat.forEach((unknown, side) => {
      if (m > 0 || !assembly.fixed.includes(unknown)) return;
      u[unknown] = loads.wall(side, 0);
      assembly.mass.forEach(
        (row, _, value) => (values[LEDGER.front + side] += row === unknown ? (value * u[row]) / strength : 0),
      );
    });
    return {
      u,
      rate,
      halves: [early, late],
      before,
      outflow,
      middle,
      middleMemories,
      lagged,
      memories,
      step: stepper(matricesOf(assembly, initialTemperature, damping), dt),
    };
  });
  /** The light's power, as its mean over half a step about a time; nothing at the start, which is at rest. */
  const powersAt = (time: number) =>
    Float64Array.from(light.beams, ({ schedule }) =>
      time === 0 ? 0 : (schedule.fluence(time + dt / 4) - schedule.fluence(time - dt / 4)) / (dt / 2),
    );
  const fluxAt = (side: number, time: number) => (time === 0 ? 0 : loads.flux(side, time));

  for (let n = 0; n < steps; n++) {
    const [time, end] = [n, n + 1].map((step) => timeOfStep(duration, steps, step));
    modes.forEach(({ assembly, strength }, m) => {
      const { u, rate, halves, lagged, memories, step, before, outflow, middle, middleMemories } = states[m];
      const { faceHeat, faceMotion, solids, slots } = assembly;
      // The heat equation's load is S + τ·S′, and likewise for a face's flux.
      halves.forEach((impulse, half) => {
        const [from, to] = half === 0 ? [time, time + dt / 2] : [time + dt / 2, end];
        impulse.fill(0);
        assembly.light.multiplyInto(
          impulse,
          strength,
          Float64Array.from(light.beams, ({ schedule }) => schedule.fluence(to) - schedule.fluence(from)),
        );
        assembly.laggedLight.multiplyInto(impulse, strength, powersAt(to));
        assembly.laggedLight.multiplyInto(impulse, -strength, powersAt(from));
        for (const side of [0, 1]) {
          const heat = (loads.flux(side, (from + to) / 2) * dt) / 2;
          impulse[faceHeat[side]] +=
            strength *
            (heat +
              solids[side * (solids.length - 1)].heat.fluxLag * (fluxAt(side, to) - fluxAt(side, from)));
          impulse[faceMotion[side]] +=
            ((1 - 2 * side) * strength * loads.pressure(side, (from + to) / 2) * dt) / 2;
          if (m === 0) values[LEDGER.front + side] += heat;
        }
      });
      before.set(u);
      step(u, rate, halves[0], halves[1]);

      // The flux is recovered from the temperatures by the midpoint rule, for the charts and for held faces' heat.
      for (let s = 0; s < slots.length; s++) {
        const { unknown, lag } = slots[s];
        middle[s] = lag
          .prepare(dt / 2)
          .advance(memories, s, 0, (before[unknown] + u[unknown]) / 2, middleMemories);
        memories[s] = 2 * middleMemories[s] - memories[s];
        lagged[s] = lag.lags.fluxLag > 0 ? memories[s] / lag.lags.fluxLag : u[unknown];
      }
      outflow.fill(0);
      assembly.conduction.multiplyInto(outflow, dt, middle);
      assembly.expansion.multiplyInto(outflow, initialTemperature, u);
      assembly.expansion.multiplyInto(outflow, -initialTemperature, before);
      faceHeat.forEach(
        (unknown, side) =>
          (values[LEDGER.front + side] +=
            m === 0 && assembly.fixed.includes(unknown) ? outflow[unknown] / strength : 0),
      );
      view.write(m, u, u, lagged, values);
    });
    yield { time: end, values, smooth: false };
  }
}
