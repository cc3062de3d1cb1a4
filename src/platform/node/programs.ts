// Starts the helper programs of the runtime engines. Nothing here goes through a shell.
import { execFile, spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import type { Child, ChildEvents, Program } from '../programs.js';
import { packagePath } from './package-root.js';

const KEPT_COMPLAINT = 2000;
const TOOL_TIMEOUT_MS = 120_000;
const PROBE_TIMEOUT_MS = 15_000;

/** Why no program can be started here, if so. */
export const cannotStartPrograms: string | undefined = undefined;

export const systemName: string = process.platform;

/** The path of a file of the package, if it has one. */
export function shippedFile(path: string): string | undefined {
  const file = packagePath(path);
  return existsSync(file) ? file : undefined;
}

export function startChild({ command, args }: Program, events: ChildEvents): Child {
  const child = spawn(command, args, { windowsHide: true });
  let over = false;
  let complaint = '';
  const end = (tell?: () => void): void => {
    if (over) return;
    over = true;
    tell?.();
  };
  child.on('error', (error) => end(() => events.onFailure(whyNotStarted(command, error))));
  child.on('close', (code, signal) => end(() => events.onEnd(signal ?? `status ${code}`, gistOf(complaint))));
  // A write to a child that has died fails; `close` deals with the death.
  child.stdin?.on('error', () => {});
  child.stdout?.on('data', (bytes: Uint8Array) => over || events.onData(bytes));
  child.stderr?.on('data', (bytes: Buffer) => {
    complaint = (complaint + bytes).slice(-KEPT_COMPLAINT);
  });
  for (const handle of [child, ...(child.stdio ?? [])]) (handle as Socket | null)?.unref();
  return {
    write: (bytes) => void child.stdin?.write(bytes),
    processorMs: () => processorMsOf(child.pid),
    kill() {
      end();
      child.kill('SIGKILL');
    },
  };
}

function processorMsOf(pid: number | undefined): number | undefined {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, 'latin1');
    // After the name come the state and ten more fields, then user and system time in hundredths of a second.
    const [user, system] = status
      .slice(status.lastIndexOf(')') + 2)
      .split(' ')
      .slice(11);
    return 10 * (Number(user) + Number(system));
  } catch {
    return undefined;
  }
}

export interface ToolOptions {
  folder?: string;
  environment?: Record<string, string>;
  timeoutMs?: number;
}

export class MissingTool extends Error {}

/** Runs a compiler or the like to its end, and gives its output. Throws with the gist of its complaint. */
export function runTool({ command, args }: Program, given: ToolOptions = {}): Promise<string> {
  const { folder, environment, timeoutMs = TOOL_TIMEOUT_MS } = given;
  const env = { ...process.env, ...environment };
  return new Promise((resolve, reject) => {
    const options = { cwd: folder, env, timeout: timeoutMs, killSignal: 'SIGKILL', windowsHide: true } as const;
    execFile(command, args, options, (error, stdout, stderr) => {
      if (!error) resolve(stdout);
      else if (error.code === 'ENOENT') reject(new MissingTool(whyNotStarted(command, error)));
      else if (error.killed) reject(new Error(`${command} was stopped after ${timeoutMs / 1000} s`));
      else reject(new Error(gistOf(stderr) || `${command} ended with ${error.signal ?? `status ${error.code}`}`));
    });
  });
}

/** All that a short program prints, if it ends well. It blocks. */
export function outputOf({ command, args }: Program): string | undefined {
  const options = { encoding: 'utf8', timeout: PROBE_TIMEOUT_MS, killSignal: 'SIGKILL', windowsHide: true } as const;
  const { status, stdout, stderr } = spawnSync(command, args, options);
  return status === 0 ? stdout + stderr : undefined;
}

function whyNotStarted(command: string, error: { code?: unknown; message: string }): string {
  return error.code === 'ENOENT' ? `there is no ${command} on the PATH` : `it cannot be started: ${error.message}`;
}

function gistOf(complaint: string): string {
  const lines = complaint.trim().split('\n');
  return (lines.find((line) => /error/i.test(line)) ?? lines[lines.length - 1]).trim().slice(0, 200);
}
