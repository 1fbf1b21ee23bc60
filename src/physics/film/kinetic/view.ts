import { bracket, linearSpace, runningSums } from '../../../numerics/arrays';
import { gauss, legendre } from '../../../numerics/quadrature';
import { capacityOf } from '../../phonons/spectrum';
import { LEDGER, type Evolution, type Piecewise } from '../model';
import { mirror, MODES, type Block } from './block';
import { FreePathColumns } from './freePaths';
import type { KineticStack, Part } from './stack';

const POINTS = gauss(MODES).nodes;
/** Fields are drawn through the Gauss points and the upwind values on both edges. */
const NODES = Float64Array.of(0, ...POINTS, 1);
const BASIS = Float64Array.from({ length: MODES * MODES }, (_, k) =>
  legendre(k % MODES, 2 * POINTS[Math.floor(k / MODES)] - 1),
);

/** The cosines, each way, at which the distribution is shown. */
const SHOWN_COSINES = [0.02, ...linearSpace(0.1, 1, 9)];

const COLUMN = { temperature: 0, heatFlux: 1, electronTemperature: 2, scatteringTemperature: 3, details: 4 };

/** Σ weights[d]·f of one band and heading, at every node, added to `out`. @param entering the same sum of what the wall emits */
function addHalfMoment(
  { elements, directions }: Block,
  f: Float64Array,
  heading: number,
  weights: ArrayLike<number>,
  entering: number,
  out: Float64Array,
): void {
  const odd = mirror(heading, 1);
  const [inlet, outlet] = heading === 0 ? [0, MODES + 1] : [MODES + 1, 0];
  for (let n = 0, upwind = entering; n < elements; n++) {
    const e = heading === 0 ? n : elements - 1 - n;
    let m0 = 0;
    let m1 = 0;
    let m2 = 0;
    let m3 = 0;
    for (let d = 0, at = (2 * e + heading) * directions * MODES; d < directions; d++, at += MODES) {
      const weight = weights[d];
      m0 += weight * f[at];
      m1 += weight * f[at + 1];
      m2 += weight * f[at + 2];
      m3 += weight * f[at + 3];
    }
    const to = e * NODES.length;
    out[to + inlet] += upwind;
    out[to + outlet] += upwind = m0 + m1 + m2 + m3;
    for (let g = 0, b = 0; g < MODES; g++, b += MODES)
      out[to + 1 + g] += m0 + BASIS[b + 2] * m2 + odd * (BASIS[b + 1] * m1 + BASIS[b + 3] * m3);
  }
}

/** One band's distribution, or a mean of several, with what its walls emit. */
export class Flight {
  constructor(
    private readonly block: Block,
    private readonly f: Float64Array,
    private readonly emitted: readonly number[],
  ) {}

  /** Adds Σ weights[d]·f over one heading, at every node, to `out`. */
  add(heading: number, weights: ArrayLike<number>, out: Float64Array): void {
    const { block, f } = this;
    const { elements, directions } = block;
    const reflected = block.data.specularities[heading];
    const arriving = (2 * heading * (elements - 1) + 1 - heading) * directions * MODES;
    let entering = 0;
    for (let d = 0, at = arriving; d < directions; d++, at += MODES)
      entering +=
        weights[d] * (this.emitted[heading] + reflected * (f[at] + f[at + 1] + f[at + 2] + f[at + 3]));
    addHalfMoment(block, f, heading, weights, entering, out);
  }

  /** ⟨μⁿ·f⟩ at every node. */
  moment(power: number, out: Float64Array): Float64Array {
    const { nodes, weights } = this.block.rule;
    out.fill(0);
    for (let heading = 0; heading < 2; heading++)
      this.add(
        heading,
        weights.map((weight, d) => (mirror(heading, power) * weight * nodes[d] ** power) / 2),
        out,
      );
    return out;
  }
}

