import type { CharSet } from '../pattern/char-set.js';
import { CONTROL_ESCAPES } from '../pattern/control-escapes.js';

/** The set as a bracket class in JavaScript's `u` syntax, in ASCII only. */
export function classText(set: CharSet): string {
  const spell = (point: number): string => {
    const character = String.fromCodePoint(point);
    return /[ -~]/.test(character)
      ? character.replace(/[\\\]^[-]/, '\\$&')
      : (CONTROL_ESCAPES.get(point) ?? `\\u{${point.toString(16).toUpperCase()}}`);
  };
  const ranges = set.ranges().map(([first, last]) => {
    if (first === last) return spell(first);
    return spell(first) + (last > first + 1 ? '-' : '') + spell(last);
  });
  return `[${ranges.join('')}]`;
}
