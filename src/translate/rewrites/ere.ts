// ERE has no lazy repeats and no escapes, and POSIX defines nothing empty. These rewrites keep the
// language; what they do to spans and groups is for the proof to say.
import { alternation, chars, EMPTY, NEVER, repeat, TEXT_START } from '../../pattern/build.js';
import { CharSet } from '../../pattern/char-set.js';
import { lengthRange } from '../../pattern/measure.js';
import { withinAlphabet } from '../../pattern/shape.js';
import type { Alternation, Node, Repeat } from '../../pattern/tree.js';
import { rewrite } from '../../pattern/walk.js';
import { isEmpty } from '../lookarounds/prune.js';
import { hasGroups } from './groups.js';

/** What an empty group holds instead. */
const NO_ROUNDS = repeat(chars(CharSet.of(0x61)), 0, 0);

/** What needs a character outside `kept` is dropped. */
export function fitToEre(root: Node, alphabet: CharSet, keepGroups: boolean, kept = alphabet): Node {
  const mayGo = (node: Node): boolean => !keepGroups || !hasGroups(node);
  const fitted = rewrite(root, (node): Node => {
    switch (node.type) {
      case 'chars':
        return node.set.overlaps(kept) ? node : NEVER;
      case 'sequence': {
        if (node.items.includes(NEVER) && mayGo(node)) return NEVER;
        const items = node.items.filter((item) => !isEmpty(item));
        return items.length === 1 ? items[0] : { ...node, items };
      }
      case 'alternation':
        return withoutEmptyBranches(node);
      case 'repeat':
        return plainRepeat(node, mayGo(node));
      case 'capture':
        if (!keepGroups && (isEmpty(node.body) || node.body === NEVER)) return node.body;
        return isEmpty(node.body) ? { ...node, body: NO_ROUNDS } : node;
      default:
        return withinAlphabet(node, alphabet);
    }
  });
  return isEmpty(fitted) ? TEXT_START : fitted;
}

function withoutEmptyBranches(node: Alternation): Node {
  const branches = node.branches.filter((branch) => branch !== NEVER && !isEmpty(branch));
  if (branches.length === node.branches.length) return node;
  if (!node.branches.some(isEmpty)) return alternation(branches);
  return branches.length === 0 ? EMPTY : plainRepeat(repeat(alternation(branches), 0, 1), !hasGroups(node));
}

function plainRepeat(node: Repeat, mayGo: boolean): Node {
  if (node.body === NEVER) return node.min === 0 ? EMPTY : NEVER;
  if (mayGo && lengthRange(node).max === 0) return node.min === 0 ? EMPTY : node.body;
  return node.lazy ? { ...node, lazy: false } : node;
}
