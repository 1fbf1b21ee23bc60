import { scatters, threePhonon } from './models/threePhonon';
import type { ChartName, CrystalCase } from './schema';

/* Which charts a case has decides what its runs must find, so the solvers read this too. */

/** The charts that a case can show, the most telling first. */
export function chartChoices(subject: CrystalCase): ChartName[] {
  const others = harmonicCharts(subject);
  if (!scatters(subject)) return others;
  if (subject.models.every(({ kind }) => kind === threePhonon.kind))
    return ['conductivity', 'lifetimes', 'byPath', 'meshes', 'byFrequency'];
  return ['conductivity', others[0], 'byPath', 'meshes', 'lifetimes', 'byFrequency', ...others.slice(1)];
}

function harmonicCharts({ cell, defect, forces }: CrystalCase): ChartName[] {
  if (!cell) return [];
  return [
    ...(defect ? (['unfolded'] as const) : []),
    'bands',
    'motion',
    'density',
    'thermal',
    'zone',
    'speeds',
    ...(!forces || forces.volumes ? (['gruneisen'] as const) : []),
    'constants',
    'spread',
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
