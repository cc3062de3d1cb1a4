import { ASCII, CharSet, MAX_CODE_POINT } from '../../pattern/char-set.js';
import { PatternError } from '../../pattern/errors.js';
import type { Span } from '../../pattern/finding.js';
import type { ClassItem, Node } from '../../pattern/tree.js';
import { bracketNode, complementOf, namedItem } from '../nodes.js';
import { BracketTokens, type Token } from './bracket-tokens.js';
import { foldedClass, foldedLetter } from './case-fold.js';
import { type Literal, MAX_ENCODABLE } from './character-escape.js';
import {
  checkStorage,
  type Storage,
  storedComplement,
  storedIntersection,
  storedRange,
  storedUnion,
} from './class-storage.js';
import type { Members } from './flavour.js';
import type { Named } from './named-classes.js';
import type { Reading } from './reading.js';

interface Bracket extends Members {
  items: ClassItem[];
  negated: boolean;
  storage: Storage;
}

/** The cursor is after the `[`, which is at `start`. */
export function readBracket(reading: Reading, start: number): Node {
  const { cursor, flavour, options } = reading;
  const bracket = readClass(reading, new BracketTokens(reading), start);
  checkStorage(reading, bracket, cursor.spanFrom(start));
  const { items, negated, set } = bracket;
  const caseless = options.ignoreCase;
  const nodeOf = (matched: CharSet): ReturnType<typeof bracketNode> =>
    bracketNode(matched, cursor.spanFrom(start), { items, negated, caseless });
  if (!caseless) return nodeOf(negated ? complementOf(set) : set);
  if (flavour.unwrapsSingletons && !negated && set.only !== undefined) {
    return foldedLetter(reading, { point: set.only, joined: false }, nodeOf);
  }
  return foldedClass(reading, bracket, negated, nodeOf);
}

function readClass(reading: Reading, tokens: BracketTokens, start: number): Bracket {
  const { cursor } = reading;
  return reading.nested(start, () => {
    const negated = cursor.eat('^');
    const operandsStart = cursor.at;
    const operands = [new Operand(reading, tokens, start).read(true)];
    while (tokens.take().kind === 'and') operands.push(new Operand(reading, tokens, start).read(false));
    if (operands.length === 1) return { ...operands[0], negated };
    const set = operands.reduce((all, operand) => all.intersect(operand.set), CharSet.all);
    const crossing = operands.reduce((all, operand) => all.intersect(operand.crossing), CharSet.all);
    const span = cursor.spanFrom(operandsStart);
    const storage = storedIntersection(operands.map((operand) => operand.storage));
    return { set, crossing, items: [namedItem(set, [span[0], span[1] - 1])], negated, storage };
  });
}

/** The members between a class's brackets and its `&&`s. */
class Operand {
  private readonly items: ClassItem[] = [];
  /** Where the members that cross ASCII when folded are not all of an item. */
  private readonly crossings = new Map<ClassItem, CharSet>();
  private readonly stored: Storage[] = [];
  /** What a hyphen would start a range from, with its place among the items. */
  private previous: { literal: Literal; index: number } | 'class' | undefined;
  private openRange: Span | undefined;

  constructor(
    private readonly reading: Reading,
    private readonly tokens: BracketTokens,
    private readonly start: number,
  ) {}

  /** Stops before the closing bracket or `&&`. A `]` that comes first in a class is a member. */
  read(isFirst: boolean): Omit<Bracket, 'negated'> {
    const { tokens, items, crossings } = this;
    const first = tokens.peek();
    if (isFirst && first.kind === 'close')
      this.add({ kind: 'literal', literal: (tokens.take() as typeof first).literal });
    while (!this.atEnd()) this.add(tokens.take());
    // The engine loses a range's first character when only a nested class follows the hyphen.
    if (this.openRange && typeof this.previous === 'object') items.splice(this.previous.index, 1);
    const set = CharSet.unionOf(items.map((item) => item.set));
    const storage = storedUnion(this.stored);
    if (crossings.size === 0 || !this.reading.options.ignoreCase) return { set, crossing: set, items, storage };
    return { set, crossing: CharSet.unionOf(items.map((item) => crossings.get(item) ?? item.set)), items, storage };
  }

  private atEnd(): boolean {
    const { kind } = this.tokens.peek();
    return kind === 'close' || kind === 'and';
  }

  private add(token: Token): void {
    if (token.kind === 'literal') this.addLiteral(token.literal);
    else if (token.kind === 'hyphen') this.addHyphen(token.literal);
    else if (token.kind === 'open') this.addNested(token.start);
    else if (token.kind === 'named') this.addNamed(token.named);
    else this.reading.cursor.fail('this class is never closed with ]', this.start, this.start + 1);
  }

  private addNamed({ item, crosses }: Named): void {
    if (this.openRange) throw new PatternError('a range cannot end in a class', [this.openRange[0], item.span[1]]);
    this.items.push(item);
    if (!crosses) this.crossings.set(item, CharSet.empty);
    this.previous = 'class';
  }

  private addHyphen(hyphen: Literal): void {
    const { previous } = this;
    if (this.openRange || previous === undefined || this.atEnd()) this.addLiteral(hyphen);
    else if (previous !== 'class') this.openRange = previous.literal.span;
    else throw new PatternError('a range cannot start from a class; write \\- for a hyphen', hyphen.span);
  }

  private addLiteral(last: Literal): void {
    const { previous, items } = this;
    if (!this.openRange || typeof previous !== 'object') {
      if (last.afterHyphen) throw new PatternError('a range cannot start where one ends', last.span);
      if (last.point > MAX_ENCODABLE) throw new PatternError('this code point is too large', last.span);
      this.previous = { literal: last, index: items.length };
      const set = between(last, last);
      items.push({ kind: set.isEmpty ? 'named' : 'character', set, span: last.span });
      return;
    }
    const first = previous.literal;
    const span: Span = [first.span[0], last.span[1]];
    if (first.point > last.point) throw new PatternError('this range runs backwards', span);
    const set = between(first, last);
    this.stored.push(storedRange(first, last));
    items[previous.index] = { kind: set.isEmpty ? 'named' : 'range', set, span };
    this.previous = this.openRange = undefined;
  }

  private addNested(start: number): void {
    const { reading } = this;
    const { set, crossing, negated, storage } = readClass(reading, this.tokens, start);
    this.stored.push(negated ? storedComplement(storage) : storage);
    const item = namedItem(negated ? complementOf(set) : set, reading.cursor.spanFrom(start));
    this.items.push(item);
    if (crossing !== set) this.crossings.set(item, negated ? crossing.complement() : crossing);
    if (reading.flavour.rangeSkipsNestedClass) return;
    if (this.openRange && typeof this.previous === 'object') this.items.splice(this.previous.index, 1);
    this.previous = this.openRange = undefined;
  }
}

/** A range of single bytes, such as `\x00-\xff`, matches no character of several bytes. */
function between(first: Literal, last: Literal): CharSet {
  const set = CharSet.range(first.point, Math.min(last.point, MAX_CODE_POINT));
  return last.strayByte && (first.strayByte || first.point < 0x80) ? set.intersect(ASCII) : set;
}
