import { formatQuantity } from '../../case/display';
import { DIMENSIONS } from '../../case/units';
import { jumpOf, junctionName, junctionsOf } from '../../physics/film/junctions';
import { usedProperties } from '../../physics/film/layerProperties';
import { SIDES } from '../../physics/film/problem';
import type { FilmCase } from '../../physics/film/schema';
import type { Findings } from '../shell/labs';
import { chartsOf } from './charts/catalogue';
import { layerName } from './charts/setting';
import { finalConductivities } from './conductivities';
import { finalCurves, type Curve } from './results';
import { currentFilm } from './store';
import { materialSource, modelFindings } from '../models/report';

const MOST_NAMED_LAYERS = 8;

function materialSources(film: FilmCase): string[] {
  const firstOfEach = new Map([...film.layers.keys()].toReversed().map((i) => [film.layers[i].material, i]));
  return [...firstOfEach.values()].toReversed().flatMap((i) => {
    const { medium, names } = usedProperties(film, i);
    return materialSource(medium, names);
  });
}

const MOST_JUMPS = 4;

/** The numbers that a steady case is about. */
function steadyResults(film: FilmCase, { name, scene: { run, ranges } }: Curve): string[] {
  const { conductivity } = run.scalars;
  if (conductivity === undefined || run.status === 'unconverged') return [];
  const [low, high] = ranges.temperature ?? [0, 0];
  const jumps = (ranges.temperature ? junctionsOf(film, run, 0) : [])
    .filter((junction) => Math.abs(jumpOf(junction)) > 1e-6 * (high - low))
    .slice(0, MOST_JUMPS)
    .map(
      (junction) =>
        `${formatQuantity(jumpOf(junction), DIMENSIONS.temperatureDifference)} (${junctionName(film, junction)})`,
    );
  return [
    `${name} gives ${formatQuantity(conductivity, DIMENSIONS.conductivity)}${jumps.length > 0 ? `, with jumps of ${jumps.join(', ')}` : ''}.`,
  ];
}

export function reportFindings(): Findings | undefined {
  const curves = finalCurves();
  const conductivities = finalConductivities();
  if (!curves || !conductivities) return undefined;
  const film = currentFilm();
  const names = film.layers.slice(0, MOST_NAMED_LAYERS).map((_, i) => layerName(film, i));
  const { models, remarks, sources } = modelFindings(film, curves);
  const pulse = film.pulses.at(0);
  return {
    charts: chartsOf({ film, curves, conductivities }, 'light'),
    models,
    settings: [
      [
        'Stack',
        names.join(' / ') + (film.layers.length > names.length ? ` … (${film.layers.length} layers)` : ''),
      ],
      ...(film.steady ? [['Steady flow', `${film.steady} the film`] as [string, string]] : []),
      ['Faces', SIDES.map((side) => film[side].kind).join(', ')],
      ...(pulse
        ? [
            [
              'Light',
              `${pulse.shape}, ${film.absorption.kind}${film.absorption.kind === 'transfer-matrix' ? `, ${pulse.polarization}` : ''}`,
            ] as [string, string],
          ]
        : []),
    ],
    remarks: [
      ...curves.flatMap((curve) => steadyResults(film, curve)),
      ...curves[0].scene.explanation.sentences,
      ...remarks,
    ],
    sources: [...sources, ...materialSources(film)],
  };
}
