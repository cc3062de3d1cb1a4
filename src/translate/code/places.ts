// Where in the text a part of a pattern can stand, counted in characters from the start of the match.
import { isSearchStart } from '../../compare/calls.js';
import { ANY, alternation, behind, chars, EMPTY, NEVER, repeat, sequence } from '../../pattern/build.js';
import { type LengthRange, lengthRange, mayBeEmpty } from '../../pattern/measure.js';
import { settleLineStarts } from '../../pattern/shape.js';
import type { Node } from '../../pattern/tree.js';
import { childrenOf, contains, mapChildren, nodesOfType, rewrite } from '../../pattern/walk.js';
import { branchesOf, isEdgeAnchor, mirror } from '../lookarounds/direction.js';
import { isEmpty, isNever, prune } from '../lookarounds/prune.js';
import { hasGroups, readsGroups } from '../rewrites/groups.js';

/** Whether a group may neither be dropped nor copied. */
export const needsItsGroups = (root: Node): boolean =>
  readsGroups(root) || contains(root, ({ type }) => type === 'call');

/** Like `rewrite`, but `replace` is also told where the node can begin. */
function rewriteAt(root: Node, replace: (node: Node, at: LengthRange) => Node): Node {
  const called = new Set(nodesOfType(root, 'call').map(({ group }) => group));
  const visit = (node: Node, at: LengthRange): Node => {
    let { min, max } = at;
    if (node.type === 'look' && node.behind) {
      const length = lengthRange(node.body);
      [min, max] = [min - length.max, max - length.min];
    }
    const repeats = node.type === 'repeat' && node.max > 1 && lengthRange(node).max > 0;
    if (repeats || (node.type === 'capture' && called.has(node.index)))
      [min, max] = [Math.min(min, repeats ? min : 0), Infinity];
    const inner = mapChildren(node, (child) => {
      const visited = visit(child, { min, max });
      if (node.type !== 'sequence') return visited;
      const length = lengthRange(child);
      [min, max] = [min + length.min, max + length.max];
      return visited;
    });
    return replace(inner, at);
  };
  return visit(root, { min: 0, max: called.has(0) ? Infinity : 0 });
}

/** How many characters before the match the pattern may read. Assertions count where `counts` says so. */
export function reachBack(root: Node, counts: (assertion: Node) => boolean = () => true): number {
  let reach = 0;
  rewriteAt(root, (node, { min }) => {
    if (node.type === 'chars') reach = Math.max(reach, -min);
    else if (looksBack(node) && counts(node))
      reach = Math.max(reach, 'marks' in node && node.marks ? Infinity : 1 - min);
    return node;
  });
  return reach;
}

export const reachAhead = (root: Node): number => reachBack(mirror(root));

function looksBack(node: Node): boolean {
  if (node.type === 'line') return node.edge === 'start' || Boolean(node.crlf);
  if (node.type === 'anchor') return node.kind === 'textStart' || Boolean(node.crlf);
  return node.type === 'boundary' && node.kind !== 'halfEnd';
}

/**
 * The pattern without `\G`, for a match that starts `here`, where the search does, or `later`. There is none where a
 * `\G` holds or fails by the way that the match takes, as in `\s*\G`.
 */
export function withSearchStartSettled(root: Node, start: 'here' | 'later'): Node | undefined {
  const settled = rewriteAt(rewrite(root, withBranchesApart), (node, { min, max }) => {
    if (!isSearchStart(node)) return node;
    if (start === 'later') return min >= 0 ? NEVER : node;
    if (min > 0 || max < 0) return NEVER;
    return min === max ? EMPTY : node;
  });
  return contains(settled, isSearchStart) ? undefined : withoutDeadEnds(settled);
}

/** `(?<=\G|a)` as two lookbehinds, each with a place of its own. */
function withBranchesApart(node: Node): Node {
  if (node.type !== 'look' || !node.behind || hasGroups(node) || !contains(node, isSearchStart)) return node;
  const looks = branchesOf(node.body).map((body) => behind(body, node.negated));
  return node.negated ? sequence(looks) : alternation(looks);
}

/** For a match at offset 0, without the assertions that this decides. */
export function atTextStart(root: Node): Node {
  const settled = rewriteAt(root, (node, { min, max }) => {
    if (min !== 0 || max !== 0) return node;
    if (isEdgeAnchor(node, 'behind') || (node.type === 'line' && node.edge === 'start')) return EMPTY;
    if (node.type !== 'look' || !node.behind || mayBeEmpty(node.body) || hasGroups(node)) return node;
    return node.negated ? EMPTY : NEVER;
  });
  return withoutDeadEnds(settled);
}

export const anyCharacters = (count: number): Node => (count === 1 ? ANY : repeat(ANY, count, count));

/** For a match further on: it first consumes `count` characters, as near as can be to what looks at them. */
export function afterContext(root: Node, count: number): Node {
  const settled = rewriteAt(settleLineStarts(root, false), (node, { min, max }) => {
    if (isEdgeAnchor(node, 'behind') && min >= 0) return NEVER;
    const opensLine = node.type === 'line' && node.edge === 'start' && !node.crlf && !node.notAtEnd;
    return opensLine && min === 0 && max === 0 ? behind(chars(node.terminators)) : node;
  });
  const opened = (node: Node): Node => {
    const looksBehind = contains(node, (inner) => inner.type === 'look' && inner.behind) && reachBack(node) > 0;
    const isContext = node.type === 'look' && node.behind && !node.negated && !hasGroups(node);
    if (isContext && Object.values(lengthRange(node.body)).every((length) => length === count)) return node.body;
    if (looksBehind && (node.type === 'alternation' || node.type === 'capture')) return mapChildren(node, opened);
    if (!looksBehind || node.type !== 'sequence') return sequence([anyCharacters(count), node]);
    return sequence([opened(node.items[0]), ...node.items.slice(1)]);
  };
  return opened(withoutDeadEnds(settled));
}

/** Unlike `prune`, it also drops groups that cannot take part. */
function withoutDeadEnds(root: Node): Node {
  const keepsGroups = needsItsGroups(root);
  return rewrite(root, (node) => {
    if (keepsGroups && hasGroups(node)) return node;
    if (node.type === 'look' && (isNever(node.body) || isEmpty(node.body)))
      return isEmpty(node.body) === node.negated ? NEVER : EMPTY;
    if ((node.type === 'capture' || node.type === 'atomic') && isNever(node.body)) return NEVER;
    if (node.type === 'sequence' && node.items.some(isNever)) return NEVER;
    return childrenOf(node).some((child) => isNever(child) || isEmpty(child)) ? prune(node) : node;
  });
}
