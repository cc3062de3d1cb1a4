import { existsSync } from 'node:fs';
import { packagePath } from '../../platform/node/package-root.js';
import { messageOf, unknown } from '../runs.js';
import { shimEngine } from './shim-engine.js';
import { ShimProcess } from './shim-process.js';

type Connection = { shim: ShimProcess; version: string } | { reason: string };

let connecting: Promise<Connection> | undefined;

export const glibcEngine = shimEngine({
  name: 'glibc',
  async info() {
    const about = { name: 'glibc', description: "the host's regcomp and regexec, in locale C.UTF-8" } as const;
    const connection = await connect();
    if ('reason' in connection) return { ...about, available: false, reason: connection.reason };
    return { ...about, available: true, version: connection.version };
  },
  async send(request) {
    const connection = await connect();
    return 'reason' in connection ? unknown(connection.reason) : connection.shim.send(request);
  },
});

function connect(): Promise<Connection> {
  connecting ??= findShim().catch((error) => ({ reason: messageOf(error) }));
  return connecting;
}

async function findShim(): Promise<Connection> {
  if (process.platform !== 'linux') throw new Error(`this host is ${process.platform}, not Linux`);
  const built = packagePath('build', 'glibc-shim');
  const startCached = async () => startShim(await (await import('./native-build.js')).cachedShim());
  if (!existsSync(built)) return startCached();
  // One that was built on another machine may not serve on this one.
  return startShim(built).catch((error) => startCached().catch(() => Promise.reject(error)));
}

async function startShim(path: string): Promise<Connection> {
  const shim = new ShimProcess(path);
  const greeting = await shim.start();
  if ('failure' in greeting) throw new Error(greeting.failure);
  if (greeting.libc.startsWith('glibc ')) return { shim, version: greeting.libc };
  shim.close();
  throw new Error("the C compiler's libc is not glibc");
}
