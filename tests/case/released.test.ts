import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { unpackLink } from '../../src/case/link';
import { caseJsonSchema, restoreCase } from '../../src/physics/cases';
import { mediumOf } from '../../src/physics/film/problem';
import { compileLaw, NAMED_LAWS } from '../../src/physics/materials/laws';
import { PHONON_LAWS } from '../../src/physics/phonons/laws';
import { filmCase } from '../helpers';
import { unwritten } from './unwritten';

// The fixtures record what version 1 means. If one of these fails, add an upgrade; do not rewrite the fixture.
const fixture = (name) =>
  JSON.parse(readFileSync(new URL(`../fixtures/v1/${name}.json`, import.meta.url), 'utf8'));

test.each(fixture('links'))('the version 1 link to $name opens whole', ({ link, case: meant }) => {
  expect(restoreCase(unpackLink(link))).toMatchObject(meant);
});

test('a version 1 file gets the defaults that it always had', () => {
  const { file, case: meant } = fixture('defaults');
  expect(restoreCase(file)).toMatchObject(meant);
});

test.each(Object.entries(fixture('library')))(
  'in a version 1 case, %s has the values that it always had',
  (material, values) => {
    const medium = mediumOf(
      filmCase({ layers: [{ material, thickness: 1 }], duration: 1, models: [{ kind: 'fourier' }] }),
      0,
    );
    const now = Object.entries(medium.properties).map(([name, sourced]) => [name, sourced?.value]);
    expect({
      ...Object.fromEntries(now),
      latticeHeatCapacity: medium.withElectronsApart().find('heatCapacity'),
    }).toMatchObject(values);
  },
);

test.each(Object.entries(fixture('laws')))(
  'in a version 1 case, the law %s has the values that it always had',
  (name, values) => {
    const law = compileLaw(NAMED_LAWS.get(name).for[0], name, []);
    for (const [electrons, lattice, value] of values)
      expect(law(electrons, lattice) / value).toBeCloseTo(1, 10);
  },
);

test('the published JSON Schema is current (npm run schema rewrites it)', () => {
  expect(JSON.parse(readFileSync(new URL('../../public/case.schema.json', import.meta.url), 'utf8'))).toEqual(
    caseJsonSchema(),
  );
});

test.each(Object.entries(fixture('spectra')))(
  'in a version 1 case, the spectrum %s has the branches that it always had',
  (name, branches) => {
    expect(PHONON_LAWS.get(name).branches).toEqual(branches);
  },
);

test.each(fixture('files'))(
  'a version 1 file of the $case.lab lab gets its defaults (%#)',
  ({ file, case: meant }) => {
    expect(restoreCase(file)).toMatchObject(meant);
  },
);

test('what a version 1 link leaves unwritten is what it always was', () => {
  expect(unwritten()).toMatchObject(fixture('unwritten'));
});
