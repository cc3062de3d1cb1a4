// What a reviewer should know although it is not what was compared: that one side is slow, or that groups have moved.
import { conclude } from '../../compare/conclude.js';
import { confirm, growthName, stallText } from '../../compare/growth/confirm.js';
import { growthOf } from '../../compare/growth/index.js';
import { backtracks, mayGrow } from '../../compare/growth/outline.js';
import { QUICK_EFFORT } from '../../compare/judge.js';
import { type Pair, predict } from '../../compare/pair.js';
import type { Source } from '../../compare/source.js';
import { sameShape } from '../../pattern/shape.js';
import type { Capture, Pattern } from '../../pattern/tree.js';
import { quoted } from '../../pattern/visible.js';
import { nodesOfType } from '../../pattern/walk.js';
import { type EquivFinding, SIDES } from './result.js';

/** For a side that takes exponential time, or more than the other. */
export async function slowSides(sources: readonly Source[], { characters, mode }: Pair): Promise<EquivFinding[]> {
  const growths = sources.map(({ dialect: { running }, pattern }) =>
    (running === 'memoised' || backtracks(running, pattern.root)) && mayGrow(pattern.root)
      ? growthOf(pattern, { alphabet: characters, mode })
      : undefined,
  );
  const findings: EquivFinding[] = [];
  for (const [index, { dialect, pattern, runner, isLegal }] of sources.entries()) {
    const [growth, other] = [growths[index], growths[1 - index]];
    const otherDegree = other?.degree ?? 1;
    if (!growth || (growth.degree < Infinity && growth.degree <= otherDegree)) continue;
    const confirmed = await confirm(runner, growth, isLegal);
    // Ruby has had its cure only since 3.2, so the engine at hand may well not stall.
    const isCured = !backtracks(dialect.running, pattern.root);
    if (!confirmed && !(isCured && growth.degree === Infinity)) continue;
    const where = isCured ? `${dialect.title} before 3.2` : dialect.title;
    const whereas =
      otherDegree < growth.degree && other?.isSettled !== false
        ? `, and ${'BA'[index]} ${growthName(otherDegree)} time`
        : '';
    findings.push({
      code: 'slow-pattern',
      severity: 'warning',
      message: `${'AB'[index]} takes ${growthName(growth.degree)} time in ${where}${whereas}${confirmed ? `: ${stallText(confirmed)}` : ''}`,
      side: SIDES[index],
      slowInput: confirmed?.input ?? growth.inputs[0],
    });
  }
  return findings;
}

/** Code that reads a group by its number or name breaks without a sound, though the two match alike. */
export async function groupChanges(pair: Pair & { reading: Pattern }, areSame: boolean): Promise<EquivFinding[]> {
  const { pattern, reading, compare, characters, mode } = pair;
  if (mode === 'split') return [];
  const [inA, inB] = [pattern, reading].map(({ root }) => nodesOfType(root, 'capture'));
  const isLike = (a: Capture, b: Capture): boolean => sameShape(a.body, b.body, { alphabet: characters });
  const unclaimed = new Set(inB);
  const changes = inA.flatMap((group) => {
    const others = [...unclaimed].filter((other) => !inA.some(({ name }) => name && name === other.name));
    const named = inB.find(({ name }) => name && name === group.name);
    const like = others.filter((other) => isLike(group, other));
    const now = named ?? like.find(({ index }) => index === group.index) ?? like[0];
    if (now) unclaimed.delete(now);
    const moved = now && now.index !== group.index ? [`group ${group.index} of A is group ${now.index} of B`] : [];
    return group.name && !named ? [...moved, `B has no group named ${group.name}`] : moved;
  });
  const counts = `the number of groups that capture is ${pattern.groupCount} in A, but ${reading.groupCount} in B`;
  const isRecounted = pattern.groupCount !== reading.groupCount;
  const message = [...(isRecounted ? [counts] : []), ...changes].join('; ');
  if (isRecounted && compare === 'captures')
    return [{ code: 'group-numbers', severity: 'error', message, help: 'use --compare span to leave the groups out' }];
  // With no group in A, no code can have read one.
  if (inA.length === 0) return [];
  if (message) return [{ code: 'group-numbers', severity: 'warning', message }];
  if (!areSame || compare === 'captures') return [];
  const withGroups = { ...pair, compare: 'captures' } as const;
  const prediction = predict(withGroups, QUICK_EFFORT);
  const found = prediction.judgement.kind === 'same' ? undefined : await conclude(withGroups, { prediction });
  if (found?.verdict !== 'differs') return [];
  const help = 'use --compare captures to see how';
  return [
    {
      code: 'group-numbers',
      severity: 'warning',
      message: `the match or its groups are not the same on ${quoted(found.witness.input)}`,
      help,
    },
  ];
}
