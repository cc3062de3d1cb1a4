// librdkafka's own regex engine, regexp.c, which it uses on Windows and with --disable-regex-ext. Its syntax is a part of
// old JavaScript's, read a byte at a time. The model is exact for topic names only.

import { ANY, EMPTY, sequence } from '../../pattern/build.js';
import { ASCII_DIGIT, ASCII_WORD, CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { checkNesting } from '../../pattern/limits.js';
import { mayBeEmpty } from '../../pattern/measure.js';
import type { ClassItem, MatchRules, Node, Pattern } from '../../pattern/tree.js';
import { childrenOf, rewrite } from '../../pattern/walk.js';
import { ASCII_SPACE } from '../../syntax/ascii-classes.js';
import { engineCaveat } from '../../syntax/caveat.js';
import { Cursor } from '../../syntax/cursor.js';
import { usualRules } from '../../syntax/dialect.js';
import { bracketNode, characterItem, dotNode, itemNode, namedItem, rangeItem, sequenceAt } from '../../syntax/nodes.js';
import { DIALECTS, type Dialect } from '../registry.js';

export const BUNDLED_LIMITS = { groups: 15, classes: 16, ranges: 31, count: 254, backtracking: 1000 };
const LONGEST_NAME = 249;

const RULES: MatchRules = { ...usualRules('re2'), unsetBackreference: 'empty' };

/** Each class escape, with the number of ranges that it takes in a bracket. */
const CLASSES: Readonly<Record<string, [CharSet, number]>> = {
  d: [ASCII_DIGIT, 1],
  D: [ASCII_DIGIT.complement(), 2],
  s: [ASCII_SPACE, 6],
  S: [ASCII_SPACE.complement(), 6],
  w: [ASCII_WORD, 4],
  W: [ASCII_WORD.complement(), 5],
};
const CONTROLS: Readonly<Record<string, string>> = { f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const REPEATS: Readonly<Record<string, [number, number]>> = { '*': [0, Infinity], '+': [1, Infinity], '?': [0, 1] };

/** One character of the pattern. Only some escapes quote it: `\x2e` is a dot, and `\-` makes a range. */
interface Token {
  text: string;
  quoted: boolean;
  span: Span;
}

class Parser {
  groupCount = 0;
  private classCount = 0;
  private depth = 0;
  private readonly closed = new Map<number, Node>();
  private readonly cursor: Cursor;

  constructor(source: string) {
    this.cursor = new Cursor(source);
  }

  pattern(): Node {
    const root = this.alternation();
    if (!this.cursor.done) this.cursor.fail("this ')' closes no group", this.cursor.at);
    return root;
  }

  private alternation(): Node {
    const { cursor } = this;
    const start = cursor.at;
    const branches: Node[] = [];
    do {
      const branchStart = cursor.at;
      const pieces: Node[] = [];
      while (!cursor.done && !this.sees('|)')) pieces.push(this.piece());
      branches.push(sequenceAt(pieces, cursor.spanFrom(branchStart)));
    } while (this.eat('|'));
    return branches.length === 1 ? branches[0] : { type: 'alternation', branches, span: cursor.spanFrom(start) };
  }

  private piece(): Node {
    const { cursor } = this;
    const token = this.token();
    const { text, quoted, span } = token;
    if (!quoted && '^$'.includes(text)) return { type: 'anchor', kind: text === '^' ? 'textStart' : 'textEnd', span };
    if (quoted && 'bB'.includes(text))
      return { type: 'boundary', kind: text === 'b' ? 'any' : 'none', word: ASCII_WORD, span };
    const body = this.atom(token);
    if (!this.sees('*+?{')) return body;
    const operator = this.token();
    const [min, max] = REPEATS[operator.text] ?? this.count(operator.span[0]);
    if (max === Infinity && mayBeEmpty(this.resolved(body)))
      cursor.fail('it cannot repeat what may match nothing', span[0]);
    const repeated: Node = { type: 'repeat', body, min, max, lazy: this.eat('?'), span: cursor.spanFrom(span[0]) };
    // Of a character beyond ASCII only the last byte is repeated.
    return cursor.source.charCodeAt(span[1] - 1) > 0x7f ? sequence([body, repeated]) : repeated;
  }

  /** With a stand-in for each backreference that is empty if its group can be. */
  private resolved(node: Node): Node {
    return rewrite(node, (part) => (part.type === 'backreference' ? (this.closed.get(part.groups[0]) as Node) : part));
  }

  private count(start: number): [number, number] {
    const { cursor } = this;
    const [, lower, comma, upper] =
      cursor.eatMatch(/(\d+)(?:(,)(\d*))?\}/y) ?? cursor.fail("'{' must start a count", start);
    const [min, max] = [Number(lower), comma && !upper ? Infinity : Number(upper ?? lower)];
    if (Math.max(min, Number(upper ?? 0)) > BUNDLED_LIMITS.count)
      cursor.fail(`it accepts no count above ${BUNDLED_LIMITS.count}`, start);
    if (min > max) cursor.fail('the lower bound of this repeat is above its upper bound', start);
    return [min, max];
  }

  private atom({ text, quoted, span }: Token): Node {
    const { cursor } = this;
    const [start] = span;
    if (quoted && CLASSES[text]) {
      this.countClass(start);
      return itemNode(namedItem(CLASSES[text][0], span), CLASSES[text][0], false);
    }
    if (quoted && /[1-9]/.test(text)) {
      const group = Number(text + (cursor.eatMatch(/\d/y)?.[0] ?? ''));
      if (!this.closed.has(group)) cursor.fail(`group ${group} is not closed before this reference`, start);
      return { type: 'backreference', groups: [group], caseless: false, span: cursor.spanFrom(start) };
    }
    if (!quoted) {
      if (text === '.') return dotNode(CharSet.fromText('\n\r').complement(), span, false);
      if (text === '[') return this.bracket(start);
      if (text === '(') return this.group(start);
      if ('*+?{'.includes(text)) cursor.fail(`'${text}' has nothing that it can repeat`, start);
    }
    const item = characterItem(quoted && text === '0' ? 0 : text.charCodeAt(0), span);
    return itemNode(item, item.set, false);
  }

  private group(start: number): Node {
    const { cursor } = this;
    const kind = cursor.eatMatch(/\?([:=!])/y)?.[1];
    if (!kind && cursor.sees('?')) cursor.fail('it has no lookbehind, names or inline flags', start, start + 3);
    if (!kind && ++this.groupCount > BUNDLED_LIMITS.groups)
      cursor.fail(`it accepts at most ${BUNDLED_LIMITS.groups} groups`, start);
    const index = this.groupCount;
    checkNesting(++this.depth, cursor.spanFrom(start));
    const body = this.alternation();
    this.depth--;
    if (!this.eat(')')) cursor.fail("this group has no closing ')'", start, start + 1);
    const span = cursor.spanFrom(start);
    if (kind) return kind === ':' ? body : { type: 'look', body, behind: false, negated: kind === '!', span };
    this.closed.set(index, mayBeEmpty(this.resolved(body)) ? EMPTY : ANY);
    return { type: 'capture', body, index, span };
  }

  private bracket(start: number): Node {
    const { cursor } = this;
    this.countClass(start);
    const negated = this.eat('^');
    const items: ClassItem[] = [];
    let ranges = 0;
    while (!this.eat(']')) {
      if (cursor.done) cursor.fail("this bracket has no closing ']'", start);
      const first = this.token();
      const named = first.quoted && CLASSES[first.text];
      // One of the ranges that it adds for this class runs backwards.
      if (named && first.text === 'S') cursor.fail('it accepts no \\S in a bracket', ...first.span);
      items.push(named ? namedItem(named[0], first.span) : this.characterOrRange(first));
      ranges += named ? named[1] : 1;
    }
    if (ranges > BUNDLED_LIMITS.ranges)
      cursor.fail(`it accepts at most ${BUNDLED_LIMITS.ranges} members in a bracket`, start);
    const listed = CharSet.unionOf(items.map(({ set }) => set));
    return bracketNode(negated ? listed.complement() : listed, cursor.spanFrom(start), {
      items,
      negated,
      caseless: false,
    });
  }

  private characterOrRange(first: Token): ClassItem {
    const { cursor } = this;
    const pointOf = ({ text, quoted }: Token): number =>
      (quoted ? { b: 8, 0: 0 }[text] : undefined) ?? text.charCodeAt(0);
    const after = cursor.at;
    const last = this.eat('-') && !cursor.done && !this.sees(']') ? this.token() : undefined;
    if (!last || (last.quoted && CLASSES[last.text])) {
      cursor.at = after;
      return characterItem(pointOf(first), first.span);
    }
    if (pointOf(first) > pointOf(last)) cursor.fail('this range runs backwards', first.span[0]);
    return rangeItem(pointOf(first), pointOf(last), cursor.spanFrom(first.span[0]));
  }

  private countClass(start: number): void {
    if (++this.classCount <= BUNDLED_LIMITS.classes) return;
    this.cursor.fail(`it accepts at most ${BUNDLED_LIMITS.classes} classes, and each \\d or \\w is one`, start);
  }

  /** Whether one of these operators comes next. */
  private sees(operators: string): boolean {
    const { cursor } = this;
    if (cursor.done) return false;
    const { text, quoted, span } = this.token();
    cursor.at = span[0];
    return !quoted && operators.includes(text);
  }

  private eat(operator: string): boolean {
    return this.sees(operator) && Boolean(this.token());
  }

  private token(): Token {
    const { cursor } = this;
    const start = cursor.at;
    const token = (text: string, quoted = false): Token => ({ text, quoted, span: cursor.spanFrom(start) });
    if (!cursor.eat('\\')) return token(String.fromCodePoint(cursor.next()));
    if (cursor.done) cursor.fail('the pattern ends in a backslash', start);
    const [code] = cursor.eatMatch(/x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z]/y) ?? [];
    if (code) {
      const point = code[0] === 'c' ? code.charCodeAt(1) & 31 : Number.parseInt(code.slice(1), 16);
      return point === 0 ? token('0', true) : token(String.fromCharCode(point));
    }
    const letter = String.fromCodePoint(cursor.next());
    if (CONTROLS[letter]) return token(CONTROLS[letter]);
    const quoted = /[BbDdSsWw^$\\.*+?()[\]{}|\d]/.test(letter);
    if (!quoted && /\w/.test(letter)) cursor.fail(`it has no escape \\${letter}`, start);
    return token(letter, quoted);
  }
}

