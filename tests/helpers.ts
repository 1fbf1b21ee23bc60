import fc from 'fast-check';
import { finish } from '../src/case/job';
import { restoreCase } from '../src/physics/cases';
import { FilmJob } from '../src/physics/film/solve';

export const filmCase = (fields) => restoreCase({ version: 1, lab: 'film', ...fields });

/** Solves one model; `at(field, i, j)` reads time i and depth j. */
export function solve(fields, model, x, t, options = {}) {
  const entry = typeof model === 'string' ? { kind: model } : model;
  const run = finish(new FilmJob(filmCase({ ...fields, models: [entry] }), 0, { x, t }, options));
  return { ...run, at: (field, i, j) => run.fields[field][i * x.length + j] };
}

export const maxOf = (values) =>
  [...values].reduce((most, value) => (value > most ? value : most), -Infinity);
export const maxDifference = (a, b) => maxOf([...a].map((value, i) => Math.abs(value - b[i])));
export const largestRise = (values, start = 300) =>
  maxOf([...values].map((value) => Math.abs(value - start)));

export const logUniform = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1000 })).map((n) => low * (high / low) ** (n / 1000));

export const GOLD_OPTICS = { kind: 'beer-lambert', reflectivity: 0.93, depth: 15.3e-9 };
export const SHORT_PULSE = { fluence: 100, fwhm: 1e-13, peakTime: 3e-13 };
