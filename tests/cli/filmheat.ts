import { spawnSync } from 'node:child_process';

/** The built program, as it is installed. `npm test` builds it first. */
export const filmheat = (words, input = '') =>
  spawnSync(process.execPath, ['dist/cli/main.js', ...words], { input, encoding: 'utf8', maxBuffer: 1e8 });
