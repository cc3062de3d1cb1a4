// Where musl's regexec, which derives from TRE, departs from the standard.

import { isAssertion } from '../../pattern/assertions.js';
import { ANY, ahead, behind, TEXT_END, TEXT_START } from '../../pattern/build.js';
import { BEYOND_ASCII, CharSet } from '../../pattern/char-set.js';
import { lengthRange, mayBeEmpty } from '../../pattern/measure.js';
import type { Caveat, Node, Repeat } from '../../pattern/tree.js';
import { allNodes, childrenOf, contains, holdsGroup, isChoice, nodesOfType, rewrite } from '../../pattern/walk.js';
import { engineCaveat } from '../../syntax/caveat.js';
import type { Behaviour, Parsed } from '../../syntax/posix/libc.js';
import { NEIGHBOUR, neighbours } from '../../syntax/posix/neighbours.js';
import { mayBeAmbiguous } from '../../syntax/posix/paths.js';
import { laterMatchCaveats } from './later-match.js';

export function muslBehaviour(parsed: Parsed): Behaviour {
  const { root } = parsed;
  return {
    root: applyBoundaryRule(root),
    caveats: () => [
      ...emptyPathCaveats(root, 'musl'),
      ...nestedCountCaveats(root, 'musl'),
      // The two ways must differ in the marks that musl sets, which it does at groups and alternatives only.
      ...(parsed.groupCount > 0 || root.type === 'alternation' ? laterMatchCaveats(parsed) : []),
      ...backreferenceCaveats(parsed),
      ...groupCaveats(parsed),
    ],
  };
}

/** In musl both ends of the text are word boundaries, whatever stands next to them. */
export function applyBoundaryRule(root: Node): Node {
  const [first] = nodesOfType(root, 'boundary');
  if (!first) return root;
  const before = neighbours(root, 'before', first.word);
  const after = neighbours(root, 'after', first.word);
  return rewrite(root, (node) => {
    if (node.type !== 'boundary' || node.kind === 'start' || node.kind === 'end') return node;
    const { span } = node;
    const [left, right] = [before.get(node) ?? 0, after.get(node) ?? 0];
    // Beside a word character an end of the text is a boundary by the usual rule too.
    const atStart = Boolean(left & NEIGHBOUR.nothing) && right !== NEIGHBOUR.inside;
    const atEnd = Boolean(right & NEIGHBOUR.nothing) && left !== NEIGHBOUR.inside;
    if (!atStart && !atEnd) return node;
    const located = (part: Node): Node => ({ ...part, span });
    if (node.kind === 'any') {
      const ends = [...(atStart ? [TEXT_START] : []), ...(atEnd ? [TEXT_END] : [])];
      return { type: 'alternation', branches: [node, ...ends.map(located)], span };
    }
    const any = located(ANY);
    const inside = [...(atStart ? [behind(any)] : []), ...(atEnd ? [ahead(any)] : [])];
    return { type: 'sequence', items: [node, ...inside.map(located)], span };
  });
}

type EmptyPath = 'none' | 'free' | 'guarded';

/**
 * musl knows one way only for a part of the pattern to match nothing: the first alternative that can,
 * and through the body of a repeat if that can. Should an assertion on that way fail, no other is tried.
 */
export function emptyPathCaveats(root: Node, libc: string): Caveat[] {
  const caveats: Caveat[] = [];
  const lost = (node: Node): void => {
    const message = `when an anchor fails in a part that can match nothing, ${libc} tries no other way to match nothing`;
    caveats.push(engineCaveat(message, node));
  };
  const emptyPath = (node: Node): EmptyPath => {
    if (node.type === 'chars') return 'none';
    if (isAssertion(node)) return 'guarded';
    if (node.type === 'repeat' && node.max === 0) return 'free';
    const paths = childrenOf(node).map(emptyPath);
    if (node.type === 'alternation') {
      const [first, second] = paths.filter((path) => path !== 'none');
      if (first === 'guarded' && second) lost(node);
      return first ?? 'none';
    }
    if (node.type === 'repeat' && node.min === 0) {
      // A count such as {0,2} is written out with the empty way first.
      if (paths[0] !== 'guarded' || (node.max > 1 && node.max !== Infinity)) return 'free';
      lost(node);
    }
    // {2,} is written out with a star at its end.
    if (node.type === 'repeat' && node.min > 1 && node.max === Infinity && paths[0] === 'guarded') lost(node);
    return paths.includes('none') ? 'none' : paths.includes('guarded') ? 'guarded' : 'free';
  };
  emptyPath(root);
  return caveats;
}

