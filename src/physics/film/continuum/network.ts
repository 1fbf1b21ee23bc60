import { InputError } from '../../../case/inputError';
import { absorbedAtSamples } from '../../optics/light';
import { SIDES, type FilmProblem } from '../problem';
import { CARRIER_KINDS, heatedKind, type Carrier, type CarrierKind, type Conductor } from './carriers';
import type { ReferenceElement } from './element';

/** One carrier on one element. */
export interface Segment {
  kind: CarrierKind;
  carrier: Carrier;
  element: number;
  width: number;
  nodes: Int32Array;
  /** The lattice's nodes at the same places. */
  latticeNodes: Int32Array;
}

export interface Element {
  layer: number;
  from: number;
  to: number;
  lattice: Segment;
  electrons?: Segment;
}

/** A face's hold on one carrier's outer node. */
export interface FaceTerm {
  side: number;
  carrier: Carrier;
  node: number;
  latticeNode: number;
  /** `held` at a rise, fed a `flux`, or linked to a rise across a `jump` length. */
  kind: 'held' | 'flux' | 'jump';
  value: number;
  length: number;
}

/** The stack as nodes that hold energy, joined by elements and by plain conductances. */
export interface Network {
  nodeCount: number;
  /** Per node: energy = capacity·θ + sommerfeld·ψ(θ), J/m². */
  capacity: Float64Array;
  sommerfeld: Float64Array;
  /** 0 for a lattice node, 1 for an electron node. */
  field: Uint8Array;
  elements: Element[];
  /** Those that conduct. */
  segments: Segment[];
  /** Interface conductances and electron-phonon coupling, W/(m² K). */
  links: { from: Int32Array; to: Int32Array; conductance: Float64Array };
  faces: FaceTerm[];
  /** By beam and node: the share of the incident light. */
  loads: Float64Array[];
  /** For each node that conducts, the highest node that it is coupled to. These nodes come first. */
  reach: Int32Array;
  /** The other nodes are lattices that do not conduct. Each hangs on one electron node, by a coupling. */
  hanging: { on: Int32Array; conductance: Float64Array };
}

type Link = [from: number, to: number, conductance: number];

/** Numbers the nodes from front to back. Carriers in perfect contact share a node; others get one each. */
function layElements(
  problem: FilmProblem,
  conductors: readonly Conductor[],
  edges: readonly number[][],
  { masses }: ReferenceElement,
) {
  const elements: Element[] = [];
  const links: Link[] = [];
  let nodeCount = 0;
  // Until the others are counted, hanging nodes are numbered −1, −2, …
  let hangingCount = 0;
  const newNode = (conductor: Conductor, kind: CarrierKind) =>
    kind === 'lattice' && conductor.electrons && conductor.lattice.conductivity === 0
      ? -++hangingCount
      : nodeCount++;

  function firstNode(kind: CarrierKind, own: Carrier, layer: number): number {
    const previous = elements.at(-1);
    const neighbour = previous?.[kind];
    if (!neighbour) return newNode(conductors[layer], kind);
    const last = neighbour.nodes[masses.length - 1];
    if (previous.layer === layer) return last;
    if (own.conductivity === 0 || neighbour.carrier.conductivity === 0)
      return newNode(conductors[layer], kind);
    const resistance =
      problem.interfaces[layer - 1][kind === 'lattice' ? 'resistance' : 'electronResistance'];
    if (resistance === 0) return last;
    links.push([last, nodeCount, 1 / resistance]);
    return nodeCount++;
  }

  conductors.forEach((conductor, layer) => {
    for (let e = 1; e < edges[layer].length; e++) {
      const [from, to] = [edges[layer][e - 1], edges[layer][e]];
      const latticeNodes = new Int32Array(masses.length);
      const shared = { element: elements.length, width: to - from, latticeNodes };
      const lattice: Segment = {
        kind: 'lattice',
        carrier: conductor.lattice,
        nodes: latticeNodes,
        ...shared,
      };
      const electrons: Segment | undefined = conductor.electrons && {
        kind: 'electrons',
        carrier: conductor.electrons,
        nodes: new Int32Array(masses.length),
        ...shared,
      };
      for (let j = 0; j < masses.length; j++) {
        lattice.nodes[j] =
          j === 0 ? firstNode('lattice', lattice.carrier, layer) : newNode(conductor, 'lattice');
        if (!electrons) continue;
        electrons.nodes[j] = j === 0 ? firstNode('electrons', electrons.carrier, layer) : nodeCount++;
        const coupling = conductor.coupling * masses[j] * (to - from);
        links.push([lattice.nodes[j], electrons.nodes[j], coupling]);
      }
      elements.push({ layer, from, to, lattice, electrons });
    }
  });
  const numbered = (node: number) => (node < 0 ? nodeCount - 1 - node : node);
  for (const { lattice } of elements) lattice.nodes.set(lattice.nodes.map(numbered));
  for (const link of links) link[0] = numbered(link[0]);
  return { elements, links, conducting: nodeCount, nodeCount: nodeCount + hangingCount };
}

