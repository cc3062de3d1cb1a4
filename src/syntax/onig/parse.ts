import { CharSet, NEWLINE } from '../../pattern/char-set.js';
import { append } from '../../pattern/maps.js';
import type { Look, Node } from '../../pattern/tree.js';
import { complementOf, dotNode } from '../nodes.js';
import { readBracket } from './bracket.js';
import { literalNode } from './case-fold.js';
import { type Literal, readCharacterEscape } from './character-escape.js';
import { readEscape } from './escape.js';
import type { Options } from './flavour.js';
import { readDefinedName } from './names.js';
import { readQuantifier, readRepeats } from './quantifier.js';
import { type Reading, skipIgnored } from './reading.js';

const MOST_GROUPS = 32_767;

const LOOK_OPENING = /\?(<?)([=!])/y;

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

/** The cursor is after the `(`, which is at `start`. */
function readGroup(reading: Reading, start: number): Node {
  const { cursor } = reading;
  const own = reading.flavour.readOwnGroup(reading, start);
  if (own) return own;
  const look = cursor.eatMatch(LOOK_OPENING);
  if (look) return readLook(reading, start, look[1] === '<', look[2] === '!');
  if (!cursor.eat('?')) return readCapture(reading, start);
  if (cursor.eat(':')) return readBody(reading, start);
  if (cursor.eat('>')) return { type: 'atomic', body: readBody(reading, start), span: cursor.spanFrom(start) };
  if (cursor.sees('<') || cursor.sees("'")) return readCapture(reading, start, readDefinedName(reading));
  return readOptionGroup(reading, start);
}

/** Reads to the end of the group that opens at `start`. */
export function readBody(reading: Reading, start: number): Node {
  const body = readAlternatives(reading);
  if (!reading.cursor.eat(')')) failUnclosed(reading, start);
  return body;
}

export function failUnclosed({ cursor }: Reading, start: number): never {
  return cursor.fail('this group is never closed with )', start, start + 1);
}

function readLook(reading: Reading, start: number, behind: boolean, negated: boolean): Look {
  const outer = reading.insideLookbehind;
  reading.insideLookbehind ||= behind;
  const body = readBody(reading, start);
  reading.insideLookbehind = outer;
  return { type: 'look', body, behind, negated, span: reading.cursor.spanFrom(start) };
}

function readCapture(reading: Reading, start: number, name?: string): Node {
  const index = ++reading.groupCount;
  if (index > MOST_GROUPS) reading.cursor.fail(`a pattern has at most ${MOST_GROUPS} groups that capture`, start);
  if (name !== undefined) append(reading.groupsByName, name, index);
  const body = readBody(reading, start);
  return { type: 'capture', body, index, ...(name !== undefined && { name }), span: reading.cursor.spanFrom(start) };
}

/** `(?i)` covers the rest of the group around it, later alternatives too: `a(?i)b|c` is `a(?i:b|c)`. */
function readOptionGroup(reading: Reading, start: number): Node {
  const { cursor, options: outer } = reading;
  const { options, whole } = readOptions(reading, start);
  reading.options = options;
  const body = cursor.next() === 0x3a ? readBody(reading, start) : readAlternatives(reading);
  reading.options = outer;
  const span = cursor.spanFrom(start);
  if (options.longest && !outer.longest) reading.unmodelled.set(span, 'the option (?L)');
  const group: Node = { type: 'sequence', items: [body], span };
  if (whole) reading.wholeOptionGroups.push(group);
  return group;
}

/** Stops before the `:` or `)`. */
function readOptions(reading: Reading, start: number): { options: Options; whole: boolean } {
  const { cursor, flavour } = reading;
  const options = { ...reading.options };
  let whole = false;
  let negated = false;
  do {
    const at = cursor.at;
    if (cursor.done) failUnclosed(reading, start);
    if (cursor.eat('-')) {
      negated = true;
      continue;
    }
    const letter = [...flavour.optionLetters].find(([spelling]) => cursor.eat(spelling))?.[1];
    if (!letter) {
      cursor.next();
      return cursor.fail(`${cursor.textFrom(start)} opens no kind of group and sets no option`, start);
    }
    const change = negated ? letter.off : letter.on;
    Object.assign(options, change ?? cursor.fail(`the option ${cursor.textFrom(at)} cannot be turned off`, at));
    whole ||= letter.whole === true;
  } while (!cursor.sees(':') && !cursor.sees(')'));
  return { options, whole };
}
