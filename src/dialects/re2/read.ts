// RE2's default (Perl-like) syntax on UTF-8, as the RE2 inside re2-wasm has it.
import { ASCII_WORD, CharSet, NEWLINE } from '../../pattern/char-set.js';
import { checkNesting } from '../../pattern/limits.js';
import type { MatchRules, Node, Pattern } from '../../pattern/tree.js';
import { Cursor, rejectLoneSurrogates } from '../../syntax/cursor.js';
import { alternationAt, complementOf, dotNode, sequenceAt } from '../../syntax/nodes.js';
import { TableUse } from '../../syntax/table-use.js';
import { ClassReader } from './classes.js';
import { findQuirks } from './quirks.js';

const RULES: MatchRules = {
  preference: 'first',
  emptyRound: 're2',
  resetsCaptures: false,
  unsetBackreference: 'fails',
  unit: 'codePoint',
};

/** The most that a count, or the product of nested counts, may be. */
const MAX_COUNT = 1000;

/** With a leading zero or more than nine digits, the braces are plain text. */
const REPEAT = /(?:([*+?])|\{(0|[1-9]\d{0,8})(,(0|[1-9]\d{0,8})?)?\})(\?)?/y;
const GROUP_NAME = /\?P<(\w+)>/y;
const GROUP_FLAGS = /\?([imsU]*)(?:-([imsU]+))?([:)])/y;

const MISSING_GROUPS: readonly (readonly [opening: RegExp, message: string])[] = [
  [/\?[=!]/y, 'RE2 has no lookahead'],
  [/\?<[=!]/y, 'RE2 has no lookbehind'],
  [/\?>/y, 'RE2 has no atomic groups'],
  [/\?#/y, 'RE2 has no comments'],
  [/\?P=\w*/y, 'RE2 has no backreferences'],
  [/\?<\w*>?/y, 'only newer RE2 and Go take (?<name>…); every version takes (?P<name>…)'],
  [/\?P<[^>)]*>?/y, 'a group name is ASCII letters, digits and _, closed by > (newer RE2 takes other letters too)'],
];
const BAD_FLAGS = /\?[imsU]*(?:-[imsU]*)?.?/suy;

/** A node with what the limits need to know of it. */
interface Piece {
  node: Node;
  /** The largest product of nested counts in it. */
  copies: number;
  /** How many repeats stand inside one another in it. */
  repeats: number;
}

interface Term extends Piece {
  start: number;
}

export function readRe2(source: string, flags: string): Pattern {
  rejectLoneSurrogates(source);
  const reader = new Re2Reader(source, flags);
  const root = reader.readAll();
  const { groupCount, tables } = reader;
  return {
    source,
    flags,
    root,
    groupCount,
    rules: RULES,
    caveats: findQuirks(root),
    drift: tables.drift,
    findings: [],
  };
}

class Re2Reader {
  readonly tables = new TableUse();
  groupCount = 0;
  private readonly cursor: Cursor;
  private readonly classes: ClassReader;

  constructor(
    source: string,
    private flags: string,
  ) {
    this.cursor = new Cursor(source);
    this.classes = new ClassReader(this.cursor, this.tables);
  }

  readAll(): Node {
    const { node } = this.readAlternation(0);
    if (!this.cursor.done) this.cursor.fail('this ) closes no group', this.cursor.at);
    return node;
  }

  private readAlternation(depth: number): Piece {
    const start = this.cursor.at;
    const branches = [this.readSequence(depth)];
    while (this.cursor.eat('|')) branches.push(this.readSequence(depth));
    return join(branches, (nodes) => alternationAt(nodes, this.cursor.spanFrom(start)));
  }

  /** `(?i)` and an empty `\Q\E` add no term, so a repeat after one of them takes the term before it. */
  private readSequence(depth: number): Piece {
    const { cursor } = this;
    const start = cursor.at;
    const terms: Term[] = [];
    while (!cursor.done && cursor.peek() !== '|' && cursor.peek() !== ')') {
      const at = cursor.at;
      const operator = cursor.eatMatch(REPEAT);
      if (operator) terms.push(this.repeat(terms.pop(), operator, depth));
      else if (cursor.eat('\\Q')) this.readQuoted(terms);
      else if (cursor.peek() !== '(') terms.push({ node: this.readAtom(), copies: 1, repeats: 0, start: at });
      else {
        const group = this.readGroup(depth + 1);
        if (group) terms.push({ ...group, start: at });
      }
    }
    return join(terms, (nodes) => sequenceAt(nodes, cursor.spanFrom(start)));
  }

