// Spells what is still foreign with lookarounds that each look one way, which is all that later rewrites know.

import { defineAssertion } from '../../pattern/assertions.js';
import { ahead, alternation, behind, chars, sequence, TEXT_END, TEXT_START } from '../../pattern/build.js';
import { CharSet } from '../../pattern/char-set.js';
import type { Look, Node } from '../../pattern/tree.js';
import { mapChildren } from '../../pattern/walk.js';
import { hasGroups } from '../rewrites/groups.js';
import { firstWay } from './atomic.js';
import { trimEdges } from './edges.js';
import type { Task } from './task.js';

export function unfold(node: Node, task: Task): Node {
  if (!task.hasForeign(node)) return node;
  // An automaton reads the inside of a lookaround that has to go, and accepts it as it is.
  if (node.type === 'look' && task.isForeign(node)) return shortened(node, task);
  const inner = mapChildren(node, (child) => unfold(child, task));
  return task.isForeign(inner) ? unfoldForeign(inner, task) : inner;
}

/** A lookaround only asks whether its body matches, so `(?!ab+)` need look no further than `(?!ab)`. */
function shortened(look: Look, task: Task): Node {
  if (task.usesGroups || hasGroups(look)) return look;
  const body = trimEdges(look.body, { ahead: !look.behind, behind: look.behind }, task);
  return body === look.body ? look : { ...look, body };
}

function unfoldForeign(node: Node, task: Task): Node {
  if (node.type === 'atomic') {
    const plain = firstWay(node.body, task);
    return plain && task.fits(plain) ? plain : node;
  }
  if (node.type === 'line' && node.notAtEnd) {
    const plain = unfold({ ...node, notAtEnd: false }, task);
    return alternation([sequence([plain, ahead(TEXT_END, true)]), sequence([TEXT_START, ahead(TEXT_END)])]);
  }
  if (node.type === 'line' && node.crlf) {
    const [cr, lf] = [0x0d, 0x0a].map((point) => chars(CharSet.of(point)));
    const outside = alternation([behind(cr, true), sequence([behind(cr), ahead(lf, true)])]);
    return sequence([unfold({ ...node, crlf: false }, task), outside]);
  }
  if (node.type === 'boundary' && (node.kind === 'start' || node.kind === 'end')) {
    const any: Node = { ...node, kind: 'any' };
    if (!task.isForeign(any)) return sequence([any, (node.kind === 'start' ? ahead : behind)(chars(node.word))]);
  }
  return node.type === 'line' || node.type === 'boundary' || node.type === 'anchor' ? defineAssertion(node) : node;
}
