import { sum } from '../../../numerics/arrays';
import { gauss } from '../../../numerics/quadrature';
import { halfRange } from '../../phonons/directions';
import { ballisticConductance, capacityOf } from '../../phonons/spectrum';
import { energyRise } from '../../phonons/statistics';
import type { ModelEntry } from '../../modelEntry';
import type { FilmProblem } from '../problem';
import { Block, MODES, type BlockBand, type BlockData } from './block';
import { allBands } from './carriers';
import { gradedPath } from './mesh';
import type { Slab } from './slabs';

/** How finely a stack is solved: its element edges by layer, and its directions each way by slab. */
export interface Grid {
  slabs: Slab[];
  edges: number[][];
  directions: number[];
}

export interface Cell {
  layer: number;
  from: number;
  to: number;
}

/** A block in its place. */
export interface Part {
  block: Block;
  slab: number;
  /** Its first port among the slab's. */
  firstPort: number;
  /** Where its unknowns begin among the stack's, and its distribution in a state. */
  at: number;
  stateAt: number;
}

const SAMPLES = gauss(3);

function bandsOf(
  problem: FilmProblem,
  { layers, carriers, ports }: Slab,
  cells: readonly Cell[],
): BlockBand[] {
  const [{ phonons, electrons }] = carriers;
  const capacities = [capacityOf(phonons.bands), capacityOf(electrons?.bands ?? [])];
  const byCell = cells.map(({ layer }) => carriers[layer - layers[0]]);
  const bandsByLayer = carriers.map(allBands);
  return bandsByLayer[0].map((band, b) => {
    const moment = b < phonons.bands.length ? 0 : 1;
    const port = moment === 0 ? band.channel : ports.length - 1;
    const resistive = Float64Array.from(cells, ({ layer, from, to }) => {
      const { meanFreePath } = bandsByLayer[layer - layers[0]][b];
      if (moment === 1 || !problem.layers[layer].formulas.meanFreePath)
        return band.groupVelocity / meanFreePath;
      // The mean rate keeps a graded element's optical depth.
      const pathAt = (g: number) =>
        gradedPath(problem, layer, from + SAMPLES.nodes[g] * (to - from), meanFreePath);
      return SAMPLES.weights.reduce((rate, weight, g) => rate + (weight * band.groupVelocity) / pathAt(g), 0);
    });
    return {
      heatCapacity: band.heatCapacity,
      velocity: band.groupVelocity,
      port,
      share: ballisticConductance(band) / ports[port].conductance,
      moment,
      warming: moment === (electrons ? 1 : 0) ? 1 / capacities[moment] : 0,
      resistive,
      exchange: Float64Array.from(byCell, ({ coupling }) => coupling / capacities[moment]),
    };
  });
}

/**
 * The blocks of a stack and the walls between them. A wall emits what it reflects and transmits of the carriers that
 * arrive at it, and what its face puts in.
 */
export class KineticStack {
  readonly parts: Part[] = [];
  /** By slab: its elements, and the modes of the power density in them. */
  readonly cells: Cell[][];
  readonly heating: Float64Array[];
  /** How many unknowns there are, and how many values a distribution has. */
  readonly unknowns: number = 0;
  readonly size: number = 0;
  /** By slab, side and port: its emission's place among the unknowns. */
  readonly walls: number[][][];
  /** Each emission's place, and the shares that it takes of what arrives at these places. */
  readonly emissions: { row: number; from: number[]; shares: number[] }[];
  readonly partsBySlab: Part[][];
  /** Each port's energy follows Bose and Einstein's law, and not a straight line. */
  readonly quantum: boolean;
  /** All is counted from this rise. */
  level = 0;
  private readonly sources: Float64Array;
  private readonly arrivals: Float64Array;

  constructor(
    readonly problem: FilmProblem,
    entry: ModelEntry,
    readonly grid: Grid,
  ) {
    const { slabs, edges, directions } = grid;
    this.quantum = entry.statistics === 'bose-einstein';
    this.cells = slabs.map(({ layers }) =>
      layers.flatMap((layer) => edges[layer].slice(1).map((to, e) => ({ layer, from: edges[layer][e], to }))),
    );
    this.heating = this.cells.map((cells) => new Float64Array(cells.length * MODES));
    this.walls = slabs.map(() => [[], []]);
    this.partsBySlab = slabs.map(() => []);
    for (const [s, slab] of slabs.entries()) {
      const cells = this.cells[s];
      const bands = bandsOf(problem, slab, cells);
      const [{ electrons, normalFreePath, phonons }] = slab.carriers;
      const common: Omit<BlockData, 'bands' | 'ports'> = {
        widths: Float64Array.from(cells, ({ from, to }) => to - from),
        second: electrons ? 'electrons' : normalFreePath < Infinity ? 'drift' : undefined,
        normal: Float64Array.from(
          cells,
          ({ layer }) =>
            phonons.bands[0].groupVelocity / slab.carriers[layer - slab.layers[0]].normalFreePath,
        ),
        specularities: slab.specularities,
      };
      const ports = entry.scattering === 'separate' ? 1 : slab.ports.length;
      for (let firstPort = 0; firstPort < slab.ports.length; firstPort += ports) {
        const own = bands
          .filter(({ port }) => port >= firstPort && port < firstPort + ports)
          .map((band) => ({ ...band, port: band.port - firstPort }));
        const block = new Block({ ...common, ports, bands: own }, halfRange(directions[s]));
        const part = { block, slab: s, firstPort, at: this.unknowns, stateAt: this.size };
        this.parts.push(part);
        this.partsBySlab[s].push(part);
        for (let i = 0; i < 2 * ports; i++) this.walls[s][Math.floor(i / ports)].push(this.unknowns + i);
        this.unknowns += block.unknowns;
        this.size += block.size;
      }
    }
    [this.sources, this.arrivals] = [0, 1].map(() => new Float64Array(this.unknowns));
    this.emissions = this.walls.flatMap((sides, s) =>
      sides.flatMap((rows, side) => this.emissionsOf(s, side, rows)),
    );
  }

