// A helper as a long-lived child process. A native engine can hang or crash, and only a process can be stopped then.
// Requests are written as they come and answered in order, so when the child dies the oldest open request is the one
// at fault, and the others go to its successor.
import { startChild } from '#platform/programs';
import { type Child, type Program, STARTUP_MS } from '../../platform/programs.js';
import type { Unanswered } from '../engine.js';
import { messageOf, timedOut, unknown } from '../runs.js';
import { encodeRequest, type Reply, type Request, replySplitter, STATUS, statusOf, textOf } from './protocol.js';

const TICK_MS = 50;
/** What a tick counts for when the child got no processor time in it, so that one that sleeps is stopped too. */
const IDLE_TICK_MS = TICK_MS / 10;
/** No load leaves a child so little time for so long: it is deadlocked, as CRuby is after a crash inside `malloc`. */
const DEADLOCK = { afterMs: 15_000, share: 1 / 200 };

interface OpenRequest {
  bytes: Uint8Array;
  timeoutMs: number;
  settle(result: Reply | Unanswered): void;
}

/** What a helper says first. A failure has a `cause` if the runtime is there, and broken. */
export type Greeting = { version: string } | { failure: Unanswered };

export class HelperProcess {
  private child?: Child;
  /** Set while a child has not yet greeted. */
  private greet?: (greeting: Greeting) => void;
  private readonly open: OpenRequest[] = [];
  private clock?: ReturnType<typeof setInterval>;
  private spentMs = 0;
  private waitedMs = 0;
  private usedMs = 0;
  private lastProcessorMs?: number;

  constructor(
    private readonly program: Program,
    private readonly startupMs = STARTUP_MS,
  ) {}

  /** Starts a child, and sends it all open requests. */
  start(): Promise<Greeting> {
    return new Promise((resolve) => {
      this.greet = resolve;
      const onData = replySplitter(
        (reply) => this.child === child && this.receive(reply),
        () => this.lose(unknown('it printed something other than an answer', 'crash')),
      );
      let child: Child;
      try {
        child = startChild(this.program, {
          onData,
          onMissing: (reason) => this.lose(unknown(reason)),
          onEnd: (how, complaint) => this.ended(how, complaint),
        });
      } catch (error) {
        // Some errors, such as a lack of memory, are thrown and not told later.
        return this.lose(unknown(`it cannot be started: ${messageOf(error)}`, 'crash'));
      }
      this.child = child;
      for (const { bytes } of this.open) child.write(bytes);
      this.resetClock();
    });
  }

  send(request: Request): Promise<Reply | Unanswered> {
    return new Promise((settle) => {
      const bytes = encodeRequest(request);
      this.open.push({ bytes, timeoutMs: request.timeoutMs, settle });
      if (!this.child) return void this.start();
      this.child.write(bytes);
      if (!this.clock) this.resetClock();
    });
  }

  /** Kills the child. Open requests go to a new one. */
  stop(): void {
    this.child?.kill();
    this.child = undefined;
    if (this.open.length > 0) this.start();
    else this.resetClock();
  }

  private receive(reply: Reply): void {
    const status = statusOf(reply);
    if (this.greet && status !== STATUS.ready) {
      this.lose(unknown(textOf(reply)));
      return;
    }
    if (this.greet) this.greet({ version: textOf(reply) });
    else this.open.shift()?.settle(reply);
    this.greet = undefined;
    // What a failed allocation left behind is not to be trusted.
    if (status === STATUS.noMemory) this.stop();
    else this.resetClock();
  }

  private ended(how: string, complaint: string): void {
    const reason = this.greet ? `it ended at once (${how})${complaint && `: ${complaint}`}` : `it crashed (${how})`;
    this.lose(unknown(reason, 'crash'));
  }

  /** A child that never greeted fails every request; another fails the one that it was working on. */
  private lose(failure: Unanswered): void {
    for (const { settle } of this.open.splice(0, this.greet ? this.open.length : 1)) settle(failure);
    this.greet?.({ failure });
    this.greet = undefined;
    this.stop();
  }

  /** The clock also keeps the program alive while an answer is due. */
  private resetClock(): void {
    this.spentMs = 0;
    this.waitedMs = 0;
    this.usedMs = 0;
    this.lastProcessorMs = undefined;
    if (this.greet || this.open.length > 0) this.clock ??= setInterval(() => this.tick(), TICK_MS);
    else {
      clearInterval(this.clock);
      this.clock = undefined;
    }
  }

  /** It counts the child's own time where the system tells it, so a busy machine or a busy parent loses no answer. */
  private tick(): void {
    const now = this.greet ? undefined : this.child?.processorMs();
    const used = now === undefined ? TICK_MS : now - (this.lastProcessorMs ?? now);
    this.lastProcessorMs = now;
    this.spentMs += Math.max(IDLE_TICK_MS, Math.min(used, TICK_MS));
    this.waitedMs += TICK_MS;
    this.usedMs += used;
    const limitMs = this.greet ? this.startupMs : this.open[0].timeoutMs;
    if (this.waitedMs > DEADLOCK.afterMs && this.usedMs < this.waitedMs * DEADLOCK.share)
      this.lose(unknown('it stopped running', 'crash'));
    else if (this.spentMs > limitMs)
      this.lose(this.greet ? unknown(`it did not start within ${limitMs / 1000} s`, 'crash') : timedOut(limitMs));
  }
}
