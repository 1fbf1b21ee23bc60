import { spawnSync } from 'node:child_process';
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

/** The Chromium in an npm package: a headless shell, which opens pages a third faster than a whole browser. */
async function packagedChromium(): Promise<string> {
  const hasLibraries = spawnSync('sh', ['-c', '/sbin/ldconfig -p | grep -q libnss3']).status === 0;
  // The package unpacks its own copies of those libraries only where it believes that it runs on AWS Lambda.
  if (!hasLibraries) process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs20.x';
  const { default: chromium } = await import('@sparticuz/chromium');
  return chromium.executablePath();
}

/** How to start a browser: the one named by $CHROMIUM, the packaged one where it runs, or else an installed Chrome. */
export async function launchOptions(flags: readonly string[]): Promise<LaunchOptions> {
  const args = [...QUIET, ...flags];
  if (process.env.CHROMIUM) return { executablePath: process.env.CHROMIUM, args };
  return process.platform === 'linux' && process.arch === 'x64'
    ? { executablePath: await packagedChromium(), args }
    : { channel: 'chrome', args };
}
