// Rewrites that trade brevity for plainer syntax. Both keep the names that a tree takes.
import { alternation, chars, EMPTY, repeat, sequence } from '../pattern/build.js';
import { CharSet, codePointsOf } from '../pattern/char-set.js';
import { expandedSize } from '../pattern/measure.js';
import type { Node } from '../pattern/tree.js';
import { foldSimple } from '../pattern/unicode/case-fold.js';
import { contains, mapChildren, rewrite } from '../pattern/walk.js';
import { hasGroups, withoutGroups } from '../translate/rewrites/groups.js';
import { NAME_CHARACTERS } from './names.js';

const MOST_TEXTS = 128;
const LARGEST = 5000;

/** musl miscounts a counted repeat inside other repeats, and RE2/J limits the product of their counts. */
export function withInnerCountsWrittenOut(root: Node): Node {
  const visit = (node: Node, inRepeat: boolean): Node => {
    const inner = mapChildren(node, (child) => visit(child, inRepeat || node.type === 'repeat'));
    if (inner.type !== 'repeat' || !inRepeat || (inner.min <= 1 && inner.max === Infinity)) return inner;
    const { min, max } = inner;
    const body = withoutGroups(inner.body);
    const rest = max === Infinity ? [repeat(body, 0, max)] : new Array(max - min).fill(repeat(body, 0, 1));
    return sequence([...new Array(min).fill(body), ...rest]);
  };
  return expandedSize(root) > LARGEST ? root : visit(root, false);
}

/** `(us|eu)-\1` is `us-us|eu-eu`. It takes a group that always takes part, and can hold only a few texts. */
export function withReferencesWrittenOut(root: Node): Node {
  if (root.type !== 'sequence' || contains(root, ({ type }) => type === 'call' || type === 'conditional')) return root;
  for (const [start, group] of root.items.entries()) {
    if (group.type !== 'capture' || hasGroups(group.body)) continue;
    const refersToIt = (node: Node): boolean => node.type === 'backreference' && node.groups.includes(group.index);
    const uses = root.items.map((item) => contains(item, refersToIt));
    const end = uses.lastIndexOf(true) + 1;
    const between = sequence(root.items.slice(start + 1, end));
    const texts = uses.indexOf(true) > start ? textsOf(group.body) : undefined;
    const isShared = contains(between, (node) => node.type === 'backreference' && node.groups.length > 1);
    if (!texts || isShared || texts.length * expandedSize(between) > LARGEST) continue;
    const branches = texts.map((text) => {
      const filledIn = (node: Node): Node =>
        node.type === 'backreference' && refersToIt(node) ? literal(text, node.caseless) : node;
      return withReferencesWrittenOut(sequence([literal(text, false), rewrite(between, filledIn)]));
    });
    if (branches.some((branch) => contains(branch, ({ type }) => type === 'backreference'))) continue;
    const rest = withReferencesWrittenOut(sequence(root.items.slice(end)));
    return sequence([...root.items.slice(0, start), alternation(branches.map(withoutGroups)), rest]);
  }
  return root;
}

function literal(text: string, caseless: boolean): Node {
  const sets = codePointsOf(text).map((point) => CharSet.of(point));
  return sequence(sets.map((set) => chars(caseless ? foldSimple(set) : set)));
}

/** All that `node` can match in a name; `undefined` when that is too much, or depends on what is around it. */
function textsOf(node: Node): string[] | undefined {
  switch (node.type) {
    case 'chars':
      return Array.from(node.set.intersect(NAME_CHARACTERS).codePoints(), (point) => String.fromCodePoint(point));
    case 'alternation': {
      const branches = node.branches.map(textsOf);
      return branches.includes(undefined) ? undefined : few(branches.flat() as string[]);
    }
    case 'sequence':
      return node.items.reduce<string[] | undefined>(
        (heads, item) => {
          const tails = heads && textsOf(item);
          return tails && few(heads.flatMap((head) => tails.map((tail) => head + tail)));
        },
        [''],
      );
    case 'repeat': {
      if (node.max > 8) return undefined;
      const optional = alternation([node.body, EMPTY]);
      return textsOf({
        type: 'sequence',
        items: Array.from({ length: node.max }, (_, i) => (i < node.min ? node.body : optional)),
      });
    }
    default:
      return undefined;
  }
}

function few(texts: string[]): string[] | undefined {
  const distinct = [...new Set(texts)];
  return distinct.length <= MOST_TEXTS ? distinct : undefined;
}
