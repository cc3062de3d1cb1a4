// Lookarounds at the two ends of a pattern, as text that is consumed around a group: `(?<=a)b(?=c)` is `a(b)c`.
import { alternation, chars, repeat, sequence, TEXT_END, TEXT_START } from '../../pattern/build.js';
import { NEWLINE } from '../../pattern/char-set.js';
import type { Chars, Node } from '../../pattern/tree.js';
import { Job } from '../job.js';
import { type Found, findTranslation, type SearchOptions } from '../search.js';
import { verify } from '../verify.js';

type Side = 'before' | 'after';

export async function findExtract(job: Job, options: SearchOptions): Promise<Found | undefined> {
  const { pattern, settings } = job;
  // The longest match of the whole need not hold the longest match of the group.
  if (job.to.syntax.longestMatch || settings.mode !== 'search' || settings.everyStart) return undefined;
  const split = splitAtEnds(job);
  if (!split) return undefined;
  const count = pattern.groupCount;
  const group =
    split.middle.type === 'capture' ? split.middle : { type: 'capture' as const, index: count + 1, body: split.middle };
  const root = sequence([...split.before, group, ...split.after]);
  const consuming = { ...pattern, root, groupCount: Math.max(count, group.index) };
  const found = await findTranslation(new Job(job.source, job.to, { ...settings, compare: 'captures' }, consuming), {
    ...options,
    verify: (_, { groups, ...text }, candidate) =>
      verify(
        job,
        { ...text, groups: groups.slice(0, count), matchGroup: groups[group.index - 1] },
        { root: candidate.root, exception: candidate.exception },
      ),
  });
  return 'draft' in found ? found : undefined;
}

/** It is only a guess: the proof says whether the first match stays the same. */
function splitAtEnds(job: Job): { before: Node[]; middle: Node; after: Node[] } | undefined {
  const { root } = job.pattern;
  if (root.type !== 'sequence') return undefined;
  let items = root.items;
  const keep = items.findLastIndex(({ type }) => type === 'keep');
  const before = keep < 0 ? [] : items.slice(0, keep);
  items = items.slice(keep + 1);
  const consumedAt = (node: Node | undefined, side: Side): Node | undefined =>
    node && !job.canExpress(node) ? consumed(node, side) : undefined;
  const [first, last] = [consumedAt(items[0], 'before'), consumedAt(items.at(-1), 'after')];
  const middle = items.slice(first ? 1 : 0, last ? -1 : undefined);
  if (middle.length === 0 || (keep < 0 && !first && !last)) return undefined;
  return { before: first ? [...before, first] : before, middle: sequence(middle), after: last ? [last] : [] };
}

/** The text that an assertion asks for on that side of the match. */
function consumed(node: Node, side: Side): Node | undefined {
  const edge = side === 'before' ? TEXT_START : TEXT_END;
  const edgeOr = (other: Node): Node => alternation(side === 'before' ? [edge, other] : [other, edge]);
  if (node.type === 'look' && node.behind === (side === 'before')) {
    if (!node.negated) return node.body;
    return node.body.type === 'chars' ? edgeOr(complementOf(node.body)) : undefined;
  }
  if (node.type === 'line' && node.edge === (side === 'before' ? 'start' : 'end'))
    return edgeOr(chars(node.terminators));
  if (node.type === 'anchor' && node.kind === 'finalNewline' && side === 'after')
    return sequence([repeat(chars(NEWLINE), 0, 1), TEXT_END]);
  return undefined;
}

/** A bracket keeps its members as the author wrote them. */
function complementOf({ set, spelling }: Chars): Node {
  const negated = spelling?.form !== 'dot' &&
    spelling && { ...spelling, form: 'bracket' as const, negated: !spelling.negated };
  return { ...chars(set.complement()), ...(negated && { spelling: negated }) };
}
