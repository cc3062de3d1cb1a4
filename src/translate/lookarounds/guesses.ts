// Often the plain thing means the same for a reason that no local rule sees: `\s*\Z` is `\s*\z` because the repeat
// matches the newline first. Such replacements are guessed, and kept only once they are proved.

import { ANY, EMPTY, repeat, TEXT_END } from '../../pattern/build.js';
import { NEWLINE } from '../../pattern/char-set.js';
import type { Node } from '../../pattern/tree.js';
import { allNodes, mapChildren } from '../../pattern/walk.js';
import { hasGroups } from '../rewrites/groups.js';
import { itemsOf } from './direction.js';
import type { Task } from './task.js';

const MAX_PROOFS = 12;
/** A guess that holds is nearly always proved piece by piece, which is quick. */
const GUESS_EFFORT = 0.04;

export function withProvedGuesses(root: Node, task: Task): Node {
  if (task.usesGroups) return root;
  let current = root;
  let proofsLeft = MAX_PROOFS;
  for (const node of allNodes(root).filter((node) => task.hasForeign(node))) {
    for (const guess of guessesFor(node, task).filter((guess) => !task.isForeign(guess))) {
      const guessed = replaced(current, node, guess);
      if (guessed === current) break;
      const decision = proofsLeft-- > 0 ? task.compareWith(guessed, GUESS_EFFORT) : undefined;
      if (decision === undefined || decision.kind === 'undecided') return current;
      if (decision.kind === 'same') current = guessed;
    }
  }
  return current;
}

function guessesFor(node: Node, task: Task): Node[] {
  if (node.type === 'repeat') {
    // `(?:(?!-->).)*-->` is mostly a way to write `.*?-->`.
    const [stop, step, ...others] = itemsOf(node.body);
    const tempered = stop?.type === 'look' && stop.negated && step?.type === 'chars' && others.length === 0;
    return tempered && !hasGroups(stop) ? [{ ...node, body: step, lazy: true }] : [];
  }
  if (!task.isForeign(node)) return [];
  switch (node.type) {
    case 'atomic':
      return [node.body];
    case 'absence':
      return [repeat(ANY, 0, Infinity, true)];
    case 'anchor':
      return [TEXT_END, { type: 'line', edge: 'end', terminators: NEWLINE }];
    case 'line':
      return node.notAtEnd || node.crlf ? [{ ...node, notAtEnd: false, crlf: false }] : [];
    default:
      return hasGroups(node) ? [] : [EMPTY];
  }
}

function replaced(root: Node, target: Node, replacement: Node): Node {
  return root === target ? replacement : mapChildren(root, (child) => replaced(child, target, replacement));
}
