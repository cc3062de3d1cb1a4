import type { Code } from './codes.js';
import type { Reach } from './reach.js';

/** Start and end (excluded), as indexes into a JavaScript string. */
export type Span = [start: number, end: number];

export type Severity = 'error' | 'warning' | 'note';

/** The prefix, the pump many times over, and the suffix. */
export interface SlowInput {
  prefix: string;
  pump: string;
  suffix: string;
}

export interface Finding {
  /** Stable, unlike the message. */
  code: Code;
  severity: Severity;
  message: string;
  span?: Span;
  help?: string;
  /** What `help` says to write on the target. In the source it may mean something else. */
  spelling?: string;
  /** With `slow-on-target`. */
  slowInput?: SlowInput;
  /** With `posix-undefined`, where a Mac does not read the construct as this libc does. */
  onMacos?: 'rejected' | 'differs';
  /** On a cause of a difference: the plainest kind of input on which it can tell. */
  reach?: Reach;
}
