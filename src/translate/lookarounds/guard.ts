// Most lookarounds, and every line anchor and half a word boundary, test just one neighbouring character.
import { chars, EMPTY, NEVER } from '../../pattern/build.js';
import { CharSet, NEWLINE } from '../../pattern/char-set.js';
import type { Node, WordBoundary } from '../../pattern/tree.js';
import { branchesOf, type Direction, edgeAnchor, isEdgeAnchor, itemsOf, opposite } from './direction.js';
import { EDGE, either, type Side, type Surroundings } from './surroundings.js';
import type { Task } from './task.js';

/** It holds when the neighbour in `direction` is one of this side. */
export interface Guard extends Side {
  direction: Direction;
}

export function guardOf(node: Node): Guard | undefined {
  if (node.type === 'line') {
    if (node.crlf || node.notAtEnd) return undefined;
    return { direction: node.edge === 'end' ? 'ahead' : 'behind', chars: node.terminators, edge: true };
  }
  if (node.type !== 'look') return undefined;
  const direction = node.behind ? 'behind' : 'ahead';
  let side: Side = { chars: CharSet.empty, edge: false };
  for (const branch of branchesOf(node.body)) {
    const [item, ...others] = itemsOf(branch);
    const tested = item && others.length === 0 ? testedBy(item, direction) : undefined;
    if (tested === undefined) return undefined;
    side = either(side, tested);
  }
  return node.negated ? { direction, chars: side.chars.complement(), edge: !side.edge } : { direction, ...side };
}

function testedBy(node: Node, direction: Direction): Side | undefined {
  if (node.type === 'chars') return { chars: node.set, edge: false };
  if (isEdgeAnchor(node, direction)) return EDGE;
  const guard = guardOf(node);
  return guard?.direction === direction ? guard : undefined;
}

export function lookOf({ direction, chars: set, edge }: Guard): Node {
  return { type: 'look', behind: direction === 'behind', negated: edge, body: chars(edge ? set.complement() : set) };
}

/** What the target has that does the guard's work between these neighbours, if anything. */
export function expressGuard(guard: Guard, around: Surroundings, task: Task): Node | undefined {
  const near = around[guard.direction];
  const possible = near.chars.intersect(task.alphabet);
  const passing = guard.chars.intersect(possible);
  if (passing.isEmpty) return guard.edge && near.edge ? edgeAnchor(guard.direction) : NEVER;
  const sameAs = (set: CharSet, edge: boolean) =>
    (edge === guard.edge || !near.edge) && set.intersect(possible).equals(passing);
  if (sameAs(CharSet.all, true)) return EMPTY;

  const options: Node[] = [];
  const edge = guard.direction === 'ahead' ? 'end' : 'start';
  if (sameAs(NEWLINE, true)) options.push({ type: 'line', edge, terminators: NEWLINE });
  const far = around[opposite(guard.direction)];
  if (guard.edge || !near.edge) options.push(...boundaries(guard.chars.complement(), false, guard, far, task));
  if (!guard.edge || !near.edge) options.push(...boundaries(guard.chars, true, guard, far, task));
  return [...options, lookOf(guard)].find((option) => !task.isForeign(option));
}

/** The word boundaries that test whether the guarded neighbour is in `word`, given the other neighbour. */
function boundaries(word: CharSet, wanted: boolean, { direction }: Guard, far: Side, task: Task): WordBoundary[] {
  const farIsWord = wordStatus(far, word, task);
  const kinds: WordBoundary['kind'][] = [];
  if (farIsWord.length === 1) kinds.push(farIsWord[0] === wanted ? 'none' : 'any');
  if (!wanted) kinds.push(direction === 'ahead' ? 'halfEnd' : 'halfStart');
  // `\B` also holds inside a multi-byte character on some engines, which a word character beside it rules out.
  return kinds.filter((kind) => kind !== 'none' || wanted).map((kind) => ({ type: 'boundary', kind, word }));
}

/** The possible answers to "is this neighbour a word character?". */
export function wordStatus(side: Side, word: CharSet, task: Task): boolean[] {
  const possible = side.chars.intersect(task.alphabet);
  return [...(possible.overlaps(word) ? [true] : []), ...(side.edge || !possible.isSubsetOf(word) ? [false] : [])];
}
