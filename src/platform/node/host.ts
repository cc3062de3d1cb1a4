// What runs us, and what it was told.
import { createRequire } from 'node:module';

/** Both string widths, twice each, since V8 compiles anew for each and again for a pattern in use. */
const TRIAL = `
const [pattern, flags, ms] = JSON.parse(require('fs').readFileSync(0, 'utf8'));
const watchdog = 'setInterval(() => process.cpuUsage().user > ' + ms * 1000 + ' && process.kill(process.pid, "SIGKILL"), 20)';
new (require('worker_threads').Worker)(watchdog, { eval: true }).unref();
try {
  const regexp = new RegExp(pattern, flags);
  for (const subject of ['', '', '\\u0100', '\\u0100']) regexp.test(subject);
} catch {}`;

/** An environment variable. */
export function setting(name: string): string | undefined {
  return process.env[name];
}

/** Tells the programmer, outside the result. */
export function warn(message: string): void {
  process.emitWarning(message, 'RxportWarning');
}

export function runtimeName(): string {
  return `Node ${process.versions.node}`;
}

/** All that decides how its RegExp behaves. */
export function runtimeVersion(): string {
  return `${runtimeName()}, V8 ${process.versions.v8}, Unicode ${process.versions.unicode}`;
}

/** Compiles the RegExp in a child process, which ends itself after that much processor time. */
export function compilesWithin(ms: number, { source, flags }: RegExp): boolean | undefined {
  // Loaded here, since few patterns need it and it would lengthen every start.
  const { spawnSync }: typeof import('node:child_process') = createRequire(import.meta.url)('node:child_process');
  const input = JSON.stringify([source, flags, ms]);
  const env = { ...process.env, NODE_OPTIONS: '', NODE_EXTRA_CA_CERTS: undefined };
  return spawnSync(process.execPath, ['-e', TRIAL], { input, env }).status === 0;
}
