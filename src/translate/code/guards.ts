// A lookaround as a second pattern that is tried at the start of the match: `/v2/((?!health).*)` is `/v2/(.*)` where
// `^/v2/health` does not match.
import { EMPTY, repeat, sequence } from '../../pattern/build.js';
import { type CharSet, NEWLINE } from '../../pattern/char-set.js';
import { lengthRange, mayBeEmpty } from '../../pattern/measure.js';
import { endSetOf } from '../../pattern/neighbours.js';
import type { Look, Node } from '../../pattern/tree.js';
import { contains, mapChildren } from '../../pattern/walk.js';
import type { Job } from '../job.js';
import { isEdgeAnchor, itemsOf } from '../lookarounds/direction.js';
import { prune } from '../lookarounds/prune.js';
import { canBeSkipped } from '../lookarounds/surroundings.js';
import { hasGroups, withoutGroups } from '../rewrites/groups.js';
import { isForeign } from './lookaheads.js';

export interface Guarding {
  main: Node;
  /** Each stands at the start of the match. */
  guards: Look[];
}

/** Guesses: they hold only where what stands before a lookahead can end in one place. */
export function* guardings(job: Job, root: Node): Generator<Guarding> {
  const every = guarding(job, root, () => true);
  const early = guarding(job, root, (prefix) => lengthRange(prefix).min === lengthRange(prefix).max);
  if (every.guards.length > 0) yield every;
  if (early.guards.length > 0 && early.guards.length < every.guards.length) yield early;
}

function guarding(job: Job, root: Node, allows: (prefix: Node) => boolean): Guarding {
  const guards: Look[] = [];
  const passed: Node[] = [];
  const guard = (look: Node | undefined, between: Node[] = []): boolean => {
    const prefix = sequence(passed);
    if (look?.type !== 'look' || job.canExpress(look) || hasGroups(look) || !allows(prefix)) return false;
    if (look.behind && passed.length + between.length > 0) return false;
    return guards.push({ ...look, body: sequence([prefix, ...between, look.body]) }) > 0;
  };
  const visit = (node: Node): Node => {
    if (node.type === 'sequence' || node.type === 'capture') return mapChildren(node, visit);
    if (guard(node)) return EMPTY;
    const kept = node.type === 'repeat' && isForeign(job, node) ? untempered(node, guard) : node;
    // The main pattern tests the assertions that open it.
    if (passed.length > 0 || lengthRange(kept).max > 0) passed.push(withoutGroups(kept));
    return kept;
  };
  return { main: prune(visit(root)), guards };
}

/** `(?:(?!x).)*` as `.*`, with a guard against `.*x`. */
function untempered(loop: Node & { type: 'repeat' }, guard: (look: Node, between: Node[]) => boolean): Node {
  const { body } = loop;
  const [stop, step, ...others] = itemsOf(body.type === 'capture' ? body.body : body);
  const isTempered = stop?.type === 'look' && stop.negated && step?.type === 'chars' && others.length === 0;
  if (!isTempered || !guard(stop, [repeat(step, 0, Infinity)])) return loop;
  return { ...loop, body: body.type === 'capture' ? { ...body, body: step } : step };
}

/** It matches at the same starts, but reads no further than that takes: `a(b+.*)` is `ab`. */
export function shortestForm(root: Node): Node {
  const trimmed = (node: Node): Node => {
    if (canBeSkipped(node)) return EMPTY;
    if (node.type === 'alternation') return mapChildren(node, trimmed);
    if (node.type === 'repeat') return node.min === 1 ? trimmed(node.body) : { ...node, max: node.min };
    if (node.type !== 'sequence') return node;
    const items = itemsOf(node);
    const last = items.findLastIndex((item) => !canBeSkipped(item));
    return sequence([...items.slice(0, last), trimmed(items[last])]);
  };
  return trimmed(withoutGroups(root));
}

/** Whether running `part` from each start of `candidate` reads every character only a bounded number of times. */
export function staysLinear(candidate: Node, part: Node): boolean {
  const [first] = itemsOf(candidate);
  if (isEdgeAnchor(first, 'behind')) return true;
  const opensLine = first?.type === 'line' && first.edge === 'start' && first.terminators.equals(NEWLINE);
  const stops: CharSet[] = [
    ...(opensLine ? [NEWLINE] : []),
    ...(mayBeEmpty(candidate) ? [] : [endSetOf(candidate, 'first').set]),
  ];
  const runsPast = (stop?: CharSet): boolean =>
    contains(part, (node) => {
      if (node.type === 'sequence' || node.type === 'alternation' || node.type === 'capture' || node.type === 'atomic')
        return false;
      if (lengthRange(node).max < Infinity) return false;
      return (
        node.type !== 'repeat' || !stop || contains(node, (inner) => inner.type === 'chars' && inner.set.overlaps(stop))
      );
    });
  return !runsPast() || stops.some((stop) => !runsPast(stop));
}
