// Installs the locked dependencies unless they are there already, so that a fresh clone needs only `npm start`.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

// A linked folder belongs to another checkout, and `npm ci` would empty it.
if (lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink()) process.exit(0);

const STAMP = 'node_modules/.filmheat-lock';
const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');

// npm calls this with --stamp after its own install, and also before it packs, when there may have been none.
const preparing = process.argv.includes('--stamp');
const installed = preparing
  ? existsSync('node_modules/vite')
  : existsSync(STAMP) && readFileSync(STAMP, 'utf8') === wanted;
if (!installed) {
  console.error('Installing dependencies (about a minute, once)…');
  const command =
    'npm ci --prefix . --include=dev --ignore-scripts --no-dry-run --no-global --no-audit --no-fund --loglevel=error';
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
writeFileSync(STAMP, wanted);

// Under `npm install -g <git URL>`, npm links the global package to its own temporary clone, unpacks through that link,
// and then deletes the clone. An empty folder in place of the link lets the package survive.
const { npm_config_global: global, npm_config_global_prefix: prefix = '' } = process.env;
const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'filmheat');
const inClone = preparing && global === 'true' && /[\\/]git-clone[^\\/]*$/.test(process.cwd());
if (
  inClone &&
  lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink() &&
  realpathSync(place) === realpathSync('.')
) {
  unlinkSync(place);
  mkdirSync(place);
}
