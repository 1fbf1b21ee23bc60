import { Gates, scaled, SIDE, type Slot, type Term } from '../../../kernels/gates/gates';
import { sum } from '../../../numerics/arrays';
import { rowOffset, type Mesh } from '../explicit/mesh';
import { SIDES } from '../sides';
import type { DeviceProblem } from '../problem';
import type { Link } from './entry';

/** Where a move from a cell ends. */
interface Reached {
  /** −1 beyond a wall or in a pore. */
  cell: number;
  /** The sides that it crosses: those that are walls, and those that are periodic. */
  walls: number[];
  wraps: number[];
}

/**
 * The gates of a lattice. Walls lie half a link beyond the nodes, and each link that a wall cuts gives a node one
 * population for the one that it took. A diffuse wall gives them all their weighted mean, so every node is tight, at
 * corners and on staircases too.
 */
export class LatticeWalls {
  readonly walls = new Gates();
  readonly ledger = new Gates();
  private readonly kinds: string[];

  /** @param fluxGains of each side: what a unit of its value adds to a population, if it is a flux side */
  constructor(
    problem: DeviceProblem,
    private readonly mesh: Mesh,
    private readonly nodeOf: Int32Array,
    private readonly links: readonly Link[],
    private readonly fluxGains: readonly number[],
  ) {
    this.kinds = SIDES.map((side) => problem.sides[side].kind);
  }

  /** Adds the gates of one cell. */
  add(cell: number): void {
    const { links, kinds, walls } = this;
    const node = this.nodeOf[cell];
    if (node < 0 || this.isInterior(cell)) return;
    const gained: Term[] = [];
    const given: Term[] = [];
    const scattered: { link: number; share: number; mirrored: Term[] }[] = [];
    links.forEach(({ x, y, weight }, link) => {
      const from = this.along(cell, -x, -y);
      const black = from.walls.filter((side) => kinds[side] === 'black');
      for (const side of from.walls)
        if (kinds[side] === 'flux') given.push([SIDE, side, weight * this.fluxGains[side]]);
      if (from.cell >= 0) {
        if (from.wraps.length > 0) walls.add(this.arriving(link, from), [[link, node]]);
      } else if (black.length > 0) {
        const emitted = black.map((side): Term => [SIDE, side, 1 / black.length]);
        walls.add(emitted, [[link, node]]);
        gained.push(...scaled(emitted, weight), [this.linkOf(-x, -y), node, -weight]);
      } else scattered.push({ link, ...this.mirrored(cell, link, from.walls) });
    });
    const total = sum(scattered.map(({ link, share }) => share * links[link].weight));
    const taken = scattered
      .filter(({ share }) => share > 0)
      .map(({ link, share }): Term => [
        this.linkOf(-links[link].x, -links[link].y),
        node,
        share * links[link].weight,
      ]);
    const mean = scaled([...taken, ...given], 1 / total);
    const plain = scattered.filter(({ share }) => share === 1);
    if (plain.length > 0)
      walls.add(
        mean,
        plain.map(({ link }): Slot => [link, node]),
      );
    for (const { link, share, mirrored } of scattered)
      if (share < 1) walls.add([...mirrored, ...scaled(mean, share)], [[link, node]]);
    if (gained.length + given.length > 0) this.ledger.add([...gained, ...given]);
  }

  /** What a specular side sends along a link, and the share of the link that is left to scatter. */
  private mirrored(cell: number, link: number, crossed: number[]): { share: number; mirrored: Term[] } {
    const [side] = crossed;
    if (crossed.length !== 1 || this.kinds[side] !== 'specular') return { share: 1, mirrored: [] };
    const { x, y } = this.links[link];
    const [image, slide] = side < 2 ? [this.linkOf(-x, y), [0, y]] : [this.linkOf(x, -y), [x, 0]];
    // On the hexagonal grid the ray sets out midway between two nodes, and takes half from each.
    const hops = this.mesh.staggered ? [0, 2] : [1];
    const origins = hops
      .map((hop) => this.move(cell, -hop * slide[0], -hop * slide[1]))
      .filter(
        (from) =>
          from.cell >= 0 && this.move(from.cell, this.links[image].x, this.links[image].y).walls.length === 1,
      );
    return {
      share: 1 - origins.length / hops.length,
      mirrored: origins.flatMap((from) => scaled(this.arriving(image, from), 1 / hops.length)),
    };
  }

  private arriving(link: number, { cell, wraps }: Reached): Term[] {
    return [[link, this.nodeOf[cell], 1], ...wraps.map((side): Term => [SIDE, side, 1])];
  }

  private linkOf(x: number, y: number): number {
    return this.links.findIndex((link) => link.x === x && link.y === y);
  }

  private isInterior(cell: number): boolean {
    const { columns, rows } = this.mesh;
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    if (column === 0 || column === columns - 1 || row === 0 || row === rows - 1) return false;
    for (let middle = cell - columns; middle <= cell + columns; middle += columns)
      for (let near = middle - 1; near <= middle + 1; near++) if (this.nodeOf[near] < 0) return false;
    return true;
  }

  /** A move along a link. A diagonal link does not pass between two pores that touch at a corner. */
  private along(cell: number, x: number, y: number): Reached {
    const reached = this.move(cell, x, y);
    const pinched = Math.abs(x * y) === 1 && this.move(cell, x, 0).cell < 0 && this.move(cell, 0, y).cell < 0;
    return pinched ? { ...reached, cell: -1 } : reached;
  }

  private move(cell: number, x: number, y: number): Reached {
    const { mesh, kinds } = this;
    const { columns, rows } = mesh;
    const start = Math.floor(cell / columns);
    const row = start + y;
    const column = (cell % columns) + x + rowOffset(mesh, start) - rowOffset(mesh, row);
    const crossed = [column < 0, column >= columns, row < 0, row >= rows].flatMap((beyond, side) =>
      beyond ? [side] : [],
    );
    const walls = crossed.filter((side) => kinds[side] !== 'periodic');
    const end = ((row + rows) % rows) * columns + ((column + columns) % columns);
    return {
      cell: walls.length === 0 && this.nodeOf[end] >= 0 ? end : -1,
      walls,
      wraps: walls.length === 0 ? crossed : [],
    };
  }
}
