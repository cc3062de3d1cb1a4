// A subject is text, or bytes that are held as a string with a character for each.
import { byteString, textIn } from '../../engines/bytes.js';
import { LimitError, UsageError } from '../../pattern/errors.js';
import { LIMITS } from '../../pattern/limits.js';
import type { ShownSubject } from './result.js';

const MAX_SUBJECTS = 250_000;

/** `utf8` and `broken` are bytes, which are UTF-8 or not. */
export const SUBJECT_KINDS = ['text', 'utf8', 'broken'] as const;

export interface Subject {
  content: string;
  kind: (typeof SUBJECT_KINDS)[number];
}

/** With `allBytes`, a string gives its UTF-8. */
export function subjectsOf(given: unknown, allBytes: boolean): Subject[] {
  const isSubject = (each: unknown): boolean => typeof each === 'string' || each instanceof Uint8Array;
  if (!Array.isArray(given) || !Array.from(given).every(isSubject)) {
    throw new UsageError('subjects must be a list, each a string or a Uint8Array');
  }
  if (given.length === 0) throw new UsageError('there is no subject to match');
  if (given.length > MAX_SUBJECTS) {
    throw new LimitError(`${given.length} subjects are past the limit of ${MAX_SUBJECTS}`);
  }
  const length = given.reduce((sum, subject) => sum + subject.length, 0);
  if (length > LIMITS.subjectLength) {
    throw new LimitError(`the subjects have ${length} characters, past the limit of ${LIMITS.subjectLength}`);
  }
  return given.map((subject: string | Uint8Array): Subject => {
    if (typeof subject === 'string' && !allBytes) return { content: subject, kind: 'text' };
    const content = byteString(subject);
    return { content, kind: textIn(content) === undefined ? 'broken' : 'utf8' };
  });
}

export function shown({ content, kind }: Subject): ShownSubject {
  return { subject: content, ...(kind !== 'text' && { bytes: true }) };
}
