// Even without REG_NEWLINE, glibc's `^` matches after a newline that the match has consumed, and its `$`
// before one that the match goes on to consume.
import { NEWLINE } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Caveat, Node } from '../../pattern/tree.js';
import { rewrite } from '../../pattern/walk.js';
import { engineQuirk } from '../../syntax/caveat.js';
import type { Parsed } from '../../syntax/posix/libc.js';
import { NEIGHBOUR, neighbours } from '../../syntax/posix/neighbours.js';

export function applyNewlineRule({ source, root, groupCount, multiline }: Parsed): { root: Node; caveats: Caveat[] } {
  const caveats: Caveat[] = [];
  // An anchor at the very edge of the pattern has no neighbour.
  if (multiline || !/.\^|\$./s.test(source)) return { root, caveats };
  const sides = { start: neighbours(root, 'before', NEWLINE), end: neighbours(root, 'after', NEWLINE) };
  const exact = rewrite(root, (node) => {
    const span = node.span as Span;
    if (node.type !== 'anchor' || source[span[0]] === '\\') return node;
    const edge = node.kind === 'textStart' ? 'start' : 'end';
    const neighbour = sides[edge].get(node) ?? 0;
    if (!(neighbour & NEIGHBOUR.inside)) return node;
    // The second pass, which finds the groups, does not keep to the rule.
    const certain = !(neighbour & NEIGHBOUR.nothing) && groupCount === 0;
    if (certain) return { type: 'line', edge, terminators: NEWLINE, span };
    const message = `glibc's ${source[span[0]]} may also match next to a newline that the pattern itself consumes`;
    caveats.push(engineQuirk(message, span, NEWLINE));
    return node;
  });
  return { root: exact, caveats };
}
