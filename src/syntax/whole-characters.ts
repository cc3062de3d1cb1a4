// Whether a pattern that was read by characters means the same on their bytes. `a[^,]+,` does, and `a.,` does not.
import { ASCII, BEYOND_ASCII, CharSet } from '../pattern/char-set.js';
import type { Caveat, Chars, Node } from '../pattern/tree.js';
import { allNodes, childrenOf, nodesOfType } from '../pattern/walk.js';
import { mayMatchInside } from './inside-character.js';

/** The construct that may differ on bytes, and the characters on which it may; `undefined` if there is none. */
export function whereBytesShow(root: Node, source: string): Pick<Caveat, 'span' | 'characters'> | undefined {
  const isWritten = (node: Node): boolean => node.type === 'chars' && isWrittenOut(node, source);
  // A count after `é` is for its last byte alone, which shows on any input.
  const counted = nodesOfType(root, 'repeat').find(({ body }) => isWritten(body));
  const others = nodesOfType(root, 'chars').filter(
    (node) => !node.set.isSubsetOf(ASCII) && !(isWritten(node) && node.set.size === 1),
  );
  const isSafe =
    others.length === 0 ? !mayMatchInside(root, BEYOND_ASCII) : needsAtStart(root, 'nothing', others) !== undefined;
  if (isSafe && !counted) return undefined;
  return { span: (counted ?? others[0])?.span ?? [0, source.length], characters: counted ? CharSet.all : BEYOND_ASCII };
}

/** One character beyond ASCII that stands for itself, and so for its bytes in a row. */
function isWrittenOut({ spelling, span }: Chars, source: string): boolean {
  return spelling?.form === 'literal' && span !== undefined && /^\\?[^\0-\x7f]$/u.test(source.slice(...span));
}

/** What the rest of a pattern asks of the place where it starts: the edge of a character, nothing, or a byte of any kind. */
type Need = 'edge' | 'nothing' | 'byte';
const NEEDS: readonly Need[] = ['byte', 'nothing', 'edge'];

/**
 * A run such as `[^,]+` matches whole characters if it can stop only at the edge of one: because what follows needs
 * that, or because it is greedy and nothing after it can fail. `undefined` unless every one of `wide` is such a run.
 */
function needsAtStart(node: Node, next: Need, wide: readonly Chars[]): Need | undefined {
  const loosest = (needs: (Need | undefined)[]): Need | undefined =>
    needs.includes(undefined) ? undefined : NEEDS.find((need) => needs.includes(need));
  switch (node.type) {
    case 'chars':
      return wide.includes(node) ? undefined : 'edge';
    case 'anchor':
    case 'line':
      return 'edge';
    case 'boundary':
      return node.kind === 'any' ? 'edge' : undefined;
    case 'sequence':
      return node.items.reduceRight<Need | undefined>((after, item) => after && needsAtStart(item, after, wide), next);
    case 'capture':
    case 'alternation':
      return loosest(childrenOf(node).map((child) => needsAtStart(child, next, wide)));
    case 'repeat': {
      const { body, min, max, lazy } = node;
      if (body.type === 'chars' && wide.includes(body)) {
        const stopsAtEdge = next === 'edge' || (next === 'nothing' && !lazy);
        return stopsAtEdge && min <= 1 && max === Infinity && BEYOND_ASCII.isSubsetOf(body.set) ? 'byte' : undefined;
      }
      // Another round may follow, and may start with any byte unless it plainly does not.
      const [lead] = allNodes(body).filter(({ type }) => type !== 'sequence' && type !== 'capture');
      const inside = needsAtStart(body, max <= 1 || (lead?.type === 'chars' && min <= 1) ? next : 'byte', wide);
      return min === 0 ? loosest([inside, next]) : inside;
    }
    default:
      return undefined;
  }
}
