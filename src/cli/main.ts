#!/usr/bin/env node
import { isMainThread } from 'node:worker_threads';
import { InputError, messageOf } from '../case/inputError';
import { loadAllLabs } from '../physics/labs';
import { dispatch } from './commands';
import { serveAsMate } from './threads';

// A reader such as `head` may close the pipe early; that is not a failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

async function main(): Promise<number> {
  try {
    await loadAllLabs();
    return await dispatch(process.argv.slice(2));
  } catch (error) {
    console.error(`filmheat: ${messageOf(error)}`);
    return error instanceof InputError ? 2 : 1;
  }
}

if (isMainThread) process.exitCode = await main();
else serveAsMate();
