// Whatever stands for one character out of a set: a character, an escape for a class, a bracket.
import { CharSet } from '../../pattern/char-set.js';
import type { Chars, ClassItem } from '../../pattern/tree.js';
import { bracketNode, characterItem, itemNode, namedItem, rangeItem } from '../nodes.js';
import type { Flavour, Member } from './flavour.js';
import type { Scanner } from './scanner.js';

const DASH_AT_END = /-\]/y;

interface Operand {
  items: ClassItem[];
  set: CharSet;
  /** Levels of nesting, for `nestLimit`. */
  levels: number;
}

export class ClassReader {
  constructor(
    private readonly scanner: Scanner,
    private readonly flavour: Flavour,
  ) {}

  /** A character, or an escape for a class. */
  readSingle(): Chars {
    const { item, set } = this.readMember();
    return itemNode(item, item.kind === 'character' ? this.fold(set, [item]) : set, this.scanner.has('i'));
  }

  readBracket(depth = 1): { node: Chars; levels: number } {
    const { scanner } = this;
    const { operators, negate, plainLeaders, subtracts } = this.flavour.brackets;
    const start = scanner.at;
    scanner.inClass = true;
    scanner.eatToken('[');
    scanner.descend(depth, start);
    const negated = scanner.eatToken('^');
    const bodyStart = scanner.at;
    let { items, set, levels } = this.readUnion(plainLeaders ? this.readLeaders() : [], depth, true);
    const [left, others] = [items, [] as CharSet[]];
    while (operators && scanner.seesMatch(operators)) {
      const [operator] = scanner.eatMatch(operators) as RegExpExecArray;
      const right = this.readUnion([], depth, false);
      others.push(right.set);
      set =
        operator === '--' ? set.minus(right.set) : operator === '~~' ? set.xor(right.set) : set.intersect(right.set);
      items = [namedItem(set, scanner.spanFrom(bodyStart))];
      levels = scanner.nested(Math.max(levels, right.levels) + 1, start);
    }
    const removed = subtracts && scanner.eat('-') ? this.readBracket(depth + 1).node.set : undefined;
    if (removed && !scanner.done && !scanner.sees(']')) scanner.fail('a subtraction must come last in a class', start);
    if (removed) {
      set = negated ? set.union(removed) : set.minus(removed);
      items = [namedItem(set, scanner.spanFrom(bodyStart))];
    }
    if (!scanner.eat(']')) scanner.fail('this [ is never closed', start, start + 1);
    scanner.inClass = depth > 1;
    if (negated) set = negate?.(scanner, set, start, left, others) ?? set.complement();
    const node = bracketNode(set, scanner.spanFrom(start), { items, negated, caseless: scanner.has('i') });
    return { node, levels: scanner.nested(levels + 1, start) };
  }

  private readLeaders(): ClassItem[] {
    const { scanner } = this;
    const items: ClassItem[] = [];
    while (scanner.sees('-') || (scanner.sees(']') && items.length === 0)) {
      const start = scanner.at;
      items.push(characterItem(scanner.next(), scanner.spanFrom(start)));
      scanner.skipSpace();
      if (scanner.source[start] === ']') break;
    }
    return items;
  }

  /** A `]` that comes first in the bracket is a member of it. */
  private readUnion(items: ClassItem[], depth: number, opens: boolean): Operand {
    const { scanner } = this;
    const { operators, nests, posixClass, posixInRanges, admit, subtracts } = this.flavour.brackets;
    const ends = (): boolean =>
      scanner.sees(']') || (subtracts && scanner.sees('-['))
        ? !opens || items.length > 0
        : operators !== undefined && scanner.seesMatch(operators);
    const namedSets: CharSet[] = [];
    let levels = 0;
    for (scanner.skipSpace(); !scanner.done && !ends(); scanner.skipSpace()) {
      const start = scanner.at;
      let member = scanner.sees('[') && !posixInRanges ? scanner.attempt(() => posixClass?.(scanner)) : undefined;
      if (!member && nests && scanner.sees('[')) {
        const inner = this.readBracket(depth + 1);
        member = { item: namedItem(inner.node.set, scanner.spanFrom(start)), set: inner.node.set };
        levels = Math.max(levels, inner.levels);
      }
      member ??= this.readRange();
      const set = admit?.(scanner, member) ?? member.set;
      items.push(member.item);
      if (member.item.kind === 'named') namedSets.push(set);
    }
    const listed = items.filter((item) => item.kind !== 'named');
    const folded = this.fold(CharSet.unionOf(listed.map((item) => item.set)), listed);
    return { items, set: CharSet.unionOf([folded, ...namedSets]), levels: levels + Number(items.length > 1) };
  }

  private readRange(): Member {
    const { scanner } = this;
    const { dashAfterClass, plainDash } = this.flavour.brackets;
    const start = scanner.at;
    const from = this.readEnd();
    if (from.item.kind === 'named' && dashAfterClass) return from;
    scanner.skipSpace();
    if (scanner.seesMatch(plainDash?.(scanner) ?? DASH_AT_END) || !scanner.eatToken('-') || scanner.done) return from;
    const to = this.readEnd();
    if (from.item.kind === 'named' || to.item.kind === 'named') {
      scanner.fail('a class cannot be an end of a range; a plain - is written \\-', start);
    }
    const item = rangeItem(from.set.first as number, to.set.first as number, scanner.spanFrom(start));
    if (item.set.isEmpty) scanner.fail('the range is out of order', start);
    return { item, set: item.set };
  }

  private readEnd(): Member {
    const { scanner } = this;
    const { posixClass, posixInRanges } = this.flavour.brackets;
    return (posixInRanges && scanner.sees('[') && scanner.attempt(() => posixClass?.(scanner))) || this.readMember();
  }

  /** A character's `set` is not yet folded. */
  private readMember(): Member {
    const { scanner } = this;
    const start = scanner.at;
    const read = scanner.eat('\\') ? this.readEscape(start) : scanner.next();
    if (typeof read !== 'number') return read;
    const item = characterItem(read, scanner.spanFrom(start));
    return { item, set: item.set };
  }

  private readEscape(start: number): number | Member {
    const { scanner, flavour } = this;
    if (scanner.done) scanner.fail('the pattern ends in a backslash', start);
    const point = scanner.next();
    const letter = String.fromCodePoint(point);
    const read = scanner.attempt(() => flavour.escapes.get(letter)?.(scanner, start, letter));
    if (read !== undefined) return read;
    if ((flavour.plainEscape ?? /[^0-9A-Za-z]/).test(letter)) return point;
    const misplaced = scanner.inClass && flavour.atoms.has(letter);
    const fallback = misplaced
      ? `\\${letter} cannot stand inside a class`
      : `${flavour.title} has no escape \\${letter}`;
    return scanner.fail(flavour.badEscape?.(letter) ?? fallback, start);
  }

  private fold(set: CharSet, items: readonly ClassItem[]): CharSet {
    return this.scanner.has('i') ? this.flavour.fold(this.scanner, set, items) : set;
  }
}
