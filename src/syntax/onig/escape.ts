// Escapes outside brackets that are not characters.
import { CharSet, NEWLINE } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Anchor, Node } from '../../pattern/tree.js';
import { itemNode } from '../nodes.js';
import { foldedClass } from './case-fold.js';
import { readClassEscape, wordCharacters } from './named-classes.js';
import { readReference } from './names.js';
import type { Reading } from './reading.js';

const ANCHORS: ReadonlyMap<string, Anchor['kind']> = new Map([
  ['A', 'textStart'],
  ['z', 'textEnd'],
  ['Z', 'finalNewline'],
  ['G', 'searchStart'],
]);

/** The cursor is after the backslash, which is at `start`; it stays there if the escape is a character. */
export function readEscape(reading: Reading, start: number): Node | undefined {
  const { cursor } = reading;
  const letter = cursor.peek();
  const found = readClass(reading, start) ?? readReference(reading, start);
  if (found) return found;
  cursor.at++;
  const node = singleLetterEscape(reading, letter, cursor.spanFrom(start));
  if (!node) cursor.at--;
  return node;
}

function readClass(reading: Reading, start: number): Node | undefined {
  const { cursor, flavour, options } = reading;
  const isProperty = 'pP'.includes(cursor.peek());
  const named = readClassEscape(reading, start, false);
  if (!named) return undefined;
  const { item, positive, negated, crosses } = named;
  if (!isProperty || !options.ignoreCase || !flavour.foldsProperties || !crosses) {
    return itemNode(item, item.set, options.ignoreCase);
  }
  return foldedClass(reading, { set: positive, crossing: positive }, negated, (set) => itemNode(item, set, true));
}

function singleLetterEscape(reading: Reading, letter: string, span: Span): Node | undefined {
  const kind = ANCHORS.get(letter);
  if (kind) return { type: 'anchor', kind, span };
  switch (letter) {
    case 'b':
    case 'B':
      return { type: 'boundary', kind: letter === 'b' ? 'any' : 'none', word: wordCharacters(reading), span };
    case 'K':
      return { type: 'keep', span };
    case 'X':
      return { type: 'opaque', construct: reading.options.wordSegments ? 'a word segment' : 'grapheme', span };
    case 'R':
      return linebreak(span);
    default:
      return reading.flavour.ownEscapes?.get(letter)?.(reading, span);
  }
}

function linebreak(span: Span): Node {
  const literal = (set: CharSet): Node => itemNode({ kind: 'character', set, span }, set, false);
  const crlf: Node = { type: 'sequence', items: [literal(CharSet.of(0x0d)), literal(NEWLINE)], span };
  const set = CharSet.of(0x0a, 0x0b, 0x0c, 0x0d, 0x85, 0x2028, 0x2029);
  const single = itemNode({ kind: 'named', set, span }, set, false);
  return { type: 'atomic', body: { type: 'alternation', branches: [crlf, single], origin: 'linebreak', span }, span };
}
