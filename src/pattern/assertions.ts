// What each built-in assertion means, said once, in lookarounds and the two ends of the text.
import { ahead, alternation, behind, chars, repeat, sequence, TEXT_END, TEXT_START } from './build.js';
import { CharSet, NEWLINE } from './char-set.js';
import type { Anchor, LineAnchor, Node, WordBoundary } from './tree.js';

export type Assertion = Anchor | LineAnchor | WordBoundary;

export function isAssertion(node: Node): node is Assertion {
  return node.type === 'anchor' || node.type === 'line' || node.type === 'boundary';
}

/** `\G` counts as the start of the text: rxport compares searches that begin there. */
export function defineAssertion(node: Assertion): Node {
  if (node.type === 'line') return defineLineAnchor(node);
  if (node.type === 'boundary') return defineBoundary(node);
  if (node.kind === 'finalNewline') return ahead(sequence([repeat(chars(NEWLINE), 0, 1), TEXT_END]));
  return node.kind === 'searchStart' ? TEXT_START : node;
}

function defineLineAnchor({ edge, terminators, crlf, notAtEnd }: LineAnchor): Node {
  const outsideCrlf = crlf ? [ahead(sequence([behind(chars(CharSet.of(0x0d))), chars(NEWLINE)]), true)] : [];
  if (edge === 'end') return sequence([ahead(alternation([chars(terminators), TEXT_END])), ...outsideCrlf]);
  if (!notAtEnd) return sequence([behind(alternation([TEXT_START, chars(terminators)])), ...outsideCrlf]);
  return alternation([TEXT_START, sequence([behind(chars(terminators)), ahead(TEXT_END, true), ...outsideCrlf])]);
}

function defineBoundary({ kind, word }: WordBoundary): Node {
  const between = (wordBefore: boolean, wordAfter: boolean): Node =>
    sequence([behind(chars(word), !wordBefore), ahead(chars(word), !wordAfter)]);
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
