import type { Dissection } from '../../../numerics/dissection';
import { SparseSymmetric } from '../../../numerics/multifrontal';
import { islandsOf } from '../mesh/islands';
import { elementOf, endOf, startOf } from '../mesh/mesh';
import { longestFlights, type Correction } from './diffusionCorrection';
import type { PlacedEdge } from './edges';
import { diffusionForm, elementMass, faceMass, weighed, type Visit } from './forms';
import type { Transport } from './transport';

/** Of a corner's unknowns. The drift comes first, since a temperature alone has no pivot. */
const [DRIFT_X, DRIFT_Y, RISE] = [0, 1, 2];
const WIDTH = 3;

/** The mean of φ + s·w over what arrives at a face, by unknown. */
const arrivalAt = ({ x, y }: PlacedEdge) => [(2 / 3) * x, (2 / 3) * y, 1];

/**
 * The upwind equations for distributions φ + s·w, with the viscosity C·v·Λ/15 that the next moments give.
 * The signs of the drift's equations are turned, which makes the matrix symmetric and quasi-definite.
 */
function assemble({ layout, edges, rate }: Transport, graph: Dissection): SparseSymmetric {
  const { mesh, phonons } = layout;
  const { normalX, normalY, lengths, media, across } = mesh;
  const matrix = new SparseSymmetric(graph, 3 * WIDTH);
  const add = (i: number, g: number, j: number, h: number, value: number) =>
    matrix.add(elementOf(i), 3 * g + (i % 3), elementOf(j), 3 * h + (j % 3), value);
  /** Adds a matrix over the unknowns, times each integral. */
  const block =
    (factor: number, entry: (g: number, h: number) => number): Visit =>
    (i, j, value) => {
      for (let g = 0; g < WIDTH; g++)
        for (let h = 0; h < WIDTH; h++) add(i, g, j, h, factor * value * entry(g, h));
    };
  const flights = longestFlights(layout);
  const size = Math.min(mesh.problem.width, mesh.problem.height);
  const gases = phonons.media.map(({ bands: [band], conductances: [conductance], normal }, m) => {
    const resistive = 1 / band.meanFreePath + rate / band.groupVelocity;
    const path = 1 / (resistive + normal + 1 / Math.min(flights[m], size));
    return {
      conductance,
      resistive,
      viscosity: (4 * conductance * path) / 15,
      storing: rate * band.heatCapacity,
    };
  });
  const diffusers = gases.map(({ viscosity }) => ({ conductivity: viscosity, leastPenalty: 0, held: false }));
  diffusionForm(mesh, diffusers, (i, j, value) => {
    add(i, DRIFT_X, j, DRIFT_X, -value);
    add(i, DRIFT_Y, j, DRIFT_Y, -value);
  });
  for (let face = 0; face < across.length; face++) {
    const e = elementOf(face);
    const { conductance, resistive, storing } = gases[media[e]];
    if (face % 3 === 0)
      elementMass(mesh, e, (i, j, value) => {
        add(i, RISE, j, RISE, storing * value);
        [normalX, normalY].forEach((normal, g) => {
          add(i, g, j, g, (-4 / 3) * conductance * resistive * value);
          add(i, RISE, j, g, (-2 / 9) * conductance * normal[j]);
          add(i, g, j, RISE, (2 / 9) * conductance * normal[j]);
        });
      });
    const n = [normalX[face] / lengths[face], normalY[face] / lengths[face]];
    // What a jump costs: −4⟨s·n (1, s)(1, s)⟩ over the entering directions.
    const jump = (g: number, h: number) => {
      if (g === RISE) return h === RISE ? 1 : (-2 / 3) * n[h];
      return h === RISE ? (2 / 3) * n[g] : -(Number(g === h) + n[g] * n[h]) / 4;
    };
    const other = across[face];
    faceMass(mesh, face, face, block(conductance, jump));
    if (other >= 0 && media[elementOf(other)] === media[e])
      faceMass(mesh, face, other, block(-conductance, jump));
    else if (mesh.walls.get(face)?.kind === 'specular') {
      const turned = (g: number, h: number) =>
        jump(g, h) - (h === RISE ? 0 : 2 * n[h] * (n[0] * jump(g, DRIFT_X) + n[1] * jump(g, DRIFT_Y)));
      faceMass(mesh, face, face, block(-conductance, turned));
    }
  }
  for (const edge of edges.all) {
    const { face, kind, partner } = edge;
    if (kind !== 'emitting') continue;
    const m = media[elementOf(face)];
    const passed = partner ? phonons.links(m, media[elementOf(partner.face)])[0].conductance : 0;
    const [here, there] = [arrivalAt(edge), arrivalAt(partner ?? edge)];
    faceMass(
      mesh,
      face,
      face,
      block(passed - gases[m].conductance, (g, h) => here[g] * here[h]),
    );
    if (partner)
      faceMass(
        mesh,
        face,
        partner.face,
        block(-passed, (g, h) => here[g] * there[h]),
      );
  }
  if (rate > 0) return matrix;
  for (const [e] of islandsOf(mesh))
    add(3 * e, RISE, 3 * e, RISE, gases[media[e]].conductance * Math.sqrt(mesh.areas[e]));
  return matrix;
}

/** Synthetic acceleration where normal collisions keep the flux: the error of a sweep flows like a viscous fluid. */
export function* flowCorrection(transport: Transport, graph: Dissection): Generator<void, Correction, void> {
  const { layout, edges } = transport;
  const { mesh } = layout;
  const corners = 3 * mesh.count;
  const matrix = assemble(transport, graph);
  yield;
  yield* matrix.factor();
  const values = new Float64Array(WIDTH * corners);
  const at = (corner: number, unknown: number) => 3 * (WIDTH * elementOf(corner) + unknown) + (corner % 3);
  return (change) => {
    for (let c = 0; c < corners; c++) {
      const { conductances, normal } = layout.carriersAt(c);
      values[at(c, RISE)] = layout.raysAt(c).pools[0].coupling * weighed(mesh, change, 0, c);
      for (let g = 0; g < RISE; g++)
        values[at(c, g)] = (-4 / 3) * conductances[0] * normal * weighed(mesh, change, (g + 1) * corners, c);
    }
    edges.forEachInflow(change, (face, end, _band, energy, x, y) =>
      [-x, -y, energy].forEach((flux, g) => {
        values[at(startOf(face), g)] += (flux * mesh.lengths[face] * (2 - end)) / 6;
        values[at(endOf(face), g)] += (flux * mesh.lengths[face] * (1 + end)) / 6;
      }),
    );
    matrix.solve(values);
    for (let c = 0; c < corners; c++) {
      change[c] += values[at(c, RISE)];
      change[corners + c] += values[at(c, DRIFT_X)];
      change[2 * corners + c] += values[at(c, DRIFT_Y)];
    }
    edges.addReturn(
      change,
      (c, _band, x, y) => values[at(c, RISE)] + x * values[at(c, DRIFT_X)] + y * values[at(c, DRIFT_Y)],
    );
  };
}
