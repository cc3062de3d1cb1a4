import { type Conclusion, conclude } from '../../compare/conclude.js';
import { withEvidence } from '../../compare/modelled.js';
import { caveatFinding, driftNotes, engineFailed, modelFault, notProved } from '../../compare/notes.js';
import { isSettled, predict } from '../../compare/pair.js';
import { judgeNotes } from '../../compare/releases.js';
import { rejectionOf, type Source } from '../../compare/source.js';
import { sourceNames } from '../../dialects/registry.js';
import { withCallLimit } from '../../engines/call-limit.js';
import { startsAnywhere } from '../../pattern/settings.js';
import { editsOf } from './edits.js';
import { pairOfSides, type Regions, regionsOf, relationOf } from './relation.js';
import { type EquivRequest, sidesOf } from './request.js';
import { type EquivFinding, type EquivResult, REGIONS, type Region, SIDES } from './result.js';
import { groupChanges, slowSides } from './review.js';
import { inLaterMode, witnessesOf } from './witnesses.js';

const MATCHED_BY: Record<Region, string> = { onlyA: 'only A', onlyB: 'only B', both: 'both' };

/** Says how the inputs that two patterns match lie to each other. `compare` is `match` unless given. */
export async function equiv(request: EquivRequest): Promise<EquivResult> {
  return withCallLimit(() => compareSides(sidesOf(request)), undefined, request?.signal);
}

export async function compareSides(sources: readonly Source[]): Promise<EquivResult> {
  const pair = pairOfSides(sources[0], sources[1]);
  // The regions are about a search, whatever else the mode asks.
  const isLater = startsAnywhere(pair.mode);
  const first = isLater ? pairOfSides(sources[0].inMode('search'), sources[1].inMode('search')) : pair;
  const regions = regionsOf(first);
  const { onMatch } = regions;
  const isEnough = !isLater && (pair.compare === 'match' || onMatch.judgement.kind === 'differs');
  const conclusion = await conclude(pair, { prediction: isEnough ? onMatch : predict(pair) });
  if (conclusion.verdict === 'rejected') throw rejectionOf(pair.dialects[1], pair.reading, conclusion.error);
  const seen = await witnessesOf(first, regions, conclusion);
  const { tested } = seen;
  const faults = faultsOf(sources[0], regions, conclusion, seen.witnesses, isLater);
  const witnesses = isLater ? inLaterMode(pair, seen.witnesses, conclusion) : seen.witnesses;
  const trusted = faults.length === 0;
  const oneSided = witnesses.onlyA ?? witnesses.onlyB;
  const agreed = trusted && conclusion.verdict === 'portable' && { evidence: conclusion.evidence };
  const verdict = (oneSided && !isLater) || witnesses.difference ? 'differs' : agreed ? 'same' : 'unknown';
  const alike = trusted && !oneSided && isSettled(onMatch) && onMatch.judgement.kind === 'alike' && onMatch.judgement;
  const relation = alike || verdict === 'same' ? 'same' : relationOf(witnesses, trusted ? regions.empty : []);
  const { judgement } = conclusion.prediction;
  const ofCall = verdict === 'differs' && judgement.kind === 'undecided' && judgement.finding;
  const isOpen = trusted && (verdict === 'unknown' || relation === 'unknown');
  const edits = verdict === 'differs' ? await editsOf(pair) : [];
  const findings = [
    ...faults,
    ...(ofCall ? [ofCall] : []),
    ...(await groupChanges(pair, verdict === 'same')),
    ...(await slowSides(sources, pair)),
    ...(isOpen ? whyOpen(sources, regions, conclusion, tested) : []),
    ...(alike ? [notProved(alike.reason)] : []),
    ...sources.flatMap(({ pattern }, index) =>
      [...pattern.findings, ...driftNotes(pattern, pair.alphabet)].map((each) => ({ ...each, side: SIDES[index] })),
    ),
    ...(await Promise.all(sources.map(({ dialect, runner }) => judgeNotes(dialect, runner.text)))).flat(),
  ];
  const [a, b] = sources.map(({ dialect, runner }) => ({ ...runner.text, ...sourceNames(dialect) }));
  const { compare, mode, dialects } = pair;
  return withEvidence(
    {
      a,
      b,
      compare,
      ...(isLater && { mode }),
      verdict,
      ...(verdict === 'same' && agreed),
      relation,
      tested,
      witnesses,
      ...(edits.length > 0 && { edits }),
      findings,
    },
    dialects,
  );
}

/** An engine that gave no answer, or the predictions that the engines refute. */
function faultsOf(
  { isLegal }: Source,
  { examples, empty }: Regions,
  conclusion: Conclusion,
  witnesses: EquivResult['witnesses'],
  isLater: boolean,
): EquivFinding[] {
  if (conclusion.verdict === 'unknown' && conclusion.failure)
    return [engineFailed(conclusion.failure.dialect, conclusion.failure.reason)];
  const { judgement, caveats } = conclusion.prediction;
  const faults = REGIONS.flatMap((region) => {
    const example = examples[region];
    if (witnesses[region]) return empty.includes(region) ? `no input that ${MATCHED_BY[region]} would match` : [];
    const missed = example !== undefined && isLegal(example) && caveats.length === 0;
    return missed ? `${MATCHED_BY[region]} to match ${JSON.stringify(example)}` : [];
  });
  const differs = isLater
    ? conclusion.verdict === 'differs'
    : (witnesses.onlyA ?? witnesses.onlyB ?? witnesses.difference);
  if (differs && isSettled(conclusion.prediction)) faults.push('the two to agree');
  if (!differs && !isLater && judgement.kind === 'differs' && caveats.length === 0 && isLegal(judgement.input))
    faults.push(`the two to differ on ${JSON.stringify(judgement.input)}`);
  return faults.slice(0, 1).map((expected) => modelFault(`it expected ${expected}`));
}

function whyOpen([a]: readonly Source[], regions: Regions, { prediction }: Conclusion, tested: number): EquivFinding[] {
  const { judgement, caveats } = prediction;
  const undecided = judgement.kind === 'undecided' ? judgement : regions.undecided;
  const message = `${tested} inputs were tried, but there is no proof for the rest${undecided ? `: ${undecided.reason}` : ''}`;
  const place = undecided?.span &&
    undecided.model !== undefined && { span: undecided.span, side: SIDES[undecided.model] };
  return [
    ...caveats.map((each) => ({
      ...caveatFinding(each, 'warning'),
      side: SIDES[a.pattern.caveats.includes(each) ? 0 : 1],
    })),
    { code: 'undecided', severity: 'warning', message, ...place },
  ];
}
