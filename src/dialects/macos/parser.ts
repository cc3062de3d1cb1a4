// Where the grammar of Apple's regcomp departs from that of glibc and musl. It is stricter about empty alternatives
// and repeats, and with REG_ENHANCED an ERE gains `(?:`, `(?i)` and lazy repeats.
import { isAssertion } from '../../pattern/assertions.js';
import { EMPTY } from '../../pattern/build.js';
import { CharSet } from '../../pattern/char-set.js';
import { LimitError } from '../../pattern/errors.js';
import type { Span } from '../../pattern/finding.js';
import { checkNesting } from '../../pattern/limits.js';
import type { Node } from '../../pattern/tree.js';
import { characterItem, itemNode, sequenceAt } from '../../syntax/nodes.js';
import { Parser } from '../../syntax/posix/read.js';
import { readRepeat, repeatAhead } from '../../syntax/posix/repeat.js';

const NOT_MODELLED = /\\Q|\\x(?![\da-fA-F]|\{[\da-fA-F]{1,5}\})/y;
const NAMED_ELEMENT = /\[(?:[^\]]|\[:\w+:\])*?\[([.=])[\w-]{2,}\1\]/y;

export class AppleParser extends Parser {
  /** What `(?i)` has made of the flag. It reaches plain letters only, and no bracket. */
  private ignoresCase = this.context.caseless;
  private startsAfterBar = false;

  private get isEnhanced(): boolean {
    return !this.context.libc.lacksGnuOperators;
  }

  override alternation(): Node {
    this.startsAfterBar = false;
    return super.alternation();
  }

  protected override branch(): Node {
    const { context } = this;
    const { cursor, libc } = context;
    const start = cursor.at;
    const closes = cursor.done || (this.depth > 0 && context.sees(')'));
    const isAfterBar = this.startsAfterBar;
    if (cursor.source === '') cursor.fail('a pattern cannot be empty; write ^, which matches every input', 0);
    if ((closes && isAfterBar) || (!libc.basic && context.sees('|'))) {
      const bar = closes ? start - context.operator('|').length : start;
      cursor.fail('an alternative cannot be empty; make the rest optional: (a|) is (a)?', bar, bar + 1);
    }
    // In a BRE, a `\|` with nothing before it is a plain bar.
    const branch = super.branch(context.sees('|') ? [this.piece()] : [], start);
    this.startsAfterBar = true;
    return branch;
  }

  /** An atom has one repeat at most. */
  protected override piece(atom = () => this.atom()): Node {
    const { context } = this;
    const { cursor, libc } = context;
    const start = cursor.at;
    if (this.isEnhanced && cursor.eat('\\Q')) return this.quoted(start);
    const body = atom();
    const operator = repeatAhead(context);
    if (!operator) return body;
    const isBare = isAssertion(body) && body.span?.[1] === cursor.at;
    if (isBare && libc.basic && operator !== '{') return body;
    if (isBare) cursor.fail('an anchor cannot be repeated', cursor.at);
    // Unlike a bare assertion, one in `(?:…)` may be repeated.
    const repeat = { ...readRepeat(context, isAssertion(body) ? EMPTY : body, start), body };
    const lazy = this.isEnhanced && !libc.basic && cursor.eat('?');
    if (lazy)
      context.undefinedByPosix('a lazy repeat', [cursor.at - 1, cursor.at], 'exclude what ends the run instead');
    const isStacked = libc.basic ? cursor.sees('*') || (operator !== '{' && cursor.sees('\\+')) : repeatAhead(context);
    if (isStacked) {
      const message = 'one repeat cannot follow another, so none is lazy or possessive';
      cursor.fail(`${message}; put the first one in parentheses`, cursor.at);
    }
    return { ...repeat, lazy, span: cursor.spanFrom(start) };
  }

  /** The cursor stands behind `\Q`. A repeat cannot follow the `\E`. */
  private quoted(start: number): Node {
    const { context } = this;
    const { cursor } = context;
    if (cursor.done) cursor.fail('\\Q has nothing to quote', start);
    context.undefinedByPosix('\\Q', cursor.spanFrom(start), 'put a backslash before each special character');
    const items: Node[] = [];
    while (!cursor.done && !cursor.eat('\\E')) {
      const at = cursor.at;
      items.push(this.literal(cursor.next(), cursor.spanFrom(at)));
    }
    if (!cursor.done && items.length === 0) this.notModelled(start);
    if (!cursor.done) items.push(this.piece(() => this.neededAtom(start)));
    return sequenceAt(items, cursor.spanFrom(start));
  }

