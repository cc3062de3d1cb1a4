// What stands alone outside brackets: a character, a dot, an escape or an assertion.
import { CharSet, NEWLINE } from '../../pattern/char-set.js';
import type { Node, WordBoundary } from '../../pattern/tree.js';
import { complementOf, dotNode, itemNode } from '../../syntax/nodes.js';
import { foldCase, readMember, wordCharacters } from './escapes.js';
import type { Scanner } from './scanner.js';

const CR_AND_LF = CharSet.of(0x0a, 0x0d);
const BOUNDARY_LETTER = /[A-Za-z-]/;

const NAMED_BOUNDARIES: ReadonlyMap<string, WordBoundary['kind']> = new Map([
  ['start', 'start'],
  ['end', 'end'],
  ['start-half', 'halfStart'],
  ['end-half', 'halfEnd'],
]);

export function readAtom(scanner: Scanner): Node {
  const start = scanner.at;
  const caseless = scanner.has('i');
  if (scanner.eat('.')) {
    scanner.requireUnicode('a dot', start);
    const set = scanner.has('s') ? CharSet.all : complementOf(scanner.has('R') ? CR_AND_LF : NEWLINE);
    return dotNode(set, scanner.spanFrom(start), caseless);
  }
  const assertion = readAssertion(scanner);
  if (assertion) return { ...assertion, span: scanner.spanFrom(start) };
  const { item, set } = readMember(scanner);
  return itemNode(item, item.kind === 'character' ? foldCase(scanner, set) : set, caseless);
}

function readAssertion(scanner: Scanner): Node | undefined {
  if (scanner.has('m')) {
    const lines = scanner.has('R') ? { terminators: CR_AND_LF, crlf: true } : { terminators: NEWLINE };
    if (scanner.eat('^')) return { type: 'line', edge: 'start', ...lines };
    if (scanner.eat('$')) return { type: 'line', edge: 'end', ...lines };
  }
  if (scanner.eat('^') || scanner.eat('\\A')) return { type: 'anchor', kind: 'textStart' };
  if (scanner.eat('$') || scanner.eat('\\z')) return { type: 'anchor', kind: 'textEnd' };
  const kind = readBoundaryKind(scanner);
  return kind && { type: 'boundary', kind, word: wordCharacters(scanner) };
}

function readBoundaryKind(scanner: Scanner): WordBoundary['kind'] | undefined {
  const start = scanner.at;
  if (scanner.eat('\\B')) return 'none';
  if (scanner.eat('\\<')) return 'start';
  if (scanner.eat('\\>')) return 'end';
  if (!scanner.eat('\\b')) return undefined;
  const name = scanner.eat('{') && scanner.collect(BOUNDARY_LETTER);
  if (!name) {
    // Braces that hold no name are a repeat.
    scanner.at = start + 2;
    return 'any';
  }
  const kind = scanner.eat('}') && NAMED_BOUNDARIES.get(name);
  return kind || scanner.fail('\\b{…} takes start, end, start-half or end-half', start);
}
