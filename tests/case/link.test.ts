import { deflateSync } from 'fflate';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { linkTo, packLink, unpackLink } from '../../src/case/link';
import { restoreCase } from '../../src/physics/cases';
import { PRESETS } from '../../src/physics/presets';

const opening = restoreCase(PRESETS[0].case);
const link = linkTo(opening, 'https://example.org/course/filmheat/');

test.each(PRESETS)('$name survives its link', (preset) => {
  const film = restoreCase(preset.case);
  expect(restoreCase(unpackLink(packLink(film)))).toEqual(film);
});

test('any text survives a link', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (title) => {
      expect(unpackLink(packLink({ title }))).toEqual({ title });
    }),
  );
});

test('a typical link is under 600 characters', () => {
  expect(link.length).toBeLessThan(600);
});

test('a link that mail has wrapped, or ended with a full stop, still opens', () => {
  expect(unpackLink(`${link.slice(0, 76)}\r\n${link.slice(76)}).`)).toEqual(
    JSON.parse(JSON.stringify(opening)),
  );
});

test('a link cut anywhere, or changed anywhere, is refused', () => {
  for (let at = link.indexOf('#') + 4; at < link.length - 1; at++) {
    expect(() => unpackLink(link.slice(0, at))).toThrow(/cut short or damaged/);
    expect(() => unpackLink(link.slice(0, at) + (link[at] === 'A' ? 'B' : 'A') + link.slice(at + 1))).toThrow(
      /cut short or damaged/,
    );
  }
});

test('newer links and cases say so', () => {
  expect(() => unpackLink(link.replace('#v1', '#v2'))).toThrow(/newer FilmHeat/);
  expect(() => restoreCase(unpackLink(packLink({ ...opening, version: 99 })))).toThrow(
    /version: is 99, from a newer FilmHeat/,
  );
});

test('a short link that unpacks past the limit is refused', () => {
  const deflated = deflateSync(new Uint8Array(20e6).fill(32));
  const check = Buffer.alloc(4);
  check.writeUInt32BE(deflated.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0);
  expect(() => unpackLink(`#v1.${Buffer.concat([check, deflated]).toString('base64url')}`)).toThrow(
    /limit of 2 MB/,
  );
});