  /** `\E`, `(?i)` and a comment are no atoms, and one must follow them. */
  private neededAtom(start: number): Node {
    const { context } = this;
    const { cursor, libc } = context;
    if (cursor.done || (!libc.basic && context.sees('|')))
      cursor.fail('macOS needs something to match after this', start);
    if (libc.basic && cursor.sees('^')) this.notModelled(start);
    return this.depth > 0 && context.sees(')') ? sequenceAt([], cursor.spanFrom(start)) : this.atom();
  }

  private literal(point: number, span: Span): Node {
    const set = this.ignoresCase ? this.context.libc.ignoreCase.literal(point) : CharSet.of(point);
    return itemNode(characterItem(point, span), set, this.ignoresCase);
  }

  protected override atom(): Node {
    const { context } = this;
    const { cursor, libc } = context;
    const start = cursor.at;
    if (cursor.eatMatch(NAMED_ELEMENT) || (this.isEnhanced && cursor.eatMatch(NOT_MODELLED))) this.notModelled(start);
    if (cursor.eat('[[:<:]]') || cursor.eat('[[:>:]]')) {
      const span = cursor.spanFrom(start);
      context.undefinedByPosix(`the boundary ${cursor.textFrom(start)}`, span, 'match the neighbour instead');
      return { type: 'boundary', kind: cursor.peek(-4) === '<' ? 'start' : 'end', word: libc.ctype.word, span };
    }
    if (this.isEnhanced && !libc.basic && cursor.eat('(?')) return this.afterOptions(start);
    // Whether it accepts a reference to another alternative's group depends on how it orders the alternatives.
    const group =
      cursor.peek() === '\\' && libc.escapes.get(cursor.peek(1))?.kind === 'backreference' && Number(cursor.peek(1));
    if (group && !this.closedGroups.has(group) && cursor.source.includes('|') && cursor.source.includes('(')) {
      cursor.at += 2;
      this.notModelled(start);
    }
    const node = super.atom();
    const isPlain = node.type === 'chars' && node.spelling?.form === 'literal' && cursor.source[start] !== '\\';
    return isPlain ? this.literal(node.spelling?.items[0].set.edges[0] as number, node.span as Span) : node;
  }

  /** The cursor stands behind `(?`. */
  private afterOptions(start: number): Node {
    const { context } = this;
    const { cursor } = context;
    const [, letters, closer] = cursor.eatMatch(/([inlU-]*)([:)#]?)/y) as RegExpExecArray;
    if (!closer) cursor.fail("macOS has no such '(?' group: no lookarounds and no names", start, cursor.at + 1);
    if (!/^-?i?$/.test(letters)) this.notModelled(start);
    if (closer === '#' && !cursor.eatMatch(/[^)]*\)/y)) cursor.fail("this comment has no closing ')'", start);
    context.undefinedByPosix("a '(?' group", cursor.spanFrom(start), 'write a plain group');
    const outside = this.ignoresCase;
    if (letters.endsWith('i')) this.ignoresCase = letters === 'i';
    if (closer !== ':') return this.neededAtom(start);
    checkNesting(++this.depth, cursor.spanFrom(start));
    const body = this.alternation();
    if (!cursor.eat(')')) cursor.fail("this group has no closing ')'", start, start + 1);
    this.depth--;
    this.ignoresCase = outside;
    // The group counts as one part when POSIX's rules rank the ways to match.
    return body.type === 'sequence' || body.type === 'alternation'
      ? { type: 'repeat', body, min: 1, max: 1, lazy: false, span: cursor.spanFrom(start) }
      : body;
  }

  protected override group(): Node {
    const outside = this.ignoresCase;
    const group = super.group();
    this.ignoresCase = outside;
    return group;
  }

  /** In a BRE, a `$` before `\|` is a plain dollar. */
  protected override isAnchor(character: string, span: Span): boolean {
    const isBeforeBar = character === '$' && this.context.libc.basic && this.context.sees('|');
    return !isBeforeBar && super.isAnchor(character, span);
  }

  private notModelled(start: number): never {
    const { cursor } = this.context;
    throw new LimitError(`rxport does not model what macOS makes of ${cursor.textFrom(start)}`, cursor.spanFrom(start));
  }
}
