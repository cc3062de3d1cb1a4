// A lookahead at the end of a pattern as a group that consumes its text: `\s+(?!\S)` is `\s+(\s|$)`, where the match
// ends before that group.
import { defineAssertion } from '../../pattern/assertions.js';
import { ahead, alternation, EMPTY, sequence, TEXT_START } from '../../pattern/build.js';
import { lengthRange } from '../../pattern/measure.js';
import type { Node } from '../../pattern/tree.js';
import { contains, mapChildren, rewrite } from '../../pattern/walk.js';
import type { Job } from '../job.js';
import { isEdgeAnchor, itemsOf } from '../lookarounds/direction.js';
import { eliminationCandidates } from '../lookarounds/index.js';
import { prune } from '../lookarounds/prune.js';
import { boundariesAsOneLook } from '../rewrites/assertions.js';
import { hasGroups } from '../rewrites/groups.js';
import { reachBack } from './places.js';

export interface Marked {
  root: Node;
  /** The groups that were added. */
  markers: number[];
}

export const isForeign = (job: Job, node: Node): boolean => contains(node, (inner) => !job.canExpress(inner));

/** A guess. The new groups are numbered after the source's. */
export function withLookaheadsConsumed(job: Job, root: Node): Marked | undefined {
  const markers: number[] = [];
  const visit = (node: Node): Node => {
    if (!isForeign(job, node)) return node;
    if (node.type === 'alternation' || node.type === 'capture') return mapChildren(node, visit);
    if (node.type === 'boundary' && reachBack(node) > 0) return visit(defineAssertion(node));
    // Nothing follows that could send the engine back into it.
    if (node.type === 'atomic') return visit(node.body);
    if (node.type === 'repeat' && node.min === 0 && node.max === 1) {
      const body = visit(node.body);
      return body === node.body ? node : alternation(node.lazy ? [EMPTY, body] : [body, EMPTY]);
    }
    const items = itemsOf(node);
    const cut =
      items.findLastIndex((item) => lengthRange(item).max > 0 || item.type === 'keep' || reachBack(item) > 0) + 1;
    const last = items.at(-1) as Node;
    if (cut === items.length) return last === node ? node : sequence([...items.slice(0, -1), visit(last)]);
    const body = isForeign(job, sequence(items.slice(cut))) && consumed(job, items.slice(cut));
    if (!body) return items.length === 1 && last !== node ? visit(last) : node;
    const index = job.pattern.groupCount + markers.length + 1;
    markers.push(index);
    return sequence([...items.slice(0, cut), { type: 'capture', index, body }]);
  };
  const marked = visit(boundariesAsOneLook(root, job.characters, job.isNative));
  return markers.length > 0 ? { root: marked, markers } : undefined;
}

/** Text that follows just where these assertions hold. */
function consumed(job: Job, assertions: readonly Node[]): Node | undefined {
  const [only] = assertions;
  const isPositive = assertions.length === 1 && only.type === 'look' && !only.behind && !only.negated;
  if (isPositive && (hasGroups(only) || !isForeign(job, only.body))) return only.body;
  if (assertions.some(hasGroups)) return undefined;
  const [anchored] = eliminationCandidates(
    { root: sequence([TEXT_START, ...assertions]), rules: job.pattern.rules },
    { compare: 'match', mode: 'search', alphabet: job.target.alphabet, keeps: job.canExpress },
  );
  if (!anchored || !('type' in anchored)) return undefined;
  return prune(rewrite(anchored, (node) => (isEdgeAnchor(node, 'behind') ? EMPTY : node)));
}

/** What the code makes of such a pattern's match, as a pattern. */
export function withMarkersAsLookaheads({ root, markers }: Marked): Node {
  return rewrite(root, (node) => (node.type === 'capture' && markers.includes(node.index) ? ahead(node.body) : node));
}
