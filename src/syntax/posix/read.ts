// POSIX regular expressions, by recursive descent.

import { isAssertion } from '../../pattern/assertions.js';
import { CharSet, NEWLINE } from '../../pattern/char-set.js';
import { PatternError } from '../../pattern/errors.js';
import type { Span } from '../../pattern/finding.js';
import { checkNesting } from '../../pattern/limits.js';
import { lazily } from '../../pattern/memo.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import { rejectLoneSurrogates } from '../cursor.js';
import { alternationAt, characterItem, dotNode, itemNode, sequenceAt } from '../nodes.js';
import { readBracket } from './bracket.js';
import { Context } from './context.js';
import { readEscape } from './escape.js';
import type { Libc } from './libc.js';
import { readRepeat, repeatAhead } from './repeat.js';

/** Reads a pattern as `libc` does. One whose grammar is not that of glibc and musl brings its own parser. */
export function readPosix(libc: Libc, source: string, flags: string, LibcParser = Parser): Pattern {
  rejectLoneSurrogates(source);
  const nul = source.indexOf('\0');
  if (nul >= 0) throw new PatternError('regcomp takes a C string, which cannot hold NUL', [nul, nul + 1]);
  const context = new Context(libc, source, flags);
  const parser = new LibcParser(context);
  const plain = parser.alternation();
  const { groupCount } = parser;
  const { caseless, multiline, findings, drift } = context;
  const behaviour = libc.behaviour({ source, libc, root: plain, groupCount, caseless, multiline });
  const caveats = lazily(behaviour.caveats);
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
      return caveats();
    },
  };
}

export class Parser {
  groupCount = 0;
  protected depth = 0;
  /** The deepest level that the piece being read reaches, with its repeats. */
  private deepest = 0;
  /** The groups, of the first nine, that are closed on the way to the cursor. */
  protected closedGroups = new Set<number>();

  /** Where the innermost open branch starts. */
  private branchStart = 0;

  constructor(protected readonly context: Context) {}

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
    } while (this.eatBar());
    this.closedGroups = closedInAny;
    return alternationAt(branches, cursor.spanFrom(start));
  }

  private eatBar(): boolean {
    const { context } = this;
    if (context.sees('|')) context.gnuOnly('|', context.cursor.at, 'give each alternative an -e of its own, or use -E');
    return context.eat('|');
  }

  protected branch(pieces: Node[] = [], start = this.context.cursor.at): Node {
    const { context } = this;
    const { cursor } = context;
    this.branchStart = start;
    while (!cursor.done && !context.sees('|') && !(this.depth > 0 && context.sees(')'))) pieces.push(this.piece());
    if (pieces.length === 0) this.reportEmpty();
    return sequenceAt(pieces, cursor.spanFrom(start));
  }

  private reportEmpty(): void {
    const { context } = this;
    const { at, source } = context.cursor;
    const width = context.operator('|').length;
    const [before, after] = [source[at - 1], source[at + width - 1]];
    if (before === '|' || after === '|') {
      const bar = after === '|' ? at : at - width;
      context.undefinedByPosix('an empty alternative', [bar, bar + width], 'make the rest optional: (a|) is (a)?');
    } else if (before === '(') {
      const help = `drop it, or write ${context.libc.basic ? '()' : '\\(\\)'} for the characters`;
      context.undefinedByPosix('an empty group', [at - width, at + width], help);
    } else {
      context.undefinedByPosix('an empty pattern', [0, 0], 'write ^, which matches every input');
    }
  }

  protected piece(): Node {
    const { cursor } = this.context;
    const start = cursor.at;
    const deepestBefore = this.deepest;
    this.deepest = this.depth;
    let node = this.atom();
    while (repeatAhead(this.context) && !this.leavesRepeatAsText(node)) {
      node = readRepeat(this.context, node, start);
      // One repeat comes with every level; only stacked ones add to the depth.
      if (repeatAhead(this.context)) checkNesting(++this.deepest, cursor.spanFrom(start));
    }
    this.deepest = Math.max(this.deepest, deepestBefore);
    return node;
  }

  /** In a BRE the star of `^*` is a plain star, and glibc treats every assertion so. */
  private leavesRepeatAsText(body: Node): boolean {
    const { libc, cursor } = this.context;
    if (!libc.basic || !isAssertion(body)) return false;
    return !libc.repeatsAssertions || cursor.source.startsWith('^*', cursor.at - 1);
  }

  protected atom(): Node {
    const { context } = this;
    const { cursor, caseless, libc } = context;
    const start = cursor.at;
    const character = cursor.peek();
    if (context.sees('(')) return this.group();
    if (libc.basic && context.sees(')'))
      cursor.fail("'\\)' closes no group; write ) for the character", start, start + 2);
    this.checkStrayRepeat();
    if (character === '[') return readBracket(context);
    if (character === '\\') return readEscape(context, this.closedGroups);
    const point = cursor.next();
    const span = cursor.spanFrom(start);
    if (character === '.') return dotNode(context.allBut(CharSet.empty), span, caseless);
    if ((character === '^' || character === '$') && this.isAnchor(character, span)) {
      const edge = character === '^' ? 'start' : 'end';
      if (context.multiline) return { type: 'line', edge, terminators: NEWLINE, span };
      return { type: 'anchor', kind: edge === 'start' ? 'textStart' : 'textEnd', span };
    }
    if (character === '}' && !libc.basic) context.undefinedByPosix('a stray brace', span, 'write [}]');
    const set = context.matched.literal(point);
    context.usesCase(set);
    return itemNode(characterItem(point, span), set, caseless);
  }

  /** In a BRE, `^` and `$` are anchors only at the edges of a branch. */
  protected isAnchor(character: string, span: Span): boolean {
    const { context } = this;
    if (!context.libc.basic) return true;
    const atEdge =
      character === '^' ? span[0] === this.branchStart : context.cursor.done || context.sees('|') || context.sees(')');
    if (atEdge && this.depth > 0) {
      context.undefinedByPosix(`'${character}' at the edge of a group`, span, 'move it out of the group');
    }
    return atEdge;
  }

  private checkStrayRepeat(): void {
    const { cursor, libc } = this.context;
    const { at, source } = cursor;
    const operator = repeatAhead(this.context);
    if (!operator) return;
    if (libc.basic) {
      // With nothing to repeat a star is text, and to glibc so are `\+` and `\?`.
      if (operator === '*' || (operator !== '{' && !libc.repeatsAssertions)) return;
      cursor.fail(`'\\${operator}' has nothing to repeat; write ${operator} for the character`, at, at + 2);
    }
    if (source[at - 1] === '(' && cursor.sees('?')) {
      const message = "POSIX has no '(?' groups: no (?:…), lookarounds, names or inline flags";
      cursor.fail(message, at - 1, at + 2);
    }
    cursor.fail(`'${operator}' has nothing to repeat; write \\${operator} for the character`, at);
  }

  protected group(): Node {
    const { context } = this;
    const { cursor } = context;
    const start = cursor.at;
    const closer = context.operator(')');
    context.eat('(');
    const index = ++this.groupCount;
    checkNesting(++this.depth, cursor.spanFrom(start));
    const body = this.alternation();
    if (!context.eat(')')) cursor.fail(`this group has no closing '${closer}'`, start, start + closer.length);
    this.depth--;
    if (index <= 9) this.closedGroups.add(index);
    return { type: 'capture', body, index, span: cursor.spanFrom(start) };
  }
}
