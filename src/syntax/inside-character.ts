// Some engines also try a search from inside a character: RE2 between its bytes, V8 between the halves
// of a surrogate pair. Nothing can be consumed there, so only an empty match can come of it.
import type { CharSet } from '../pattern/char-set.js';
import type { Node } from '../pattern/tree.js';

/** `undefined`: it depends. */
type Truth = boolean | undefined;

/**
 * Whether a search can report a match inside one of `characters`: the pattern holds there, and is
 * not sure to have matched just before that character.
 */
export function mayMatchInside(root: Node, characters: CharSet): boolean {
  return holds(root, insideCharacter) !== false && holds(root, (leaf) => beforeCharacter(leaf, characters)) !== true;
}

function insideCharacter(leaf: Node): Truth {
  if (leaf.type === 'boundary') return leaf.kind === 'none';
  if (leaf.type !== 'look') return leaf.type === 'backreference' ? undefined : false;
  const body = holds(leaf.body, insideCharacter);
  return body === undefined ? undefined : body !== leaf.negated;
}

function beforeCharacter(leaf: Node, characters: CharSet): Truth {
  if (leaf.type !== 'look' || leaf.behind || !leaf.negated) return undefined;
  const first = leaf.body.type === 'sequence' ? leaf.body.items[0] : leaf.body;
  return first?.type === 'chars' && !first.set.overlaps(characters) ? true : undefined;
}

/** Whether `node` can match the empty string at a place, given what its leaves do there. */
function holds(node: Node, leafHolds: (leaf: Node) => Truth): Truth {
  const combine = (nodes: readonly Node[], decisive: boolean): Truth => {
    let result: Truth = !decisive;
    for (const child of nodes) {
      const truth = holds(child, leafHolds);
      if (truth === decisive) return decisive;
      if (truth === undefined) result = undefined;
    }
    return result;
  };
  switch (node.type) {
    case 'sequence':
      return combine(node.items, false);
    case 'alternation':
      return combine(node.branches, true);
    case 'repeat':
      return node.min === 0 || holds(node.body, leafHolds);
    case 'capture':
    case 'atomic':
      return holds(node.body, leafHolds);
    default:
      return leafHolds(node);
  }
}
