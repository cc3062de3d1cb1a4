import { CharSet } from '../../pattern/char-set.js';
import type { Chars, ClassItem } from '../../pattern/tree.js';
import { ASCII_CLASSES } from '../../syntax/ascii-classes.js';
import type { Cursor } from '../../syntax/cursor.js';
import { bracketNode, characterItem, complementOf, itemNode, namedItem, rangeItem } from '../../syntax/nodes.js';
import type { TableUse } from '../../syntax/table-use.js';
import { type NamedClass, readCharacter, readClassEscape } from './escapes.js';

/** Reads whatever stands for one character out of a set. */
export class ClassReader {
  /** Past this place no `[:` can be closed, which spares a search from each. */
  private readonly lastAsciiClassEnd: number;

  constructor(
    private readonly cursor: Cursor,
    private readonly tables: TableUse,
  ) {
    this.lastAsciiClassEnd = cursor.source.lastIndexOf(':]');
  }

  /** The character `point`, which was read from `start` up to the cursor. */
  literal(point: number, start: number, caseless: boolean): Chars {
    const item = characterItem(point, this.cursor.spanFrom(start));
    return itemNode(item, caseless ? this.tables.fold(item.set) : item.set, caseless);
  }

  /** A character, or an escape for a class. */
  readSingle(caseless: boolean): Chars {
    const start = this.cursor.at;
    const named = readClassEscape(this.cursor, this.tables);
    if (named) return itemNode(named.item, this.setOf(named, caseless), caseless);
    return this.literal(readCharacter(this.cursor), start, caseless);
  }

  readBracket(caseless: boolean): Chars {
    const { cursor } = this;
    const start = cursor.at++;
    const negated = cursor.eat('^');
    const items: ClassItem[] = [];
    const namedSets: CharSet[] = [];
    while (items.length === 0 || !cursor.eat(']')) {
      if (cursor.done) cursor.fail('this [ is never closed', start, start + 1);
      const named = this.readAsciiClass() ?? readClassEscape(cursor, this.tables);
      if (named) namedSets.push(this.setOf(named, caseless));
      items.push(named?.item ?? this.readRange());
    }
    const listed = CharSet.unionOf(items.filter((item) => item.kind !== 'named').map((item) => item.set));
    const set = CharSet.unionOf([caseless ? this.tables.fold(listed) : listed, ...namedSets]);
    return bracketNode(negated ? set.complement() : set, cursor.spanFrom(start), { items, negated, caseless });
  }

  private setOf({ item, positive, negated }: NamedClass, caseless: boolean): CharSet {
    if (!caseless) return item.set;
    const folded = this.tables.fold(positive);
    return negated ? complementOf(folded) : folded;
  }

  private readAsciiClass(): NamedClass | undefined {
    const { cursor } = this;
    const start = cursor.at;
    if (!cursor.sees('[:') || start + 2 > this.lastAsciiClassEnd) return undefined;
    cursor.at = cursor.source.indexOf(':]', start + 2) + 2;
    const written = cursor.source.slice(start + 2, cursor.at - 2);
    const negated = written.startsWith('^');
    const positive =
      ASCII_CLASSES.get(negated ? written.slice(1) : written) ??
      cursor.fail('this is not the name of a class, such as [:alpha:]', start);
    return { item: namedItem(negated ? complementOf(positive) : positive, cursor.spanFrom(start)), positive, negated };
  }

  private readRange(): ClassItem {
    const { cursor } = this;
    const start = cursor.at;
    const first = readCharacter(cursor);
    if (cursor.peek() !== '-' || cursor.peek(1) === ']' || cursor.peek(1) === '') {
      return characterItem(first, cursor.spanFrom(start));
    }
    cursor.at++;
    if (readClassEscape(cursor, this.tables)) cursor.fail('a range cannot end in a class', start);
    const last = readCharacter(cursor);
    if (last < first) cursor.fail('the range is out of order', start);
    return rangeItem(first, last, cursor.spanFrom(start));
  }
}
