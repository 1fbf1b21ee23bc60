import fc from 'fast-check';
import { loadAllLabs } from '../src/physics/labs';

await loadAllLabs();

// Property tests draw the same cases on every run. Set SEED to try others.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261), numRuns: Number(process.env.RUNS ?? 60) });
