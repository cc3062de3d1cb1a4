// Where libxml2 does not do what the standard says. A schema that it misreads is not portable.
import { CharSet } from '../../pattern/char-set.js';
import { mayBeEmpty } from '../../pattern/measure.js';
import { nodesAtRim } from '../../pattern/neighbours.js';
import type { Node } from '../../pattern/tree.js';
import { allNodes, branchesOf, childrenOf, holdsGroup, isChoice, itemsOf } from '../../pattern/walk.js';
import type { Scanner } from '../../syntax/perl/scanner.js';

/** Each is tried on `classText`. */
const MISREAD_CLASSES: readonly [RegExp, string][] = [
  [/\\P/, 'libxml2 misreads \\P{…}'],
  [/^\[.*\\[^a-mo-qsu-zA-Z]-[^[\]]/s, 'libxml2 misreads a range that starts with an escape'],
  [/\[\^.*-\]|-\].*\]/s, 'libxml2 loses a last - in a negated or subtracted class'],
  [/-\[(?:\^|.*-\[)|^\[\^.*-\[/s, 'libxml2 misreads a subtraction beside a negation or another subtraction'],
];
/** Whether two classes overlap is looked up in a table with mistakes, and a negation just turns the answer round. */
const MISJUDGED = /\\[wWiIcCp]|^\[\^/;
const DEEPEST_GROUP = 50;

/** A letter stands for a doubled backslash. */
const classText = (scanner: Scanner, node: Node): string => scanner.textOf(node).replaceAll('\\\\', '\\n');

export function addCaveats(root: Node, scanner: Scanner): void {
  const isCount = (node: Node): boolean => node.type === 'repeat' && scanner.textOf(node).endsWith('}');

  /** A group under `*` or `+` ends in the state that it loops from, so whatever else leads there can enter it. */
  function endsInLoop(node: Node): boolean {
    const last = itemsOf(branchesOf(node)[0]).at(-1);
    if (last?.type === 'capture') return endsInLoop(last.body);
    return last?.type === 'repeat' && last.body.type === 'capture' && last.max > 1 && !isCount(last);
  }

  function faultsOf(node: Node): string[] {
    if (node.type === 'chars')
      return MISREAD_CLASSES.flatMap(([shape, fault]) => (shape.test(classText(scanner, node)) ? fault : []));
    if (node.type === 'alternation' && endsInLoop(node))
      return ['libxml2 lets the other alternatives run into the repeated group that ends the first'];
    if (node.type !== 'repeat') return [];
    if (!isCount(node)) {
      const skipsInto = node.min === 0 && node.max > 1 && endsInLoop(node.body);
      return skipsInto ? ['libxml2 can skip into the repeated group that ends this one'] : [];
    }
    if (node.max === 0 || mayBeEmpty(node.body)) return ['libxml2 miscounts what can be empty'];
    const isLeftEarly = (end: Node): boolean => end.type === 'alternation' || holdsGroup(end);
    return node.min === node.max && openParts(node.body, 'last').some(isLeftEarly)
      ? ['libxml2 may leave the last round of this count before the group that ends it']
      : [];
  }

  if (depthOf(root) > DEEPEST_GROUP) scanner.caveat(`libxml2 accepts ${DEEPEST_GROUP} levels of groups at most`, root);
  for (const node of allNodes(root)) for (const fault of faultsOf(node)) scanner.caveat(fault, node);
  warnOfChoices(root, scanner, isCount);
}

/** The parts at one end of `node` that a match may leave out, or repeat once more. */
function openParts(node: Node, side: 'first' | 'last'): Node[] {
  return nodesAtRim(node, side).filter((part) => isChoice(part) && (part.type === 'repeat' || mayBeEmpty(part)));
}

function depthOf(node: Node): number {
  return Number(node.type === 'capture') + childrenOf(node).reduce((most, child) => Math.max(most, depthOf(child)), 0);
}

/** The characters that one way on from a choice can start with: all of them, and by what would read them. */
type Way = Record<'all' | 'class' | 'misjudged' | 'counted' | 'pastCount', CharSet>;

function wayOf(sets: (kind: keyof Way) => CharSet[]): Way {
  const kinds = ['all', 'class', 'misjudged', 'counted', 'pastCount'] as const;
  return Object.fromEntries(kinds.map((kind) => [kind, CharSet.unionOf(sets(kind))])) as Way;
}

const either = (...ways: Way[]): Way => wayOf((kind) => ways.map((way) => way[kind]));

/**
 * libxml2 goes back only to a choice where it saw that two ways can read one character. It does not look past the end
 * of a counted group for that, and it goes back to the wrong place from a counted class, as in `\d{3}|\d{5}`.
 */
function warnOfChoices(root: Node, scanner: Scanner, isCount: (node: Node) => boolean): void {
  function wayInto(node: Node): Way {
    const first = nodesAtRim(node, 'first');
    const atoms = first.filter((part) => part.type === 'chars');
    const classes = atoms.filter(
      (atom) => /^(?:bracket|escape)$/.test(atom.spelling?.form ?? '') && classText(scanner, atom) !== '[\\s\\S]',
    );
    const readers = {
      all: atoms,
      class: classes,
      misjudged: classes.filter((atom) => MISJUDGED.test(classText(scanner, atom))),
      counted: first
        .filter(isCount)
        .flatMap(childrenOf)
        .filter((body) => body.type === 'chars'),
      pastCount: [],
    };
    return wayOf((kind) => readers[kind].map(({ set }) => set));
  }

  const wayThrough = (node: Node, after: Way): Way => (mayBeEmpty(node) ? either(wayInto(node), after) : wayInto(node));

  function choose(node: Node, one: Way, other: Way): void {
    const warn = (message: string, kind: keyof Way, rival: keyof Way): void => {
      const shared = one[kind].intersect(other[rival]).union(other[kind].intersect(one[rival]));
      if (!shared.isEmpty) scanner.caveat(message, node, shared);
    };
    warn('libxml2 may overlook that two classes overlap here', 'misjudged', 'class');
    warn('libxml2 may not go back to leave a counted group here', 'pastCount', 'all');
    // A repeated class is tried before what follows it, but `a?` is dropped beside an `a{3}` that leads to the same state.
    const isRun =
      node.type === 'repeat' &&
      node.body.type === 'chars' &&
      (node.body.set.size > 1 || /[*+]$/.test(scanner.textOf(node)));
    if (!isRun) warn('libxml2 may lose its place at a counted class here', 'counted', 'all');
  }

  function visit(node: Node, after: Way): void {
    if (node.type === 'capture') visit(node.body, after);
    else if (node.type === 'sequence') {
      for (const item of node.items.toReversed()) {
        visit(item, after);
        after = wayThrough(item, after);
      }
    } else if (node.type === 'alternation') {
      let earlier = either();
      for (const branch of node.branches) {
        visit(branch, after);
        const way = wayThrough(branch, after);
        choose(node, earlier, way);
        earlier = either(earlier, way);
      }
    } else if (node.type === 'repeat') {
      const round = wayInto(node.body);
      if (node.min === 0 || (isChoice(node) && !isCount(node))) choose(node, round, after);
      // The way out of a counted group is a step of its own, which hides what follows.
      const out = isCount(node) ? { ...either(), pastCount: after.all.union(after.pastCount) } : after;
      // Only then can another round be tried before the way out, or before a sibling.
      const hasOpenRim =
        openParts(node.body, 'last').length > 0 ||
        openParts(node.body, 'first').some((part) => isCount(part) && mayBeEmpty(part));
      if (isCount(node) && node.max > 1 && hasOpenRim) {
        if (isChoice(node)) choose(node, round, out);
        const message = 'before 2.9.14, libxml2 may miscount a group that starts with a counted class';
        if (!round.counted.isEmpty) scanner.caveat(message, node, round.counted);
      }
      visit(node.body, node.max > 1 ? either(round, out) : out);
    }
  }

  visit(root, either());
}
