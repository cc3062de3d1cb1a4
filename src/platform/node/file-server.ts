import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { UsageError } from '../../pattern/errors.js';

const LOOPBACK = '127.0.0.1';
const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};
const CAUSES: Readonly<Record<string, string>> = { EADDRINUSE: 'it is in use', EACCES: 'permission denied' };

/**
 * Serves these texts, by name, to this machine alone, and gives the address. No request reaches the disk.
 * Port 0 is any free one.
 */
export async function serveFiles(files: ReadonlyMap<string, string>, port: number): Promise<string> {
  const compressed = new Map<string, Buffer>();
  const server = createServer(({ method, url = '', headers }, response) => {
    const name = url.split('?')[0].slice(1) || 'index.html';
    const text = files.get(name);
    if (method !== 'GET' && method !== 'HEAD') return void response.writeHead(405, { allow: 'GET, HEAD' }).end();
    if (text === undefined) return void response.writeHead(404).end();
    response.setHeader('content-type', `${TYPES[extname(name)] ?? 'text/plain'}; charset=utf-8`);
    response.setHeader('x-content-type-options', 'nosniff');
    response.setHeader('cache-control', 'no-cache');
    if (!headers['accept-encoding']?.includes('gzip')) return void response.end(text);
    if (!compressed.has(name)) compressed.set(name, gzipSync(text));
    response.setHeader('content-encoding', 'gzip').end(compressed.get(name));
  });
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new UsageError(`cannot listen on port ${port}: ${CAUSES[code] ?? message}`);
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