  prepare(rate: number): void {
    for (const { block } of this.parts) block.prepare(rate);
  }

  /** Reads the faces' values. Call it after setting `level`. */
  setFaces(time: number): void {
    const { faces, faceValues, initialTemperature: start } = this.problem;
    faces.forEach(({ kind }, side) => {
      const { ports, rows } = this.face(side);
      const value = faceValues[side](time);
      // A flux feeds a metal's electrons, and otherwise all phonons alike.
      const fed = ports.filter((port) => port.electrons === ports[ports.length - 1].electrons);
      const conductance = sum(fed.map((port) => port.conductance));
      ports.forEach((port, i) => {
        const rise =
          this.quantum && port.frequency && kind === 'temperature'
            ? energyRise(port.frequency, start, value)
            : value - start;
        this.sources[rows[i]] =
          kind === 'temperature'
            ? rise - this.level
            : kind === 'flux' && fed.includes(port)
              ? value / conductance
              : 0;
      });
    });
  }

  /** Black walls emit what they must, and all else is at the level. */
  firstGuess(): Float64Array {
    return this.sources.slice();
  }

  /** Every block's `sweep`. */
  sweep(x: Float64Array, result: Float64Array, known?: Float64Array, out?: Float64Array): void {
    for (const { block, slab, at, stateAt } of this.parts)
      block.sweep(
        x.subarray(at),
        { known: known?.subarray(stateAt), level: this.level, heating: this.heating[slab] },
        result.subarray(at, at + block.unknowns),
        out?.subarray(stateAt),
      );
  }

  /** Turns what arrives at the walls, in a sweep's result, into how far each emission is from its due. */
  closeWalls(x: Float64Array, result: Float64Array): void {
    const { arrivals, sources } = this;
    arrivals.set(result);
    for (const { row, from, shares } of this.emissions) {
      result[row] = x[row] - sources[row];
      for (let i = 0; i < from.length; i++) result[row] -= shares[i] * arrivals[from[i]];
    }
  }

  /** Puts the emissions after the distribution in a state, no longer counted from the level. */
  keepEmissions(x: Float64Array, state: Float64Array): void {
    state.fill(0, this.size, this.size + this.unknowns);
    for (const { block, at } of this.parts) {
      const { ports, specularities } = block.data;
      for (let i = 0; i < 2 * ports; i++)
        state[this.size + at + i] = x[at + i] + (1 - specularities[i < ports ? 0 : 1]) * this.level;
    }
  }

  /** The flux in through a face, W/m², from a sweep's unknowns and its result. */
  inflow(side: number, x: Float64Array, result: Float64Array): number {
    const { ports, rows } = this.face(side);
    const black = this.problem.faces[side].kind === 'temperature';
    return sum(
      ports.map(
        ({ conductance }, i) => conductance * (black ? x[rows[i]] - result[rows[i]] : this.sources[rows[i]]),
      ),
    );
  }

  private face(side: number) {
    const s = side * (this.walls.length - 1);
    return { ports: this.grid.slabs[s].ports, rows: this.walls[s][side] };
  }

  private emissionsOf(s: number, side: number, rows: number[]): KineticStack['emissions'] {
    const { slabs } = this.grid;
    const { ports, specularities } = slabs[s];
    const across = this.walls[s + 2 * side - 1]?.[1 - side];
    const black = !across && this.problem.faces[side].kind === 'temperature';
    const emissions = rows.map((row) => ({
      row,
      from: [row],
      shares: [black ? 0 : 1 - specularities[side]],
    }));
    for (const { ports: ends, conductance } of across ? slabs[s + side - 1].links : []) {
      const { from, shares } = emissions[ends[1 - side]];
      const transmitted = conductance / ports[ends[1 - side]].conductance;
      shares[0] -= transmitted;
      shares.push(transmitted);
      from.push(across[ends[side]]);
    }
    return emissions;
  }
}
