// Where RE2 does not do what the tree says, and where its versions part.
import { ASCII, CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { lengthRange, mayBeEmpty } from '../../pattern/measure.js';
import type { Alternation, Caveat, Node, Repeat } from '../../pattern/tree.js';
import { foldSimple } from '../../pattern/unicode/case-fold.js';
import { allNodes, childrenOf, contains } from '../../pattern/walk.js';
import { engineQuirk } from '../reading/caveat.js';
import { mayMatchInside } from '../reading/inside-character.js';
import { complementOf } from '../reading/nodes.js';

export function findQuirks(root: Node): Caveat[] {
  const nodes = allNodes(root);
  const caveats = nodes.flatMap((node) => {
    if (node.type === 'alternation') return mergedCasePairs(node);
    return node.type === 'repeat' ? emptyFirstRound(node) : [];
  });
  const nonBoundary = nodes.find((node) => node.type === 'boundary' && node.kind === 'none');
  if (nonBoundary && mayMatchInside(root, complementOf(ASCII))) {
    const message = "RE2's \\B also matches between the bytes of a non-ASCII character";
    caveats.push(engineQuirk(message, nonBoundary.span as Span, complementOf(ASCII)));
  }
  return caveats;
}

/**
 * RE2 holds `[Aa]` as a caseless `a`, and merges branches that differ only in their last character into one
 * class. There it skips the `A` if `a` is in already, and gives `[Kk]` and `[Ss]` their non-ASCII third case.
 */
function mergedCasePairs({ branches, span }: Alternation): Caveat[] {
  const affected = lastCharactersByPrefix(branches).flatMap((sets) => {
    let earlier = CharSet.empty;
    return sets.flatMap((set) => {
      const before = earlier;
      earlier = earlier.union(set.intersect(ASCII));
      if (sets.length === 1 || !isCasePair(set)) return [];
      const upper = set.first as number;
      const skipped = before.has(upper + 0x20) && !before.has(upper);
      return [foldSimple(set).minus(set), ...(skipped ? [CharSet.of(upper)] : [])];
    });
  });
  const characters = CharSet.unionOf(affected);
  if (characters.isEmpty) return [];
  return [engineQuirk('RE2 gets case wrong when it merges these branches into a class', span as Span, characters)];
}

/** The sets that end the branches, grouped by what comes before them. */
function lastCharactersByPrefix(branches: readonly Node[]): CharSet[][] {
  const groups = new Map<string, CharSet[]>();
  for (const branch of branches) {
    const items = branch.type === 'sequence' ? branch.items : [branch];
    const last = items.at(-1);
    if (!last) continue;
    const key = items
      .slice(0, -1)
      .map((item) => (item.type === 'chars' ? item.set.first : item.type))
      .join();
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    for (const end of last.type === 'alternation' ? last.branches : [last])
      if (end.type === 'chars') group.push(end.set);
  }
  return [...groups.values()];
}

function isCasePair(set: CharSet): boolean {
  const first = set.first ?? 0;
  return set.size === 2 && first >= 0x41 && first <= 0x5a && set.has(first + 0x20);
}

/** Older versions never let the first round of a `*` match nothing; newer ones, and Go, do. */
function emptyFirstRound({ body, min, max, lazy, span }: Repeat): Caveat[] {
  if (min > 0 || max < Infinity || lazy || !mayBeEmpty(body)) return [];
  const level = mayPreferEmpty(body)
    ? 'span'
    : contains(body, (node) => node.type === 'capture')
      ? 'captures'
      : undefined;
  const message = 'versions of RE2 differ on a * whose body can match nothing';
  return level ? [engineQuirk(message, span as Span, CharSet.all, level)] : [];
}

/** Whether `node` may try to match nothing before it tries something longer. */
function mayPreferEmpty(node: Node): boolean {
  const { min, max } = lengthRange(node);
  if (min > 0 || max === 0) return false;
  if (node.type === 'repeat' && node.lazy && node.min < node.max) return true;
  if (node.type === 'alternation' && node.branches.slice(0, -1).some(mayBeEmpty)) return true;
  return childrenOf(node).some(mayPreferEmpty);
}
