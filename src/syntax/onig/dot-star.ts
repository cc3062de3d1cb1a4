// A pattern that opens with `.*` is only tried at the start of each line (or of the text, if the dot matches
// newlines). The engines do so even after an assertion, and then miss matches: `\b.*a` fails on " ba".

import { CharSet, NEWLINE } from '../../pattern/char-set.js';
import { characterSets, lengthRange, mayBeEmpty } from '../../pattern/measure.js';
import type { Chars, Node, Repeat } from '../../pattern/tree.js';
import { childrenOf, contains, holdsGroup, itemsOf } from '../../pattern/walk.js';
import type { Reading } from './reading.js';
import type { CallGraph } from './recursion.js';

interface Opening {
  star: Repeat;
  /** What stands before it and consumes nothing. */
  guards: Node[];
}

export function findDotStarCaveat(root: Node, reading: Reading, calls: CallGraph): void {
  const openings = openingsOf(root, calls);
  const hasLandmark = openings.length > 0 && contains(root, isLandmark);
  for (const { star, guards } of openings) {
    const dot = (star.body as Chars).set;
    const takesNewline = dot.has(0x0a);
    const unsafe = guards.filter((guard) => !holdsEarlier(guard, dot));
    if (unsafe.length === 0 || guards.some(pinsToTextStart)) continue;
    const atLineStart = guards.some((guard) => guard.type === 'line' && guard.edge === 'start');
    const isBlind = !takesNewline && reading.flavour.alwaysAnchorsDotStar;
    if (!takesNewline && (atLineStart || !(isBlind || hasLandmark))) continue;
    // The engines do know of these two lookarounds, though not of a negative lookahead before a dot-all star.
    const isKnown = (guard: Node): boolean =>
      guard.type === 'look' &&
      (guard.behind ? !guard.negated && !mayBeEmpty(guard.body) : guard.negated && !takesNewline);
    if (!isBlind && openings.length === 1 && guards.some(isKnown)) continue;
    const message = 'after this assertion, the engine treats the dot that follows as an anchor and can miss matches';
    reading.caveat(message, unsafe[0], atLineStart ? NEWLINE : CharSet.all);
    return;
  }
}

/** One for each alternative, or none unless every alternative opens with a greedy, unbounded dot. */
function openingsOf(node: Node, calls: CallGraph): Opening[] {
  const inner = (part: Node): Opening[] => openingsOf(part, calls);
  const consumes = (item: Node): boolean =>
    item.type !== 'backreference' && lengthRange(item.type === 'call' ? calls.target(item.group) : item).max > 0;
  switch (node.type) {
    case 'sequence': {
      const at = node.items.findIndex(consumes);
      const before = node.items.slice(0, at).flatMap(assertionsIn);
      return at < 0 ? [] : inner(node.items[at]).map(({ star, guards }) => ({ star, guards: before.concat(guards) }));
    }
    case 'alternation':
    case 'conditional': {
      const openings = childrenOf(node).map(inner);
      return openings.some((opening) => opening.length === 0) ? [] : openings.flat();
    }
    case 'capture':
    case 'atomic':
      return inner(node.body);
    case 'call':
      return calls.isRecursive(node) ? [] : calls.step(node, () => inner(calls.target(node.group)));
    case 'repeat':
      if (isDotRepeat(node) && !node.lazy) return [{ star: node, guards: [] }];
      return node.min > 0 ? inner(node.body) : [];
    default:
      return [];
  }
}

function assertionsIn(node: Node): Node[] {
  if (node.type === 'sequence') return node.items.flatMap(assertionsIn);
  if (node.type === 'capture' || node.type === 'atomic') return assertionsIn(node.body);
  return node.type === 'keep' || (node.type === 'repeat' && node.max === 0) ? [] : [node];
}

function isDotRepeat(node: Node): node is Repeat & { body: Chars } {
  return (
    node.type === 'repeat' && node.max === Infinity && node.body.type === 'chars' && node.body.spelling?.form === 'dot'
  );
}

function pinsToTextStart(guard: Node): boolean {
  return guard.type === 'anchor' && (guard.kind === 'textStart' || guard.kind === 'searchStart');
}

/** Whether a guard that holds somewhere also holds as far back as `dot` reaches, as `^`, `(?=.*x)` and `(?<!x)` do. */
function holdsEarlier(guard: Node, dot: CharSet): boolean {
  if (guard.type === 'line') return guard.edge === 'start';
  if (guard.type !== 'look' || guard.behind !== guard.negated) return false;
  if (guard.behind) {
    return !mayBeEmpty(guard.body) && (dot.has(0x0a) || !characterSets(guard.body).some((set) => set.has(0x0a)));
  }
  const [first] = itemsOf(guard.body);
  const reachesAsFar = first !== undefined && isDotRepeat(first) && dot.isSubsetOf(first.body.set);
  return reachesAsFar && !holdsGroup(guard);
}

/** Lines are skipped only in a search that has a character or a class to look for. */
function isLandmark(node: Node): boolean {
  return node.type === 'chars' && node.spelling?.form !== 'dot';
}
