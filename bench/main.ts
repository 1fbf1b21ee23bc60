import { cpus } from 'node:os';
import { crystal } from './crystal';
import { conductivity } from './conductivity';
import { headline } from './headline';
import { kernels } from './kernels';
import { measurements } from './measure';
import { membrane } from './membrane';
import { thePage } from './page';
import { missCount } from './report';
import { presets, scaling } from './solvers';
import { steady } from './steady';

const PARTS = {
  headline,
  presets,
  scaling,
  steady,
  kernels,
  membrane,
  measure: measurements,
  crystal,
  conductivity,
  page: thePage,
};
const wanted = process.argv.slice(2);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const [name, run] of Object.entries(PARTS))
  if (wanted.length === 0 || wanted.includes(name)) await run();
console.log(missCount() === 0 ? 'All budgets are met.' : `${missCount()} budgets are missed.`);
process.exitCode = missCount() === 0 ? 0 : 1;
