// The pattern in what was typed.

import { dialectNamed } from '../../src/dialects/registry.js';
import { RxportError } from '../../src/pattern/errors.js';
import { readPasted } from '../../src/sources/pasted.js';
import { readOrAdvise } from '../../src/workflows/wrong-dialect.js';
import type { Failure, ReadText, SourceText, ValueOf } from '../protocol.js';

export function textOf({ pattern, ...options }: SourceText): ReadText {
  const read = readPasted(pattern, options);
  return read.pattern === pattern ? read : { readAs: 'a literal', ...read };
}

export async function readAnswer(request: SourceText): Promise<ValueOf<'read'>> {
  let text: ReadText = { pattern: request.pattern, flags: request.flags, readAs: 'a literal' };
  try {
    text = textOf(request);
    readOrAdvise(dialectNamed(request.from), text);
    return text;
  } catch (error) {
    return { ...text, failure: failureOf(error) };
  }
}

export function failureOf(error: unknown): Failure {
  if (!(error instanceof RxportError)) return { message: `rxport failed: ${error}` };
  return { message: error.message, span: error.span, help: error.help };
}
