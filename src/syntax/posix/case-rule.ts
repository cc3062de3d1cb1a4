import { CharSet } from '../../pattern/char-set.js';
import type { Ctype } from './ctype.js';
import type { CaseRule } from './libc.js';

export function exactCase(ctype: Ctype): CaseRule {
  return {
    seen: (point) => point,
    literal: CharSet.of,
    escaped: CharSet.of,
    range: CharSet.range,
    named: (name) => (name === 'word' ? ctype.word : ctype.members(name)),
  };
}

const REMEMBERED = 4096;

/** Folding walks a whole case map, and patterns ask for the same few letters and classes over and over. */
export function remembering<Arguments extends (string | number)[]>(
  fold: (...args: Arguments) => CharSet,
): (...args: Arguments) => CharSet {
  const known = new Map<string, CharSet>();
  return (...args) => {
    const key = args.join();
    const set = known.get(key) ?? fold(...args);
    if (known.size >= REMEMBERED) known.clear();
    known.set(key, set);
    return set;
  };
}
