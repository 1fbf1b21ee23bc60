import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvLines } from '../../../src/formats/csv';
import { Medium } from '../../../src/physics/materials/medium';
import { mismatchLinks } from '../../../src/physics/phonons/interfaces';
import { medianFreePath, spectraOf } from '../../../src/physics/phonons/ofMedium';
import {
  capacityOf,
  channelConductances,
  conductivityOf,
  graySpectrum,
  tableSpectrum,
} from '../../../src/physics/phonons/spectrum';
import { phononsInFile, spectrumTable } from '../../../src/physics/phonons/table';
import { logUniform } from '../../helpers';

const medium = (properties) => new Medium(['layers', 0], undefined, [properties]);
const bandsOf = (phonons, temperature = 300, more = {}) =>
  spectraOf([medium({ phonons, ...more })], temperature)[0].bands;
const read = (text) => phononsInFile(new TextEncoder().encode(text), 'bands.csv').bands;

test.each([
  ['silicon', 145.86],
  ['silicon-umklapp', 165],
  ['germanium', 66.8],
  ['holland-longitudinal', 149],
  ['silica', 1.38],
])('%s has the bulk conductivity of its source', (law, conductivity) => {
  expect(conductivityOf(bandsOf(law)) / conductivity).toBeCloseTo(1, 2);
});

test('silicon’s acoustic modes hold 0.986 MJ/(m³ K), and half its heat flies past about 0.45 µm', () => {
  expect(capacityOf(bandsOf('silicon')) / 9.86e5).toBeCloseTo(1, 2);
  expect(Math.abs(medianFreePath(bandsOf('silicon')) - 4.5e-7)).toBeLessThan(6e-8);
});

test('a Debye solid follows T³ when cold, and Dulong and Petit when hot', () => {
  const solid = { groupVelocity: 5000, meanFreePath: 1e-8, debyeTemperature: 400 };
  const modes = (3 * ((400 * 1.380649e-23) / (1.054571817e-34 * 5000)) ** 3) / (6 * Math.PI ** 2);
  const share = (temperature) => capacityOf(bandsOf('debye', temperature, solid)) / (modes * 1.380649e-23);
  expect(share(4) / (0.8 * Math.PI ** 4 * 1e-6)).toBeCloseTo(1, 5);
  expect(share(4e5)).toBeCloseTo(1, 5);
});

test('an interface never passes more than either side brings, whatever their frequencies', () => {
  const row = fc.record({
    heatCapacity: logUniform(1e3, 1e6),
    groupVelocity: logUniform(500, 1e4),
    meanFreePath: fc.constant(1e-8),
    frequency: logUniform(1e11, 1e13),
  });
  const spectrum = fc.oneof(
    fc.array(row, { minLength: 1, maxLength: 8 }).map(tableSpectrum),
    row.map(graySpectrum),
  );
  fc.assert(
    fc.property(spectrum, spectrum, (front, back) => {
      const links = mismatchLinks(front, back, 0);
      [front, back].map(channelConductances).forEach((conductances, side) =>
        conductances.forEach((own, channel) => {
          const passed = links.reduce(
            (total, link) => total + (link.channels[side] === channel ? link.conductance : 0),
            0,
          );
          expect(passed).toBeLessThan(own);
        }),
      );
      // Between like materials, half of what arrives goes through.
      mismatchLinks(front, front, 0).forEach(({ channels: [a, b], conductance }) => {
        expect(b).toBe(a);
        expect(conductance / channelConductances(front)[a]).toBeCloseTo(0.5, 9);
      });
    }),
  );
});

test('an exported spectrum is read back whole', () => {
  const [spectrum] = spectraOf([medium({ phonons: 'silicon' })], 300);
  const again = tableSpectrum(read([...csvLines(spectrumTable(spectrum))].join('')));
  expect(again.channels).toHaveLength(spectrum.channels.length);
  expect(conductivityOf(again.bands) / conductivityOf(spectrum.bands)).toBeCloseTo(1, 8);
});

test.each([
  '28800,4000,9.83e-7\n671000,1290,1.78e-7',
  'My silicon\nband;Cv [kJ/m3K];v [km/s];MFP [nm]\n1;28,8;4;983\n2;671;1,29;178',
  'branch\tmean free path (µm)\tgroup velocity (m/s)\theat capacity (J/(m³ K))\nLA\t0.983\t4000\t28800\nTA\t0.178\t1290\t671000',
  'HEAT CAPACITY (J/(M³ K)),VELOCITY (M/S),MFP (NM)\n28800,4000,983\n671000,1290,178',
  'C,v,mfp\n(J/m^3/K),(m/s),(nm)\n28800,4000,983\n\n671000,1290,178',
  '# C v tau/ps\n28800 4000 245.75\n671000 1290 137.984496124031',
])('a table of bands is read in any usual form (%#)', (text) => {
  expect(read(text)).toEqual([
    { heatCapacity: 28800, groupVelocity: 4000, meanFreePath: 9.83e-7 },
    { heatCapacity: 671000, groupVelocity: 1290, meanFreePath: 1.78e-7 },
  ]);
});

test('an angular frequency is turned into a plain one', () => {
  expect(read('omega (rad/ps),C,v,mfp\n6.283185307179586,1,1,1')[0].frequency).toBe(1e12);
});

test.each([
  ['C,v,mfp\n1,2,3\n1,-2,3', 'line 3: the groupVelocity must be from'],
  ['C,v,mfp\n1,2,3\n1,,3', 'line 3: "1,,3" does not have a number in every column'],
  ['C,v,mfp (ps)\n1,2,3', 'the column "mfp (ps)" must be a length'],
  ['a,b,weight\n1,2,3', 'has no column for the heatCapacity'],
  ['C,v,mfp,other (nm)\n1,2,3,4', 'could be the meanFreePath'],
  ['1,2\n3,4', 'has no line that starts with three numbers'],
])('a bad table is refused with its cause (%#)', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
