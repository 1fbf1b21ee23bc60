import { InputError } from '../../../case/inputError';
import { absorbedAtSamples } from '../../optics/light';
import { SIDES, type FilmProblem } from '../problem';
import { CARRIER_KINDS, heatedKind, type Carrier, type CarrierKind, type Conductor } from './carriers';
import type { ReferenceElement } from './element';

/** One carrier on one element. */
export interface Segment {
  kind: CarrierKind;
  carrier: Carrier;
  /** Its place in `Network.elements`; −1 for a segment that runs across the film. */
  element: number;
  width: number;
  /** Its cross-section; 1 where the film is uniform across. */
  area: number;
  /** At each Gauss point, a factor on that cross-section. */
  metric?: Float64Array;
  nodes: Int32Array;
  /** The lattice's nodes at the same places. */
  latticeNodes: Int32Array;
}

export interface Element {
  layer: number;
  conductor: Conductor;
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
  area: number;
  /** The column of the film that it is in. */
  column: number;
  /** `held` at a rise, fed a `flux`, or linked to a rise across a `jump` length. */
  kind: 'held' | 'flux' | 'jump';
  valueAt: (time: number) => number;
  length: number;
}

/** The stack as nodes that hold energy, joined by elements and by plain conductances. */
export interface Network {
  nodeCount: number;
  /** The nodes before this one conduct. The others are lattices that do not; each hangs on one electron node. */
  conducting: number;
  /** Per node: energy = capacity·θ + sommerfeld·ψ(θ) + what any capacity law adds, J/m². `weigh` sets these. */
  capacity: Float64Array;
  sommerfeld: Float64Array;
  /** 0 for a lattice node, 1 for an electron node. */
  field: Uint8Array;
  /** Column by column, each from front to back. */
  elements: Element[];
  columns: number;
  /** The segments that hold energy, and those that conduct. */
  holders: Segment[];
  segments: Segment[];
  /** Each metal element's couplings, node by node; then interface conductances. W/(m² K). */
  links: { from: Int32Array; to: Int32Array; conductance: Float64Array };
  faces: FaceTerm[];
  /** By beam and node: the share of the incident light. */
  loads: Float64Array[];
  /** For each node that conducts, the highest node that it is coupled to. */
  reach: Int32Array;
}

/** A stretch of one layer in one phase. Edges are measured from the layer's front. */
export interface Span {
  layer: number;
  conductor: Conductor;
  edges: readonly number[];
}

export type Link = [from: number, to: number, conductance: number];

/** A network before its arrays are filled. */
export interface Skeleton extends Pick<
  Network,
  'nodeCount' | 'conducting' | 'elements' | 'columns' | 'faces'
> {
  interfaceLinks: Link[];
  /** Segments across the film, and how strongly each column is lit. */
  lateral: Segment[];
  lighting: readonly number[];
}

function faceTerms(
  { faces, faceValues, initialTemperature }: FilmProblem,
  elements: Element[],
  degree: number,
): FaceTerm[] {
  return faces.flatMap((face, side) => {
    const element = elements[side * (elements.length - 1)];
    return CARRIER_KINDS.flatMap((kind): FaceTerm[] => {
      const segment = element[kind];
      if (!segment || face.kind === 'adiabatic') return [];
      const { carrier, nodes, latticeNodes } = segment;
      const place = {
        side,
        carrier,
        node: nodes[side * degree],
        latticeNode: latticeNodes[side * degree],
        area: 1,
        column: 0,
      };
      if (face.kind === 'flux') {
        if (kind !== heatedKind(element.conductor)) return [];
        if (carrier.conductivity > 0 || face.value === 0)
          return [{ ...place, kind: 'flux', valueAt: faceValues[side], length: 0 }];
        throw new InputError(
          [SIDES[side], 'kind'],
          'cannot be "flux" on a layer that does not conduct, since the heat could not leave the face',
        );
      }
      if (carrier.conductivity === 0) return [];
      const length = face.kind === 'jump' ? face.length : 0;
      return [
        {
          ...place,
          carrier: face.unlagged ? { ...carrier, fluxLag: 0, gradientLag: 0 } : carrier,
          kind: length > 0 ? 'jump' : 'held',
          valueAt: (time) => faceValues[side](time) - initialTemperature,
          length,
        },
      ];
    });
  });
}

