// Bracket classes. They nest, and `&&`, `--` and `~~` bind alike, from the left, and looser than a union.
import { CharSet, SURROGATES } from '../../pattern/char-set.js';
import type { Chars, ClassItem } from '../../pattern/tree.js';
import { ASCII_CLASSES } from '../../syntax/ascii-classes.js';
import { bracketNode, characterItem, complementOf, namedItem, rangeItem } from '../../syntax/nodes.js';
import { foldCase, type Member, readMember } from './escapes.js';
import type { Scanner } from './scanner.js';

const OPERATOR = /&&|--|~~/y;
const ASCII_CLASS = /\[:(\^?)([a-z]{4,6}):\]/y;
/** The crate's look past a `-` under the flag `x` skips space and one `#`, but not the comment's text. */
const SPACED_DASH_THAT_ENDS = /-\p{White_Space}*(?:#\p{White_Space}*)?[\]-]/uy;
const DASH_THAT_ENDS = /-[\]-]/y;
const AROUND_SURROGATES = CharSet.of(0xd7ff, 0xe000);

interface Operand {
  items: ClassItem[];
  set: CharSet;
  /** Levels of nesting, as the crate counts them. */
  levels: number;
}

export function readBracket(scanner: Scanner, depth = 1): { node: Chars; levels: number } {
  const start = scanner.at;
  scanner.eatToken('[');
  scanner.nested(depth, start);
  const negated = scanner.eatToken('^');
  const bodyStart = scanner.at;
  let { items, set, levels } = readUnion(scanner, readLeadingLiterals(scanner), depth);
  for (let operator = scanner.eatMatch(OPERATOR); operator; operator = scanner.eatMatch(OPERATOR)) {
    const right = readUnion(scanner, [], depth);
    set =
      operator[0] === '&&'
        ? set.intersect(right.set)
        : operator[0] === '--'
          ? set.minus(right.set)
          : set.xor(right.set);
    items = [namedItem(set, scanner.spanFrom(bodyStart))];
    levels = scanner.nested(Math.max(levels, right.levels) + 1, start);
  }
  if (!scanner.eat(']')) scanner.fail('this [ is never closed', start, start + 1);
  if (negated) scanner.requireUnicode('a negated class', start);
  const spelling = { items, negated, caseless: scanner.has('i') };
  const node = bracketNode(negated ? negate(set) : set, scanner.spanFrom(start), spelling);
  return { node, levels: scanner.nested(levels + 1, start) };
}

/**
 * The crate takes two ranges that meet at the surrogates for ranges with a gap, and fills that gap with
 * their ends: `[^\0-\x{D7FF}\x{E000}-\x{FFFF}]` matches U+E000. Here, a set has the surrogates where one
 * range runs across them.
 */
function negate(set: CharSet): CharSet {
  const meet = AROUND_SURROGATES.isSubsetOf(set) && !set.overlaps(SURROGATES);
  return meet ? set.complement().union(AROUND_SURROGATES) : withoutStraySurrogates(set.complement());
}

function withoutStraySurrogates(set: CharSet): CharSet {
  return AROUND_SURROGATES.isSubsetOf(set) ? set : set.minus(SURROGATES);
}

/** Dashes at the start, or else one `]`, stand for themselves and begin no range. */
function readLeadingLiterals(scanner: Scanner): ClassItem[] {
  const items: ClassItem[] = [];
  while (scanner.peek() === '-' || (scanner.peek() === ']' && items.length === 0)) {
    const start = scanner.at;
    items.push(characterItem(scanner.next(), scanner.spanFrom(start)));
    scanner.skipSpace();
    if (scanner.source[start] === ']') break;
  }
  return items;
}

function readUnion(scanner: Scanner, leading: ClassItem[], depth: number): Operand {
  const items = [...leading];
  const namedSets: CharSet[] = [];
  let levels = 0;
  for (scanner.skipSpace(); !endsUnion(scanner); scanner.skipSpace()) {
    const start = scanner.at;
    let member = scanner.peek() === '[' ? readAsciiClass(scanner) : readRange(scanner);
    if (!member) {
      const inner = readBracket(scanner, depth + 1);
      member = { item: namedItem(inner.node.set, scanner.spanFrom(start)), set: inner.node.set };
      levels = Math.max(levels, inner.levels);
    }
    items.push(member.item);
    if (member.item.kind === 'named') namedSets.push(withoutStraySurrogates(member.set));
  }
  const listed = CharSet.unionOf(items.filter((item) => item.kind !== 'named').map((item) => item.set));
  const set = CharSet.unionOf([foldCase(scanner, listed), ...namedSets]);
  return { items, set, levels: levels + Number(items.length > 1) };
}

function endsUnion(scanner: Scanner): boolean {
  const next = scanner.peek();
  return scanner.done || next === ']' || ('&-~'.includes(next) && scanner.peek(1) === next);
}

/** With an unknown name, `[:name:]` is a nested class of those letters. */
function readAsciiClass(scanner: Scanner): Member | undefined {
  const start = scanner.at;
  const match = scanner.eatMatch(ASCII_CLASS);
  const positive = match && ASCII_CLASSES.get(match[2]);
  if (!positive) {
    scanner.at = start;
    return undefined;
  }
  const span = scanner.spanFrom(start);
  const folded = foldCase(scanner, positive);
  if (!match[1]) return { item: namedItem(positive, span), set: folded };
  scanner.requireUnicode('a negated class', start);
  return { item: namedItem(complementOf(positive), span), set: complementOf(folded) };
}

function readRange(scanner: Scanner): Member {
  const start = scanner.at;
  const from = readEnd(scanner);
  scanner.skipSpace();
  const dash = scanner.at;
  const ends = scanner.eatMatch(scanner.has('x') ? SPACED_DASH_THAT_ENDS : DASH_THAT_ENDS);
  scanner.at = dash;
  if (ends || !scanner.eatToken('-') || scanner.done) return from;
  const to = readEnd(scanner);
  if (from.item.kind === 'named' || to.item.kind === 'named') {
    scanner.fail('a class cannot be an end of a range; a plain - is written \\-', start);
  }
  const item = rangeItem(from.set.first as number, to.set.first as number, scanner.spanFrom(start));
  if (item.set.isEmpty) scanner.fail('the range is out of order', start);
  return { item, set: item.set };
}

function readEnd(scanner: Scanner): Member {
  const member = readMember(scanner);
  if (!scanner.has('u') && member.item.kind === 'character' && (member.set.first as number) > 0x7f) {
    scanner.fail('without the flag u, a class can hold only ASCII', member.item.span[0]);
  }
  return member;
}
