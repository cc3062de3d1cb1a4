// Characters, sets and folded text in Oniguruma's syntax.
import { CharSet } from '../../pattern/char-set.js';
import { remembered } from '../../pattern/memo.js';
import { unfold } from './fold.js';

export const ANY = '[\\x{0}-\\x{10ffff}]';
const LONGEST_FOLD = 3;

export function spellCode(code: number): string {
  const plain = (code >= 0x30 && code <= 0x39) || ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a);
  return plain ? String.fromCharCode(code) : `\\x{${code.toString(16)}}`;
}

export const spellSet = remembered((set: CharSet): string => {
  const ranges = set.ranges().map(([from, to]) => spellCode(from) + (from === to ? '' : `-${spellCode(to)}`));
  return set.isEmpty ? `[^${ANY}]` : `[${ranges.join('')}]`;
});

/** The characters that fold to `codes` one by one. */
export function spellFoldedSingly(codes: readonly number[]): string {
  return codes.map((code) => spellAnyOf(unfold([code]))).join('');
}

/** All texts that fold to `codes`, where one character may stand for two or three. */
export function spellFolded(codes: readonly number[]): string {
  if (codes.length <= 1) return spellFoldedSingly(codes);
  // Halving keeps the size quadratic where such characters overlap, as in a long run of `s`.
  const middle = codes.length >> 1;
  const ways = [spellFolded(codes.slice(0, middle)) + spellFolded(codes.slice(middle))];
  for (let from = Math.max(middle - LONGEST_FOLD + 1, 0); from < middle; from++) {
    for (let to = middle + 1; to <= Math.min(from + LONGEST_FOLD, codes.length); to++) {
      const across = unfold(codes.slice(from, to));
      if (across.length > 0)
        ways.push(spellFolded(codes.slice(0, from)) + spellAnyOf(across) + spellFolded(codes.slice(to)));
    }
  }
  return ways.length > 1 ? `(?:${ways.join('|')})` : ways[0];
}

function spellAnyOf(codes: readonly number[]): string {
  return codes.length === 1 ? spellCode(codes[0]) : spellSet(CharSet.of(...codes));
}
