// Starts the helper programs of the runtime engines. Nothing here goes through a shell.
import { execFile, spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { parse } from 'node:path';
import { BrokenProgram, type Child, type ChildEvents, type Program, STARTUP_MS } from '../programs.js';
import { packagePath } from './package-root.js';

const KEPT_COMPLAINT = 2000;
const TOOL_TIMEOUT_MS = 120_000;

/** The stubs of macOS, Windows and version managers, which stand on the PATH for a runtime that is not installed. */
const STUB =
  /No developer tools|Unable to locate a Java|Python was not found|env: .*: command not found|No version is set|no default (?:toolchain )?(?:is )?configured/i;

/** Version managers and compilers obey files in the folder that they start in, and the tree under check is not ours. */
export function neutralStart(environment?: Record<string, string>) {
  const cwd = parse(process.execPath).root;
  return { cwd, env: { ...process.env, PWD: cwd, INIT_CWD: undefined, ...environment }, windowsHide: true };
}

/** Why no program can be started here, if so. */
export const cannotStartPrograms: string | undefined = process.env.RXPORT_NO_RUNTIMES
  ? 'RXPORT_NO_RUNTIMES is set'
  : undefined;

/** The Node that runs this. */
export const nodeCommand: string = process.execPath;

export const systemName: string = process.platform;

/** The path of a file of the package, if it has one. */
export function shippedFile(path: string): string | undefined {
  const file = packagePath(path);
  return existsSync(file) ? file : undefined;
}

export function startChild({ command, args, environment }: Program, events: ChildEvents): Child {
  const child = spawn(command, args, neutralStart(environment));
  let over = false;
  let complaint = '';
  const end = (tell?: () => void): void => {
    if (over) return;
    over = true;
    tell?.();
  };
  child.on('error', (error) => end(() => events.onMissing(whyNotStarted(command, error))));
  child.on('close', (code, signal) => {
    if (STUB.test(complaint)) end(() => events.onMissing(onlyAStub(command)));
    else end(() => events.onEnd(signal ?? `status ${code}`, gistOf(complaint)));
  });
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
  environment?: Record<string, string>;
  timeoutMs?: number;
}

export class MissingTool extends Error {}

/** Runs a compiler or the like to its end, and gives its output. Throws with the gist of its complaint. */
export function runTool({ command, args }: Program, given: ToolOptions = {}): Promise<string> {
  const { environment, timeoutMs = TOOL_TIMEOUT_MS } = given;
  return new Promise((resolve, reject) => {
    const options = { ...neutralStart(environment), timeout: timeoutMs, killSignal: 'SIGKILL' } as const;
    execFile(command, args, options, (error, stdout, stderr) => {
      if (!error) resolve(stdout);
      else if (error.syscall) reject(new MissingTool(whyNotStarted(command, error)));
      else if (STUB.test(stderr)) reject(new MissingTool(onlyAStub(command)));
      else if (error.killed) reject(new BrokenProgram(`${command} was stopped after ${timeoutMs / 1000} s`));
      else
        reject(new BrokenProgram(gistOf(stderr) || `${command} ended with ${error.signal ?? `status ${error.code}`}`));
    });
  });
}

/** All that a short program prints, if it ends well. It blocks. */
export function outputOf({ command, args }: Program): string | undefined {
  const options = { ...neutralStart(), encoding: 'utf8', timeout: STARTUP_MS, killSignal: 'SIGKILL' } as const;
  const { status, stdout, stderr } = spawnSync(command, args, options);
  return status === 0 ? stdout + stderr : undefined;
}

const onlyAStub = (command: string): string => `the ${command} on the PATH is only a stub`;

function whyNotStarted(command: string, error: { code?: unknown; message: string }): string {
  return error.code === 'ENOENT' ? `there is no ${command} on the PATH` : `it cannot be started: ${error.message}`;
}

function gistOf(complaint: string): string {
  const lines = complaint.trim().split('\n');
  return (lines.find((line) => /error/i.test(line)) ?? lines[lines.length - 1]).trim().slice(0, 200);
}
