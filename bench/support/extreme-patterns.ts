// Patterns at and past rxport's limits. Most are written so that every dialect reads them.
import { LIMITS } from '../../src/pattern/limits.js';

const nested = (open: string, inner: string, close: string, depth: number) =>
  open.repeat(depth) + inner + close.repeat(depth);
const filled = (unit: string) => unit.repeat(Math.floor(LIMITS.patternLength / unit.length));
const numbered = (count: number, item: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => item(index));

/** Distinct words of 5 to 12 letters, the same every time. */
export function keywords(count: number): string[] {
  const letters = (value: number) => value.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[Number(digit)]);
  return numbered(count, (index) => letters(((index + 1) * 2654435761) % 26 ** 7) + 'ation'.slice(0, index % 6));
}

/** As an editor's grammar has it: 50 KB of keywords, laid out for the flag x. */
export const GRAMMAR = `(?ix) \\b (\n  ${keywords(4200).join(' | ')}\n) \\b  # built-in functions`;

/** Past a limit in every dialect that has the syntax. */
export const PAST_LIMITS = {
  'nested groups': nested('(', 'a', ')', 50_000),
  'unclosed groups': '('.repeat(50_000),
  'nested lookaheads': nested('(?=', 'a', ')', 40_000),
  'nested classes': nested('[', 'a', ']', 50_000),
  'stacked repeats': `a${'{1,2}'.repeat(30_000)}`,
  'stacked stars': `a${'*'.repeat(50_000)}`,
  'multiplied counts': '((a{1000}){1000}){1000}',
  'many tables': filled('[\\p{L}1]'),
  'too long': 'a'.repeat(LIMITS.patternLength + 1),
};

/** Short, and costly for an engine or for the automata. */
export const COSTLY = {
  backtracking: '^(a+)+$',
  'glibc hang': '(.{0,255}){0,255}x',
  'glibc crash': '(|)(\\1\\1)*',
  'state blow-up': '[ab]*a[ab]{40}(?!c)',
  'counted word': '\\w{500}',
  'counted property': '\\p{L}{300}',
  'counted short property': '\\pL{300}',
  'huge count': 'a{100000}',
  'million atoms': '(a{1000}){1000}',
  'V8 compile': `${'(?:a?|b?)'.repeat(40)}c`,
  'deep groups': nested('(', 'a', ')', LIMITS.nesting - 1),
  'deep stars': nested('(', 'a', ')*', LIMITS.nesting / 2 - 1),
  'deep choices': nested('(a|b', 'c', ')', LIMITS.nesting - 1),
  'deep lookaheads': nested('(?=a', 'b', ')', LIMITS.nesting - 1),
};

/** As long as a pattern may be. */
export const LONG = {
  text: filled('abcdefghij'),
  words: keywords(19_000).join('|'),
  'empty branches': filled('|'),
  groups: filled('(a)'),
  optionals: filled('a?'),
  dots: filled('.'),
  escapes: filled('\\w\\d'),
  classes: filled('[^a-f]'),
  'distinct characters': numbered(20_000, (index) => `${String.fromCodePoint(0x4e00 + index)}+`).join(''),
  'one class': `[${numbered(90_000, (index) => String.fromCodePoint(0x10000 + 2 * index)).join('')}]`,
  properties: '[\\p{L}1]'.repeat(2500),
  caseless: `(?i)${filled('stuff').slice(4)}`,
  anchors: filled('^a$\\b'),
  lookaheads: filled('(?!a).'),
  backreferences: `(a)${filled('\\1').slice(4)}`,
};
