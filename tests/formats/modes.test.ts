import { expect, test } from 'vitest';
import { readModes } from '../../src/formats/modes';

const read = (text) => readModes(new TextEncoder().encode(text), 'modes.csv');
const ONE = { heatCapacity: [2.5], vx: [1000], vy: [-2000], vz: [0], lifetime: [3e-12] };

test.each([
  '2.5 1000 -2000 0 3e-12',
  'tau (ps);C;v_z;v_y (km/s);v_x (km/s);branch\n3;2,5;0;-2;1;4',
  'Heat capacity,Velocity x,Velocity y,Velocity z,Lifetime\n0,0,0,0,0\n2.5,1000,-2000,0,3e-12',
])('a table of modes is read by its headings and units: %j', (text) => {
  expect(read(text)).toEqual(ONE);
});

test.each([
  ['C,vx,vy,vz,tau\n1,1,1,1,1\n1,1,1,1,0', /line 3: the lifetime must be from/],
  ['C,vx,vy,vz,tau\n-1,1,1,1,1', /line 2: the heatCapacity must be from/],
  ['C,vx,vy,vz,tau\n1,1,1,1,1\n1,1,nan,1,1', /line 3/],
  ['C,vx,vy,w,tau\n1,1,1,1,1', /no column for the vz/],
  ['C,vx (ps),vy,vz,tau\n1,1,1,1,1', /"vx \(ps\)" must be/],
  ['0 1 1 1 1', /no mode with a heat capacity/],
])('a faulty table names its fault: %j', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
