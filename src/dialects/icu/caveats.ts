// Where ICU refuses a well-formed pattern, or does not do what the tree says.

import { CharSet, NEWLINE } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { lengthRange, mayBeEmpty } from '../../pattern/measure.js';
import { endSetOf, nodesAtRim } from '../../pattern/neighbours.js';
import type { Look, Node, Repeat } from '../../pattern/tree.js';
import { childrenOf, contains, mapChildren, nodesOfType, rewrite } from '../../pattern/walk.js';
import { sequenceAt, spanOf } from '../../syntax/nodes.js';
import { VERTICAL_SPACE } from '../../syntax/perl/rows.js';
import type { Scanner } from '../../syntax/perl/scanner.js';

export const CARRIAGE_RETURN = CharSet.of(0x0d);
const UNREPEATABLE = /^\\[AbBzZG]|^\(\?<?[=!]/;

export function checkRepeat(scanner: Scanner, node: Repeat, at: number, possessive: boolean): undefined {
  const [start] = node.span as Span;
  const opening = scanner.source.slice(start, start + 20);
  if (node.body.type !== 'chars' && UNREPEATABLE.test(scanner.has('x') ? opening.replace(/\s/g, '') : opening))
    scanner.fail('ICU repeats an assertion only inside a group', start);
  if (scanner.textFrom(at).includes('(')) scanner.fail('a repeat cannot follow a repeat', at);
  if ((possessive || node.lazy) && '*+'.includes(scanner.source[at]) && mayBeEmpty(node.body))
    scanner.caveat('ICU never leaves a lazy or possessive loop whose round matches nothing', start);
}

export function checkLookbehind(scanner: Scanner, { body, span }: Look): void {
  const [start] = span as Span;
  const isCounted = (node: Node): boolean => /\}\s*\?$/.test(scanner.textOf(node));
  const hasNoBound = (node: Node): boolean =>
    node.type === 'backreference' ||
    (node.type === 'opaque' && node.construct === 'grapheme') ||
    (node.type === 'repeat' && (node.max === Infinity || (node.lazy && !isCounted(node)))) ||
    (!(node.type === 'repeat' && node.max === 0) &&
      !(node.type === 'look' && node.behind) &&
      childrenOf(node).some(hasNoBound));
  if (hasNoBound(body)) scanner.fail("ICU's lookbehind needs a greatest length: no *, +, ?? or backreference", start);
  if (contains(body, (node) => node.type === 'alternation' && node.origin !== undefined && node.origin !== 'fold'))
    scanner.caveat("ICU's lookbehind can end between CR and LF here", start, CARRIAGE_RETURN);
}

/** The nodes that every match passes before it has consumed anything or made a choice, and the one that does that. */
function opening(node: Node): Node[] {
  if (node.type === 'sequence') {
    const heads = node.items.map(opening);
    const last = heads.findIndex((head) => !head.every(isPassed));
    return (last < 0 ? heads : heads.slice(0, last + 1)).flat();
  }
  if (node.type === 'repeat' && node.min > 0) return [...opening(node.body), node];
  return node.type === 'capture' || node.type === 'atomic' ? opening(node.body) : [node];
}

const isPassed = (node: Node): boolean => node.type !== 'alternation' && lengthRange(node).max === 0;

/** `^` matches between CR and LF, but a search for a pattern that opens with it does not try there. */
export function withLineSearch(root: Node, scanner: Scanner): Node {
  const head = opening(root);
  const caret = head.find((node) => node.type === 'line' && node.edge === 'start' && node.terminators.has(0x0d));
  if (!caret) return root;
  const message = 'whether ICU tries this ^ depends on how it searches';
  const { set } = endSetOf(root, 'first');
  // Some repeats hide it from the search, and a later round can start anywhere.
  const inDoubt = head.some(
    (node, at) =>
      node.type === 'repeat' &&
      (at < head.indexOf(caret) || (contains(node, (inner) => inner === caret) && (mayBeEmpty(node) || set.has(0x0a)))),
  );
  if (inDoubt || set.equals(NEWLINE)) scanner.caveat(message, caret, CARRIAGE_RETURN);
  // The search heeds only the flag `d` that was given beside the pattern.
  if (/\(\?[a-z]*-[a-z-]*d/.test(scanner.source)) scanner.caveat(message, caret, VERTICAL_SPACE.minus(NEWLINE));
  return rewrite(root, (node) => (node === caret ? { ...node, crlf: true } : node));
}

export function addCaveats(root: Node, scanner: Scanner): void {
  const looking = nodesOfType(root, 'look').flatMap((look) => nodesOfType(look, 'capture').map(({ index }) => index));
  for (const node of nodesAtRim(root, 'first'))
    if (node.type === 'backreference' && node.groups.some((group) => looking.includes(group)))
      scanner.caveat('ICU looks for the start of a match as if this reference matched nothing', node);
}

/** What stands under a greedy `{0}` is thrown away before its references are looked up. */
export function withKnownReferences(node: Node, scanner: Scanner, isDropped = false): Node {
  if (node.type !== 'backreference') {
    const drops = node.type === 'repeat' && node.max === 0 && scanner.textOf(node).endsWith('}');
    return mapChildren(node, (child) => withKnownReferences(child, scanner, isDropped || drops));
  }
  if (node.groups[0] <= scanner.groupCount) return node;
  return isDropped
    ? sequenceAt([], spanOf(node))
    : scanner.fail(`the pattern has no group ${node.groups[0]}`, ...spanOf(node));
}