/** Numbers the nodes from front to back. Carriers in perfect contact share a node; others get one each. */
export function layStack(problem: FilmProblem, spans: readonly Span[], degree: number): Skeleton {
  const elements: Element[] = [];
  const interfaceLinks: Link[] = [];
  let conducting = 0;
  // Until the others are counted, hanging nodes are numbered −1, −2, …
  let hanging = 0;
  const newNode = (conductor: Conductor, kind: CarrierKind) =>
    kind === 'lattice' && conductor.electrons && conductor.lattice.conductivity === 0
      ? -++hanging
      : conducting++;

  function firstNode({ layer, conductor }: Span, kind: CarrierKind): number {
    const previous = elements.at(-1);
    const neighbour = previous?.[kind];
    if (!neighbour) return newNode(conductor, kind);
    const last = neighbour.nodes[degree];
    if (previous.layer === layer) return last;
    if (conductor[kind]?.conductivity === 0 || neighbour.carrier.conductivity === 0)
      return newNode(conductor, kind);
    const resistance =
      problem.interfaces[layer - 1][kind === 'lattice' ? 'resistance' : 'electronResistance'];
    if (resistance === 0) return last;
    interfaceLinks.push([last, conducting, 1 / resistance]);
    return conducting++;
  }

  for (const span of spans) {
    const { layer, conductor, edges } = span;
    for (let e = 1; e < edges.length; e++) {
      const latticeNodes = new Int32Array(degree + 1);
      const segment = (kind: CarrierKind, carrier: Carrier, nodes: Int32Array): Segment => ({
        kind,
        carrier,
        element: elements.length,
        width: edges[e] - edges[e - 1],
        area: 1,
        metric: undefined,
        nodes,
        latticeNodes,
      });
      const lattice = segment('lattice', conductor.lattice, latticeNodes);
      const electrons =
        conductor.electrons && segment('electrons', conductor.electrons, new Int32Array(degree + 1));
      for (let j = 0; j <= degree; j++) {
        lattice.nodes[j] = j === 0 ? firstNode(span, 'lattice') : newNode(conductor, 'lattice');
        if (electrons) electrons.nodes[j] = j === 0 ? firstNode(span, 'electrons') : conducting++;
      }
      elements.push({ layer, conductor, from: edges[e - 1], to: edges[e], lattice, electrons });
    }
  }
  for (const {
    lattice: { nodes },
  } of elements)
    for (let j = 0; j <= degree; j++) if (nodes[j] < 0) nodes[j] = conducting - 1 - nodes[j];
  return {
    nodeCount: conducting + hanging,
    conducting,
    elements,
    columns: 1,
    faces: faceTerms(problem, elements, degree),
    interfaceLinks,
    lateral: [],
    lighting: [1],
  };
}

/** Sets capacities and couplings from the elements' present widths. */
export function weigh(
  { capacity, sommerfeld, holders, elements, links }: Network,
  masses: Float64Array,
): void {
  capacity.fill(0);
  sommerfeld.fill(0);
  for (const { carrier, width, area, nodes } of holders) {
    for (let j = 0; !carrier.capacityLaw && j < nodes.length; j++) {
      capacity[nodes[j]] += carrier.capacity * area * width * masses[j];
      sommerfeld[nodes[j]] += carrier.sommerfeld * area * width * masses[j];
    }
  }
  let link = 0;
  for (const { electrons, conductor } of elements) {
    for (let j = 0; electrons && j < masses.length; j++)
      links.conductance[link++] = conductor.coupling * electrons.area * electrons.width * masses[j];
  }
}

/** Integrates each beam against the basis of the carrier that it heats. */
export function illuminate(
  { light }: FilmProblem,
  { loads, elements, columns }: Network,
  { lightBasis, degree }: ReferenceElement,
  lighting: readonly number[],
): void {
  const perColumn = elements.length / columns;
  loads.forEach((load, beam) => {
    load.fill(0);
    elements.forEach(({ layer, from, to, lattice, electrons }, e) => {
      const { nodes, area } = electrons ?? lattice;
      const shares = absorbedAtSamples(light.beams[beam].layers[layer], from, to);
      const strength = area * lighting[Math.floor(e / perColumn)];
      for (let s = 0; s < shares.length; s++) {
        for (let j = 0; j <= degree; j++)
          load[nodes[j]] += strength * shares[s] * lightBasis[s * (degree + 1) + j];
      }
    });
  });
}

export function buildNetwork(problem: FilmProblem, skeleton: Skeleton, reference: ReferenceElement): Network {
  const { nodeCount, conducting, elements, columns, faces, interfaceLinks, lateral } = skeleton;
  const holders = elements.flatMap(({ lattice, electrons }) =>
    electrons ? [lattice, electrons] : [lattice],
  );
  const segments = [...holders, ...lateral].filter(({ carrier }) => carrier.conductivity > 0);
  const links: Link[] = [];
  for (const { lattice, electrons } of elements)
    electrons?.nodes.forEach((node, j) => links.push([lattice.nodes[j], node, 0]));
  for (const link of interfaceLinks) links.push(link);

  const field = new Uint8Array(nodeCount);
  const reach = new Int32Array(conducting);
  for (const { kind, nodes } of holders)
    for (let j = 0; kind === 'electrons' && j < nodes.length; j++) field[nodes[j]] = 1;
  for (const { nodes } of segments)
    for (let j = 0; j < nodes.length; j++)
      reach[nodes[j]] = Math.max(reach[nodes[j]], nodes[reference.degree]);
  const [from, to] = [new Int32Array(links.length), new Int32Array(links.length)];
  const conductance = new Float64Array(links.length);
  links.forEach((link, l) => {
    const a = (from[l] = link[0]);
    const b = (to[l] = link[1]);
    conductance[l] = link[2];
    if (a < conducting) reach[Math.min(a, b)] = Math.max(reach[Math.min(a, b)], a, b);
  });

  const network: Network = {
    nodeCount,
    conducting,
    capacity: new Float64Array(nodeCount),
    sommerfeld: new Float64Array(nodeCount),
    field,
    elements,
    columns,
    holders,
    segments,
    links: { from, to, conductance },
    faces,
    loads: problem.light.beams.map(() => new Float64Array(nodeCount)),
    reach,
  };
  weigh(network, reference.masses);
  illuminate(problem, network, reference, skeleton.lighting);
  return network;
}
