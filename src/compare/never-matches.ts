// A pattern that matches nothing means the same on every engine, and is seldom what its author wants. The usual cause
// is text before a `^`, as when the slashes of `/^a$/` are read as a part of the pattern.
import { isAssertion } from '../pattern/assertions.js';
import { NEVER } from '../pattern/build.js';
import { CharSet } from '../pattern/char-set.js';
import type { Finding } from '../pattern/finding.js';
import { lengthRange } from '../pattern/measure.js';
import type { Node } from '../pattern/tree.js';
import { unmatchableParts } from '../pattern/unmatchable.js';
import { childrenOf } from '../pattern/walk.js';
import { relate } from './automata/index.js';
import type { Source } from './source.js';

/** Such a fault shows at once, and a warning is not worth a long search. */
const EFFORT = 0.05;

export function neverMatches({ pattern, settings, dialect }: Source): Finding[] {
  const { root, source } = pattern;
  const [suspect] = [...unmatchableParts(root, CharSet.all), ...misplaced(root, false, false)];
  if (!suspect) return [];
  const mode = (dialect.host?.mode ?? settings.mode) === 'full' ? 'full' : 'search';
  const relation = relate(pattern, NEVER, { alphabet: CharSet.all, mode, effort: EFFORT });
  if (relation.kind !== 'relation' || relation.onlyFirst !== undefined) return [];
  const [, delimiter] = /^\s*([/"'`]).*\1[a-z]*[\s;,]*$/s.exec(source) ?? [];
  const help =
    delimiter && `the ${delimiter === '/' ? 'slashes' : 'quotes'} are read as a part of the pattern; leave them out`;
  const { span } = suspect;
  return [
    {
      code: 'never-matches',
      severity: 'warning',
      message: 'this pattern can match nothing',
      ...(span && { span }),
      ...(help && { help }),
    },
  ];
}

/** The assertions that every match must pass, and that may contradict their neighbours. It spares most patterns a proof. */
function misplaced(node: Node, afterText: boolean, beforeText: boolean): Node[] {
  if (node.type === 'look') return [node];
  if (node.type === 'boundary') return afterText && beforeText ? [node] : [];
  if (isAssertion(node)) {
    const isStart = node.type === 'line' ? node.edge === 'start' : node.kind.endsWith('Start');
    return (isStart ? afterText : beforeText) ? [node] : [];
  }
  if (node.type === 'repeat' && node.min === 0) return [];
  const children = childrenOf(node);
  const consumes = node.type === 'sequence' ? children.map((child) => lengthRange(child).min > 0) : [];
  const [first, last] = [consumes.indexOf(true), consumes.lastIndexOf(true)];
  const found = children.map((child, at) =>
    misplaced(child, afterText || (first >= 0 && first < at), beforeText || last > at),
  );
  return node.type === 'alternation' && found.some(({ length }) => length === 0) ? [] : found.flat();
}
