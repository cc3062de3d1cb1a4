// POSIX regular expressions, by recursive descent.

import { CharSet, NEWLINE } from '../../pattern/char-set.js';
import { PatternError } from '../../pattern/errors.js';
import { checkNesting } from '../../pattern/limits.js';
import type { Caveat, Node, Pattern } from '../../pattern/tree.js';
import { rejectLoneSurrogates } from '../cursor.js';
import { alternationAt, characterItem, dotNode, itemNode, sequenceAt } from '../nodes.js';
import { readBracket } from './bracket.js';
import { Context } from './context.js';
import { readEscape } from './escape.js';
import type { Libc } from './libc.js';
import { readRepeat, startsRepeat } from './repeat.js';

/** Reads an extended regular expression as `libc` does. */
export function readEre(libc: Libc, source: string, flags: string): Pattern {
  rejectLoneSurrogates(source);
  const nul = source.indexOf('\0');
  if (nul >= 0) throw new PatternError('regcomp takes a C string, which cannot hold NUL', [nul, nul + 1]);
  const context = new Context(libc, source, flags);
  const parser = new Parser(context);
  const plain = parser.alternation();
  const { groupCount } = parser;
  const { caseless, multiline, findings, drift } = context;
  const behaviour = libc.behaviour({ source, ctype: libc.ctype, root: plain, groupCount, caseless, multiline });
  let caveats: Caveat[] | undefined;
  return {
    source,
    flags,
    root: behaviour.root,
    groupCount,
    rules: libc.rules,
    drift,
    findings,
    // They cost more than the rest, and a writer that tries out spellings never asks for them.
    get caveats() {
      caveats ??= behaviour.caveats();
      return caveats;
    },
  };
}

class Parser {
  groupCount = 0;
  private depth = 0;
  /** The deepest level that the piece being read reaches, with its repeats. */
  private deepest = 0;
  /** The groups, of the first nine, that are closed on the way to the cursor. */
  private closedGroups = new Set<number>();

  constructor(private readonly context: Context) {}

  alternation(): Node {
    const { cursor } = this.context;
    const start = cursor.at;
    const closedBefore = this.closedGroups;
    const closedInAny = new Set(closedBefore);
    const branches: Node[] = [];
    do {
      this.closedGroups = new Set(closedBefore);
      branches.push(this.branch());
      for (const group of this.closedGroups) closedInAny.add(group);
    } while (cursor.eat('|'));
    this.closedGroups = closedInAny;
    return alternationAt(branches, cursor.spanFrom(start));
  }

  private branch(): Node {
    const { cursor } = this.context;
    const start = cursor.at;
    const pieces: Node[] = [];
    while (!cursor.done && !cursor.sees('|') && !(this.depth > 0 && cursor.sees(')'))) pieces.push(this.piece());
    if (pieces.length === 0) this.reportEmpty();
    return sequenceAt(pieces, cursor.spanFrom(start));
  }

  private reportEmpty(): void {
    const { context } = this;
    const { at, source } = context.cursor;
    const [before, after] = [source[at - 1], source[at]];
    if (before === '|' || after === '|') {
      const bar = after === '|' ? at : at - 1;
      context.undefinedByPosix('an empty alternative', [bar, bar + 1], 'make the rest optional: (a|) is (a)?');
    } else if (before === '(') {
      context.undefinedByPosix('an empty group', [at - 1, at + 1], 'drop it, or write \\(\\) for the characters');
    } else {
      context.undefinedByPosix('an empty pattern', [0, 0], 'write ^, which matches every input');
    }
  }

  private piece(): Node {
    const { cursor } = this.context;
    const start = cursor.at;
    const deepestBefore = this.deepest;
    this.deepest = this.depth;
    let node = this.atom();
    while (startsRepeat(cursor.peek())) {
      node = readRepeat(this.context, node, start);
      // One repeat comes with every level; only stacked ones add to the depth.
      if (startsRepeat(cursor.peek())) checkNesting(++this.deepest, cursor.spanFrom(start));
    }
    this.deepest = Math.max(this.deepest, deepestBefore);
    return node;
  }

  private atom(): Node {
    const { context } = this;
    const { cursor, caseless } = context;
    const start = cursor.at;
    const character = cursor.peek();
    if (character === '(') return this.group();
    if (character === '[') return readBracket(context);
    if (character === '\\') return readEscape(context, this.closedGroups);
    if (startsRepeat(character)) this.rejectStrayRepeat();
    const point = cursor.next();
    const span = cursor.spanFrom(start);
    if (character === '.') return dotNode(context.allBut(CharSet.empty), span, caseless);
    if (character === '^' || character === '$') {
      const edge = character === '^' ? 'start' : 'end';
      if (context.multiline) return { type: 'line', edge, terminators: NEWLINE, span };
      return { type: 'anchor', kind: edge === 'start' ? 'textStart' : 'textEnd', span };
    }
    if (character === '}') context.undefinedByPosix('a stray brace', span, 'write [}]');
    const set = context.matched.literal(point);
    context.usesCase(set);
    return itemNode(characterItem(point, span), set, caseless);
  }

  private rejectStrayRepeat(): never {
    const { cursor } = this.context;
    const { at, source } = cursor;
    if (source[at - 1] === '(' && cursor.sees('?')) {
      const message = "POSIX has no '(?' groups: no (?:…), lookarounds, names or inline flags";
      return cursor.fail(message, at - 1, at + 2);
    }
    return cursor.fail(`'${cursor.peek()}' has nothing to repeat; write \\${cursor.peek()} for the character`, at);
  }

  private group(): Node {
    const { cursor } = this.context;
    const start = cursor.at++;
    const index = ++this.groupCount;
    checkNesting(++this.depth, cursor.spanFrom(start));
    const body = this.alternation();
    if (!cursor.eat(')')) cursor.fail("this group has no closing ')'", start, start + 1);
    this.depth--;
    if (index <= 9) this.closedGroups.add(index);
    return { type: 'capture', body, index, span: cursor.spanFrom(start) };
  }
}
