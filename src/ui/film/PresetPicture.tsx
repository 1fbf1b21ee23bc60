import { bracket } from '../../numerics/arrays';
import { mainField } from '../../physics/film/fields';
import { historyAt, profileAt } from '../../physics/film/run';
import type { Preset } from '../../physics/presets';
import { Sketch } from '../charts/Sketch';
import { useTheme } from '../state/theme';
import { probeHistories } from './charts/histories';
import { fieldProfiles, temperatureProfiles } from './charts/profiles';
import { temperatureFields } from './charts/setting';
import { useSketch } from '../models/sketches';

export function PresetPicture({ preset }: { preset: Preset }) {
  const theme = useTheme((state) => state.theme);
  const sketched = useSketch('film', preset);
  const setting = sketched && { film: sketched.subject, curves: sketched.curves };
  const run = setting?.curves.at(-1)?.scene.run;
  if (!setting || !run) return <Sketch />;
  const pictureTime = setting.film.steady ? 0 : 'pictureTime' in preset ? preset.pictureTime : undefined;
  const field = mainField(setting.film);
  const frame = run.t[bracket(run.t, pictureTime ?? 0).above];
  const spec =
    pictureTime === undefined
      ? probeHistories(setting, theme, temperatureFields(setting.curves))
      : field === 'temperature'
        ? temperatureProfiles(setting, theme)
        : fieldProfiles(setting, theme, field);
  const heat =
    pictureTime === undefined
      ? { x: run.t, y: historyAt(run, 'temperature', setting.film.view.probes[0]) }
      : { x: run.x, y: profileAt(run, field, frame) };
  return <Sketch spec={typeof spec === 'string' ? undefined : spec} time={frame} heat={heat} />;
}
