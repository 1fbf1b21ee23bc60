// Installs the locked dependencies unless they are there already, so that a fresh clone needs only `npm start`.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const STAMP = 'node_modules/.filmheat-lock';
const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');

// npm calls this with --stamp after its own install, and also before it packs, when there may have been none.
const justInstalled = process.argv.includes('--stamp') && existsSync('node_modules/vite');
if (!justInstalled && !(existsSync(STAMP) && readFileSync(STAMP, 'utf8') === wanted)) {
  console.error('Installing dependencies (about a minute, once)…');
  const { status } = spawnSync(
    'npm ci --include=dev --ignore-scripts --no-dry-run --no-global --no-audit --no-fund --loglevel=error',
    { shell: true, stdio: ['ignore', 2, 2] },
  );
  if (status !== 0) process.exit(status ?? 1);
}
writeFileSync(STAMP, wanted);
