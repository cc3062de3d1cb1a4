// A backreference to a group with only a few possible texts is a choice made once and kept:
// `(['"]).*\1` is `'.*'|".*"`. The branches come in the group's own order, so spans stay; the groups go.
import { foldsUnevenly, hasEmptyRounds } from '../../compare/rule-differences.js';
import { alternation, chars, sequence } from '../../pattern/build.js';
import { ASCII, CharSet } from '../../pattern/char-set.js';
import { expandedSize } from '../../pattern/measure.js';
import type { Capture, Node, Repeat, Sequence } from '../../pattern/tree.js';
import { foldSimple } from '../../pattern/unicode/case-fold.js';
import { contains, nodesOfType, rewrite } from '../../pattern/walk.js';
import { hasGroups } from './groups.js';

const MOST_CHOICES = 128;
const MOST_ROUNDS = 8;
const LARGEST = 5000;

type Text = number[];

export function expandFewChoices(root: Node, alphabet: CharSet): Node {
  const references = nodesOfType(root, 'backreference');
  const unsuited = references.some(
    (reference) => reference.groups.length > 1 || (reference.caseless && foldsUnevenly(reference, root, alphabet)),
  );
  if (unsuited || references.length === 0 || contains(root, (node) => runsApart(node, root))) return root;
  const referenced = new Set(references.flatMap(({ groups }) => groups));
  let current = root;
  // The last goes first, since no group may be copied.
  for (const group of [...referenced].sort((a, b) => b - a)) {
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

/** It runs out of order, or by a rule that looks at the groups. */
function runsApart(node: Node, root: Node): boolean {
  if (node.type === 'repeat') return hasEmptyRounds(node, root);
  return (
    node.type === 'call' || node.type === 'conditional' || (node.type === 'look' && node.behind && hasGroups(node))
  );
}

function countReferences(node: Node, group: number): number {
  return nodesOfType(node, 'backreference').filter(({ groups }) => groups.includes(group)).length;
}

function expand({ items }: Sequence, group: number, total: number, alphabet: CharSet): Node | undefined {
  const at = items.findIndex((item) => item.type === 'capture' && item.index === group);
  if (at < 0) return undefined;
  const end = items.findLastIndex((item) => countReferences(item, group) > 0) + 1;
  const between = sequence(items.slice(at + 1, end));
  if (countReferences(between, group) < total || hasGroups(between)) return undefined;
  const texts = choicesOf((items[at] as Capture).body, alphabet);
  if (!texts?.length || texts.length * expandedSize(between) > LARGEST) return undefined;
  const branches = texts.map((text) => {
    const filledIn = (node: Node): Node =>
      node.type === 'backreference' && node.groups[0] === group ? literal(text, node.caseless) : node;
    return sequence([literal(text, false), rewrite(between, filledIn)]);
  });
  return sequence([...items.slice(0, at), alternation(branches), ...items.slice(end)]);
}

function literal(text: Text, caseless: boolean): Node {
  const sets = text.map((point) => CharSet.of(point));
  return sequence(sets.map((set) => chars(caseless ? foldSimple(set).intersect(ASCII) : set)));
}

/** Every text that the node matches, in the order that it tries them. */
function choicesOf(node: Node, alphabet: CharSet): Text[] | undefined {
  if (node.type === 'chars') {
    const set = node.set.intersect(alphabet);
    return set.size <= MOST_CHOICES ? [...set.codePoints()].map((point) => [point]) : undefined;
  }
  if (node.type === 'repeat') return node.max <= MOST_ROUNDS ? choicesOfRepeat(node, alphabet) : undefined;
  if (node.type !== 'alternation' && node.type !== 'sequence') return undefined;
  let texts: Text[] | undefined = node.type === 'sequence' ? [[]] : [];
  for (const part of node.type === 'sequence' ? node.items : node.branches) {
    const next = choicesOf(part, alphabet);
    if (!texts || !next) return undefined;
    texts = few(node.type === 'sequence' ? joined(texts, next) : [...texts, ...next]);
  }
  return texts;
}

function choicesOfRepeat({ body, min, max, lazy }: Repeat, alphabet: CharSet): Text[] | undefined {
  const round = choicesOf(body, alphabet);
  if (!round?.every((text) => text.length > 0)) return undefined;
  let texts: Text[] | undefined = [[]];
  for (let count = max; texts && count > 0; count--) {
    const more = joined(round, texts);
    texts = few(count <= min ? more : lazy ? [[], ...more] : [...more, []]);
  }
  return texts;
}

function joined(heads: Text[], tails: Text[]): Text[] {
  return heads.flatMap((head) => tails.map((tail) => [...head, ...tail]));
}

function few(texts: Text[]): Text[] | undefined {
  return texts.length <= MOST_CHOICES ? texts : undefined;
}
