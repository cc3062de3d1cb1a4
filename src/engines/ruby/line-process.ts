import { type ChildProcess, spawn } from 'node:child_process';
import type { Socket } from 'node:net';

export type Reply = { line: string } | { failure: string };

/** A long-lived child that answers each line with a line. It is started on demand and never keeps Node alive. */
export class LineProcess {
  private child?: ChildProcess;
  private queue: Promise<unknown> = Promise.resolve();
  private settle?: (reply: Reply) => void;

  constructor(
    private readonly command: string,
    private readonly args: readonly string[],
    private readonly greeting: string,
  ) {}

  ask(line: string, timeoutMs: number): Promise<Reply> {
    const reply = this.queue.then(async () => {
      if (!this.child) {
        this.start();
        const ready = await this.exchange(this.greeting, 60_000);
        if ('failure' in ready) return ready;
      }
      return this.exchange(line, timeoutMs);
    });
    this.queue = reply;
    return reply;
  }

  private exchange(line: string, timeoutMs: number): Promise<Reply> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.stop(`no answer within ${timeoutMs} ms`), timeoutMs);
      this.settle = (reply) => {
        clearTimeout(timer);
        this.settle = undefined;
        resolve(reply);
      };
      this.child?.stdin?.write(`${line}\n`);
    });
  }

  private start(): void {
    const child = spawn(this.command, this.args, { stdio: ['pipe', 'pipe', 'ignore'] });
    this.child = child;
    const kill = () => child.kill('SIGKILL');
    const ended = (reason: string) => {
      process.off('exit', kill);
      if (this.child === child) this.stop(reason);
    };
    process.on('exit', kill);
    child.on('error', (error) => ended(error.message));
    child.on('close', (code, signal) => ended(`${this.command} ended with ${signal ?? `status ${code}`}`));
    child.stdin.on('error', () => {});
    let received = '';
    child.stdout.setEncoding('latin1').on('data', (chunk: string) => {
      received += chunk;
      if (!chunk.endsWith('\n')) return;
      if (this.child === child) this.settle?.({ line: received });
      received = '';
    });
    for (const handle of [child, child.stdin as Socket, child.stdout as Socket]) handle.unref();
  }

  private stop(failure: string): void {
    this.child?.kill('SIGKILL');
    this.child = undefined;
    this.settle?.({ failure });
  }
}
