// JavaScript runs a lookbehind from right to left. Ruby and Oniguruma step back and run it forwards, from the nearest
// start that ends in the right place, and that decides what its groups hold: `(?<=(\w+))` captures one letter.
import { ANY, ahead, behind, repeat, sequence, TEXT_END } from '../../pattern/build.js';
import { hasOneLength, lengthRange, mayBeEmpty } from '../../pattern/measure.js';
import type { Look, Node } from '../../pattern/tree.js';
import { contains, rewrite } from '../../pattern/walk.js';
import { itemsOf } from '../lookarounds/direction.js';
import { hasGroups, withoutGroups } from '../rewrites/groups.js';

export function capturesBehind(node: Node): node is Look {
  return node.type === 'look' && node.behind && hasGroups(node);
}

/** Whether the source's order of tries is known in each lookbehind that has groups. */
export function canRunForwards(root: Node): boolean {
  const isInDoubt = ({ body }: Look): boolean => !isShortestFirst(body) || contains(body, mayLoopOnNothing);
  return !contains(root, (node) => capturesBehind(node) && isInDoubt(node));
}

/** A tree for JavaScript's way of running it. The groups that it adds are numbered past `groupCount`. */
export function withLookbehindsForwards(root: Node, groupCount: number): Node {
  let unused = groupCount;
  return rewrite(root, (node) => {
    if (!capturesBehind(node)) return node;
    const { body } = node;
    const branches = body.type === 'alternation' ? body.branches : [body];
    const loops = contains(body, (inner) => inner.type === 'repeat' && inner.max > 1 && hasGroups(inner));
    if (branches.every(hasOneLength) && !loops) return node;
    // What is left of the text marks the place where the lookbehind must end.
    const index = ++unused;
    const mark = ahead({ type: 'capture', index, body: repeat(ANY, 0, Infinity) });
    const forwards = sequence([body, { type: 'backreference', groups: [index], caseless: false }, TEXT_END]);
    const nearest = behind(sequence([ahead(forwards), repeat(ANY, 0, Infinity, true)]));
    return sequence([withoutGroups(node), mark, nearest]);
  });
}

/** The engines differ on an empty round, and no proof sees the groups in a lookbehind. */
function mayLoopOnNothing(node: Node): boolean {
  return node.type === 'repeat' && node.max > 1 && mayBeEmpty(node.body);
}

/** Branches that each have one length are tried in their order or by their length, as it happens to be spelled. */
function isShortestFirst(body: Node): boolean {
  if (body.type !== 'alternation' || body.branches.some(surelyVaries)) return true;
  const lengths = body.branches.map(lengthRange);
  return lengths.every(({ min }, at) => at === 0 || lengths[at - 1].max <= min);
}

/** Oniguruma shortens the repeats that a branch opens with, and folds case to one length. */
function surelyVaries(branch: Node): boolean {
  const items = itemsOf(branch);
  const rest = sequence(items.slice(items.findIndex(({ type }) => type !== 'repeat')));
  const isPlain = !contains(branch, (node) => node.type === 'alternation' && node.origin !== undefined);
  return isPlain && items.some(({ type }) => type !== 'repeat') && !hasOneLength(rest);
}