/** The mean over an element of what is given at its nodes. */
export const elementMean = (values: Float64Array, e: number, mode = 0): number =>
  gauss(MODES).weights.reduce(
    (mean, weight, g) => mean + weight * BASIS[g * MODES + mode] * values[e * NODES.length + 1 + g],
    0,
  );

export const NODES_EACH = NODES.length;

function addScaled(
  out: Float64Array,
  at: number,
  factor: number,
  values: Float64Array,
  from = 0,
  count = values.length,
): void {
  for (let i = 0; i < count; i++) out[at + i] += factor * values[from + i];
}

/** Turns a state (the distribution, then the unknowns of its sweep) into a snapshot. */
export class KineticView {
  readonly size: number;
  readonly layout: Evolution['layout'];
  readonly details: Evolution['details'];
  /** Nodes in all, and where each slab's begin. */
  private readonly nodes: number;
  private readonly starts: number[];
  private readonly spectral: boolean;
  private readonly paths: FreePathColumns | undefined;
  private readonly pathsAt: number;

  constructor(
    private readonly stack: KineticStack,
    private readonly detailed: boolean,
  ) {
    const { slabs, edges } = stack.grid;
    const offsets = runningSums(edges.map((own) => (own.length - 1) * NODES.length));
    const carriers = slabs.flatMap((slab) => slab.carriers);
    const diffusive = slabs.flatMap((slab) => slab.layers.map(() => slab.diffusive));
    this.nodes = offsets[edges.length];
    this.starts = slabs.map(({ layers }) => offsets[layers[0]]);
    this.spectral = carriers.some(({ phonons }) => phonons.bands.length > 1);
    const pieces = (column: number, has = (_layer: number) => true): (Piecewise | undefined)[] =>
      edges.map((own, layer) =>
        has(layer) ? { edges: own, nodes: NODES, offset: this.at(column) + offsets[layer] } : undefined,
      );
    this.layout = {
      temperature: pieces(COLUMN.temperature),
      heatFlux: pieces(COLUMN.heatFlux),
      ...(carriers.some(({ electrons }) => electrons) && {
        electronTemperature: pieces(
          COLUMN.electronTemperature,
          (layer) => carriers[layer].electrons !== undefined,
        ),
      }),
      ...(this.spectral && { scatteringTemperature: pieces(COLUMN.scatteringTemperature) }),
    };
    const cosines = [...SHOWN_COSINES.map((cosine) => -cosine).toReversed(), ...SHOWN_COSINES];
    const flies = (layer: number) => !diffusive[layer];
    this.pathsAt = COLUMN.details + cosines.length;
    this.paths =
      detailed && this.spectral
        ? FreePathColumns.over(
            carriers.flatMap(({ phonons }, i) =>
              flies(i) ? phonons.bands.map((band) => band.meanFreePath) : [],
            ),
          )
        : undefined;
    this.details = detailed
      ? {
          direction: {
            abscissae: cosines,
            pieces: pieces(COLUMN.details, flies),
            stride: this.nodes,
            weights: (cosine) => cosines.map((own) => (own === cosine ? 1 : 0)),
          },
          freePath: this.paths?.detail(pieces(this.pathsAt, flies), this.nodes),
        }
      : undefined;
    this.size = this.at(detailed ? this.pathsAt + (this.paths?.count ?? 0) : COLUMN.details);
  }

  /** One band of a state. */
  flightOf({ block, at, stateAt }: Part, b: number, state: Float64Array): Flight {
    const { bands, ports } = block.data;
    const emitted = [0, 1].map((side) => state[this.stack.size + at + side * ports + bands[b].port]);
    return new Flight(block, state.subarray(stateAt + (b * block.size) / bands.length), emitted);
  }

  /** Writes the fields, and what the carriers hold. */
  observe(state: Float64Array, out: Float64Array): void {
    out.fill(0);
    this.stack.grid.slabs.forEach((_, s) => this.observeSlab(s, state, out));
  }