/** The entries that a way through a node leaves on the backtracking stack, and the most that it holds meanwhile. */
type Growth = { total: number; peak: number };

/** Each character that is consumed counts as `rate` entries less, so a loop that pushes no more than that stays level. */
function growthOf(node: Node, rate: number): Growth {
  const pushing = (count: number, { total, peak }: Growth): Growth => ({ total: total + count, peak: peak + count });
  const parts = childrenOf(node).map((child) => growthOf(child, rate));
  switch (node.type) {
    case 'chars':
      return { total: -rate, peak: 0 };
    case 'look':
      return { total: 0, peak: parts[0].peak };
    case 'alternation':
      return parts
        .map((part, index) => pushing(parts.length - 1 - index, part))
        .reduce((a, b) => ({ total: Math.max(a.total, b.total), peak: Math.max(a.peak, b.peak) }));
    case 'repeat': {
      const [body] = parts;
      const rounds = (count: number, each: number): number => (count > 0 && each > 0 ? count * each : 0);
      const optional = node.max > node.min ? 1 + rounds(node.max - node.min, body.total + 1) : 0;
      const total = (node.min > 0 ? node.min * body.total : 0) + optional;
      return { total, peak: rounds(node.min, body.total) + optional + body.peak };
    }
    default:
      return parts.reduce(
        (before, part) => ({ total: before.total + part.total, peak: Math.max(before.peak, before.total + part.peak) }),
        { total: 0, peak: 0 },
      );
  }
}

function mayOverflow(root: Node): boolean {
  // The search itself holds one entry.
  return [0, 1, 2, 3, 3.5, 3.8].every(
    (rate) => 1 + growthOf(root, rate).peak + rate * LONGEST_NAME >= BUNDLED_LIMITS.backtracking,
  );
}

function read(source: string, flags: string): Pattern {
  const parser = new Parser(source);
  const root = parser.pattern();
  const message = `on a long name the bundled engine may run out of its ${BUNDLED_LIMITS.backtracking} entries for backtracking, and then finds no match`;
  const caveats = mayOverflow(root) ? [engineCaveat(message, [0, source.length])] : [];
  return {
    source,
    flags,
    root,
    groupCount: parser.groupCount,
    rules: RULES,
    caveats,
    drift: CharSet.empty,
    findings: [],
  };
}

/** It is no target of `check`, so it borrows what a reader does not need. */
export const BUNDLED: Dialect = {
  ...DIALECTS.js,
  title: "librdkafka's bundled engine",
  engine: 'librdkafka',
  flags: {},
  read,
};
