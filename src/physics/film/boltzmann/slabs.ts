import { InputError } from '../../../case/inputError';
import { ballisticConductance } from '../../phonons/spectrum';
import { blackWall, diffuseWall, mismatchWall, type Wall } from '../../phonons/walls';
import { refuseJumpFaces, type FilmProblem } from '../problem';

/** Layers between two diffuse boundaries. More than one only across transparent interfaces. */
export interface Slab {
  heatCapacity: number;
  velocity: number;
  /** C·v/4 */
  conductance: number;
  layers: { index: number; thickness: number; meanFreePath: number }[];
  walls: [front: Wall, back: Wall];
}

function faceWall({ faces, initialTemperature }: FilmProblem, side: number, conductance: number): Wall {
  const face = faces[side];
  if (face.kind === 'temperature') return blackWall(face.value - initialTemperature);
  return diffuseWall(face.kind === 'flux' ? face.value : 0, conductance);
}

export function slabsOf(problem: FilmProblem): Slab[] {
  refuseJumpFaces(problem);
  const { layers, interfaces } = problem;
  const groups: Omit<Slab, 'walls'>[] = [];
  layers.forEach(({ thickness, medium }, index) => {
    const heatCapacity = medium.need('heatCapacity');
    const velocity = medium.need('groupVelocity');
    const layer = { index, thickness, meanFreePath: medium.need('meanFreePath') };
    const last = groups.at(-1);
    if (!last || !interfaces[index - 1].transparent) {
      groups.push({
        heatCapacity,
        velocity,
        conductance: ballisticConductance({ heatCapacity, groupVelocity: velocity }),
        layers: [layer],
      });
    } else if (
      last.heatCapacity === heatCapacity &&
      last.velocity === velocity &&
      interfaces[index - 1].resistance === 0
    ) {
      last.layers.push(layer);
    } else {
      const reason =
        'needs no resistance, and the same heatCapacity and groupVelocity on both sides; otherwise phonons must scatter there';
      throw new InputError(['interfaces', index - 1, 'transparent'], reason);
    }
  });
  return groups.map((slab, s) => {
    const wall = (side: number) => {
      const neighbour = groups[s + 2 * side - 1];
      if (!neighbour) return faceWall(problem, side, slab.conductance);
      const { resistance } = interfaces[groups[s + side].layers[0].index - 1];
      return mismatchWall(slab.conductance, neighbour.conductance, resistance);
    };
    return { ...slab, walls: [wall(0), wall(1)] };
  });
}

/** Directions in each half range on the first grid. Few directions show as rays, unless scattering blurs them. */
export function firstDirections({ layers }: Slab): number {
  const paths = layers.reduce((total, layer) => total + layer.thickness / layer.meanFreePath, 0);
  return paths > 30 ? 6 : paths > 2 ? 8 : 14;
}
