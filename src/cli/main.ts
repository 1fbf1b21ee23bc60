#!/usr/bin/env node
import { InputError, messageOf } from '../case/inputError';
import { dispatch } from './commands';

// A reader such as `head` may close the pipe early; that is not a failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  process.exitCode = await dispatch(process.argv.slice(2));
} catch (error) {
  console.error(`filmheat: ${messageOf(error)}`);
  process.exitCode = error instanceof InputError ? 2 : 1;
}
