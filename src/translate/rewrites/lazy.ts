// A lazy repeat as a greedy one that cannot pass what follows it: `".*?"` is `"(?:(?!").)*"`, and so `"[^"]*"`.
// It is a guess, since only the start of what follows is looked for.
import { ahead, repeat, sequence } from '../../pattern/build.js';
import { lengthRange, mayBeEmpty } from '../../pattern/measure.js';
import type { Node } from '../../pattern/tree.js';
import { itemsOf, mapChildren } from '../../pattern/walk.js';
import { withoutGroups } from './groups.js';

export function withoutLazyRepeats(node: Node, following: () => readonly Node[] = () => []): Node {
  if (node.type === 'sequence')
    return mapChildren(node, (item, at) =>
      withoutLazyRepeats(item, () => [...node.items.slice(at + 1), ...following()]),
    );
  if (node.type !== 'repeat' || !node.lazy || node.min === node.max)
    return mapChildren(node, (child) => withoutLazyRepeats(child, following));
  const { body, min, max } = node;
  const round = sequence([ahead(startOf(following()), true), body]);
  const needed = min === 0 ? [] : [withoutGroups(min === 1 ? body : repeat(body, min, min))];
  return sequence([...needed, repeat(round, 0, max - min)]);
}

/** Up to the first loop that is not needed to make it consume. */
function startOf(following: readonly Node[]): Node {
  const start: Node[] = [];
  for (const item of following.flatMap((each) => itemsOf(withoutGroups(each)))) {
    if (lengthRange(item).max < Infinity) start.push(item);
    else if (item.type === 'repeat' && item.min > 0) return sequence([...start, item.body]);
    else if (start.every(mayBeEmpty)) start.push(item);
    else break;
  }
  return sequence(start);
}
