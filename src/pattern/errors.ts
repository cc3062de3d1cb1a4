import type { Code } from './codes.js';
import type { Span } from './finding.js';

/** Every error that a caller's input can cause. The command exits with 2 on these. */
export class RxportError extends Error {
  override name = 'RxportError';
  /** The text that `span` points into. */
  source?: string;
  /** What may have been meant. */
  help?: string;

  constructor(
    readonly code: Code,
    message: string,
    readonly span?: Span,
  ) {
    super(message);
  }
}

/** The pattern is invalid in the dialect that it was read in. */
export class PatternError extends RxportError {
  override name = 'PatternError';
  declare readonly span: Span;

  constructor(message: string, span: Span, code: Code = 'invalid-pattern') {
    super(code, message, span);
  }
}

/** An unknown dialect, flag or setting, or input that cannot be read. */
export class UsageError extends RxportError {
  override name = 'UsageError';

  constructor(message: string, code: Code = 'bad-usage') {
    super(code, message);
  }
}

/** The input is past one of rxport's own limits; it may well be valid. */
export class LimitError extends RxportError {
  override name = 'LimitError';

  constructor(message: string, span?: Span) {
    super('limit-exceeded', message, span);
  }
}
