// Where RE2 does not do what the tree says.
import { ASCII, CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Alternation, Caveat, Node } from '../../pattern/tree.js';
import { foldSimple } from '../../pattern/unicode/case-fold.js';
import { allNodes } from '../../pattern/walk.js';
import { engineQuirk } from '../reading/caveat.js';
import { mayMatchInside } from '../reading/inside-character.js';
import { complementOf } from '../reading/nodes.js';

/** With `ſ` and the Kelvin sign. */
const CASES_OF_ASCII = ASCII.union(CharSet.of(0x17f, 0x212a));

export function findQuirks(root: Node): Caveat[] {
  const nodes = allNodes(root);
  const caveats = nodes.flatMap((node) => (node.type === 'alternation' ? mergedCasePairs(node) : []));
  const nonBoundary = nodes.find((node) => node.type === 'boundary' && node.kind === 'none');
  if (nonBoundary && mayMatchInside(root, complementOf(ASCII))) {
    const message = "RE2's \\B also matches between the bytes of a non-ASCII character";
    caveats.push(engineQuirk(message, nonBoundary.span as Span, complementOf(ASCII)));
  }
  return caveats;
}

/**
 * RE2 holds `[Aa]` as a caseless `a`, and merges branches that differ only in their last character into one
 * class. There it skips the `A` if another case is in already, and gives `[Kk]` and `[Ss]` their non-ASCII third case.
 */
function mergedCasePairs({ branches, span }: Alternation): Caveat[] {
  const affected = lastCharactersByPrefix(branches).flatMap((sets) => {
    let earlier = CharSet.empty;
    return sets.flatMap((set) => {
      const before = earlier;
      earlier = earlier.union(set.intersect(CASES_OF_ASCII));
      if (sets.length === 1 || !isCasePair(set)) return [];
      const upper = set.first as number;
      const skipped = before.overlaps(foldSimple(set)) && !before.has(upper);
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
