// Where RE2 does not do what the tree says.
import { ASCII, BEYOND_ASCII, CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { append } from '../../pattern/maps.js';
import { characterSets, lengthRange } from '../../pattern/measure.js';
import type { Alternation, Caveat, Node } from '../../pattern/tree.js';
import { foldSimple } from '../../pattern/unicode/case-fold.js';
import { allNodes } from '../../pattern/walk.js';
import { engineCaveat } from '../../syntax/caveat.js';
import { mayMatchInside } from '../../syntax/inside-character.js';

export function findCaveats(root: Node, isLatin1 = false): Caveat[] {
  const nodes = allNodes(root);
  const hasPair = nodes.some((node) => node.type === 'chars' && isCasePair(node.set));
  const caveats = hasPair ? nodes.flatMap((node) => (node.type === 'alternation' ? mergedCasePairs(node) : [])) : [];
  const nonBoundary = nodes.find((node) => node.type === 'boundary' && node.kind === 'none');
  if (nonBoundary && !isLatin1 && mayMatchInside(root, BEYOND_ASCII)) {
    const message = "RE2's \\B also matches between the bytes of a non-ASCII character";
    caveats.push(engineCaveat(message, nonBoundary, BEYOND_ASCII));
  }
  return caveats;
}

/**
 * RE2 holds `[Aa]` as a caseless `a`, and merges branches that differ only in their last character into one
 * class. There it gives `[Kk]` and `[Ss]` their non-ASCII third case.
 */
function mergedCasePairs({ branches, span }: Alternation): Caveat[] {
  const affected = lastCharactersByPrefix(branches)
    .filter((sets) => sets.length > 1)
    .flatMap((sets) => sets.filter(isCasePair).map((set) => foldSimple(set).minus(set)));
  const characters = CharSet.unionOf(affected);
  if (characters.isEmpty) return [];
  return [engineCaveat('RE2 gets case wrong when it merges these branches into a class', span as Span, characters)];
}

/** What RE2's own merging keeps of a prefix: to it, `(?:xa|xb)` and `x[ab]` are the same. */
interface Prefix {
  length: number;
  letters: CharSet;
}

/** The sets that end the branches, grouped so that those after the same prefix are together. */
function lastCharactersByPrefix(branches: readonly Node[]): CharSet[][] {
  const groups = new Map<string, CharSet[]>();
  const visit = (node: Node, prefix: Prefix): void => {
    if (node.type === 'alternation') for (const branch of node.branches) visit(branch, prefix);
    else if (node.type === 'sequence' && node.items.length > 0)
      visit(node.items[node.items.length - 1], node.items.slice(0, -1).reduce(extended, prefix));
    else if (node.type === 'chars') {
      const key = `${prefix.length} ${prefix.letters.key}`;
      append(groups, key, node.set);
    }
  };
  for (const branch of branches) visit(branch, { length: 0, letters: CharSet.empty });
  return [...groups.values()];
}

function extended({ length, letters }: Prefix, item: Node): Prefix {
  const own = characterSets(item).map((set) => set.intersect(ASCII));
  return { length: length + lengthRange(item).min, letters: CharSet.unionOf([letters, ...own]) };
}

function isCasePair(set: CharSet): boolean {
  const first = set.first ?? 0;
  return set.size === 2 && first >= 0x41 && first <= 0x5a && set.has(first + 0x20);
}
