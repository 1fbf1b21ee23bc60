import { useEffect, useState } from 'react';
import { runBatch } from '../../../workers/pool';
import { bracket } from '../../numerics/arrays';
import { mainField } from '../../physics/film/fields';
import { historyAt, profileAt } from '../../physics/film/run';
import { restoreCase } from '../../physics/cases';
import type { Preset } from '../../physics/presets';
import type { Scene } from '../../physics/film/scene';
import { Sketch } from '../charts/Sketch';
import { useTheme } from '../state/theme';
import { probeHistories } from './charts/histories';
import { fieldProfiles, temperatureProfiles } from './charts/profiles';
import { temperatureFields, type Setting } from './charts/setting';
import { curvesOf } from './results';

const solved = new Map<Preset, Promise<Setting>>();
let lastInLine: Promise<unknown> = Promise.resolve();

/** Solves a preset roughly, after those before it, so that a picture always shows what its preset gives. */
function sketchOf(preset: Preset): Promise<Setting> {
  const film = { ...restoreCase(preset.case), tolerance: 0.03 };
  const scenes: (Scene | undefined)[] = film.models.map(() => undefined);
  const inputs = film.models.map((_, index) => ({ film, index, sketch: true }));
  const setting = lastInLine
    .then(() =>
      runBatch(
        'filmScene',
        inputs,
        (i, outcome) => (scenes[i] = outcome.kind === 'done' ? outcome.result : undefined),
        new AbortController().signal,
      ),
    )
    .then(() => ({ film, curves: curvesOf(film, scenes) }));
  lastInLine = setting;
  return setting;
}

export function PresetPicture({ preset }: { preset: Preset }) {
  const theme = useTheme((state) => state.theme);
  const [setting, setSetting] = useState<Setting>();
  useEffect(() => {
    if (!solved.has(preset)) solved.set(preset, sketchOf(preset));
    void solved.get(preset)?.then(setSetting);
  }, [preset]);
  const run = setting?.curves.at(-1)?.scene.run;
  if (!setting || !run) return <Sketch />;
  const pictureTime = setting.film.steady ? 0 : preset.pictureTime;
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