function isWrittenOut({ min, max }: Repeat): boolean {
  return min > 1 || (max > 1 && max !== Infinity);
}

/**
 * musl numbers the characters of a pattern, makes a state of each number, and shifts the numbers as it
 * writes out counted repeats. In nested repeats it shifts too little, and two characters share a state.
 */
export function nestedCountCaveats(root: Node, libc: string): Caveat[] {
  const caveats: Caveat[] = [];
  /** A repeat whose shift was forgotten, within the outermost repeat that is open. */
  let forgotten: Node | undefined;
  /** Says whether `node` holds a repeat that is written out. */
  const visit = (node: Node, depth: number, copied: boolean): boolean => {
    if (node.type === 'chars' && forgotten) {
      const message = `${libc} confuses a counted repeat that is nested in two more repeats with what follows it`;
      caveats.push(engineCaveat(message, forgotten));
      forgotten = undefined;
    }
    if (node.type !== 'repeat') {
      return childrenOf(node).reduce((found, child) => visit(child, depth, copied) || found, false);
    }
    if (node.max === 0) {
      const message = `${libc} confuses the rounds of a counted repeat that holds a {0}`;
      if (copied) caveats.push(engineCaveat(message, node));
      return false;
    }
    const holdsCount = visit(node.body, depth + 1, copied || isWrittenOut(node));
    if (depth === 0) forgotten = undefined;
    else if (holdsCount) forgotten ??= node;
    return holdsCount || isWrittenOut(node);
  };
  visit(root, 0, false);
  return caveats;
}

/** Where musl reports other groups than both POSIX's rules and a backtracking engine would. */
function groupCaveats({ root, groupCount }: Parsed): Caveat[] {
  if (groupCount === 0) return [];
  const withGroups = allNodes(root).filter(holdsGroup);
  const caveat = (message: string, node: Node): Caveat[] => [engineCaveat(message, node, CharSet.all, 'captures')];
  const hollow = withGroups.find((node) => lengthRange(node).max === 0);
  if (hollow) return caveat('musl may report a group that can hold nothing as matched when it took no part', hollow);
  const stale = withGroups.find(repeatsEmptyGroup);
  if (stale) return caveat('in a repeat, musl may keep an empty group from an earlier round', stale);
  const choice = allNodes(root).find(choosesBetweenStrings);
  if (!choice || !mayBeAmbiguous(root)) return [];
  return caveat('where a text can match in two ways, musl may give the groups other text than POSIX does', choice);
}

/** musl settles the last group first. That comes to the same as long as each choice is about one character. */
function choosesBetweenStrings(node: Node): boolean {
  if (node.type === 'repeat') return node.body.type !== 'chars';
  return node.type === 'alternation' && node.branches.some(({ type }) => type !== 'chars');
}

function repeatsEmptyGroup(node: Node): boolean {
  return (
    node.type === 'repeat' && node.max > 1 && contains(node, (inner) => inner.type === 'capture' && mayBeEmpty(inner))
  );
}

/**
 * Only a BRE has backreferences, and for them musl changes to a backtracking matcher. That one heeds case whatever the
 * flags say, counts characters as bytes, and after a long attempt that failed starts again too far on.
 */
function backreferenceCaveats({ root, caseless, libc }: Parsed): Caveat[] {
  const [reference] = nodesOfType(root, 'backreference');
  if (!reference) return [];
  const startsOnce = root.type === 'sequence' && root.items[0].type === 'anchor';
  if (caseless) return [engineCaveat('a backreference in musl does not ignore case', reference)];
  if (contains(root, isChoice) && !startsOnce)
    return [engineCaveat('with a backreference and no ^ in front, musl misses some matches', reference)];
  const message = 'with a backreference, musl goes wrong on text beyond ASCII';
  return libc.bytes ? [] : [engineCaveat(message, reference, BEYOND_ASCII)];
}
