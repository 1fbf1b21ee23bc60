import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { LaunchOptions } from '@playwright/test';

const QUIET = [
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** WebGL 2 on the software adapter, and none at all. */
export const SOFTWARE_GPU = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];
export const NO_GPU = ['--disable-gpu', '--disable-software-rasterizer'];

/** The Chromium in an npm package, for a Linux machine that has none. */
async function packagedChromium(): Promise<string> {
  const hasLibraries = spawnSync('sh', ['-c', '/sbin/ldconfig -p | grep -q libnss3']).status === 0;
  // The package unpacks its own copies of those libraries only where it believes that it runs on AWS Lambda.
  if (!hasLibraries) process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs20.x';
  const { default: chromium } = await import('@sparticuz/chromium');
  return chromium.executablePath();
}

/** How to start a browser: the one named by $CHROMIUM, one on the PATH, the packaged one, or else an installed Chrome. */
export async function launchOptions(flags: readonly string[]): Promise<LaunchOptions> {
  const args = [...QUIET, ...flags];
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'google-chrome'].map((name) => join(folder, name)))
    .find((path) => existsSync(path));
  const found = process.env.CHROMIUM ?? onPath;
  if (found && found !== 'packaged') return { executablePath: found, args };
  return process.platform === 'linux' && process.arch === 'x64'
    ? { executablePath: await packagedChromium(), args }
    : { channel: 'chrome', args };
}
