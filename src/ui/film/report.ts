import { modelOf } from '../../physics/film/models';
import { usedProperties } from '../../physics/film/layerProperties';
import { SIDES } from '../../physics/film/problem';
import type { FilmCase } from '../../physics/film/schema';
import { SOURCES } from '../../physics/materials/sources';
import type { Findings } from '../shell/labs';
import { useCase } from '../state/caseStore';
import { chartsOf } from './charts/catalogue';
import { layerName } from './charts/setting';
import { finalConductivities } from './conductivities';
import { qualityText } from './Findings';
import { finalCurves } from './results';

const MOST_NAMED_LAYERS = 8;

function materialSources(film: FilmCase): string[] {
  const firstOfEach = new Map([...film.layers.keys()].toReversed().map((i) => [film.layers[i].material, i]));
  return [...firstOfEach.values()].toReversed().flatMap((i) => {
    const { medium, names } = usedProperties(film, i);
    const texts = new Set(
      names
        .map((name) => medium.properties[name]?.source)
        .flatMap((source) => (source && source !== SOURCES.user ? source.text : [])),
    );
    return texts.size > 0 ? `${medium.label}: ${[...texts].join('; ')}.` : [];
  });
}

export function reportFindings(): Findings | undefined {
  const curves = finalCurves();
  const conductivities = finalConductivities();
  if (!curves || !conductivities) return undefined;
  const film = useCase.getState().current;
  const names = film.layers.slice(0, MOST_NAMED_LAYERS).map((_, i) => layerName(film, i));
  const models = curves.map(({ scene }) => modelOf(scene.run.model));
  const pulse = film.pulses.at(0);
  return {
    charts: chartsOf({ film, curves, conductivities }, 'light'),
    models: curves.map(({ name, scene: { run } }, i) => ({
      name,
      equations: models.indexOf(models[i]) === i ? models[i].equations : [],
      quality: qualityText([run]),
    })),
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
      ...curves[0].scene.explanation.sentences,
      ...curves.flatMap(({ name, scene }) => scene.run.warnings.map((warning) => `${name}: ${warning}`)),
    ],
    sources: [
      ...(film.source ? [film.source] : []),
      ...[...new Set(models)].map(({ title, source }) => `${title}: ${source}.`),
      ...materialSources(film),
    ],
  };
}
