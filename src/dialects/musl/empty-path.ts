// musl knows one way only for a part of the pattern to match nothing: the first alternative that can,
// and through the body of a repeat if that can. Should an assertion on that way fail, no other is tried.
import { isAssertion } from '../../pattern/assertions.js';
import { CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Caveat, Node } from '../../pattern/tree.js';
import { childrenOf } from '../../pattern/walk.js';
import { engineQuirk } from '../../syntax/caveat.js';

type EmptyPath = 'none' | 'free' | 'guarded';

export function emptyPathQuirks(root: Node): Caveat[] {
  const caveats: Caveat[] = [];
  const lost = (node: Node): void => {
    const message = 'when an anchor fails in a part that can match nothing, musl tries no other way to match nothing';
    caveats.push(engineQuirk(message, node.span as Span, CharSet.all));
  };
  const emptyPath = (node: Node): EmptyPath => {
    if (node.type === 'chars') return 'none';
    if (isAssertion(node)) return 'guarded';
    if (node.type === 'repeat' && node.max === 0) return 'free';
    const paths = childrenOf(node).map(emptyPath);
    if (node.type === 'alternation') {
      const [first, second] = paths.filter((path) => path !== 'none');
      if (first === 'guarded' && second) lost(node);
      return first ?? 'none';
    }
    if (node.type === 'repeat' && node.min === 0) {
      // A count such as {0,2} is written out with the empty way first.
      if (paths[0] !== 'guarded' || (node.max > 1 && node.max !== Infinity)) return 'free';
      lost(node);
    }
    // {2,} is written out with a star at its end.
    if (node.type === 'repeat' && node.min > 1 && node.max === Infinity && paths[0] === 'guarded') lost(node);
    return paths.includes('none') ? 'none' : paths.includes('guarded') ? 'guarded' : 'free';
  };
  emptyPath(root);
  return caveats;
}
