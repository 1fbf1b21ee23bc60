import { mirror, MODES, type Block } from './block';

/** The solution u of an element's tridiagonal system for a unit right-hand side in one mode. */
function unitResponse(pivots: Float64Array, p: number, mode: number, u: Float64Array, at: number): void {
  for (let i = 0, y = 0; i < MODES; i++) u[at + i] = y = ((i === mode ? 1 : 0) - y) * pivots[p + i];
  for (let i = MODES - 2; i >= 0; i--) u[at + i] += pivots[p + i] * u[at + i + 1];
}

/** One band's rays, followed from a unit source to all that they add to a sweep's result. */
class Rays {
  /** That addition, laid out as the result. */
  readonly column: Float64Array;
  /** By element, direction and source mode: the modes of u. */
  private readonly units: Float64Array;
  private readonly flying: Float64Array;
  private band = 0;

  constructor(private readonly block: Block) {
    this.column = new Float64Array(block.unknowns);
    this.units = new Float64Array(block.elements * block.directions * MODES * MODES);
    this.flying = new Float64Array(block.directions);
  }

  take(band: number): void {
    const { pivots, elements, directions } = this.block;
    this.band = band;
    for (let ray = 0; ray < elements * directions; ray++)
      for (let j = 0; j < MODES; j++)
        unitResponse(
          pivots,
          (band * elements * directions + ray) * MODES,
          j,
          this.units,
          (ray * MODES + j) * MODES,
        );
  }

  fromWall(side: number): void {
    this.column.fill(0);
    this.flying.fill(1);
    this.follow(side, 0);
  }

  /** From a source in one mode of one element, even in direction or, for a drift, in proportion to the cosine. */
  fromElement(e: number, mode: number, drifting: boolean): void {
    const { elements, directions, rule } = this.block;
    const { units, flying } = this;
    this.column.fill(0);
    for (let heading = 0; heading < 2; heading++) {
      const sign = mirror(heading, mode + (drifting ? 1 : 0));
      for (let d = 0; d < directions; d++) flying[d] = sign * (drifting ? rule.nodes[d] : 1);
      this.deposit(e, heading, mode, 1);
      for (let d = 0; d < directions; d++)
        flying[d] *= 2 * units[((e * directions + d) * MODES + mode) * MODES];
      this.follow(heading, (heading === 0 ? e : elements - 1 - e) + 1);
    }
  }

  /** Adds to an element's balance what streams through it if `flying`, times a factor, is the source of one mode. */
  private deposit(e: number, heading: number, mode: number, factor: number): void {
    const { block, units, flying, column } = this;
    const { directions } = block;
    const { nodes: cosines, weights } = block.rule;
    const { heatCapacity, velocity, moment } = block.data.bands[this.band];
    const scale = factor * heatCapacity * velocity * block.scattered[this.band * block.elements + e];
    for (let power = 0; power < (block.data.second === 'drift' ? 2 : 1); power++) {
      let b0 = 0;
      let b1 = 0;
      let b2 = 0;
      let b3 = 0;
      for (let d = 0, u = (e * directions * MODES + mode) * MODES; d < directions; d++, u += MODES * MODES) {
        const amount = flying[d] * weights[d] * cosines[d] * (power === 0 ? 1 : 3 * cosines[d]);
        b0 += amount * units[u];
        b1 += amount * units[u + 1];
        b2 += amount * units[u + 2];
        b3 += amount * units[u + 3];
      }
      const row = block.at(moment + power, e);
      const even = scale * mirror(heading, power);
      const odd = scale * mirror(heading, power + 1);
      column[row] += even * b0;
      column[row + 1] += odd * b1;
      column[row + 2] += even * b2;
      column[row + 3] += odd * b3;
    }
  }

  /** Carries `flying` from the n-th element along a heading to the far wall, and then through all its mirror bounces. */
  private follow(firstHeading: number, firstN: number): void {
    const { block, flying, units } = this;
    const { elements, directions, rule, crossing } = block;
    const { specularities, ports, bands } = block.data;
    const { port, share } = bands[this.band];
    for (let bounce = 0, heading = firstHeading; bounce < 3; bounce++, heading = 1 - heading) {
      for (let n = bounce === 0 ? firstN : 0; n < elements; n++) {
        const e = heading === 0 ? n : elements - 1 - n;
        this.deposit(e, heading, 0, -1);
        let left = 0;
        for (let d = 0, u = e * directions * MODES * MODES; d < directions; d++, u += MODES * MODES)
          left += Math.abs((flying[d] *= 1 - 2 * units[u]));
        if (left < 1e-30) return;
      }
      let arriving = 0;
      for (let d = 0; d < directions; d++) arriving += 2 * rule.weights[d] * rule.nodes[d] * flying[d];
      this.column[(1 - heading) * ports + port] += share * arriving;
      const reflected = specularities[1 - heading];
      if (reflected === 0) return;
      const roundTrip = bounce === 0 ? specularities[0] * specularities[1] : 0;
      for (let d = 0; d < directions; d++)
        flying[d] *= reflected / (1 - roundTrip * crossing[this.band * directions + d] ** 2);
    }
  }
}

/**
 * How the result of a block's sweep depends on its unknowns, as [column × unknowns + row]. With it a stage is one direct
 * solve, where iterating on the scattering would take thousands of sweeps in a thick layer.
 */
export function blockResponse(block: Block, response: Float64Array): void {
  const { elements, unknowns, rate } = block;
  const { bands, ports, second, normal, widths } = block.data;
  const rays = new Rays(block);
  const { column } = rays;
  const addTo = (unknown: number, factor: number) => {
    for (let i = 0, at = unknown * unknowns; i < unknowns; i++) response[at + i] += factor * column[i];
  };
  response.fill(0);
  bands.forEach(({ heatCapacity, port, moment, exchange, resistive }, b) => {
    rays.take(b);
    for (let side = 0; side < 2; side++) {
      rays.fromWall(side);
      addTo(side * ports + port, 1);
    }
    for (let e = 0; e < elements; e++) {
      const [flight, scattered] = [block.flight[b * elements + e], block.scattered[b * elements + e]];
      for (let j = 0; j < MODES; j++) {
        const [own, other] = [block.at(moment, e) + j, block.at(1 - moment, e) + j];
        const mass = (heatCapacity * scattered * widths[e]) / (2 * j + 1);
        rays.fromElement(e, j, false);
        addTo(own, scattered - flight * exchange[e]);
        response[own * unknowns + own] += mass * (rate + exchange[e]);
        if (second === 'electrons') {
          addTo(other, flight * exchange[e]);
          response[other * unknowns + own] -= mass * exchange[e];
        } else if (second === 'drift') {
          rays.fromElement(e, j, true);
          addTo(other, 3 * flight * normal[e]);
          response[other * unknowns + other] += 3 * mass * (rate + resistive[e]);
        }
      }
    }
  });
}
