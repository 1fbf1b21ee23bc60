import { cpus } from 'node:os';
import { crystal } from './crystal';
import { conductivity } from './conductivity';
import { headline } from './headline';
import { kernels } from './kernels';
import { labs } from './labs';
import { measurements } from './measure';
import { membrane } from './membrane';
import { monkey } from './monkey';
import { thePage } from './page';
import { missCount } from './report';
import { scaling } from './scaling';
import { presets } from './presets';
import { steady } from './steady';
import { sturdy } from './sturdy';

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
  labs,
  sturdy,
  page: thePage,
  edits: monkey,
};
const wanted = process.argv.slice(2);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const [name, run] of Object.entries(PARTS))
  if (wanted.length === 0 || wanted.includes(name)) await run();
console.log(missCount() === 0 ? 'All budgets are met.' : `${missCount()} budgets are missed.`);
process.exitCode = missCount() === 0 ? 0 : 1;
