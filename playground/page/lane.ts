// A worker with its queue. Nothing can interrupt an engine in a browser, so a worker that takes too long is ended,
// and the next question starts another.
import { type Answer, type CallName, type Failure, READY } from '../protocol.js';

/** A question that nobody waits for any more is still worth this long, as a new worker costs about as much. */
const ABANDONED_LIMIT_MS = 500;
const KEPT_ANSWERS = 2000;

let script: Promise<string> | undefined;

/** Fetched once, so that a new worker needs no network. */
function scriptUrl(): Promise<string> {
  script ??= fetch('worker.js').then(async (response) => {
    if (!response.ok) throw new Error(`worker.js: ${response.status}`);
    return URL.createObjectURL(new Blob([await response.blob()], { type: 'text/javascript' }));
  });
  return script;
}

async function startWorker(): Promise<Worker> {
  const worker = new Worker(await scriptUrl());
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => data === READY && resolve(worker);
    worker.onerror = ({ message }) => reject(new Error(message));
  });
}

export const questionOf = (name: CallName, request: unknown): string => JSON.stringify({ name, request });

export class Lane {
  private readonly answers = new Map<string, Answer<unknown>>();
  private readonly askers = new Map<() => void, readonly string[]>();
  /** How often each has been asked again after a time-out. */
  private readonly retries = new Map<string, number>();
  private worker?: Promise<Worker>;
  private isWorking = false;
  /** Sets the timer of the question in hand anew. */
  private review?: () => void;

  constructor(private readonly limitMs: number) {}

  answerTo(question: string): Answer<unknown> | undefined {
    return this.answers.get(question);
  }

  /** Calls `notify` after each answer, until the function that it returns is called. */
  ask(questions: readonly string[], notify: () => void): () => void {
    this.askers.set(notify, questions);
    this.review?.();
    void this.work();
    return () => {
      this.askers.delete(notify);
      this.review?.();
    };
  }

  /** Asks again, with twice the time. */
  retry(question: string): void {
    this.answers.delete(question);
    this.retries.set(question, (this.retries.get(question) ?? 0) + 1);
    for (const notify of this.askers.keys()) notify();
    void this.work();
  }

  private wanted(): string[] {
    return [...this.askers.values()].flat();
  }

  private async work(): Promise<void> {
    if (this.isWorking) return;
    this.isWorking = true;
    const next = (): string | undefined => this.wanted().find((question) => !this.answers.has(question));
    for (let question = next(); question !== undefined; question = next()) {
      const answer = await this.run(question);
      if (answer) this.keep(question, answer);
      for (const notify of this.askers.keys()) notify();
    }
    this.isWorking = false;
  }

  private keep(question: string, answer: Answer<unknown>): void {
    if (this.answers.size > KEPT_ANSWERS) {
      const wanted = new Set(this.wanted());
      for (const old of this.answers.keys()) if (!wanted.has(old)) this.answers.delete(old);
    }
    this.answers.set(question, answer);
  }

  /** Gives nothing for a question that was abandoned. */
  private async run(question: string): Promise<Answer<unknown> | undefined> {
    this.worker ??= startWorker();
    const worker = await this.worker.catch((error: Error) => error);
    if (worker instanceof Error) {
      const help = location.protocol === 'file:' ? 'This page must be served over HTTP.' : 'Reload the page.';
      return { failure: { message: `The engines could not be loaded (${worker.message}).`, help } };
    }
    return new Promise((resolve) => {
      const limitMs = this.limitMs * 2 ** (this.retries.get(question) ?? 0);
      const started = performance.now();
      let timer: ReturnType<typeof setTimeout> | undefined;
      const finish = (answer?: Answer<unknown>): void => {
        clearTimeout(timer);
        this.review = undefined;
        resolve(answer);
      };
      const stop = (failure?: Failure): void => {
        worker.onmessage = null;
        worker.terminate();
        this.worker = undefined;
        finish(failure && { failure });
      };
      this.review = () => {
        const isWanted = this.wanted().includes(question);
        const left = (isWanted ? limitMs : ABANDONED_LIMIT_MS) - (performance.now() - started);
        const message = `Stopped at the time limit of ${limitMs / 1000} s.`;
        clearTimeout(timer);
        timer = setTimeout(() => stop(isWanted ? { message, isTimeOut: true } : undefined), left);
      };
      worker.onmessage = ({ data }) => finish(data);
      worker.onerror = ({ message }) => stop({ message: `The engine crashed: ${message}` });
      worker.postMessage(JSON.parse(question));
      this.review();
    });
  }
}