function faceTerms(
  problem: FilmProblem,
  conductors: readonly Conductor[],
  elements: Element[],
  degree: number,
): FaceTerm[] {
  return problem.faces.flatMap((face, side) => {
    const element = elements[side * (elements.length - 1)];
    const end = side * degree;
    return CARRIER_KINDS.flatMap((kind): FaceTerm[] => {
      const segment = element[kind];
      if (!segment || face.kind === 'adiabatic') return [];
      const place = {
        side,
        carrier: segment.carrier,
        node: segment.nodes[end],
        latticeNode: segment.latticeNodes[end],
      };
      if (face.kind === 'flux') {
        if (
          kind === heatedKind(conductors[element.layer]) &&
          segment.carrier.conductivity === 0 &&
          face.value !== 0
        ) {
          throw new InputError(
            [SIDES[side], 'kind'],
            'cannot be "flux" on a layer that does not conduct, since the heat could not leave the face',
          );
        }
        return kind === heatedKind(conductors[element.layer])
          ? [{ ...place, kind: 'flux', value: face.value, length: 0 }]
          : [];
      }
      if (segment.carrier.conductivity === 0) return [];
      const length = face.kind === 'jump' ? face.length : 0;
      return [
        {
          ...place,
          kind: length > 0 ? 'jump' : 'held',
          value: face.value - problem.initialTemperature,
          length,
        },
      ];
    });
  });
}

export function buildNetwork(
  problem: FilmProblem,
  conductors: readonly Conductor[],
  edges: readonly number[][],
  reference: ReferenceElement,
): Network {
  const { masses, lightBasis, degree } = reference;
  const { elements, links, conducting, nodeCount } = layElements(problem, conductors, edges, reference);
  const capacity = new Float64Array(nodeCount);
  const sommerfeld = new Float64Array(nodeCount);
  const field = new Uint8Array(nodeCount);
  const reach = new Int32Array(conducting);
  const hanging = {
    on: new Int32Array(nodeCount - conducting),
    conductance: new Float64Array(nodeCount - conducting),
  };
  const all = elements.flatMap(({ lattice, electrons }) => (electrons ? [lattice, electrons] : [lattice]));
  for (const { kind, carrier, width, nodes } of all) {
    nodes.forEach((node, j) => {
      capacity[node] += carrier.capacity * width * masses[j];
      sommerfeld[node] += carrier.sommerfeld * width * masses[j];
      field[node] = CARRIER_KINDS.indexOf(kind);
      if (carrier.conductivity > 0) reach[node] = nodes[degree];
    });
  }
  for (const [a, b, conductance] of links) {
    if (a < conducting) reach[Math.min(a, b)] = Math.max(reach[Math.min(a, b)], a, b);
    else {
      hanging.on[a - conducting] = b;
      hanging.conductance[a - conducting] += conductance;
    }
  }

  const loads = problem.light.beams.map((beam) => {
    const load = new Float64Array(nodeCount);
    for (const { layer, from, to, lattice, electrons } of elements) {
      const { nodes } = electrons ?? lattice;
      absorbedAtSamples(beam.layers[layer], from, to).forEach((share, s) => {
        for (let j = 0; j <= degree; j++) load[nodes[j]] += share * lightBasis[s * (degree + 1) + j];
      });
    }
    return load;
  });

  return {
    nodeCount,
    capacity,
    sommerfeld,
    field,
    elements,
    segments: all.filter(({ carrier }) => carrier.conductivity > 0),
    links: {
      from: new Int32Array(links.map(([from]) => from)),
      to: new Int32Array(links.map(([, to]) => to)),
      conductance: new Float64Array(links.map(([, , conductance]) => conductance)),
    },
    faces: faceTerms(problem, conductors, elements, degree),
    loads,
    reach,
    hanging,
  };
}
