import { scatters, threePhonon } from './models/threePhonon';
import type { ChartName, CrystalCase } from './schema';
import { selfConsistentCharts } from './selfConsistent/measures';

/* Which charts a case has decides what its runs must find, so the solvers read this too. */

/** The charts that a case can show, the most telling first. */
export function chartChoices(subject: CrystalCase): ChartName[] {
  const others = phononCharts(subject);
  if (subject.toy || !scatters(subject)) return others;
  if (subject.models.every(({ kind }) => kind === threePhonon.kind))
    return ['conductivity', 'lifetimes', 'byPath', 'meshes', 'byFrequency'];
  return ['conductivity', others[0], 'byPath', 'meshes', 'lifetimes', 'byFrequency', ...others.slice(1)];
}

function phononCharts(subject: CrystalCase): ChartName[] {
  const { cell, defect, forces, models } = subject;
  const anharmonic = selfConsistentCharts(subject);
  if (!cell) return anharmonic;
  if (models.every(({ kind }) => kind === 'self-consistent' || kind === threePhonon.kind))
    return ['bands', ...anharmonic, 'speeds', 'zone'];
  return [
    ...(defect ? (['unfolded'] as const) : []),
    'bands',
    ...anharmonic.slice(0, 2),
    'motion',
    'density',
    'thermal',
    'zone',
    'speeds',
    ...(!forces || forces.volumes ? (['gruneisen'] as const) : []),
    'constants',
    'spread',
    ...anharmonic.slice(2),
  ];
}

/** Those that it shows, if its view does not choose. */
export function shownCharts(subject: CrystalCase, brief = false): ChartName[] {
  const all = chartChoices(subject);
  const chosen = [
    ...new Set(subject.view.charts?.map((name) => (name === 'unfolded' && !subject.defect ? 'bands' : name))),
  ].filter((name) => all.includes(name));
  return chosen.length > 0 ? chosen : all.slice(0, brief ? 2 : 4);
}