  private repeat(term: Term | undefined, operator: RegExpExecArray, depth: number): Term {
    const { cursor } = this;
    const [text, symbol, low, comma, high, question] = operator;
    const at = operator.index;
    if (!term) return cursor.fail(`${text} has nothing to repeat`, at);
    const second = cursor.eatMatch(REPEAT);
    if (second?.[0] === '+') cursor.fail('RE2 has no possessive repeats', at);
    if (second) cursor.fail('a repeat cannot follow a repeat; put the first in a group', at);

    const min = symbol ? Number(symbol === '+') : Number(low);
    const max = symbol === '?' ? 1 : symbol || (comma && !high) ? Infinity : Number(high ?? low);
    if (max < min) cursor.fail('the counts of the repeat are out of order', at);
    const count = max === Infinity ? min : max;
    if (count > MAX_COUNT) cursor.fail(`RE2 allows no count above ${MAX_COUNT}`, at);
    const copies = term.copies * Math.max(count, 1);
    if (copies > MAX_COUNT) cursor.fail(`nested counts multiply to ${copies}; RE2 allows ${MAX_COUNT}`, at);

    const span = cursor.spanFrom(term.start);
    checkNesting(depth + term.repeats, span);
    const lazy = Boolean(question) !== this.flags.includes('U');
    const node: Node = { type: 'repeat', body: term.node, min, max, lazy, span };
    return { node, copies, repeats: term.repeats + 1, start: term.start };
  }

  private readQuoted(terms: Term[]): void {
    const { cursor } = this;
    while (!cursor.done && !cursor.eat('\\E')) {
      const start = cursor.at;
      const node = this.classes.literal(cursor.next(), start, this.flags.includes('i'));
      terms.push({ node, copies: 1, repeats: 0, start });
    }
  }

  /** `undefined` for `(?i)`, whose flags last to the end of the group around it. */
  private readGroup(depth: number): Piece | undefined {
    const { cursor } = this;
    const start = cursor.at++;
    const outerFlags = this.flags;
    const name = cursor.eatMatch(GROUP_NAME)?.[1];
    const captures = name !== undefined || cursor.peek() !== '?';
    if (!captures) {
      const [, on, off = '', end] = cursor.eatMatch(GROUP_FLAGS) ?? this.rejectGroup(start);
      this.flags = [...new Set(outerFlags + on)].filter((flag) => !off.includes(flag)).join('');
      if (end === ')') return undefined;
    }
    checkNesting(depth, cursor.spanFrom(start));
    const index = captures ? ++this.groupCount : 0;
    const body = this.readAlternation(depth);
    if (!cursor.eat(')')) cursor.fail('this ( is never closed', start, start + 1);
    this.flags = outerFlags;
    if (!captures) return body;
    return {
      ...body,
      node: { type: 'capture', body: body.node, index, ...(name && { name }), span: cursor.spanFrom(start) },
    };
  }

  private rejectGroup(start: number): never {
    const { cursor } = this;
    for (const [opening, message] of MISSING_GROUPS) if (cursor.eatMatch(opening)) cursor.fail(message, start);
    cursor.eatMatch(BAD_FLAGS);
    return cursor.fail('RE2 has no such group or flag; its flags are i, m, s and U', start);
  }

  private readAtom(): Node {
    const { cursor, flags } = this;
    const start = cursor.at;
    const caseless = flags.includes('i');
    if (cursor.peek() === '[') return this.classes.readBracket(caseless);
    if (cursor.eat('.')) {
      return dotNode(flags.includes('s') ? CharSet.all : complementOf(NEWLINE), cursor.spanFrom(start), caseless);
    }
    const node = this.readSpecial();
    return node ? { ...node, span: cursor.spanFrom(start) } : this.classes.readSingle(caseless);
  }

  private readSpecial(): Node | undefined {
    const { cursor } = this;
    const multiline = this.flags.includes('m');
    if (multiline && cursor.eat('^')) return { type: 'line', edge: 'start', terminators: NEWLINE };
    if (multiline && cursor.eat('$')) return { type: 'line', edge: 'end', terminators: NEWLINE };
    if (cursor.eat('^') || cursor.eat('\\A')) return { type: 'anchor', kind: 'textStart' };
    if (cursor.eat('$') || cursor.eat('\\z')) return { type: 'anchor', kind: 'textEnd' };
    if (cursor.eat('\\b')) return { type: 'boundary', kind: 'any', word: ASCII_WORD };
    if (cursor.eat('\\B')) return { type: 'boundary', kind: 'none', word: ASCII_WORD };
    return cursor.eat('\\C') ? { type: 'opaque', construct: 'a single byte (\\C)' } : undefined;
  }
}

function join(pieces: readonly Piece[], build: (nodes: Node[]) => Node): Piece {
  return {
    node: build(pieces.map((piece) => piece.node)),
    copies: pieces.reduce((most, piece) => Math.max(most, piece.copies), 1),
    repeats: pieces.reduce((most, piece) => Math.max(most, piece.repeats), 0),
  };
}
