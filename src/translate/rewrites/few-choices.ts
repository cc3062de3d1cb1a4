// A backreference to a group with only a few possible texts is a choice made once and kept:
// `(['"]).*\1` is `'.*'|".*"`. The branches come in the group's own order, so spans stay; the groups go.
import { alternation, chars, sequence } from '../../pattern/build.js';
import { CharSet } from '../../pattern/char-set.js';
import type { Capture, Node, Sequence } from '../../pattern/tree.js';
import { nodesOfType, rewrite } from '../../pattern/walk.js';

const MOST_CHOICES = 12;
const MOST_EXPANSIONS = 3;

export function expandFewChoices(root: Node, alphabet: CharSet): Node {
  const references = nodesOfType(root, 'backreference');
  const referenced = new Set(references.flatMap(({ groups }) => groups));
  const unsuited = references.some(({ groups, caseless }) => groups.length > 1 || caseless);
  if (unsuited || referenced.size > MOST_EXPANSIONS || nodesOfType(root, 'conditional').length > 0) return root;
  let current = root;
  for (const group of referenced) {
    const total = countReferences(current, group);
    // Groups that nothing refers to would only hide the group from the sequence that it stands in.
    const bare = rewrite(current, (node) => {
      if (node.type === 'capture' && !referenced.has(node.index)) return node.body;
      return node.type === 'sequence' ? sequence(node.items) : node;
    });
    current = rewrite(bare, (node) => (node.type === 'sequence' && expand(node, group, total, alphabet)) || node);
    if (countReferences(current, group) > 0) return root;
  }
  return current;
}

function countReferences(node: Node, group: number): number {
  return nodesOfType(node, 'backreference').filter(({ groups }) => groups.includes(group)).length;
}

function expand({ items }: Sequence, group: number, total: number, alphabet: CharSet): Node | undefined {
  const at = items.findIndex((item) => item.type === 'capture' && item.index === group);
  const rest = sequence(items.slice(at + 1));
  const texts =
    at < 0 || countReferences(rest, group) < total ? undefined : choicesOf((items[at] as Capture).body, alphabet);
  if (!texts || nodesOfType(rest, 'capture').length > 0) return undefined;
  const branches = texts.map((points) => {
    const text = sequence(points.map((point) => chars(CharSet.of(point))));
    return sequence([
      text,
      rewrite(rest, (node) => (node.type === 'backreference' && node.groups[0] === group ? text : node)),
    ]);
  });
  return sequence([...items.slice(0, at), alternation(branches)]);
}

/** Every text that the node matches, in the order that it tries them. */
function choicesOf(node: Node, alphabet: CharSet): number[][] | undefined {
  const few = (texts: number[][]): number[][] | undefined => (texts.length <= MOST_CHOICES ? texts : undefined);
  if (node.type === 'chars') {
    const set = node.set.intersect(alphabet);
    return set.size <= MOST_CHOICES ? [...set.codePoints()].map((point) => [point]) : undefined;
  }
  if (node.type === 'repeat' && node.min === 0 && node.max === 1) {
    const texts = choicesOf(node.body, alphabet);
    return texts?.every((text) => text.length > 0) ? few(node.lazy ? [[], ...texts] : [...texts, []]) : undefined;
  }
  if (node.type !== 'alternation' && node.type !== 'sequence') return undefined;
  let texts: number[][] | undefined = node.type === 'sequence' ? [[]] : [];
  for (const part of node.type === 'sequence' ? node.items : node.branches) {
    const next = choicesOf(part, alphabet);
    if (!texts || !next) return undefined;
    texts = few(
      node.type === 'sequence' ? texts.flatMap((start) => next.map((end) => [...start, ...end])) : [...texts, ...next],
    );
  }
  return texts;
}
