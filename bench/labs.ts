import { restoreCase } from '../src/physics/cases';
import { entryNames, loadAllLabs } from '../src/physics/labs';
import { PRESETS, type Preset } from '../src/physics/presets';
import { report } from './report';
import { sceneOf } from './scenes';

/** Seconds until the first result and the last, and whether that is the answer that the preset expects. */
function timesOf(preset: Preset) {
  const subject = restoreCase(preset.case);
  return subject.models.map(({ kind, method, label = '' }, index) => {
    const started = performance.now();
    const seconds = () => (performance.now() - started) / 1000;
    const updates = sceneOf(subject, index).updates();
    let [first, next] = [Infinity, updates.next()];
    for (; !next.done; next = updates.next())
      if (first === Infinity && next.value.result?.()) first = seconds();
    const meantToFail = 'fails' in preset && preset.fails?.includes(label) === true;
    return {
      name: `${preset.name}, ${entryNames(subject)[index]}`,
      first: Math.min(first, seconds()),
      whole: seconds(),
      most: kind === 'three-phonon' || method === 'hybrid' ? 60 : 10,
      sound: (next.value.run.status === 'unconverged') === meantToFail,
    };
  });
}

/** Every model of every preset of the other labs, once, to its end. The slowest are reported, and any that miss. */
export async function labs(): Promise<void> {
  await loadAllLabs();
  for (const lab of ['device', 'measure', 'crystal']) {
    const byPreset = PRESETS.filter((preset) => preset.case.lab === lab).map(timesOf);
    const rows = byPreset.flat();
    const firsts = byPreset
      .map((own) => own.toSorted((a, b) => a.first - b.first)[0])
      .toSorted((a, b) => b.first - a.first);
    for (const { name, first } of firsts.filter((row, i) => i === 0 || row.first > 1))
      report(`${lab}: a preset’s first picture (${name})`, first, 's', { most: 1 });
    for (const { name, whole, most } of rows
      .toSorted((a, b) => b.whole / b.most - a.whole / a.most)
      .filter((row, i) => i === 0 || row.whole > row.most))
      report(`${lab}: a model’s end (${name})`, whole, 's', { most });
    const unsound = rows.filter(({ sound }) => !sound).map(({ name }) => name);
    report(
      `${lab}: of ${rows.length} models, those with no answer ${unsound.join('; ')}`,
      unsound.length,
      '',
      { most: 0 },
    );
  }
}
