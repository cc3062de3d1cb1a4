import { CharSet, NEWLINE } from '../../pattern/char-set.js';
import type { Node } from '../../pattern/tree.js';
import { complementOf, dotNode } from '../nodes.js';
import { readBracket } from './bracket.js';
import { literalNode } from './case-fold.js';
import { type Literal, readCharacterEscape } from './character-escape.js';
import { readEscape } from './escape.js';
import { readGroup } from './group.js';
import { readQuantifier, readRepeats } from './quantifier.js';
import type { Reading } from './reading.js';
import { skipIgnored } from './skip.js';

/** Reads up to a `)`, which is left in place, or to the end. */
export function readAlternatives(reading: Reading): Node {
  const { cursor } = reading;
  const start = cursor.at;
  const branches = [readBranch(reading)];
  while (cursor.eat('|')) branches.push(readBranch(reading));
  return branches.length === 1 ? branches[0] : { type: 'alternation', branches, span: cursor.spanFrom(start) };
}

function readBranch(reading: Reading): Node {
  const { cursor } = reading;
  const start = cursor.at;
  const items: Node[] = [];
  let insideString = false;
  for (skipIgnored(reading); !cursor.done && !'|)'.includes(cursor.peek()); skipIgnored(reading)) {
    const termStart = cursor.at;
    const deepestBefore = reading.deepest;
    reading.deepest = reading.depth;
    const atom = readAtom(reading);
    if (Array.isArray(atom)) {
      for (const literal of atom) {
        items.push(literalNode(reading, literal, insideString && !literal.isBytes));
        insideString = !literal.isBytes;
      }
    } else {
      items.push(atom);
      insideString = cursor.source[termStart] === '[' && reading.letters.has(atom);
    }
    const last = items.length - 1;
    const repeated = readRepeats(reading, items[last], termStart);
    if (repeated !== items[last]) insideString = false;
    items[last] = repeated;
    reading.deepest = Math.max(reading.deepest, deepestBefore);
  }
  return items.length === 1 ? items[0] : { type: 'sequence', items, span: cursor.spanFrom(start) };
}

function readAtom(reading: Reading): Node | Literal[] {
  const { cursor, options } = reading;
  const start = cursor.at;
  if (readQuantifier(reading)) cursor.fail(`${cursor.textFrom(start)} has nothing before it to repeat`, start);
  const point = cursor.next();
  const span = cursor.spanFrom(start);
  switch (cursor.source[start]) {
    case '(':
      return reading.nested(start, () => readGroup(reading, start));
    case '[':
      return readBracket(reading, start);
    case '\\':
      return readEscape(reading, start) ?? readCharacterEscape(reading, start);
    case '.':
      return dotNode(options.dotAll ? CharSet.all : complementOf(NEWLINE), span, options.ignoreCase);
    case '^':
      return { type: 'line', edge: 'start', terminators: NEWLINE, notAtEnd: true, span };
    case '$':
      return { type: 'line', edge: 'end', terminators: NEWLINE, span };
    default:
      return [{ point, span }];
  }
}
