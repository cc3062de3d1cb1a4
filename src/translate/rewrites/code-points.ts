// From JavaScript's UTF-16 units to the code points that other engines match. It changes nothing
// for text without astral characters, and is the likeliest reading for text with them.
import { HIGH_SURROGATES, LOW_SURROGATES } from '../../compare/code-units.js';
import { chars } from '../../pattern/build.js';
import { ASTRAL, type CharRange, CharSet, SURROGATES } from '../../pattern/char-set.js';
import type { Node } from '../../pattern/tree.js';
import { rewrite } from '../../pattern/walk.js';

export function toCodePoints(root: Node): Node {
  return rewrite(rewrite(root, joinPairs), (node) => {
    if (node.type !== 'chars' || !node.set.overlaps(SURROGATES)) return node;
    const whole = LOW_SURROGATES.isSubsetOf(node.set) || HIGH_SURROGATES.isSubsetOf(node.set);
    return { ...node, set: whole ? node.set.union(ASTRAL) : node.set };
  });
}

function joinPairs(node: Node): Node {
  if (node.type !== 'sequence') return node;
  const items: Node[] = [];
  for (const item of node.items) {
    const [high, low] = [halfOf(items.at(-1), HIGH_SURROGATES), halfOf(item, LOW_SURROGATES)];
    if (high && low) items[items.length - 1] = chars(pairsOf(high, low));
    else items.push(item);
  }
  return items.length === node.items.length ? node : { ...node, items };
}

function halfOf(node: Node | undefined, half: CharSet): CharSet | undefined {
  return node?.type === 'chars' && !node.set.isEmpty && node.set.isSubsetOf(half) ? node.set : undefined;
}

function pairsOf(highs: CharSet, lows: CharSet): CharSet {
  const ranges = [...highs.codePoints()].flatMap((high) => {
    const base = 0x10000 + (high - 0xd800) * 0x400 - 0xdc00;
    return lows.ranges().map(([first, last]): CharRange => [base + first, base + last]);
  });
  return CharSet.fromRanges(ranges);
}
