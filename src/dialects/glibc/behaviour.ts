// Where glibc's regexec departs from the standard.
import { isAssertion } from '../../pattern/assertions.js';
import { CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Caveat, Node } from '../../pattern/tree.js';
import { allNodes, contains } from '../../pattern/walk.js';
import type { Parsed } from '../ere/libc.js';
import { engineQuirk } from '../reading/caveat.js';
import { applyNewlineRule } from './newline-rule.js';

export function glibcBehaviour(parsed: Parsed): { root: Node; caveats: Caveat[] } {
  const { root, caveats } = applyNewlineRule(parsed);
  for (const node of allNodes(parsed.root)) {
    const span = node.span as Span;
    if (node.type === 'backreference') {
      caveats.push(engineQuirk('glibc misses some matches of a pattern with a backreference', span, CharSet.all));
    }
    if (node.type === 'repeat' && node.max > 1 && contains(node.body, isAssertion)) {
      caveats.push(engineQuirk('glibc may ignore an anchor inside a repeated group', span, CharSet.all));
    }
  }
  return { root, caveats };
}
