import { gradedEdges } from '../../../numerics/gradedMesh';
import type { FilmProblem } from '../problem';
import {
  capacityAt,
  CARRIER_KINDS,
  diffusivity,
  heatedKind,
  type CarrierKind,
  type Conductor,
} from './carriers';
import type { Fronts } from './fronts';
import { LagLaw } from './lagLaw';

/** How far a disturbance of one carrier reaches in the given time. For electrons, no further than they stay hot. */
function boundaryLayer(conductor: Conductor, kind: CarrierKind, time: number, temperature: number): number {
  const own = conductor[kind];
  if (!own || own.conductivity === 0) return Infinity;
  const lasting = Math.min(time, capacityAt(own, temperature) / conductor.coupling);
  return Math.sqrt(diffusivity(own, temperature) * lasting * new LagLaw(own).prepare(lasting).gain);
}

/**
 * Element edges in each layer. Elements are smallest where a boundary layer forms, double away from there, and stay
 * short enough for the light and for wave fronts.
 * @param scale shrinks every element
 */
export function continuumEdges(
  problem: FilmProblem,
  conductors: readonly Conductor[],
  fronts: readonly Fronts[],
  time: number,
  scale: number,
): number[][] {
  const { layers, faces, light, initialTemperature } = problem;
  const lit = light.shots.length > 0;
  return layers.map(({ thickness }, i) => {
    const conductor = conductors[i];
    const byFormula = Object.keys(layers[i].formulas).some(
      (name) => name !== 'exact' && name !== 'meanFreePath',
    );
    const longest = byFormula ? thickness / 4 : thickness;
    const reach = (kind: CarrierKind) => 2.5 * boundaryLayer(conductor, kind, time, initialTemperature);
    const [front, back] = faces.map((face, side) => {
      const insulated = i === side * (layers.length - 1) && face.kind === 'adiabatic';
      if (!insulated || byFormula) return Math.min(...CARRIER_KINDS.map(reach));
      // Light leaves a slope in the heating that an insulated face must flatten: a weak boundary layer.
      return lit ? reach(heatedKind(conductor)) / Math.sqrt(light.brightness(i, side * thickness)) : Infinity;
    });
    return gradedEdges(
      thickness,
      (x) =>
        scale *
        Math.min(
          front + x,
          back + thickness - x,
          lit ? 2 * light.detail(i, x) : Infinity,
          ...fronts.map((own) => own.elementSize(i, x)),
          longest,
        ),
    );
  });
}
