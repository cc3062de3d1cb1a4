// A syntax tree needs hundreds of times the memory of its text, so a file is measured before it is parsed.
import { LimitError } from '../pattern/errors.js';
import { LIMITS } from '../pattern/limits.js';
import { heapLimit } from '../platform/node/heap.js';
import type { InputFormat } from './settings.js';

/** Prism's tree is the largest, at some 700 bytes a token. */
const HEAP_A_TOKEN = 1200;

export function checkSize(text: string, format: InputFormat): void {
  const most = Math.min(LIMITS.fileTokens, Math.floor(heapLimit() / HEAP_A_TOKEN / 1e4) * 1e4);
  if (text.length <= most) return;
  const [token, noun] = format === 'text' || format === 'jsonl' ? [/\n/g, 'lines'] : [/\w+|\S/g, 'words and signs'];
  for (let count = 0; token.test(text); count++) {
    if (count < most) continue;
    throw new LimitError(`it has more than the limit of ${most} ${noun}; split it, or list it under 'exclude'`);
  }
}

export function checkPatternCount(count: number): void {
  if (count > LIMITS.filePatterns)
    throw new LimitError(`it has more than the limit of ${LIMITS.filePatterns} patterns`);
}
