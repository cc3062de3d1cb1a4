// Puts the models and the engines together. A witness needs only the engines; saying that there is none
// needs a proof that no run contradicts.
import { caveatsInPlay } from '../../compare/judge.js';
import { BEYOND_AUTOMATA, caveatFinding, driftNotes, modelFault, notProved } from '../../compare/notes.js';
import type { Source } from '../../compare/source.js';
import type { Expectation } from './expectation.js';
import type { Observation } from './observation.js';
import { type EquivFinding, type EquivResult, REGIONS, type Region, type SetRelation, SIDES } from './result.js';

export type Conclusion = Omit<EquivResult, 'a' | 'b' | 'compare'>;

const MATCHED_BY: Record<Region, string> = { onlyA: 'only A', onlyB: 'only B', both: 'both' };

export function conclude(sources: readonly Source[], expected: Expectation, observed: Observation): Conclusion {
  const { judgement } = expected;
  const { witnesses, tested, failure } = observed;
  const faults = failure ? [] : modelFaults(sources, expected, observed);
  const trusted = !failure && faults.length === 0;
  const parted = witnesses.onlyA ?? witnesses.onlyB;
  const differs = parted ?? witnesses.difference;
  const agreed =
    (judgement.kind === 'same' || judgement.kind === 'alike') && !expected.underCaveat && haveEqualGroups(sources);
  const verdict = differs ? 'differs' : trusted && agreed ? 'same' : 'unknown';
  const relation = trusted && expected.alike && !parted ? 'same' : relationOf(witnesses, trusted ? expected.empty : []);

  const findings = [...(failure ? [failure] : []), ...faults, ...groupFindings(sources)];
  if (trusted && (verdict === 'unknown' || relation === 'unknown')) findings.push(...doubts(sources, expected, tested));
  if (relation === 'same' && expected.alike) findings.push(notProved(BEYOND_AUTOMATA));
  for (const [index, { pattern, settings }] of sources.entries()) {
    const remarks = [...pattern.findings, ...driftNotes(pattern, settings.alphabet)];
    findings.push(...remarks.map((finding) => ({ ...finding, side: SIDES[index] })));
  }
  const evidence = judgement.kind === 'same' ? 'proved' : 'tested';
  return { verdict, ...(verdict === 'same' && { evidence }), relation, tested, witnesses, findings };
}

function relationOf({ onlyA, onlyB, both }: Observation['witnesses'], empty: readonly Region[]): SetRelation {
  const [noneOnlyA, noneOnlyB, noneInBoth] = REGIONS.map((region) => empty.includes(region));
  if (noneOnlyA && noneOnlyB) return 'same';
  if (noneOnlyA && onlyB) return 'subset';
  if (noneOnlyB && onlyA) return 'superset';
  if (!onlyA || !onlyB) return 'unknown';
  return both ? 'overlapping' : noneInBoth ? 'disjoint' : 'unknown';
}

function modelFaults(
  [{ settings }]: readonly Source[],
  expected: Expectation,
  { witnesses }: Observation,
): EquivFinding[] {
  const { judgement } = expected;
  const isLegal = (input: string): boolean => settings.alphabet.legal?.test(input) ?? true;
  const faults = REGIONS.flatMap((region) => {
    const example = expected.examples[region];
    if (witnesses[region])
      return expected.empty.includes(region) ? [`it expected no input that ${MATCHED_BY[region]} would match`] : [];
    const missed = example !== undefined && isLegal(example) && !expected.underCaveat;
    return missed ? [`it expected ${MATCHED_BY[region]} to match ${JSON.stringify(example)}`] : [];
  });
  if (faults.length > 0 || expected.underCaveat) return faults.map(modelFault);
  const differs = witnesses.onlyA ?? witnesses.onlyB ?? witnesses.difference;
  if (judgement.kind === 'differs' && !differs && isLegal(judgement.input)) {
    return [modelFault(`it expected the two to differ on ${JSON.stringify(judgement.input)}`)];
  }
  const agreed = judgement.kind === 'same' || judgement.kind === 'alike';
  const sameGroups =
    differs?.a.matched && differs.b.matched ? differs.a.groups.length === differs.b.groups.length : true;
  return agreed && differs && sameGroups ? [modelFault('it expected the two to agree')] : [];
}

function haveEqualGroups([a, b]: readonly Source[]): boolean {
  return a.settings.compare !== 'captures' || a.pattern.groupCount === b.pattern.groupCount;
}

function groupFindings(sources: readonly Source[]): EquivFinding[] {
  if (haveEqualGroups(sources)) return [];
  const [inA, inB] = sources.map(({ pattern }) => pattern.groupCount);
  const message = `the number of groups that capture is ${inA} in A, but ${inB} in B`;
  return [{ code: 'group-numbers', severity: 'error', message, help: 'use --compare span to leave the groups out' }];
}

function doubts(
  sources: readonly Source[],
  { characters, judgement, obstacle }: Expectation,
  tested: number,
): EquivFinding[] {
  const caveats = sources.flatMap(({ pattern, settings }, index) =>
    caveatsInPlay(pattern, settings.compare, characters).map((caveat) => ({
      ...caveatFinding(caveat, 'warning'),
      side: SIDES[index],
    })),
  );
  const undecided = judgement.kind === 'undecided' ? judgement : obstacle;
  const message = `${tested} inputs were tried, but there is no proof for the rest${undecided ? `: ${undecided.reason}` : ''}`;
  const place = undecided?.span &&
    undecided.model !== undefined && { span: undecided.span, side: SIDES[undecided.model] };
  return [...caveats, { code: 'undecided', severity: 'warning', message, ...place }];
}
