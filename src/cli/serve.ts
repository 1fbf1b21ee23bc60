import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, quoted } from '../case/inputError';
import type { Command } from './arguments';
import { POLICY } from './policy';

export const DEFAULT_PORT = 8347;

/** The same place from src/cli in a checkout and from dist/cli in a package. */
const SITE = fileURLToPath(new URL('../../dist/web/', import.meta.url));

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.woff2': 'font/woff2',
};

async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
  try {
    const path = decodeURIComponent(new URL(request.url ?? '/', 'http://localhost').pathname);
    const file = join(SITE, path.endsWith('/') ? `${path}index.html` : path);
    if (!file.startsWith(SITE)) throw new Error('outside the site');
    const body = await readFile(file);
    response.writeHead(200, {
      'content-type': TYPES[extname(file)] ?? 'application/octet-stream',
      'cache-control': 'no-cache',
      'content-security-policy': POLICY,
    });
    response.end(body);
  } catch {
    response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found\n');
  }
}

async function listen(port: number): Promise<Server> {
  const server = createServer((request, response) => void respond(request, response)).listen(
    port,
    '127.0.0.1',
  );
  await once(server, 'listening');
  return server;
}

export const serveCommand: Command = {
  usage: '[--port N]',
  does: 'serve the lab on this machine and print its address',
  options: ['port'],
  positionals: 0,
  async run({ options: { port } }) {
    if (port !== undefined && !(/^\d{1,5}$/.test(port) && Number(port) < 65536)) {
      throw new InputError('--port', `must be a whole number from 0 to 65535, not ${quoted(port)}`);
    }
    if (!existsSync(join(SITE, 'index.html'))) throw new Error('the lab is not built yet; run npm run build');
    const server = await listen(Number(port ?? DEFAULT_PORT)).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'EADDRINUSE') throw error;
      if (port === undefined) return listen(0);
      throw new Error(`port ${port} is in use; give another with --port`);
    });
    const address = server.address();
    console.log(`FilmHeat is at http://127.0.0.1:${typeof address === 'object' ? address?.port : port}/`);
    return 0;
  },
};