  private at(column: number, slab?: number): number {
    return LEDGER.size + column * this.nodes + (slab === undefined ? 0 : this.starts[slab]);
  }

  private observeSlab(s: number, state: Float64Array, out: Float64Array): void {
    const parts = this.stack.partsBySlab[s];
    const { phonons, electrons } = this.stack.grid.slabs[s].carriers[0];
    const capacities = [capacityOf(phonons.bands), capacityOf(electrons?.bands ?? [])];
    const { widths } = parts[0].block.data;
    const [rise, flux] = [0, 1].map(() => new Float64Array(widths.length * NODES.length));
    const scattering = new Float64Array(widths.length);
    for (const part of parts) {
      part.block.data.bands.forEach(({ heatCapacity, velocity, moment, resistive }, b) => {
        const flight = this.flightOf(part, b, state);
        flight.moment(0, rise);
        flight.moment(1, flux);
        addScaled(
          out,
          this.at(moment === 0 ? COLUMN.temperature : COLUMN.electronTemperature, s),
          heatCapacity / capacities[moment],
          rise,
        );
        addScaled(out, this.at(COLUMN.heatFlux, s), heatCapacity * velocity, flux);
        for (let e = 0, from = 0; this.spectral && e < widths.length; e++, from += NODES.length) {
          scattering[e] += heatCapacity * resistive[e];
          addScaled(
            out,
            this.at(COLUMN.scatteringTemperature, s) + from,
            heatCapacity * resistive[e],
            rise,
            from,
            NODES.length,
          );
          for (const [column, share] of this.paths?.sharesOf(velocity / resistive[e]) ?? [])
            addScaled(
              out,
              this.at(this.pathsAt + column, s) + from,
              share * heatCapacity * velocity,
              flux,
              from,
              NODES.length,
            );
        }
      });
    }
    widths.forEach((width, e) => {
      for (let i = 0; this.spectral && i < NODES.length; i++)
        out[this.at(COLUMN.scatteringTemperature, s) + e * NODES.length + i] /= scattering[e];
      out[LEDGER.lattice] +=
        capacities[0] * width * elementMean(out.subarray(this.at(COLUMN.temperature, s)), e);
      out[LEDGER.electrons] +=
        capacities[1] * width * elementMean(out.subarray(this.at(COLUMN.electronTemperature, s)), e);
    });
    if (this.detailed) this.observeDirections(s, parts, electrons ? 1 : 0, capacities, state, out);
  }

  /** Of a metal's electrons, or else of the phonons, weighted by their heat capacity. */
  private observeDirections(
    s: number,
    parts: Part[],
    moment: number,
    capacities: number[],
    state: Float64Array,
    out: Float64Array,
  ): void {
    const { block } = parts[0];
    const mean = new Float64Array(block.size / block.data.bands.length);
    const emitted = [0, 0];
    for (const { block: own, at, stateAt } of parts) {
      own.data.bands.forEach((band, b) => {
        if (band.moment !== moment) return;
        const share = band.heatCapacity / capacities[moment];
        addScaled(mean, 0, share, state, stateAt + b * mean.length, mean.length);
        for (const side of [0, 1])
          emitted[side] += share * state[this.stack.size + at + side * own.data.ports + band.port];
      });
    }
    const flight = new Flight(block, mean, emitted);
    const weights = new Float64Array(block.directions);
    SHOWN_COSINES.forEach((cosine, i) => {
      const { below, above, share } = bracket(block.rule.nodes, cosine);
      weights.fill(0);
      weights[below] += 1 - share;
      weights[above] += share;
      const count = SHOWN_COSINES.length;
      flight.add(0, weights, out.subarray(this.at(COLUMN.details + count + i, s)));
      flight.add(1, weights, out.subarray(this.at(COLUMN.details + count - 1 - i, s)));
    });
  }
}
