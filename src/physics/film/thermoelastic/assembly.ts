import { Entries } from '../../../numerics/sparse';
import { absorbedAtSamples } from '../../optics/light';
import type { ReferenceElement } from '../continuum/element';
import { LagLaw } from '../continuum/lagLaw';
import type { FilmProblem } from '../problem';
import type { Solid } from './solid';

/** The temperature at a node as one layer's flux sees it: Θ, with τq Θ′ + Θ = θ + τT θ′, so that q = −k ∇Θ. */
export interface Slot {
  unknown: number;
  lag: LagLaw;
  /** A jump face's slot follows θ less the wall's rise. */
  side?: number;
}

export interface SolidElement {
  layer: number;
  width: number;
  /** By node: the unknown for θ; that for u, with v next; and the slot. */
  heat: number[];
  motion: number[];
  slots: number[];
}

/**
 * The finite elements of one mode across the film: θ and u go as cos κy, and v as sin κy. With κ = 0 that is the
 * one-dimensional problem. The unknowns are temperatures and displacements (or their rates), node by node.
 */
export class Assembly {
  readonly elements: SolidElement[] = [];
  readonly slots: Slot[] = [];
  size = 0;
  /** Diagonal: C or ρ times each node's width. The second is the thermal part times the flux lag. */
  readonly mass = new Entries();
  readonly laggedMass = new Entries();
  /** [temperature, slot] */
  readonly conduction = new Entries();
  readonly stiffness = new Entries();
  readonly damping = new Entries();
  /** [temperature, displacement]: β ∫ φ div N. The second is that times the flux lag. */
  readonly expansion = new Entries();
  readonly laggedExpansion = new Entries();
  /** [temperature, beam], and that times the flux lag. */
  readonly light = new Entries();
  readonly laggedLight = new Entries();
  /** By side. */
  readonly faceHeat: number[];
  readonly faceMotion: number[];
  /** The unknowns that a held temperature or a clamp fixes. */
  readonly fixed: number[];

  constructor(
    problem: FilmProblem,
    readonly solids: readonly Solid[],
    edges: readonly number[][],
    readonly reference: ReferenceElement,
    readonly wavenumber: number,
  ) {
    const { degree } = reference;
    const directions = wavenumber > 0 ? 2 : 1;
    const take = (count: number) => (this.size += count) - count;
    const slot = (unknown: number, lag: LagLaw, side?: number) => this.slots.push({ unknown, lag, side }) - 1;
    solids.forEach((solid, layer) => {
      const lag = new LagLaw(solid.heat);
      edges[layer].slice(1).forEach((end, e) => {
        const previous = this.elements.at(-1);
        const resistance = e === 0 && previous ? problem.interfaces[layer - 1].resistance : 0;
        const heat = [previous && resistance === 0 ? previous.heat[degree] : take(1)];
        const motion = [previous?.motion[degree] ?? take(directions)];
        for (let j = 1; j <= degree; j++) {
          heat.push(take(1));
          motion.push(take(directions));
        }
        const slots = heat.map((unknown, j) =>
          j === 0 && e > 0 && previous ? previous.slots[degree] : slot(unknown, lag),
        );
        if (previous && resistance > 0) {
          const pair = [previous.heat[degree], heat[0]];
          const plain = pair.map((unknown) => slot(unknown, new LagLaw({ fluxLag: 0, gradientLag: 0 })));
          pair.forEach((row, i) =>
            plain.forEach((column, j) => this.conduction.add(row, column, (i === j ? 1 : -1) / resistance)),
          );
        }
        const element = { layer, width: end - edges[layer][e], heat, motion, slots };
        this.elements.push(element);
        this.addElement(element, solid);
        this.addLight(problem, element, edges[layer][e], end);
      });
    });

    const outer = (side: number) => this.elements[side * (this.elements.length - 1)];
    this.faceHeat = [0, 1].map((side) => outer(side).heat[side * degree]);
    this.faceMotion = [0, 1].map((side) => outer(side).motion[side * degree]);
    this.fixed = problem.faces.flatMap((face, side) => {
      const { heat } = solids[outer(side).layer];
      const jumps = face.kind === 'jump' && face.length > 0;
      if (jumps)
        this.conduction.add(
          this.faceHeat[side],
          slot(this.faceHeat[side], new LagLaw(heat), side),
          heat.conductivity / face.length,
        );
      const held =
        face.kind === 'temperature' || (face.kind === 'jump' && !jumps) ? [this.faceHeat[side]] : [];
      return [
        ...held,
        ...(problem.supports[side].kind === 'clamped'
          ? [0, 1].slice(0, directions).map((n) => this.faceMotion[side] + n)
          : []),
      ];
    });
  }

  private addElement({ width, heat, motion, slots }: SolidElement, solid: Solid): void {
    const { degree, masses, weights, slopes, values } = this.reference;
    const { wavenumber: kappa } = this;
    const { density, modulus, shear, thermalStress, viscosity } = solid;
    const { capacity, conductivity, fluxLag } = solid.heat;
    const count = degree + 1;
    const product = (left: Float64Array, i: number, right: Float64Array, j: number) =>
      weights.reduce((total, weight, g) => total + weight * left[g * count + i] * right[g * count + j], 0);
    const addStiffness = (row: number, column: number, value: number) => {
      this.stiffness.add(row, column, value);
      this.damping.add(row, column, viscosity * value);
    };
    const addExpansion = (row: number, column: number, value: number) => {
      this.expansion.add(row, column, value);
      this.laggedExpansion.add(row, column, fluxLag * value);
    };
    for (let i = 0; i < count; i++) {
      this.mass.add(heat[i], heat[i], capacity * width * masses[i]);
      this.laggedMass.add(heat[i], heat[i], fluxLag * capacity * width * masses[i]);
      for (let n = 0; n < (kappa > 0 ? 2 : 1); n++)
        this.mass.add(motion[i] + n, motion[i] + n, density * width * masses[i]);
      for (let j = 0; j < count; j++) {
        const bothSlopes = product(slopes, i, slopes, j) / width;
        const bothValues = i === j ? width * masses[i] : 0;
        const valueSlope = product(values, i, slopes, j);
        this.conduction.add(heat[i], slots[j], conductivity * (bothSlopes + kappa ** 2 * bothValues));
        addExpansion(heat[i], motion[j], thermalStress * valueSlope);
        addStiffness(motion[i], motion[j], modulus * bothSlopes + shear * kappa ** 2 * bothValues);
        if (kappa === 0) continue;
        addExpansion(heat[i], motion[j] + 1, thermalStress * kappa * bothValues);
        addStiffness(motion[i] + 1, motion[j] + 1, shear * bothSlopes + modulus * kappa ** 2 * bothValues);
        const crossed = kappa * ((modulus - 2 * shear) * product(values, j, slopes, i) - shear * valueSlope);
        addStiffness(motion[i], motion[j] + 1, crossed);
        addStiffness(motion[j] + 1, motion[i], crossed);
      }
    }
  }

  private addLight({ light }: FilmProblem, { layer, heat }: SolidElement, from: number, to: number): void {
    const { lightBasis } = this.reference;
    light.beams.forEach((beam, b) => {
      const shares = absorbedAtSamples(beam.layers[layer], from, to);
      heat.forEach((unknown, j) => {
        const load = shares.reduce((total, share, s) => total + share * lightBasis[s * heat.length + j], 0);
        this.light.add(unknown, b, load);
        this.laggedLight.add(unknown, b, this.solids[layer].heat.fluxLag * load);
      });
    });
  }
}
