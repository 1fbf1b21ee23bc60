import { InputError, orInputError } from '../../../case/inputError';
import { valueAt } from '../../../case/paths';
import { readTable } from '../../../formats/table';
import { propertyPath } from '../../../physics/materials/owners';
import { layerOwner } from '../../../physics/film/problem';
import type { FilmCase } from '../../../physics/film/schema';
import { NAMED_LAWS, VARYING, type VaryingProperty } from '../../../physics/materials/laws';
import type { Medium } from '../../../physics/materials/medium';
import { PROPERTY_INPUTS } from '../../../physics/materials/properties';
import { Disclosure, Select } from '../../controls/basics';
import { FormulaField, WrittenField } from '../../controls/WrittenField';
import { set, trySet } from '../../state/caseStore';

interface Props {
  film: FilmCase;
  index: number;
  medium: Medium;
}

const inWords = (law: string): string => law[0].toUpperCase() + law.slice(1).replaceAll('-', ' ');

function Law({ film, index, medium, name }: Props & { name: VaryingProperty }) {
  const { material } = film.layers[index];
  const shared = ['materials', material ?? '', 'laws', name];
  const own = ['layers', index, 'properties', 'laws', name];
  const path = [own, shared].find((place) => valueAt(film, place) !== undefined) ?? [
    ...propertyPath(film, layerOwner(index), 'laws'),
    name,
  ];
  const { name: label, dimension } = PROPERTY_INPUTS[name];
  const of = `layer ${index + 1}`;
  const given = medium.laws[name];
  const named = typeof given === 'string' ? NAMED_LAWS.get(given) : undefined;
  const kind = typeof given === 'string' ? (named ? given : 'formula') : given ? 'table' : 'none';
  const offered = [...NAMED_LAWS]
    .filter(([, law]) => law.for.includes(name))
    .map(([key]) => [key, inWords(key)] as const);

  /** A new formula or table starts from what holds now. */
  function choose(next: string) {
    const gamma = name === 'electronHeatCapacity' ? medium.find('sommerfeld') : undefined;
    const at = (kelvin: number) => Number((medium.find(name) ?? (gamma ? gamma * kelvin : 1)).toPrecision(4));
    const formula = named?.formula ?? (gamma && !medium.find(name) ? `${gamma}*Te` : String(at(300)));
    const starts: Record<string, unknown> = {
      none: undefined,
      formula,
      table: [300, 1000, 10_000].map((kelvin) => [kelvin, at(kelvin)]),
    };
    set(path, next in starts ? starts[next] : next);
  }
  function takeTable(text: string) {
    const pairs = orInputError(() => readTable(text, 'table', 2));
    return pairs instanceof InputError
      ? pairs
      : trySet(
          path,
          pairs.rows.toSorted(([a], [b]) => a - b),
        );
  }
  return (
    <>
      <Select
        label={`${label}: law`}
        of={of}
        stacked
        value={kind}
        choices={{ none: 'As above', ...Object.fromEntries(offered), formula: 'A formula', table: 'A table' }}
        onChange={choose}
      />
      {named && <p className="hint">{named.source}.</p>}
      {kind === 'formula' && (
        <FormulaField
          path={path}
          label={`${label} (${dimension.si})`}
          of={of}
          hint={`In Te and Tl, in kelvin. T is ${VARYING[name]}.`}
        />
      )}
      {Array.isArray(given) && (
        <WrittenField
          label={`Kelvin, and ${dimension.si}`}
          of={`${label.toLowerCase()} of ${of}`}
          rows={4}
          value={given.map((row) => row.join('\t')).join('\n')}
          hint="Paste two columns. The ends hold beyond the table."
          onCommit={takeTable}
        />
      )}
    </>
  );
}

export function Laws({ names, ...props }: Props & { names: VaryingProperty[] }) {
  const count = names.filter((name) => name in props.medium.laws).length;
  return (
    <Disclosure
      title="Against temperature"
      summary={count > 0 ? `${count} of ${names.length} by a law` : undefined}
    >
      {names.map((name) => (
        <Law key={name} {...props} name={name} />
      ))}
    </Disclosure>
  );
}
