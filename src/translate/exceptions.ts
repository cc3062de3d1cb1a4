// Which characters a translation may leave out through `except`.
import { ASTRAL, CharSet, SURROGATES } from '../pattern/char-set.js';
import type { Span } from '../pattern/finding.js';
import type { Node } from '../pattern/tree.js';
import { multiCharFolds } from '../pattern/unicode/case-fold.js';

const MOST_BASIC_CHARACTERS = 200;
const LONG_S_AND_KELVIN = CharSet.of(0x17f, 0x212a);
let oddFolds: CharSet | undefined;

/** Few, and none of them ASCII or an everyday letter, digit or space. */
export function isExotic(set: CharSet): boolean {
  const basic = set.minus(ASTRAL);
  if (basic.size > MOST_BASIC_CHARACTERS) return false;
  oddFolds ??= CharSet.of(...multiCharFolds().map(({ char }) => char)).union(LONG_S_AND_KELVIN);
  const everyday = /[\p{ASCII}\p{L}\p{Nd}\p{Zs}]/u;
  return ![...basic.minus(oddFolds).codePoints()].some((point) => everyday.test(String.fromCodePoint(point)));
}

/** Whether every match of `root` is sure to consume one of these characters, or half of one. */
export function needsOneOf(root: Node, characters: CharSet): boolean {
  const units = ASTRAL.isSubsetOf(characters) ? characters.union(SURROGATES) : characters;
  const needs = (node: Node): boolean => {
    if (node.type === 'chars') return !node.set.isEmpty && node.set.isSubsetOf(units);
    if (node.type === 'sequence') return node.items.some(needs);
    if (node.type === 'alternation') return node.branches.every(needs);
    if (node.type === 'repeat') return node.min > 0 && needs(node.body);
    return (node.type === 'capture' || node.type === 'atomic') && needs(node.body);
  };
  return needs(root);
}

/** Characters that a translation does not hold for, and why. */
export interface Exception {
  characters: CharSet;
  reason: string;
  span?: Span;
}
