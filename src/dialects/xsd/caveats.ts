// Where libxml2 does not do what the standard says. A schema that it misreads is not portable.
import { CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { mayBeEmpty } from '../../pattern/measure.js';
import type { Caveat, Node } from '../../pattern/tree.js';
import { allNodes, childrenOf, contains, nodesOfType } from '../../pattern/walk.js';
import { engineCaveat } from '../../syntax/caveat.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { consume, keyOf, Paths } from '../../syntax/posix/paths.js';

/** Each is tried on the text of a class, in which a letter stands for a doubled backslash. */
const MISREAD_CLASSES: readonly [RegExp, string][] = [
  [/\\P/, 'libxml2 misreads \\P{…}'],
  [/^\[.*\\[^a-mo-qsu-zA-Z]-[^[\]]/s, 'libxml2 misreads a range that starts with an escape'],
  [/\[\^.*-\]|-\].*\]/s, 'libxml2 loses a last - in a negated or subtracted class'],
  [/-\[(?:\^|.*-\[)|^\[\^.*-\[/s, 'libxml2 misreads a subtraction beside a negation or another subtraction'],
];

const MISJUDGED = /\\[wWiIcCp]|^\[\^.*\\[dDsS]|.-\[/s;

export function findCaveats(root: Node, { source }: Scanner): Caveat[] {
  const textOf = ({ span }: Node): string => (span ? source.slice(...span) : '');
  const caveat = (message: string, { span }: Node): Caveat => engineCaveat(message, span as Span, CharSet.all);
  const isCount = (node: Node): boolean => node.type === 'repeat' && /\d,?\}$/.test(textOf(node));
  const negated = nodesOfType(root, 'chars').filter(({ spelling }) => spelling?.negated);
  let nondeterministic: boolean | undefined;
  const goesBack = (): boolean => (nondeterministic ??= isNondeterministic(root));
  return allNodes(root).flatMap((node) => {
    if (node.type === 'chars') {
      const text = textOf(node).replaceAll('\\\\', '\\n');
      const isSecondNegation = node.spelling?.negated && negated.some(({ set }) => !set.equals(node.set));
      if ((MISJUDGED.test(text) || isSecondNegation) && goesBack())
        return caveat('libxml2 may overlook that this class overlaps another', node);
      return MISREAD_CLASSES.flatMap(([shape, message]) => (shape.test(text) ? caveat(message, node) : []));
    }
    if (node.type !== 'repeat' && node.type !== 'alternation') return [];
    const loop = node.type === 'alternation' ? node.branches.map(lastOf).find(isGroupLoop) : node.max === 0 && node;
    if (loop) return caveat('libxml2 lets other alternatives run into a last repeated group, and misreads {0}', loop);
    const holdsCount = childrenOf(node).some((child) => contains(child, isCount));
    const isUnsafe =
      (node.type === 'repeat' && isCount(node) && mayBeEmpty(node.body)) ||
      (holdsCount && ((node.type === 'repeat' && node.max > 1) || goesBack()));
    return isUnsafe
      ? caveat('libxml2 may miscount a repeat that is nested, that it has to go back into, or that can be empty', node)
      : [];
  });
}

const lastOf = (node: Node): Node => (node.type === 'sequence' && node.items.at(-1)) || node;
const isGroupLoop = (node: Node): boolean => node.type === 'repeat' && node.max > 1 && node.body.type === 'capture';

/** Whether some character can be read by two parts of the pattern, so that a matcher may have to go back. */
function isNondeterministic(root: Node): boolean {
  return Paths.may(root, (paths) => {
    const known = new Map([['', paths.reach([paths.start])]]);
    for (const { waiting } of known.values()) {
      for (const point of paths.samples) {
        const moved = consume(waiting, point);
        if (moved.length > 1) return true;
        if (!known.has(keyOf(moved))) known.set(keyOf(moved), paths.reach(moved));
      }
    }
    return false;
  });
}
