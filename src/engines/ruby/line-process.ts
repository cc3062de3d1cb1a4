import { type ChildProcess, spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { timedOut } from '../runs.js';
import { wholeMilliseconds } from '../time-limit.js';

/** Starting does not count against the time of the first request. */
const STARTUP_MS = 60_000;

export type Reply = { line: string } | { failure: string };

/** A long-lived child that answers each line with a line. It is started on demand and never keeps Node alive. */
export class LineProcess {
  private child?: ChildProcess;
  private queue: Promise<unknown> = Promise.resolve();
  private settle?: (reply: Reply) => void;

  constructor(
    private readonly command: string,
    private readonly args: readonly string[],
    /** A line to which a child that is ready replies. */
    private readonly greeting: string,
  ) {}

  ask(line: string, timeoutMs: number): Promise<Reply> {
    const reply = this.queue.then(async () => {
      if (!this.child) {
        const ready = await this.start().catch((error: Error) => ({ failure: error.message }));
        if ('failure' in ready) return ready;
      }
      return this.exchange(line, timeoutMs);
    });
    this.queue = reply;
    return reply;
  }

  private exchange(line: string, timeoutMs: number): Promise<Reply> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.stop(timedOut(timeoutMs).reason), wholeMilliseconds(timeoutMs));
      this.settle = (reply) => {
        clearTimeout(timer);
        this.settle = undefined;
        resolve(reply);
      };
      this.child?.stdin?.write(`${line}\n`);
    });
  }

  private async start(): Promise<Reply> {
    const child = spawn(this.command, this.args, { stdio: ['pipe', 'pipe', 'ignore'] });
    this.child = child;
    const kill = () => child.kill('SIGKILL');
    const ended = (reason: string) => {
      process.off('exit', kill);
      if (this.child === child) this.stop(reason);
    };
    process.on('exit', kill);
    child.on('error', (error: NodeJS.ErrnoException) =>
      ended(error.code === 'ENOENT' ? `there is no ${this.command} on the PATH` : error.message),
    );
    child.on('close', (code, signal) => ended(`${this.command} ended with ${signal ?? `status ${code}`}`));
    // A write to a child that has died fails; `close` deals with the death.
    child.stdin.on('error', () => {});
    let received = '';
    child.stdout.setEncoding('latin1').on('data', (chunk: string) => {
      received += chunk;
      if (!chunk.endsWith('\n')) return;
      if (this.child === child) this.settle?.({ line: received });
      received = '';
    });
    for (const handle of [child, child.stdin as Socket, child.stdout as Socket]) handle.unref();
    return this.exchange(this.greeting, STARTUP_MS);
  }

  private stop(failure: string): void {
    this.child?.kill('SIGKILL');
    this.child = undefined;
    this.settle?.({ failure });
  }
}
