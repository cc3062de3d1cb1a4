// The native shim as a long-lived child process. regexec can hang or crash, and only a process can be
// stopped then. Requests are written as they come and answered in order, so when the child dies the oldest
// open request is the one at fault, and the others go to its successor.
import { type ChildProcess, spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import type { Unanswered } from '../engine.js';
import { MEMORY_LIMIT_BYTES, timedOut, unknown } from '../runs.js';
import { encodeRequest, type Reply, type Request, STATUS, textOf } from './protocol.js';

interface OpenRequest {
  bytes: Buffer;
  timeoutMs: number;
  settle(result: Reply | Unanswered): void;
}

/** What a shim says first: which libc it runs on, or why it cannot serve. */
export type Greeting = { libc: string } | { failure: string };

export class ShimProcess {
  private child?: ChildProcess;
  private readonly open: OpenRequest[] = [];

  constructor(private readonly path: string) {}

  /** Starts a child, and sends it all open requests. */
  start(): Promise<Greeting> {
    return new Promise((resolve) => {
      let greeting: Greeting | undefined;
      let retired = false;
      const greet = (first: Greeting) => {
        greeting ??= first;
        resolve(greeting);
      };
      const child = spawn(this.path, [String(MEMORY_LIMIT_BYTES)], { stdio: ['pipe', 'pipe', 'ignore'] });
      this.child = child;
      child.on('error', (error) => greet({ failure: `its shim cannot be started: ${error.message}` }));
      // A write to a child that has died fails; `close` deals with the death.
      child.stdin?.on('error', () => {});
      child.stdout?.on(
        'data',
        replySplitter((reply) => {
          if (greeting) {
            retired = reply[0] === STATUS.noMemory;
            this.open.shift()?.settle(reply);
          } else greet(reply[0] === STATUS.ready ? { libc: textOf(reply) } : { failure: textOf(reply) });
          this.holdProgram(this.open.length > 0);
        }),
      );
      child.on('close', (code, signal) => {
        greet({ failure: `its shim ended at once (${signal ?? `status ${code}`})` });
        this.child = undefined;
        if (greeting && 'failure' in greeting) {
          for (const request of this.open.splice(0)) request.settle(unknown(greeting.failure));
        } else if (!retired) this.blameOldest(signal ?? `status ${code}`);
        if (this.open.length > 0) this.restart();
      });
      for (const { bytes } of this.open) child.stdin?.write(bytes);
    });
  }

  send(request: Request): Promise<Reply | Unanswered> {
    return new Promise((settle) => {
      const bytes = encodeRequest(request);
      this.open.push({ bytes, timeoutMs: request.timeoutMs, settle });
      if (!this.child) return this.restart();
      this.child.stdin?.write(bytes);
      this.holdProgram(true);
    });
  }

  /** Lets the child end, as it does at the end of its input. */
  close(): void {
    this.child?.stdin?.end();
  }

  private restart(): void {
    // `spawn` throws some of its errors, such as a lack of memory, and emits the others.
    this.start().catch((error: Error) => {
      for (const { settle } of this.open.splice(0)) settle(unknown(`it cannot start: ${error.message}`));
    });
  }

  private blameOldest(ending: string): void {
    const request = this.open.shift();
    request?.settle(ending === 'SIGALRM' ? timedOut(request.timeoutMs) : unknown(`it crashed (${ending})`));
  }

  /** The child keeps the program alive only while an answer is due. */
  private holdProgram(hold: boolean): void {
    const { child } = this;
    for (const handle of [child, child?.stdin as Socket | undefined, child?.stdout as Socket | undefined]) {
      if (hold) handle?.ref();
      else handle?.unref();
    }
  }
}

/** Takes a stream's chunks, and calls `onReply` with each whole reply. */
function replySplitter(onReply: (reply: Reply) => void): (chunk: Buffer) => void {
  const length = new Int32Array(1);
  let target: Int32Array = length;
  let filled = 0;
  return (chunk) => {
    for (let at = 0; at < chunk.length; ) {
      const copied = chunk.copy(new Uint8Array(target.buffer), filled, at);
      at += copied;
      filled += copied;
      if (filled < target.byteLength) return;
      filled = 0;
      if (target !== length) onReply(target);
      target = target === length ? new Int32Array(length[0]) : length;
    }
  };
}
