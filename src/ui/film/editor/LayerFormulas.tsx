import { modelOf } from '../../../physics/film/models';
import type { FilmCase } from '../../../physics/film/schema';
import { Disclosure } from '../../controls/basics';
import { FormulaField } from '../../controls/WrittenField';

const FORMULAS = [
  ['source', 'Heat source (W/m³)', '1e18*exp(-x/1e-8)'],
  ['laggedSource', 'Or S + τq·∂S/∂t, as papers give it', ''],
  ['initial', 'Starting temperature (K)', 'T0 + 10*cos(pi*x/1e-7)'],
  ['initialElectrons', 'That of the electrons, if it differs (K)', ''],
  ['initialRate', 'Its rate of change (K/s)', ''],
  ['exact', 'Exact solution, to measure the error (K)', ''],
  ['meanFreePath', 'Mean free path (m), in x and its usual value', 'value*exp(-x/1e-7)'],
];

export function LayerFormulas({ film, index }: { film: FilmCase; index: number }) {
  const given = film.layers[index].formulas ?? {};
  const count = Object.keys(given).length;
  const models = film.models.map(({ kind }) => modelOf(kind));
  const isRead: Partial<Record<string, boolean>> = {
    initial: !film.steady,
    initialRate: !film.steady,
    initialElectrons: !film.steady && models.some((model) => model.electronsApart),
    meanFreePath: models.some((model) => model.followsPhonons),
  };
  return (
    <Disclosure title="Formulas" summary={count > 0 ? String(count) : undefined}>
      <p className="hint">
        In SI, with the depth x from the front of the stack, the time t and the starting temperature T0.
      </p>
      {FORMULAS.filter(([name]) => name in given || isRead[name] !== false).map(([name, label, example]) => (
        <FormulaField
          key={name}
          path={['layers', index, 'formulas', name]}
          label={label}
          of={`layer ${index + 1}`}
          placeholder={example && `such as ${example}`}
        />
      ))}
    </Disclosure>
  );
}
