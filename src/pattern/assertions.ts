// What each built-in assertion means, said once, in lookarounds and the two ends of the text.
import { ahead, alternation, behind, chars, repeat, sequence, TEXT_END, TEXT_START } from './build.js';
import { CharSet, NEWLINE } from './char-set.js';
import type { Anchor, LineAnchor, Node, WordBoundary } from './tree.js';

export type Assertion = Anchor | LineAnchor | WordBoundary;

const CARRIAGE_RETURN = CharSet.of(0x0d);
const OUTSIDE_CRLF = ahead(sequence([behind(chars(CARRIAGE_RETURN)), chars(NEWLINE)]), true);

export function isAssertion(node: Node): node is Assertion {
  return node.type === 'anchor' || node.type === 'line' || node.type === 'boundary';
}

/** `\G` counts as the start of the text: rxport compares searches that begin there. */
export function defineAssertion(node: Assertion): Node {
  if (node.type === 'line') return defineLineAnchor(node);
  if (node.type === 'boundary') return defineBoundary(node);
  if (node.kind === 'finalNewline') return defineLastLineEnd(node);
  return node.kind === 'searchStart' ? TEXT_START : node;
}

function defineLastLineEnd({ terminators = NEWLINE, crlf }: Anchor): Node {
  const pair = terminators.has(0x0d) ? [sequence([chars(CARRIAGE_RETURN), chars(NEWLINE)])] : [];
  const atEnd = ahead(sequence([repeat(alternation([...pair, chars(terminators)]), 0, 1), TEXT_END]));
  return crlf ? sequence([atEnd, OUTSIDE_CRLF]) : atEnd;
}

function defineLineAnchor({ edge, terminators, crlf, notAtEnd }: LineAnchor): Node {
  const outsideCrlf = crlf ? [OUTSIDE_CRLF] : [];
  if (edge === 'end') return sequence([ahead(alternation([chars(terminators), TEXT_END])), ...outsideCrlf]);
  if (!notAtEnd) return sequence([behind(alternation([TEXT_START, chars(terminators)])), ...outsideCrlf]);
  return alternation([TEXT_START, sequence([behind(chars(terminators)), ahead(TEXT_END, true), ...outsideCrlf])]);
}

/** Holds where there is a word character on that side, or with `present` false where there is none. */
export function wordBeside({ word, marks }: WordBoundary, side: 'before' | 'after', present: boolean): Node {
  if (!marks) return (side === 'before' ? behind : ahead)(chars(word), !present);
  const marked = (least: number): Node => sequence([chars(marks.bases), repeat(chars(marks.set), least, Infinity)]);
  if (side === 'before') return behind(alternation([chars(word), marked(1)]), !present);
  return ahead(alternation([chars(word), sequence([behind(marked(0)), chars(marks.set)])]), !present);
}

function defineBoundary(node: WordBoundary): Node {
  const { kind, word } = node;
  const between = (wordBefore: boolean, wordAfter: boolean): Node =>
    sequence([wordBeside(node, 'before', wordBefore), wordBeside(node, 'after', wordAfter)]);
  switch (kind) {
    case 'any':
      return alternation([between(true, false), between(false, true)]);
    case 'none':
      return alternation([between(true, true), between(false, false)]);
    case 'start':
      return between(false, true);
    case 'end':
      return between(true, false);
    case 'halfStart':
      return behind(chars(word), true);
    case 'halfEnd':
      return ahead(chars(word), true);
  }
}

/** The sets that an assertion tells characters apart by. */
export function setsOfAssertion(node: Assertion): CharSet[] {
  if (node.type === 'boundary') return node.marks ? [node.word, node.marks.set, node.marks.bases] : [node.word];
  if (node.type === 'anchor' && node.kind !== 'finalNewline') return [];
  const { terminators = NEWLINE, crlf } = node;
  return crlf || (node.type === 'anchor' && node.terminators) ? [terminators, NEWLINE, CARRIAGE_RETURN] : [terminators];
}
