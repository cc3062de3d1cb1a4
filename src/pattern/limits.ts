import { LimitError } from './errors.js';
import type { Span } from './finding.js';

export const LIMITS = {
  /** UTF-16 units of a pattern. */
  patternLength: 200_000,
  /** Groups, classes and repeats inside one another. */
  nesting: 300,
  /** Atoms of a pattern once every counted repeat is written out. */
  expandedSize: 5_000_000,
  /** Ranges of characters in all classes together; `[\p{L}_]` has some 700. */
  classRanges: 2_000_000,
  /** UTF-16 units of one subject. */
  subjectLength: 16 * 1024 * 1024,
  /** Bytes of one file. */
  fileSize: 64 * 1024 * 1024,
  /** Words and signs of a file that is parsed whole, or lines of one that is not. */
  fileTokens: 3_000_000,
  /** Patterns of one file, skipped ones included. */
  filePatterns: 250_000,
} as const;

/** Readers call this as they descend, so that no later walk of the tree can overflow the stack. */
export function checkNesting(depth: number, span: Span): void {
  if (depth > LIMITS.nesting) {
    throw new LimitError(`the pattern is nested deeper than the limit of ${LIMITS.nesting} levels`, span);
  }
}

let rangesLeft = Infinity;

/** Runs a reader. A few characters of a class can stand for a whole table, which costs time and memory. */
export function withRangeLimit<T>(read: () => T): T {
  rangesLeft = LIMITS.classRanges;
  try {
    return read();
  } finally {
    rangesLeft = Infinity;
  }
}

/** Readers call this for each set that they compute. */
export function countRanges(count: number, span: Span): void {
  rangesLeft -= count;
  if (rangesLeft < 0) {
    throw new LimitError(`the pattern's classes are past the limit of ${LIMITS.classRanges} ranges in all`, span);
  }
}
